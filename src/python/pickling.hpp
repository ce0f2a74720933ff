// A solution as Python's own dictionaries, lists and bytes, which `pickle` takes.
#pragma once

#include <pybind11/pybind11.h>

#include "wsmt/core/solution.hpp"

namespace wsmt::python {

/// The keys are those of stored pickles, and so must stay. One that is absent leaves its member as it is made.
pybind11::object state_of(const Solution& solution);

/// Throws `std::invalid_argument` if the state is not that of a solution.
Solution solution_from(const pybind11::handle& state);

}  // namespace wsmt::python
