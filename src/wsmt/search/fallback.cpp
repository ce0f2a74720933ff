#include "wsmt/search/fallback.hpp"

#include <tbb/task_arena.h>

#include "wsmt/search/passes.hpp"
#include "wsmt/search/proof.hpp"

namespace wsmt {

FallbackSearch::FallbackSearch(const Tree& start, BestTree film, const SearchOptions& options,
                               double head_start_seconds, const Monitor& callers)
    : start_(start),
      best_(std::move(film)),
      options_{effort_of_first_pass(options.effort), options.seed},
      is_due_(!proof_begins_with(options_, start)),
      latch_(callers),
      monitor_(callers) {
  if (head_start_seconds == 0) run_once();
  monitor_.should_stop = [this, head_start = std::chrono::duration<double>(head_start_seconds)] {
    if (is_due_ && std::chrono::steady_clock::now() - began_ > head_start) run_once();
    return latch_.monitor().stopped();
  };
}

BestTree FallbackSearch::take_tree() {
  run_once();
  return std::move(best_);
}

void FallbackSearch::run_once() {
  if (latch_.has_stopped() || !is_due_.exchange(false)) return;
  // This thread may be in the middle of a task of the proof, and must take up no other until the search is done.
  tbb::this_task_arena::isolate([&] { run_solvers(best_, start_, options_, latch_.monitor()); });
}

double head_start_of_proof(const Tree& start, double time_limit) {
  // A few times what the search takes on the inputs whose proofs take so long.
  const double usual = has_equal_weights(start) ? 1 : 3;
  return std::min(usual, time_limit / 10);
}

}  // namespace wsmt
