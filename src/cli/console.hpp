// What both programs share: exit statuses, messages and progress.
#pragma once

#include <chrono>
#include <mutex>

#include "cli/command_line.hpp"
#include "wsmt/formats/reading.hpp"
#include "wsmt/tree/monitor.hpp"

namespace wsmt::cli {

enum ExitStatus { done = 0, bad_input = 1, bad_usage = 2, engines_differ = 3, evolver_failed = 4 };

/// Parses the arguments and runs `job`, turning every exception into a message and an exit status.
int run_program(const CommandLine& line, int argc, char** argv, const std::function<int(const Settings&)>& job);

/// Prints the input's remarks to standard error, and clears them.
void print_remarks(Instance& input);

/// One line on standard error, shown only on a terminal and only once a run has lasted a moment.
class ProgressLine {
 public:
  explicit ProgressLine(bool wanted);
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine() { clear(); }

  Monitor monitor();
  void clear();

 private:
  void show(std::string_view stage, double share);

  bool enabled_;
  bool shown_ = false;
  std::chrono::steady_clock::time_point next_;
  std::mutex mutex_;
};

/// As `open_points`, with any signal waiting until GDAL and its folder are gone.
Text open_input(const std::string& file, const Settings& settings, ProgressLine& progress);

}  // namespace wsmt::cli
