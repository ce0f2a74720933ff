// Trees over the terrain: whole, and in the parts that are improved one by one.
#pragma once

#include "wsmt/models/terrain/ground/terrain.hpp"

namespace wsmt::terrain {

struct Vertex {
  Point at;
  Index parent = no_index;
  Index terminal = no_index;
  /// It is on an existing line, and may slide along that unless it is a terminal.
  bool is_tap = false;

  [[nodiscard]] bool is_free() const { return terminal == no_index && !is_tap; }
};

/// A tree whose first vertex is its root. Each of the others comes after its parent.
using Component = std::vector<Vertex>;

/// It joins the terminals, which are its first points, to each other or else to existing lines.
struct Forest {
  std::vector<Point> points{};
  Index terminals = 0;
  std::vector<bool> is_tap{};
  std::vector<Edge> edges{};
  /// Infinite if there is no such forest.
  double cost = infinity;
};

/// Its trees, each rooted at its tap or else at a terminal.
std::vector<Component> trees_of(const Forest& forest);
/// The same, cut apart at the terminals.
std::vector<Component> full_components_of(const Forest& forest);

/// The cheapest forest that is found within some pieces, which join wherever they touch or cross. It costs no more
/// than one that the first `favoured` of them hold.
Forest forest_within(const Terrain& terrain, std::span<const Point> terminals, std::span<const Component> pieces,
                     std::size_t favoured = 0);

}  // namespace wsmt::terrain
