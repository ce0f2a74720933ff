// The Euclidean minimum spanning tree, and the longest edge on the path between any two terminals.
#pragma once

#include <bit>
#include <cassert>

#include "wsmt/spanning/of_sites.hpp"

namespace wsmt {

/// The terminals are renumbered in the order in which Prim's algorithm reaches them. The bottleneck between two is then
/// the longest edge that it added in between, and neighbours in the plane are mostly neighbours in memory.
class Bottlenecks {
 public:
  explicit Bottlenecks(const Tree& given) {
    const Tree spanning = shortest_spanning_tree(given);
    std::vector<Index> rank(given.terminals());
    origins_.push_back(0);
    parents_.push_back(0);
    for (const Edge e : spanning.edges) {
      rank[e.b] = static_cast<Index>(origins_.size());
      origins_.push_back(e.b);
      parents_.push_back(rank[e.a]);
    }
    sites_.weights.assign(origins_.size(), 1);
    longest_.emplace_back();
    for (Index t = 0; t < origins_.size(); ++t) {
      sites_.points.push_back(given.points[origins_[t]]);
      lengths_.push_back(distance(sites_.points[t], sites_.points[parents_[t]]));
      longest_[0].push_back(t);
    }
    for (std::size_t span = 1; 2 * span < origins_.size(); span *= 2) {
      std::vector<Index> level(longest_.back().size() - span);
      for (std::size_t i = 0; i < level.size(); ++i) level[i] = longer(longest_.back()[i], longest_.back()[i + span]);
      longest_.push_back(std::move(level));
    }
  }

  /// The renumbered terminals, all of weight 1.
  [[nodiscard]] const Tree& sites() const { return sites_; }
  [[nodiscard]] Index size() const { return sites_.terminals(); }
  [[nodiscard]] Index origin(Index terminal) const { return origins_[terminal]; }
  /// Spanning edge t joins terminal t to this earlier one.
  [[nodiscard]] Index parent(Index terminal) const { return parents_[terminal]; }
  [[nodiscard]] double length(Index edge) const { return lengths_[edge]; }

  /// The longest spanning edge between two different terminals.
  [[nodiscard]] Index edge_between(Index a, Index b) const {
    assert(a != b);
    const auto [low, high] = ordered({a, b});
    const auto level = static_cast<unsigned>(std::bit_width((high - low) / 2));
    return longer(longest_[level][low + 1], longest_[level][high + 1 - (1U << level)]);
  }
  [[nodiscard]] double between(Index a, Index b) const { return lengths_[edge_between(a, b)]; }

 private:
  [[nodiscard]] Index longer(Index e, Index f) const { return lengths_[e] > lengths_[f] ? e : f; }

  Tree sites_;
  std::vector<Index> origins_;
  std::vector<Index> parents_;
  std::vector<double> lengths_;
  std::vector<std::vector<Index>> longest_;  // [k][i]: the longest of the 2^k edges from i on
};

}  // namespace wsmt
