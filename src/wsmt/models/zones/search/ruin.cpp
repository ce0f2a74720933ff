#include "wsmt/models/zones/search/ruin.hpp"

namespace wsmt::zones {
namespace {

/// An edge of each of the nearest paths, nearest first.
std::vector<Index> edges_near(const Web& web, const Survey& survey, Point centre, std::size_t count) {
  std::vector<std::pair<double, Index>> nearest(survey.path_costs.size(), {infinity, 0});
  for (Index v = 1; v < web.size(); ++v) {
    const Point span = web.at(survey.parents[v]) - web.at(v);
    const Point offset = centre - web.at(v);
    const Point gap = offset - std::clamp(dot(offset, span) / (dot(span, span) + 1e-300), 0.0, 1.0) * span;
    nearest[survey.paths[v]] = std::min(nearest[survey.paths[v]], {dot(gap, gap), v});
  }
  std::vector<Index> edges(std::min(count, nearest.size()));
  std::ranges::partial_sort(nearest, nearest.begin() + std::ssize(edges));
  for (std::size_t i = 0; i < edges.size(); ++i) edges[i] = nearest[i].second;
  return edges;
}

/// An edge of one of the dearest paths between two vertices, or `no_index`.
Index dear_edge_between(const Survey& survey, Index one, Index other, const Random& noise) {
  std::pair dearest{0.0, no_index};
  while (one != other) {
    Index& deeper = survey.depths[one] > survey.depths[other] ? one : other;
    const Index path = survey.paths[deeper];
    dearest = std::max(dearest, {survey.path_costs[path] * (1 + noise.fork(path).uniform() / 2), deeper});
    deeper = survey.parents[deeper];
  }
  return dearest.second;
}

void find_pieces(Ruin& ruin, const Survey& survey) {
  ruin.pieces.assign(ruin.web.size(), no_index);
  for (const Index v : survey.order) {
    if (v != 0 && ruin.web.are_joined(v, survey.parents[v])) {
      ruin.pieces[v] = ruin.pieces[survey.parents[v]];
    } else if (ruin.web.is_fixed(v) || !ruin.web.links(v).empty()) {
      ruin.pieces[v] = ruin.piece_count++;
    }
  }
}

void find_sources(Ruin& ruin, const Survey& survey, std::span<const Index> near) {
  std::vector<bool> is_near(survey.path_costs.size());
  std::vector<bool> is_end(ruin.web.size());
  for (const Index edge : near) is_near[survey.paths[edge]] = true;
  for (const Index stump : ruin.stumps) {
    is_end[stump] = true;
    for (const Link& link : ruin.web.links(stump))
      is_near[survey.paths[survey.parents[stump] == link.to ? stump : link.to]] = true;
  }
  for (Index v = 1; v < ruin.web.size(); ++v) {
    if (is_near[survey.paths[v]]) is_end[v] = is_end[survey.parents[v]] = true;
  }
  for (Index f = 0; f < survey.footholds.size(); ++f) {
    const auto [a, b] = survey.footholds[f].edge;
    if (is_end[a] && is_end[b] && ruin.piece_of(survey.footholds[f]) != no_index) ruin.sources.push_back(f);
  }
}

}  // namespace

Ruin ruin_of(const Web& web, const Survey& survey, const RebuildTuning& tuning, Random& random) {
  Ruin ruin{web};
  const Index edge = 1 + random.below(web.size() - 1);
  ruin.centre = web.at(edge) + random.uniform() * (web.at(survey.parents[edge]) - web.at(edge));
  const Index exposed = 1 + random.below(tuning.most_near);
  const std::vector<Index> near = edges_near(web, survey, ruin.centre, exposed + tuning.more_sources);
  const auto cut = [&](Index v) {
    if (v == no_index || !ruin.web.are_joined(v, survey.parents[v])) return;
    ruin.web.part(v, survey.parents[v]);
    for (const Index end : {v, survey.parents[v]}) ruin.stumps.push_back(ruin.web.prune(end));
  };
  for (std::size_t i = 0; i < std::min<std::size_t>(exposed, near.size()); ++i) {
    if (random.chance(0.5)) cut(near[i]);
  }
  for (Index far = random.below(tuning.most_far + 1); far > 0; --far) {
    const Index other = near[random.below(near.size())];
    cut(dear_edge_between(survey, near[0], other, Random(random.bits())));
  }
  if (ruin.stumps.empty()) cut(near[0]);
  find_pieces(ruin, survey);
  std::erase_if(ruin.stumps, [&](Index v) { return ruin.pieces[v] == no_index; });
  find_sources(ruin, survey, near);
  for (Index v = 1; v < web.size(); ++v) {
    if (ruin.pieces[v] != no_index && ruin.pieces[v] == ruin.pieces[survey.parents[v]]) continue;
    ruin.saving += web.cost(v, *std::ranges::find(web.links(v), survey.parents[v], &Link::to));
  }
  return ruin;
}

}  // namespace wsmt::zones
