// How the searches for flows spend a budget: many short runs, of which the cheapest are annealed once more.
#pragma once

#include <atomic>
#include <optional>

#include "wsmt/support/parallel.hpp"
#include "wsmt/support/random.hpp"
#include "wsmt/tree/monitor.hpp"

namespace wsmt::flows {

/// A candidate has a `cost()`.
template <class Candidate>
class Contest {
 public:
  explicit Contest(const Monitor& monitor) : monitor_(monitor), is_stopped_(monitor.stopped()) {}

  void enter(Candidate candidate) { entries_.push_back({candidate.cost(), std::move(candidate)}); }
  /// After `hold`.
  [[nodiscard]] const Candidate& best() const { return entries_[0].candidate; }

  /// The work that the next `hold` will report.
  void plan(double work) {
    planned_ = work;
    done_ = 0;
  }

  /// Counts some work, from any thread. It is false once the monitor has said to stop.
  bool goes_on(double work) {
    constexpr std::uint64_t work_between_asking = 4096;
    const std::uint64_t before = done_.fetch_add(static_cast<std::uint64_t>(work));
    if (before % work_between_asking + static_cast<std::uint64_t>(work) >= work_between_asking && !is_stopped_) {
      monitor_.report("search", std::min(1.0, static_cast<double>(before) / planned_));
      if (monitor_.stopped()) is_stopped_ = true;
    }
    return !is_stopped_;
  }

  /// `run(random)` makes a candidate, and `anneal(candidate, random)` changes the copy of a finalist. Those that were
  /// entered take part. The first run is made even after a stop, since they may be far off.
  template <class Run, class Anneal>
  void hold(std::size_t runs, std::size_t finalists, const Random& random, Run run, Anneal anneal) {
    add(runs, finalists, [&](std::size_t i) {
      Random own = random.fork(i);
      return run(own);
    });
    add(is_stopped_ ? 0 : entries_.size(), 1, [&](std::size_t i) {
      Random own = random.fork(runs + i);
      Candidate finalist = entries_[i].candidate;
      anneal(finalist, own);
      return finalist;
    });
  }

 private:
  struct Entry {
    double cost;
    Candidate candidate;
  };

  /// Makes some candidates, and keeps the cheapest of all. Those of one cost are taken for the same tree.
  template <class Make>
  void add(std::size_t count, std::size_t kept, Make make) {
    std::vector<std::optional<Candidate>> made(count);
    for_each_in_parallel(count, [&](std::size_t i) {
      if (i == 0 || !is_stopped_) made[i] = make(i);
    });
    for (std::optional<Candidate>& candidate : made) {
      if (candidate) enter(std::move(*candidate));
    }
    std::ranges::stable_sort(entries_, {}, &Entry::cost);
    const auto is_alike = [](const Entry& a, const Entry& b) { return b.cost <= a.cost * (1 + 1e-7); };
    entries_.erase(std::unique(entries_.begin(), entries_.end(), is_alike), entries_.end());
    while (entries_.size() > kept) entries_.pop_back();
  }

  const Monitor& monitor_;
  std::atomic<bool> is_stopped_;
  std::atomic<std::uint64_t> done_ = 0;
  double planned_ = 1;
  std::vector<Entry> entries_;
};

}  // namespace wsmt::flows
