// The command line of wsmt-run.
#pragma once

#include "cli/console.hpp"
#include "wsmt/job/job.hpp"

namespace wsmt::cli {

struct RunOptions {
  std::string file;
  ReadOptions read;
  JobOptions job;
  bool json = false;
  bool quiet = false;
  std::vector<std::filesystem::path> outputs;
  int threads = 0;
  std::string zones;
  ZoneOptions zone_options;
};

void describe(CLI::App& app, RunOptions& options);

/// Throws `UsageError` for options that contradict each other.
void validate(const RunOptions& options);

}  // namespace wsmt::cli
