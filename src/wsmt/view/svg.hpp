// A result as a figure for a paper.
#pragma once

#include "wsmt/solve/problem.hpp"

namespace wsmt {

/// The result over the starting tree, on equal axes, with a legend and the totals.
std::string to_svg(const Problem& problem, const Result& result);

}  // namespace wsmt
