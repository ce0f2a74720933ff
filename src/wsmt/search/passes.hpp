// How every search spends an effort.
#pragma once

#include <stdexcept>

#include "wsmt/search/search.hpp"
#include "wsmt/support/random.hpp"

namespace wsmt {

inline void require_an_end(Effort effort, const Monitor& monitor) {
  if (effort == Effort::endless && !monitor.should_stop)
    throw std::invalid_argument("an endless search needs a monitor that can stop it");
}

inline Effort effort_of_first_pass(Effort effort) { return effort == Effort::endless ? Effort::normal : effort; }
inline Random random_of_pass(const Random& random, std::uint64_t pass) {
  return pass == 0 ? random : random.fork(pass);
}

/// Calls `improve(effort, number)` for each pass. An endless search starts as a normal one, and goes on at high effort
/// until the monitor stops it. Any other has one pass.
template <class Improve>
void for_each_pass(Effort effort, const Monitor& monitor, Improve&& improve) {
  improve(effort_of_first_pass(effort), std::uint64_t{0});
  for (std::uint64_t pass = 1; effort == Effort::endless && !monitor.stopped(); ++pass) improve(Effort::high, pass);
}

}  // namespace wsmt
