// A result as an interactive page.
#pragma once

#include "wsmt/solve/problem.hpp"

namespace wsmt {

/// One HTML file that needs no network. It plays through `result.stages`, which `SolveOptions::record_stages` fills.
std::string to_html(const Problem& problem, const Result& result, std::string_view title);

}  // namespace wsmt
