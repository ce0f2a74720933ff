// Starting another program, whatever the state of the standard streams.
#pragma once

#include <filesystem>
#include <string>

namespace wsmt {

/// In a child process, before it runs its program: gives it an empty input, and sends all its output to `log`.
/// Boost.Process's own redirections close a stream again if the parent had it closed.
void redirect_streams(const char* log);

/// Starts a program that holds none of this one's streams, and may outlive it. A failure is ignored.
void launch_detached(const std::filesystem::path& program, const std::string& argument);

}  // namespace wsmt
