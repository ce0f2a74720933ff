// Quick tests for crossings, in single precision. They miss edges that only touch, so the caller checks what it keeps.
#pragma once

#include "wsmt/search/components/full_component.hpp"
#include "wsmt/support/lanes.hpp"

namespace wsmt {

struct RoughPoint {
  float x = 0;
  float y = 0;

  friend RoughPoint operator-(RoughPoint a, RoughPoint b) { return {a.x - b.x, a.y - b.y}; }
};

/// Coordinates in which neighbouring terminals are about 1 apart.
struct LocalFrame {
  Point origin;
  double spacing = 1;

  RoughPoint operator()(Point p) const {
    return {static_cast<float>((p.x - origin.x) / spacing), static_cast<float>((p.y - origin.y) / spacing)};
  }
};

/// Many lists of edges in one store. Only the newest list can grow.
class EdgeLists {
 public:
  struct List {
    Index first_block = 0;
    Index size = 0;
  };

  void clear() { blocks_.clear(); }
  [[nodiscard]] List new_list() const { return {static_cast<Index>(blocks_.size()), 0}; }

  /// A short edge seldom crosses anything, and is left out.
  void add(List& list, RoughPoint from, RoughPoint to) {
    const RoughPoint span = to - from;
    if (span.x * span.x + span.y * span.y > 0.02F) push(list, {from, span});
  }

  /// Adds the edges that reach into `within`.
  void add(List& list, const FullComponent& component, const LocalFrame& frame, const Box& within) {
    if (!component.box.overlaps(within)) return;
    for (Index i = 1; i < component.size(); ++i) {
      const Point from = component.nodes[i].at;
      const Point to = component.nodes[component.nodes[i].parent].at;
      if (box_of(from, to).overlaps(within)) add(list, frame(from), frame(to));
    }
  }

  /// A new list with the edges of both.
  List joined(List one, List other) {
    if (one.size < other.size) std::swap(one, other);
    List both{new_list().first_block, one.size};
    for (Index i = 0; i * lanes < one.size; ++i) blocks_.push_back(blocks_[one.first_block + i]);
    for (Index i = 0; i < other.size; ++i) push(both, edge_of(other, i));
    return both;
  }

  [[nodiscard]] bool cross(RoughPoint from, RoughPoint to, List list) const { return cross({from, to - from}, list); }

  [[nodiscard]] bool cross(List one, List other) const {
    if (one.size > other.size) std::swap(one, other);
    for (Index i = 0; i < one.size; ++i) {
      if (cross(edge_of(one, i), other)) return true;
    }
    return false;
  }

 private:
  struct RoughEdge {
    RoughPoint from;
    RoughPoint span;
  };
  struct Block {
    Floats x, y, span_x, span_y;
  };

  [[nodiscard]] RoughEdge edge_of(List list, Index i) const {
    const Block& block = blocks_[list.first_block + i / lanes];
    const Index lane = i % lanes;
    return {{block.x[lane], block.y[lane]}, {block.span_x[lane], block.span_y[lane]}};
  }

  void push(List& list, RoughEdge edge) {
    const Index lane = list.size++ % lanes;
    Block& block = lane == 0 ? blocks_.emplace_back() : blocks_.back();
    block.x[lane] = edge.from.x;
    block.y[lane] = edge.from.y;
    block.span_x[lane] = edge.span.x;
    block.span_y[lane] = edge.span.y;
  }

  /// The lines of two edges meet at the shares `ours / whole` and `theirs / whole` of their lengths.
  [[nodiscard]] bool cross(RoughEdge edge, List list) const {
    Flags crossing{};
    for (Index i = 0; i * lanes < list.size; ++i) {
      const Block& block = blocks_[list.first_block + i];
      const Floats x = block.x - edge.from.x;
      const Floats y = block.y - edge.from.y;
      const Floats whole = edge.span.x * block.span_y - edge.span.y * block.span_x;
      const Floats ours = x * block.span_y - y * block.span_x;
      const Floats theirs = x * edge.span.y - y * edge.span.x;
      const Floats margin = 1e-4F * whole * whole + 1e-9F;
      crossing |= (ours * (whole - ours) > margin) & (theirs * (whole - theirs) > margin);
    }
    return bits_of(crossing) != 0;
  }

  std::vector<Block> blocks_;
};

}  // namespace wsmt
