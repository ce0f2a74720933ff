#include "wsmt/models/zones/search/ruin.hpp"

namespace wsmt::zones {
namespace {

/// An edge of each of the nearest paths, nearest first.
std::vector<Index> edges_near(const EmbeddedForest& forest, const TreeIndex& tree_index, Point centre,
                              std::size_t count) {
  std::vector<std::pair<double, Index>> nearest(tree_index.path_costs.size(), {infinity, 0});
  for (const Index v : tree_index.edges) {
    const Point span = forest.at(tree_index.parents[v]) - forest.at(v);
    const Point offset = centre - forest.at(v);
    const Point gap = offset - std::clamp(dot(offset, span) / (dot(span, span) + 1e-300), 0.0, 1.0) * span;
    nearest[tree_index.paths[v]] = std::min(nearest[tree_index.paths[v]], {dot(gap, gap), v});
  }
  std::vector<Index> edges(std::min(count, nearest.size()));
  std::ranges::partial_sort(nearest, nearest.begin() + std::ssize(edges));
  for (std::size_t i = 0; i < edges.size(); ++i) edges[i] = nearest[i].second;
  return edges;
}

/// An edge of one of the most expensive paths between two vertices, or `no_index`.
Index expensive_edge_between(const TreeIndex& tree_index, Index one, Index other, const Random& noise) {
  std::pair most_expensive{0.0, no_index};
  while (one != other && tree_index.depths[one] + tree_index.depths[other] > 0) {
    Index& deeper = tree_index.depths[one] > tree_index.depths[other] ? one : other;
    const Index path = tree_index.paths[deeper];
    most_expensive =
        std::max(most_expensive, {tree_index.path_costs[path] * (1 + noise.fork(path).uniform() / 2), deeper});
    deeper = tree_index.parents[deeper];
  }
  return most_expensive.second;
}

void find_pieces(Ruin& ruin, const TreeIndex& tree_index) {
  ruin.pieces.assign(ruin.forest.size(), no_index);
  ruin.piece_count = 1;
  for (const Index v : tree_index.order) {
    const Index parent = tree_index.parents[v];
    if (parent != no_index && ruin.forest.are_joined(v, parent)) {
      ruin.pieces[v] = ruin.pieces[parent];
    } else if (ruin.forest.is_fixed(v) || !ruin.forest.links(v).empty()) {
      ruin.pieces[v] = parent == no_index ? 0 : ruin.piece_count++;
    }
  }
}

void find_sources(Ruin& ruin, const TreeIndex& tree_index, std::span<const Index> near) {
  std::vector<bool> is_near(tree_index.path_costs.size());
  std::vector<bool> is_end(ruin.forest.size());
  for (const Index edge : near) is_near[tree_index.paths[edge]] = true;
  for (const Index cut_end : ruin.cut_ends) {
    is_end[cut_end] = true;
    for (const Link& link : ruin.forest.links(cut_end))
      is_near[tree_index.paths[tree_index.parents[cut_end] == link.to ? cut_end : link.to]] = true;
  }
  for (const Index v : tree_index.edges) {
    if (is_near[tree_index.paths[v]]) is_end[v] = is_end[tree_index.parents[v]] = true;
  }
  for (auto f = static_cast<Index>(tree_index.roadmap().tap_nodes().size()); f < tree_index.attachments.size(); ++f) {
    const auto [a, b] = tree_index.attachments[f].edge;
    if (is_end[a] && is_end[b] && ruin.piece_of(tree_index.attachments[f]) != no_index) ruin.sources.push_back(f);
  }
}

void add_near_taps(Ruin& ruin, const Roadmap& roadmap, Index count) {
  std::vector<Index> near;
  for (const Index end : ruin.cut_ends) {
    roadmap.nearest_taps(ruin.forest.at(end), count, near);
    std::ranges::sort(near);
    ruin.sources.insert(ruin.sources.end(), near.begin(), near.end());
  }
}

}  // namespace

Ruin ruin_of(const EmbeddedForest& forest, const TreeIndex& tree_index, const RebuildTuning& tuning, Random& random) {
  Ruin ruin{forest};
  const Index edge = tree_index.edges[random.below(tree_index.edges.size())];
  ruin.centre = forest.at(edge) + random.uniform() * (forest.at(tree_index.parents[edge]) - forest.at(edge));
  const Index exposed = 1 + random.below(tuning.most_near);
  const std::vector<Index> near = edges_near(forest, tree_index, ruin.centre, exposed + tuning.more_sources);
  const auto cut = [&](Index v) {
    if (v == no_index || !ruin.forest.are_joined(v, tree_index.parents[v])) return;
    ruin.forest.part(v, tree_index.parents[v]);
    for (const Index end : {v, tree_index.parents[v]}) ruin.cut_ends.push_back(ruin.forest.prune(end));
  };
  for (std::size_t i = 0; i < std::min<std::size_t>(exposed, near.size()); ++i) {
    if (random.chance(0.5)) cut(near[i]);
  }
  for (Index far = random.below(tuning.most_far + 1); far > 0; --far) {
    const Index other = near[random.below(near.size())];
    cut(expensive_edge_between(tree_index, near[0], other, Random(random.bits())));
  }
  if (ruin.cut_ends.empty()) cut(near[0]);
  find_pieces(ruin, tree_index);
  if (tree_index.has_existing()) add_near_taps(ruin, tree_index.roadmap(), tuning.taps_at_cut);
  std::erase_if(ruin.cut_ends, [&](Index v) { return ruin.pieces[v] == no_index; });
  find_sources(ruin, tree_index, near);
  for (const Index v : tree_index.edges) {
    if (ruin.pieces[v] != no_index && ruin.pieces[v] == ruin.pieces[tree_index.parents[v]]) continue;
    ruin.saving += forest.cost(v, *std::ranges::find(forest.links(v), tree_index.parents[v], &Link::to));
  }
  return ruin;
}

}  // namespace wsmt::zones
