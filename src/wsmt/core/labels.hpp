// How the vertices of a tree in the plane lead back to the input.
#pragma once

#include <array>
#include <memory>
#include <string>

#include "wsmt/support/bindings.hpp"
#include "wsmt/tree/tree.hpp"

namespace wsmt {

struct Chart;

/// What the input called its vertices, and where it had them. Each list may be empty, or stop short of the last vertex.
struct Labels {
  std::vector<std::int64_t> ids;
  std::vector<std::string> names;
  /// Vertices beyond `ids` are numbered on from this one.
  std::int64_t next_id = 1;
  /// The input's coordinate system, if it has one, and the projection that turned degrees into plane metres.
  std::shared_ptr<const Chart> chart{};
  /// The input's own coordinates of the vertices that were projected.
  std::vector<Point> given{};
  /// Those of a graph may have none. The points of its tree are then a drawing, which only the pictures show.
  bool has_coordinates = true;

  [[nodiscard]] std::int64_t id(Index v) const {
    return v < ids.size() ? ids[v] : next_id + static_cast<std::int64_t>(v - ids.size());
  }
  [[nodiscard]] std::string_view name(Index v) const { return v < names.size() ? names[v] : std::string_view(); }
};

/// Whether the input was projected. Its trees are then in plane metres, and their totals in geodesic metres.
bool is_geodesic(const Labels& labels);

/// The vertices in the coordinates of the input.
std::vector<Point> input_points(const Tree& tree, const Labels& labels);

/// Two of the coordinates x, y and z, as 0, 1 and 2.
using Axes = std::array<std::size_t, 2>;

template <>
inline constexpr auto first_members<Labels> = std::tuple(&Labels::ids, &Labels::names, &Labels::next_id);

}  // namespace wsmt
