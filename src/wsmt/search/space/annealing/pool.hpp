// The full components of many trees on the same terminals.
#pragma once

#include <unordered_map>

#include "wsmt/search/space/annealing/changing_tree.hpp"

namespace wsmt::space {

/// For each set of terminals it keeps the cheapest.
class Pool {
 public:
  /// In the order of a walk from a terminal.
  struct Node {
    /// `no_index` for a Steiner point.
    Index terminal;
    Index parent;
    Point3 at;
  };
  struct Component {
    /// A hash of its terminals.
    std::uint64_t key = 0;
    double cost = 0;
    std::vector<Node> nodes{};
  };

  /// These return the numbers that the components have here.
  Index add(const Component& component);
  Index add_edge(const ChangingTree& tree, Edge terminals);
  std::vector<Index> add(const ChangingTree& tree);

  [[nodiscard]] std::span<const Component> components() const { return components_; }
  /// The tree that some make, on the terminals of `sites`.
  [[nodiscard]] Tree3 tree_of(std::span<const Index> chosen, const Tree3& sites) const;

 private:
  std::vector<Component> components_;
  std::unordered_map<std::uint64_t, Index> numbers_;
};

}  // namespace wsmt::space
