// The bottleneck and lune tests are those of E. N. Gilbert and H. O. Pollak, "Steiner minimal trees" (1968).
#include "wsmt/search/equal_heuristic/candidates.hpp"

#include "wsmt/geometry/octants.hpp"
#include "wsmt/search/components/insertion_points.hpp"
#include "wsmt/support/parallel.hpp"

namespace wsmt {
namespace {

/// Neighbours near enough to share a Steiner point, whose two edges to them are at most their bottleneck each.
Buckets<Index> close_neighbours(const Bottlenecks& bottlenecks) {
  const std::vector<Point>& points = bottlenecks.sites().points;
  const Buckets<Index> all = octant_neighbours(points);
  return {points.size(), [&](auto put) {
            for (Index a = 0; a < points.size(); ++a) {
              for (const Index b : all[a]) {
                if (distance(points[a], points[b]) <= 1.75 * bottlenecks.between(a, b)) put(a, b);
              }
            }
          }};
}

Candidate pair_of(const Bottlenecks& bottlenecks, Index a, Index b) {
  return {{a, b}, {a, b}, distance(bottlenecks.sites().points[a], bottlenecks.sites().points[b])};
}

class Grower {
 public:
  Grower(const Bottlenecks& bottlenecks, const Buckets<Index>& around, double slack)
      : bottlenecks_(bottlenecks), sites_(bottlenecks.sites()), around_(around), slack_(slack) {}

  /// Adds each neighbouring terminal to `seed`, at the insertion point where that is shortest.
  void grow(const Candidate& seed, std::vector<Candidate>& grown) {
    seed_.construct({seed.topology.data(), seed.topology.size()}, sites_);
    insertion_point_finder_.find(seed_, sites_, insertion_points_);
    const double replaced = spanning_length(seed);
    tried_.assign(seed.terminals.begin(), seed.terminals.end());
    for (const Index member : seed.terminals) {
      for (const Index t : around_[member]) {
        if (std::ranges::find(tried_, t) != tried_.end()) continue;
        tried_.push_back(t);
        // Three terminals would be found from each of their pairs; the two earliest do unless they are no neighbours.
        if (seed.terminals.size() == 2 && t < seed.terminals[1] && are_neighbours(t, seed.terminals[0])) continue;
        extend(seed, replaced, t, grown);
      }
    }
  }

 private:
  [[nodiscard]] bool are_neighbours(Index a, Index b) const {
    return std::ranges::find(around_[a], b) != around_[a].end();
  }

  [[nodiscard]] double spanning_length(const Candidate& candidate) const {
    double sum = 0;
    for (std::size_t i = 1; i < candidate.terminals.size(); ++i)
      sum += bottlenecks_.between(candidate.terminals[i - 1], candidate.terminals[i]);
    return sum;
  }

  void extend(const Candidate& seed, double replaced, Index t, std::vector<Candidate>& grown) {
    const Branch leaf = branch_of(sites_.points[t], 1);
    const InsertionPoint* best = nullptr;
    double length = infinity;
    for (const InsertionPoint& insertion_point : insertion_points_) {
      const double joined = joined_cost(leaf, insertion_point.branch);
      if (joined < length) best = &insertion_point;
      length = std::min(length, joined);
    }
    if (best == nullptr) return;
    const auto place = std::ranges::lower_bound(seed.terminals, t);
    replaced += std::min(place == seed.terminals.begin() ? infinity : bottlenecks_.between(*(place - 1), t),
                         place == seed.terminals.end() ? infinity : bottlenecks_.between(t, *place));
    if (length > replaced * (1 + slack_ / static_cast<double>(seed.terminals.size()))) return;

    Topology topology{t};
    best->append_to(topology, seed_);
    if (component_.construct(view(topology), sites_) != 0) return;
    Candidate candidate{seed.terminals, {topology.begin(), topology.end()}, length, replaced - length};
    candidate.terminals.insert(candidate.terminals.begin() + (place - seed.terminals.begin()), t);
    const double stretch = worst_stretch(candidate);
    candidate.promising = candidate.gain > 0 && stretch <= 1 + 1e-9;
    if (stretch <= 1 + 2 * slack_) grown.push_back(std::move(candidate));
  }

