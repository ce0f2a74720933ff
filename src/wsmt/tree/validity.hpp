// What makes a tree valid, decided from its geometry alone.
#pragma once

#include <optional>
#include <string>

#include "wsmt/tree/tree.hpp"

namespace wsmt {

/// Which vertices must have no angle under 120 degrees.
enum class WideAngles { at_steiner_points, everywhere };

/// The first reason why `tree` is no plane tree whose Steiner points have three edges at 120 degrees.
/// Vertices are named by their index plus one.
std::optional<std::string> find_fault(const Tree& tree, WideAngles rule = WideAngles::at_steiner_points);

/// Whether two trees on the same terminals have the same edges, however their Steiner points are numbered.
bool same_edges(const Tree& one, const Tree& other);

}  // namespace wsmt
