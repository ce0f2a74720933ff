// Ctrl-C and termination. They end the program at once, except while there is something to save or to clear away.
#pragma once

#include "cli/console.hpp"

namespace wsmt::cli {

/// While it lives, a signal is only noted. A second one ends the program.
class DeferredSignals {
 public:
  DeferredSignals();
  DeferredSignals(const DeferredSignals&) = delete;
  DeferredSignals& operator=(const DeferredSignals&) = delete;
  ~DeferredSignals();

  [[nodiscard]] static bool received();
  /// Ends the program as the noted signal would have, if there was one.
  static void obey();
};

/// Runs a job that may start another program or write files. Once the job has asked its monitor whether to stop, a
/// signal ends this program only after the job has cleared its processes and drafts away.
void run_interruptible(ProgressLine& progress, const std::function<void(const Monitor&)>& job);

}  // namespace wsmt::cli
