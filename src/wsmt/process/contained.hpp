// Running another program in a folder of its own, so that no process and no file outlives the run.
#pragma once

#include <filesystem>
#include <stdexcept>
#include <string>
#include <vector>

#include "wsmt/tree/monitor.hpp"

namespace wsmt {

/// The program failed, crashed, timed out or was interrupted.
class ProcessError : public std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// A new temporary folder, which goes with this object.
class PrivateFolder {
 public:
  /// Asks the monitor first, so that it can hold signals back from then on.
  explicit PrivateFolder(const Monitor& monitor);
  PrivateFolder(const PrivateFolder&) = delete;
  PrivateFolder& operator=(const PrivateFolder&) = delete;
  ~PrivateFolder();

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

struct Command {
  /// What messages and the progress line call it.
  std::string title;
  std::filesystem::path program;
  std::vector<std::string> arguments;
  double seconds;
};

/// Runs the command without a shell, and returns what it printed. The monitor can stop it.
std::string run_contained(const Command& command, const PrivateFolder& folder, const Monitor& monitor);

}  // namespace wsmt
