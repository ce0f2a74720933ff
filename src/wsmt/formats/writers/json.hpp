// A part of the JSON result on its own.
#pragma once

#include "wsmt/solve/problem.hpp"

namespace wsmt {

/// As `to_json`, without the lists that have an item for each vertex or edge.
std::string figures_as_json(const Result& result, const Labels& labels);

}  // namespace wsmt
