// Choosing the model and the solver. What they say that they support decides every refusal, and its remedy.
#pragma once

#include "wsmt/core/model.hpp"

namespace wsmt {

struct SolverChoice {
  const ModelType* model = nullptr;
  const Solver* solver = nullptr;
  /// The option that has chosen the model, if one has.
  const Option* chooser = nullptr;
};

/// Throws `OptionError` for options that contradict each other.
SolverChoice choose_solver(const Settings& settings);
/// The same once the input is known to be a graph.
SolverChoice choose_solver_for_graph(const Settings& settings);

/// Throws `InputError` for terminals that the solver does not take. It is quick, unlike building a start on them.
void require_supported(const Instance& input, const SolverChoice& choice);

}  // namespace wsmt
