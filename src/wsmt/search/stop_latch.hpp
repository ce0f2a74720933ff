// Knowing afterwards whether a computation was told to stop.
#pragma once

#include <atomic>

#include "wsmt/tree/monitor.hpp"

namespace wsmt {

/// Once the caller's monitor has said to stop, this one always does.
class StopLatch {
 public:
  explicit StopLatch(const Monitor& callers) : monitor_(callers) {
    monitor_.should_stop = [this, &callers] {
      if (!has_stopped_ && callers.stopped()) has_stopped_ = true;
      return has_stopped_.load();
    };
  }

  [[nodiscard]] const Monitor& monitor() const { return monitor_; }
  [[nodiscard]] bool has_stopped() const { return has_stopped_; }

 private:
  std::atomic<bool> has_stopped_ = false;
  Monitor monitor_;
};

}  // namespace wsmt
