// The edges of a tree as lines, and how wide those are.
#pragma once

#include "wsmt/core/priced_tree.hpp"
#include "wsmt/view/frame.hpp"

namespace wsmt {

/// Null if the edges are all as wide.
const Column* column_of_widths(const PricedTree& priced);

/// From 0 to 1 for each edge, or empty. They go by the square root of the values, as the bore of a pipe does.
std::vector<double> shares_of_width(const PricedTree& priced);

struct Stroke {
  std::string_view colour;
  double width = 0;
  /// If there are any, `width` is that of the share 0.
  std::span<const double> shares{};
  double widest = 0;
};

std::string edges_svg(const Tree& tree, const Frame& frame, std::string_view id, const Stroke& stroke);

}  // namespace wsmt
