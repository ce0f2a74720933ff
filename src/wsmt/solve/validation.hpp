// The checks at the library's door, for a problem that a program has put together.
#pragma once

#include "wsmt/solve/solve.hpp"

namespace wsmt {

/// Throws `std::invalid_argument` unless `method` can start from the problem.
void validate(const Problem& problem, Method method);

}  // namespace wsmt