  /// The greatest ratio of an edge of `component_` to an edge that could take its place in any tree.
  [[nodiscard]] double worst_stretch(const Candidate& candidate) const {
    double worst = 0;
    for (Index i = 1; i < component_.size(); ++i) {
      const auto& node = component_.nodes[i];
      const Point other = component_.nodes[node.parent].at;
      const auto is_below = [&](Index t) {
        return std::any_of(&node, &node + (node.end - i),
                           [&](const FullComponent::Node& n) { return n.terminal == t; });
      };
      double competitor = infinity;
      bool was_below = is_below(candidate.terminals[0]);
      for (std::size_t k = 1; k < candidate.terminals.size(); ++k) {
        const bool below = is_below(candidate.terminals[k]);
        if (below != was_below)
          competitor = std::min(competitor, bottlenecks_.between(candidate.terminals[k - 1], candidate.terminals[k]));
        was_below = below;
      }
      double square = competitor * competitor;
      const Index leaf = node.terminal != fork_mark ? node.terminal : component_.nodes[node.parent].terminal;
      for (const Index t : leaf == fork_mark ? std::span<const Index>() : around_[leaf]) {
        const Point to_node = sites_.points[t] - node.at;
        const Point to_other = sites_.points[t] - other;
        square = std::min(square, std::max(dot(to_node, to_node), dot(to_other, to_other)));
      }
      worst = std::max(worst, dot(node.at - other, node.at - other) / square);
    }
    return std::sqrt(worst);
  }

  const Bottlenecks& bottlenecks_;
  const Tree& sites_;
  const Buckets<Index>& around_;
  double slack_;
  FullComponent seed_;
  FullComponent component_;
  InsertionPointFinder insertion_point_finder_;
  std::vector<InsertionPoint> insertion_points_;
  std::vector<Index> tried_;
};

/// Keeps the shortest component on each set of terminals, and of those the best `beam` for each first terminal.
std::vector<Candidate> select(const std::vector<std::vector<Candidate>>& blocks, Index terminals, Index beam) {
  const Buckets<const Candidate*> by_first(terminals, [&](auto put) {
    for (const auto& block : blocks) {
      for (const Candidate& candidate : block) put(candidate.terminals[0], &candidate);
    }
  });
  std::vector<Candidate> selected;
  std::vector<const Candidate*> competitors;
  for (Index first = 0; first < terminals; ++first) {
    competitors.assign(by_first[first].begin(), by_first[first].end());
    std::ranges::sort(competitors, [](const Candidate* a, const Candidate* b) {
      return std::tie(b->promising, b->gain, a->topology) < std::tie(a->promising, a->gain, b->topology);
    });
    const auto start = static_cast<std::ptrdiff_t>(selected.size());
    for (const Candidate* competitor : competitors) {
      if (selected.end() - selected.begin() - start == beam) break;
      if (std::none_of(selected.begin() + start, selected.end(),
                       [&](const Candidate& c) { return c.terminals == competitor->terminals; })) {
        selected.push_back(*competitor);
      }
    }
  }
  return selected;
}

}  // namespace

std::vector<Candidate> generate_candidates(const Bottlenecks& bottlenecks, const Breadth& breadth,
                                           const Monitor& monitor) {
  const Index terminals = bottlenecks.size();
  const Buckets<Index> around = close_neighbours(bottlenecks);
  std::vector<Candidate> candidates;
  std::vector<Candidate> seeds;
  candidates.reserve(6 * std::size_t{terminals});
  seeds.reserve(4 * std::size_t{terminals});
  for (Index t = 1; t < terminals; ++t) {
    candidates.push_back(pair_of(bottlenecks, bottlenecks.parent(t), t));
    for (const Index other : around[t]) {
      if (other < t) seeds.push_back(pair_of(bottlenecks, other, t));
    }
  }
  for (Index size = 3; size <= breadth.most_terminals && !seeds.empty() && !monitor.stopped(); ++size) {
    monitor.report("components", 1 - 2.0 / (size - 1));
    using Grown = std::vector<Candidate>;
    const auto blocks = map_blocks<Grown>(seeds.size(), 256, [&](std::size_t begin, std::size_t end, Grown& grown) {
      Grower grower(bottlenecks, around, size == breadth.most_terminals ? 0 : breadth.slack);
      for (std::size_t i = begin; i < end; ++i) grower.grow(seeds[i], grown);
    });
    seeds = select(blocks, terminals, size == 3 ? 4 * breadth.beam : breadth.beam);
    std::ranges::copy_if(seeds, std::back_inserter(candidates), &Candidate::promising);
  }
  return candidates;
}

Tree tree_of_candidates(std::span<const Candidate> candidates, std::span<const Index> chosen,
                        const Bottlenecks& bottlenecks, const Tree& given) {
  std::vector<FullComponent> components;
  for (const Index index : chosen) {
    FullComponent& component = components.emplace_back();
    component.construct({candidates[index].topology.data(), candidates[index].topology.size()}, bottlenecks.sites());
    component.rename_terminals([&](Index t) { return bottlenecks.origin(t); });
  }
  return tree_of(components, given);
}

}  // namespace wsmt
