// The finest graph. Its edges are priced when they are asked for.
//
// Its grid has a node at each corner of a cell, since cheap ways keep to borders and pass corners, and more in between
// if cells are few. Further nodes are the terminals, points along existing lines, and points along barriers, which lead
// through gaps that the grid would miss.
#pragma once

#include <unordered_map>

#include "wsmt/graph/queue.hpp"
#include "wsmt/models/terrain/ground/terrain.hpp"

namespace wsmt::terrain {

/// A node of the grid, or a step between two.
struct GridPoint {
  int x = 0;
  int y = 0;
};

/// In every direction that a step of at most so many nodes along each axis has.
std::vector<GridPoint> steps_up_to(int longest);

class Lattice {
 public:
  struct Arc {
    Index to;
    double cost;
  };
  struct Label {
    double distance = infinity;
    Index previous = no_index;
    /// That of the node where its path starts.
    Index base = no_index;
  };

  /// `near_pairs` are terminals that get an edge in any case.
  Lattice(const Terrain& terrain, std::span<const Point> terminals, std::span<const Edge> near_pairs);

  [[nodiscard]] const Terrain& terrain() const { return terrain_; }
  [[nodiscard]] int columns() const { return columns_; }
  [[nodiscard]] int rows() const { return rows_; }
  /// Between nodes of the grid, in cells.
  [[nodiscard]] double spacing() const { return 1.0 / parts_; }

  /// The nodes are those of the grid, the terminals, the taps, and then the rest.
  [[nodiscard]] Index size() const { return grid_size() + static_cast<Index>(further_.size()); }
  [[nodiscard]] Index grid_size() const { return static_cast<Index>(columns_) * static_cast<Index>(rows_); }
  [[nodiscard]] Index terminals() const { return terminals_; }
  [[nodiscard]] Index terminal(Index t) const { return grid_size() + t; }
  [[nodiscard]] std::span<const Point> terminal_places() const { return std::span(further_).first(terminals_); }
  [[nodiscard]] bool is_tap(Index node) const {
    return node >= terminal(terminals_) && node < terminal(terminals_) + taps_;
  }

  [[nodiscard]] Index node(GridPoint p) const {
    return static_cast<Index>(p.y) * static_cast<Index>(columns_) + static_cast<Index>(p.x);
  }
  [[nodiscard]] Point at(GridPoint p) const { return {1.0 * p.x / parts_, 1.0 * p.y / parts_}; }
  [[nodiscard]] Point at(Index node) const {
    return node < grid_size() ? at(grid_point(node)) : further_[node - grid_size()];
  }
  /// For a further node, or any place, the one before it on both axes.
  [[nodiscard]] GridPoint grid_point(Index node) const {
    const auto columns = static_cast<Index>(columns_);
    return node < grid_size() ? GridPoint{static_cast<int>(node % columns), static_cast<int>(node / columns)}
                              : grid_point(at(node));
  }
  [[nodiscard]] GridPoint grid_point(Point at) const;
  [[nodiscard]] bool has(GridPoint p) const { return p.x >= 0 && p.y >= 0 && p.x < columns_ && p.y < rows_; }

  /// The edges at further nodes.
  [[nodiscard]] std::span<const Arc> arcs(Index node) const {
    return has_arcs_[node] ? arcs_.at(node) : std::span<const Arc>();
  }

  /// Dijkstra's algorithm. `labels(node, grid point)` gives a pointer to its label, or null outside the region.
  template <class Labels>
  void settle(graph::Queue& queue, std::span<const GridPoint> steps, Labels&& labels) const;

 private:
  void add_taps();
  void add_barrier_points(std::vector<Edge>& pairs);
  void link(std::vector<Edge> pairs);

  const Terrain& terrain_;
  int parts_;
  int columns_;
  int rows_;
  std::vector<Point> further_;
  Index terminals_;
  Index taps_ = 0;
  std::vector<bool> has_arcs_;
  std::unordered_map<Index, std::vector<Arc>> arcs_;
};

template <class Labels>
void Lattice::settle(graph::Queue& queue, std::span<const GridPoint> steps, Labels&& labels) const {
  while (!queue.empty()) {
    const auto [reached, from] = queue.pop();
    const GridPoint here = grid_point(from);
    const Label own = *labels(from, here);
    if (reached != own.distance) continue;
    const auto offer = [&, from = from](Label& label, Index to, double cost) {
      if (!(own.distance + cost < label.distance)) return;
      label = {own.distance + cost, from, own.base};
      queue.push(label.distance, to);
    };
    for (const Arc& arc : arcs(from)) {
      if (Label* const label = labels(arc.to, grid_point(arc.to))) offer(*label, arc.to, arc.cost);
    }
    if (from >= grid_size()) continue;
    const Position start = terrain_.position(at(here));
    for (const GridPoint step : steps) {
      const GridPoint there{here.x + step.x, here.y + step.y};
      Label* const label = has(there) ? labels(node(there), there) : nullptr;
      if (label == nullptr || label->distance <= own.distance) continue;
      const Position end = terrain_.position(at(there));
      if (own.distance + terrain_.surface.lower_bound(start, end) >= label->distance) continue;
      offer(*label, node(there), terrain_.cost(start, end));
    }
  }
}

}  // namespace wsmt::terrain
