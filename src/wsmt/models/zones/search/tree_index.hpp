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

  /// It ends on an existing line, at its node.
  [[nodiscard]] bool is_tap() const { return edge.a == no_index; }
};

/// The roots are the taps, or without existing lines vertex 0. Each edge is named by its end away from the root. A path
/// runs from one root, fixed vertex or junction to the next.
class TreeIndex {
 public:
  TreeIndex(const Subdivision& subdivision, const Roadmap& roadmap);

  /// The forest must be compact. Returns the work done, in the units of `settle`.
  std::size_t update(const EmbeddedForest& forest);
  /// Makes the next update do all its work afresh.
  void forget() { known_.clear(); }

  /// Calls `visit(number)` on the attachments of a node.
  template <class Visit>
  void for_attachments_at(Index node, Visit&& visit) const {
    for (Index f = first_at_[node]; f != no_index; f = next_at_[f]) visit(f);
  }

  [[nodiscard]] const Roadmap& roadmap() const { return roadmap_; }
  [[nodiscard]] bool has_existing() const { return subdivision_.has_existing(); }

  std::vector<Index> edges;  // by their names
  std::vector<Index> order;  // parents first
  std::vector<Index> parents;
  std::vector<Index> depths;
  std::vector<Index> paths;  // of the edges
  std::vector<double> path_costs;
  std::vector<Attachment> attachments;  // first those of `Roadmap::tap_nodes`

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
