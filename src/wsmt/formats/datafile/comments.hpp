// What a datafile of ours keeps in comments, which Evolver passes over.
#pragma once

#include <string_view>

namespace wsmt::datafile_comment {

/// On a line of its own, before the name of the input's coordinate system as a JSON string.
inline constexpr std::string_view crs = "// wsmt crs: ";
/// Likewise, before the longitude and the latitude at the origin of a projected plane.
inline constexpr std::string_view centre = "// wsmt centre: ";
/// Likewise, if the tree was made in space.
inline constexpr std::string_view in_space = "// wsmt dimension: 3";
/// After a vertex, in this order: its two coordinates in the input, and its name as a JSON string.
inline constexpr std::string_view at = "// at: ";
inline constexpr std::string_view name = "// name: ";
/// After a fixed vertex that is no terminal, but held by the ground, as on a border.
inline constexpr std::string_view border = "// on a border";

}  // namespace wsmt::datafile_comment
