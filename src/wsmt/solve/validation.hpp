// The checks at the library's door, and the way past them for a problem that has been checked already.
#pragma once

#include "wsmt/solve/solve.hpp"

namespace wsmt {

/// Throws `std::invalid_argument` unless `method` can start from the problem.
void validate(const Problem& problem, Method method);

/// `solve`, for a problem that `validate` has passed or `make_problem` has made for the same method.
/// `time_limit` is the seconds after which the monitor will stop it; 0 says that this is not known.
Result solve_valid(const Problem& problem, const SolveOptions& options, const Monitor& monitor, double time_limit = 0);

}  // namespace wsmt
