// A solution as a picture.
#pragma once

#include "wsmt/core/solution.hpp"

namespace wsmt {

/// A figure for a paper: the result over the starting tree, on equal axes, with a legend and the totals.
std::string svg_of(const Solution& solution);

/// An interactive page that needs no network, and plays through the stages.
std::string html_of(const Solution& solution, std::string_view title);

}  // namespace wsmt
