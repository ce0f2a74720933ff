// What a move needs to know of the tree that it changes.
#pragma once

#include <map>

#include "wsmt/models/zones/search/roadmap.hpp"
#include "wsmt/models/zones/settle/embedded_forest.hpp"

namespace wsmt::zones {

/// A straight way from a node of the roadmap to the tree.
struct Attachment {
  Index node;
  Location location;
  double cost;
  Edge edge{};  // on which it ends, from child to parent; for a fixed vertex, that twice
};

/// A path runs from one fixed vertex or junction to the next. Each edge is named by its end away from vertex 0.
class TreeIndex {
 public:
  TreeIndex(const Subdivision& subdivision, const Roadmap& roadmap)
      : subdivision_(subdivision), roadmap_(roadmap), first_at_(roadmap.size(), no_index) {}

  /// The forest must be compact. Returns the work done, in the units of `settle`.
  std::size_t update(const EmbeddedForest& forest);
  /// Makes the next update do all its work afresh.
  void forget() { known_.clear(); }

  /// Calls `visit(number)` on the attachments of a node.
  template <class Visit>
  void for_attachments_at(Index node, Visit&& visit) const {
    for (Index f = first_at_[node]; f != no_index; f = next_at_[f]) visit(f);
  }

  std::vector<Index> order;  // parents first
  std::vector<Index> parents;
  std::vector<Index> depths;
  std::vector<Index> paths;  // of the edges
  std::vector<double> path_costs;
  std::vector<Attachment> attachments;

 private:
  using Key = std::array<double, 4>;

  void find_paths(const EmbeddedForest& forest);
  [[nodiscard]] std::vector<Attachment> attachments_of(const Location& from, const Location& to, double factor) const;

  const Subdivision& subdivision_;
  const Roadmap& roadmap_;
  std::map<Key, std::vector<Attachment>> known_;  // by the ends of their edge
  std::vector<Index> first_at_;
  std::vector<Index> next_at_;
};

}  // namespace wsmt::zones
