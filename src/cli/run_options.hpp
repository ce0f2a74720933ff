// The command line of wsmt-run.
#pragma once

#include "cli/console.hpp"
#include "wsmt/job/job.hpp"

namespace wsmt::cli {

struct RunOptions {
  std::string file;
  ReadOptions read;
  JobOptions job;
  std::optional<Method> method;
  bool json = false;
  bool quiet = false;
  std::vector<std::filesystem::path> outputs;
  int threads = 0;
  std::string zones;
  ZoneOptions zone_options;
};

CommandLine command_line_of(RunOptions& options);

/// Fills in the defaults that depend on other options. Throws `UsageError` for options that contradict each other.
void settle(RunOptions& options);

}  // namespace wsmt::cli
