// Running the real Evolver, contained.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>

#include "wsmt/tree/monitor.hpp"

namespace wsmt {

/// Evolver is missing, failed, timed out or was interrupted.
class EvolverError : public std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// The program named by `chosen`, else by the variable WSMT_EVOLVER, else `evolver` on the PATH.
std::filesystem::path find_evolver(const std::string& chosen = {});

/// Writes `files` into a private folder, runs Evolver there on the one named `main`, and returns what it printed.
/// No process and no file outlives the call. The monitor can stop it.
std::string run_evolver(const std::filesystem::path& program, const std::map<std::string, std::string>& files,
                        const std::string& main, double seconds, const Monitor& monitor = {});

}  // namespace wsmt
