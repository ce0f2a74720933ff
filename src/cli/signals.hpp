// Ctrl-C and termination. They end the program at once, except while there is something to save or to clear away.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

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

struct Output {
  std::filesystem::path path;
  std::string content;
};

/// Replaces all the files or, after a failure or a signal, none.
void write_outputs(const std::vector<Output>& outputs);

}  // namespace wsmt::cli
