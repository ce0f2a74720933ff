// Running a method on a problem with the native engine.
#pragma once

#include "wsmt/search/search.hpp"
#include "wsmt/solve/problem.hpp"

namespace wsmt {

struct SolveOptions {
  Method method = Method::film;
  /// See `FilmOptions`.
  double tolerance_percent = 0;
  SearchOptions search;
  /// Keeps the trees on the way in `Result::stages`; for a big input, only the main ones.
  bool record_stages = false;
};

/// Throws `std::invalid_argument` for numbers out of range, edges that end on no vertex and, unless the method is
/// `relax`, for terminals at the same spot or a start that is no tree. With zones, that may be a `ZoneError`.
Result solve(const Problem& problem, const SolveOptions& options = {}, const Monitor& monitor = {});

/// Solves from the plane WMST of terminals at distinct spots. Throws `std::invalid_argument` for others.
Result solve(std::span<const Terminal> terminals, const SolveOptions& options = {}, const Monitor& monitor = {});

/// The problem's own tree or network as an answer.
Answer starting_answer(const Problem& problem);

}  // namespace wsmt
