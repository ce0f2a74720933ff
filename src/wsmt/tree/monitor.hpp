// How a caller watches and stops a long computation.
#pragma once

#include <functional>
#include <string_view>

#include "wsmt/support/bindings.hpp"

namespace wsmt {

/// All functions are optional, and may be called from several threads at once.
struct Monitor {
  /// Receives the name of the running stage and the share of it that is done, from 0 to 1.
  std::function<void(std::string_view, double)> on_progress;
  /// Once this returns true, the search returns the best tree that it has.
  std::function<bool()> should_stop;
  /// Is told when the search falls back on a more expensive tree, because a solver's own was not valid.
  std::function<void(std::string_view)> on_warning{};

  void report(std::string_view stage, double done) const {
    if (on_progress) on_progress(stage, done);
  }
  void warn(std::string_view warning) const {
    if (on_warning) on_warning(warning);
  }
  [[nodiscard]] bool stopped() const { return should_stop && should_stop(); }
};

template <>
inline constexpr auto first_members<Monitor> = std::tuple(&Monitor::on_progress, &Monitor::should_stop);

}  // namespace wsmt
