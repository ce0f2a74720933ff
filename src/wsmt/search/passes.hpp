// How every search spends an effort.
#pragma once

#include <stdexcept>

#include "wsmt/search/search.hpp"

namespace wsmt {

inline void require_an_end(Effort effort, const Monitor& monitor) {
  if (effort == Effort::endless && !monitor.should_stop)
    throw std::invalid_argument("an endless search needs a monitor that can stop it");
}

/// An endless search starts as a normal one, and goes on at high effort from the best tree so far. Any other has one
/// pass.
inline Effort effort_of_pass(Effort effort, std::uint64_t pass) {
  if (effort != Effort::endless) return effort;
  return pass == 0 ? Effort::normal : Effort::high;
}

}  // namespace wsmt
