// Ctrl-C and termination. They end the program at once, except while there is something to save or to clear away.
#pragma once

#include "cli/console.hpp"
#include "wsmt/output/output_formats.hpp"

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

/// Runs a job that may start another program. Once the job has asked its monitor whether to stop, a signal ends this
/// program only after the job has cleared that one and its files away.
void run_interruptible(ProgressLine& progress, const std::function<void(const Monitor&)>& job);

/// Replaces all the files or, after a failure or a signal, none.
void write_outputs(const std::vector<Output>& outputs);

}  // namespace wsmt::cli
