// Between the released structs and those of the core.
#pragma once

#include "wsmt/job/choice.hpp"
#include "wsmt/solve/problem.hpp"

namespace wsmt {

/// Throws `std::invalid_argument` if there is none.
SolverChoice solver_for(Method method, bool has_zones);

Start to_start(const Problem& problem);
Problem to_problem(Start start);

/// The lengths on the ground are left to those who need them.
PricedTree to_priced(Answer answer);
Answer to_answer(PricedTree priced);

Check to_check(Verdict verdict);

/// Of the start it has only the totals, and it has no stages.
Solution to_solution(const Result& result, const Labels& labels);
Result to_result(Solution solution, Method method);

}  // namespace wsmt
