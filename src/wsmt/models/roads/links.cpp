// The links come from two minimum spanning trees: of all pieces, and of those that have terminals.
#include "wsmt/graph/construction.hpp"
#include "wsmt/graph/steiner.hpp"
#include "wsmt/models/roads/joins.hpp"

namespace wsmt::roads {
namespace {

struct Link {
  Gap gap;
  Index from_segment = no_index;
};

class Pieces {
 public:
  explicit Pieces(const RoadNetwork& network) : network_(network) {
    DisjointSets sets = network.pieces();
    std::vector<Index> numbers(network.points().size(), no_index);
    const auto number_of = [&](Index v) {
      Index& number = numbers[sets.find(v)];
      return number == no_index ? number = count_++ : number;
    };
    for (Index t = 0; t < network.terminals(); ++t) number_of(t);
    if (network.first_tap() != no_index) number_of(network.first_tap());
    needed_ = count_;
    for (const Edge segment : network.segments()) of_segments_.push_back(number_of(segment.a));
  }

  [[nodiscard]] std::vector<Link> links() const {
    if (needed_ == 1) return {};
    std::vector<Link> candidates = spanning_links(needed_);
    if (count_ > needed_) std::ranges::copy(spanning_links(count_), std::back_inserter(candidates));
    std::vector<Edge> edges;
    std::vector<double> lengths;
    for (const auto& [gap, from] : candidates) {
      edges.push_back({of_segments_[from], of_segments_[gap.segment]});
      lengths.push_back(gap.length);
    }
    std::vector<Index> terminals(needed_);
    std::iota(terminals.begin(), terminals.end(), Index{0});
    const graph::Graph graph(count_, std::move(edges), std::move(lengths), terminals);
    std::vector<Link> chosen;
    for (const Index e : graph::cheapest_tree(graph, graph::spanning_tree_of_paths(graph), {}, {}).tree.edges)
      chosen.push_back(candidates[e]);
    return chosen;
  }

 private:
  /// Boruvka's algorithm on the first so many pieces, until those that are needed are joined.
  [[nodiscard]] std::vector<Link> spanning_links(Index count) const {
    std::vector<Link> links;
    DisjointSets sets(count);
    const auto are_joined = [&] {
      for (Index piece = 1; piece < needed_; ++piece) {
        if (sets.find(piece) != 0) return false;
      }
      return true;
    };
    while (!are_joined()) {
      for (const Link& link : shortest_from_each(sets, count)) {
        if (sets.unite(of_segments_[link.from_segment], of_segments_[link.gap.segment])) links.push_back(link);
      }
    }
    return links;
  }

  /// The largest set need not search: the others will find it.
  [[nodiscard]] std::vector<Link> shortest_from_each(DisjointSets& sets, Index count) const {
    std::vector<Index> of_segments = of_segments_;
    std::vector<Index> sizes(count);
    for (Index& set : of_segments) {
      set = set < count ? sets.find(set) : no_index;
      if (set != no_index) ++sizes[set];
    }
    const auto largest = static_cast<Index>(std::ranges::max_element(sizes) - sizes.begin());
    const SegmentIndex::Groups groups(network_.index(), std::move(of_segments));
    std::vector<Link> shortest(count);
    for (Index s = 0; s < of_segments_.size(); ++s) {
      const Index set = groups[s];
      if (set == no_index || set == largest) continue;
      const Gap gap = network_.index().nearest_outside(network_.segment(s), groups, set, shortest[set].gap.length);
      if (gap.segment != no_index) shortest[set] = {gap, s};
    }
    std::erase_if(shortest, [](const Link& link) { return link.from_segment == no_index; });
    return shortest;
  }

  const RoadNetwork& network_;
  std::vector<Index> of_segments_;
  Index count_ = 0;
  Index needed_ = 0;  // they come first
};

}  // namespace

std::vector<Gap> add_links(RoadNetwork& network) {
  std::vector<Gap> gaps;
  for (const auto& [gap, from] : Pieces(network).links()) {
    network.add_edge({network.vertex_on(from, gap.from), network.vertex_on(gap.segment, gap.to)}, Kind::link);
    gaps.push_back(gap);
  }
  return gaps;
}

}  // namespace wsmt::roads
