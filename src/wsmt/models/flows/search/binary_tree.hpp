// A full topology that is rooted at the source, with its places, flows and cost kept up to date. A junction may lie on
// its neighbour, which is how a terminal comes to have several edges.
#pragma once

#include "wsmt/models/flows/search/clusters.hpp"
#include "wsmt/relax/space.hpp"
#include "wsmt/tree/tree3.hpp"

namespace wsmt::flows {

/// Node 0 is the source, which is at the origin and has one child. The odd nodes are the sinks, and the rest junctions.
class BinaryTree {
 public:
  /// With the edge from its parent.
  struct Node {
    Point3 at{};
    double flow = 0;
    double price = 0;
    double length = 0;
    Index parent = no_index;
    std::array<Index, 2> children{no_index, no_index};
    /// The sinks beneath it. It grows on the way up, to the source too.
    Index sinks = 1;

    [[nodiscard]] double cost() const { return price * length; }
  };

  /// The branch of `top` is cut off, and joined to the edge of `target`. Unless `entry` is `top`, it is then entered on
  /// the edge of that node, which must be at least two beneath `top`, and the flow between them is reversed.
  struct Move {
    Index top = no_index;
    Index entry = no_index;
    Index target = no_index;
    Point3 entered_at{};
  };

  /// It keeps a pointer to the price.
  BinaryTree(const Sink& first, const TabledPrice& price);
  /// From any tree whose first terminal is the source, and whose others are the sinks in their order.
  BinaryTree(const Tree3& tree, const TabledPrice& price);

  /// The reverse of that. `terminals` has the number in `sites` for each sink.
  [[nodiscard]] Tree3 on_sites(const Tree3& sites, std::span<const Index> terminals) const;

  static Index node_of_sink(Index sink) { return 2 * sink + 1; }
  static bool is_junction(Index v) { return v % 2 == 0 && v != 0; }

  [[nodiscard]] Index size() const { return static_cast<Index>(nodes_.size()); }
  [[nodiscard]] Index sinks() const { return size() / 2; }
  const Node& operator[](Index v) const { return nodes_[v]; }
  [[nodiscard]] Index sibling(Index v) const {
    const auto [left, right] = nodes_[nodes_[v].parent].children;
    return left ^ right ^ v;
  }
  [[nodiscard]] const TabledPrice& price() const { return *price_; }
  [[nodiscard]] double cost() const { return cost_; }

  /// Takes the splits that follow those which it has.
  void refine(std::span<const Split> splits);

  /// Makes the move, and places the junctions round it. The moves since `keep` can be undone.
  void apply(const Move& move);
  /// Places the junctions round the last move again, out to so many edges from it.
  void settle(int reach);
  void keep();
  void undo();

  /// Moves all junctions to the least cost, to a precision in mean edges.
  void relax(SpaceRelaxer& relaxer, double precision);

 private:
  Node& edit(Index v) {
    journal_.emplace_back(v, nodes_[v]);
    return nodes_[v];
  }
  void hang(Index child, Index parent, Index in_place_of);
  void measure(Index v);
  void add_up(Index junction);
  void place(Index junction);
  void place_round(Index v, Index from, int reach);
  void reverse(const Move& move);
  /// Each comes after its parent.
  [[nodiscard]] std::vector<Index> descent() const;
  void refresh();

  const TabledPrice* price_;
  std::vector<Node> nodes_;
  double cost_ = 0;
  std::vector<std::pair<Index, Node>> journal_;
  double kept_cost_ = 0;
  /// The nodes at the edges that the last move has made.
  std::vector<Index> moved_;
};

}  // namespace wsmt::flows
