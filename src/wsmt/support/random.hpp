// Random numbers that are the same on every platform: SplitMix64 (G. Steele, D. Lea and C. Flood, 2014).
#pragma once

#include <cmath>

#include "wsmt/support/index.hpp"

namespace wsmt {

class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  std::uint64_t bits() {
    std::uint64_t z = state_ += 0x9e3779b97f4a7c15U;
    z = (z ^ (z >> 30U)) * 0xbf58476d1ce4e5b9U;
    z = (z ^ (z >> 27U)) * 0x94d049bb133111ebU;
    return z ^ (z >> 31U);
  }

  Index below(std::size_t count) { return static_cast<Index>(((bits() >> 32U) * count) >> 32U); }
  /// Strictly between 0 and 1.
  double uniform() { return (static_cast<double>(bits() >> 12U) + 0.5) * 0x1p-52; }
  bool chance(double probability) { return uniform() < probability; }
  /// How much worse a move may be and still be taken, by the Metropolis rule.
  double allowance(double temperature) { return -temperature * std::log(uniform()); }

  /// A generator for one of several tasks, whose numbers do not depend on when the task runs.
  [[nodiscard]] Random fork(std::uint64_t task) const { return Random(Random(state_ ^ Random(task).bits()).bits()); }

 private:
  std::uint64_t state_;
};

}  // namespace wsmt
