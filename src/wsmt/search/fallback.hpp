// The search that a proof falls back on, so that one which is stopped or given up is no worse than the search alone.
#pragma once

#include <chrono>

#include "wsmt/search/best_tree.hpp"
#include "wsmt/search/stop_latch.hpp"

namespace wsmt {

/// Most proofs end sooner than the search would, so the proof gets a head start. After that the search runs once, while
/// the proof waits. The proof never sees its tree, so a proven tree does not depend on the clock.
class FallbackSearch {
 public:
  /// `film` is the valid tree that the search begins with. With no head start, the search runs at once.
  FallbackSearch(const Tree& start, BestTree film, const SearchOptions& options, double head_start_seconds,
                 const Monitor& callers);

  /// For the proof.
  [[nodiscard]] const Monitor& monitor() const { return monitor_; }

  /// After a proof that has not come to its end. Runs the search if that is still due.
  BestTree take_tree();

 private:
  void run_once();

  const Tree& start_;
  BestTree best_;
  SearchOptions options_;
  std::chrono::steady_clock::time_point began_ = std::chrono::steady_clock::now();
  std::atomic<bool> is_due_;
  StopLatch latch_;
  Monitor monitor_;
};

/// The seconds for which a proof runs alone, if it may be stopped at any time and surely is after `time_limit`.
double head_start_of_proof(const Tree& start, double time_limit);

}  // namespace wsmt
