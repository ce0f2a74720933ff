// The command line of wsmt-run.
#pragma once

#include "cli/console.hpp"
#include "wsmt/formats/zone_file.hpp"
#include "wsmt/solve/solve.hpp"

namespace wsmt::cli {

struct RunOptions {
  std::string file;
  ReadOptions read;
  SolveOptions solve;
  Engine engine = Engine::native;
  bool check = false;
  bool no_check = false;
  std::string evolver;
  std::string script;
  bool json = false;
  bool quiet = false;
  std::vector<std::filesystem::path> outputs;
  double time_limit = infinity;
  double evolver_timeout = infinity;
  int threads = 0;
  std::string zones;
  ZoneOptions zone_options;
};

void describe(CLI::App& app, RunOptions& options);

/// Throws `UsageError` for options that contradict each other.
void validate(const RunOptions& options);

}  // namespace wsmt::cli
