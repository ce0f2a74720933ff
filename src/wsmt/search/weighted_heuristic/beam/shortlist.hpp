// The best of many candidates, for a beam search.
#pragma once

#include <algorithm>
#include <limits>
#include <span>
#include <vector>

namespace wsmt {

/// Keeps those with the least `score`. Most candidates are turned away by one comparison with `limit`.
template <class Candidate>
class Shortlist {
 public:
  void reset(std::size_t wanted, float limit = std::numeric_limits<float>::max()) {
    wanted_ = wanted;
    limit_ = limit;
    candidates_.clear();
  }

  /// No candidate with this score or more is wanted.
  [[nodiscard]] float limit() const { return limit_; }

  void add(const Candidate& candidate) {
    candidates_.push_back(candidate);
    if (candidates_.size() > 2 * wanted_) trim();
  }

  /// In no order.
  std::span<Candidate> best() {
    if (candidates_.size() > wanted_) trim();
    return candidates_;
  }

 private:
  void trim() {
    const auto end = candidates_.begin() + static_cast<std::ptrdiff_t>(wanted_);
    std::ranges::nth_element(candidates_, end, {}, &Candidate::score);
    limit_ = end->score;
    candidates_.erase(end, candidates_.end());
  }

  std::size_t wanted_ = 0;
  float limit_ = 0;
  std::vector<Candidate> candidates_;
};

}  // namespace wsmt
