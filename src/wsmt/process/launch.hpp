// Finding and starting another program, whatever the locale and the state of the standard streams.
#pragma once

#include <filesystem>
#include <string>

namespace wsmt {

/// The program of that name on the PATH, or at that path if it has a slash; empty if there is none. Boost.Process's own
/// search throws where the user's locale is not installed.
std::filesystem::path find_program(const std::string& name);

/// In a child process, before it runs its program: gives it an empty input, and sends all its output to `log`.
/// Boost.Process's own redirections close a stream again if the parent had it closed.
void redirect_streams(const char* log);

/// Starts a program that holds none of this one's streams, and may outlive it. A failure is ignored.
void launch_detached(const std::filesystem::path& program, const std::string& argument);

}  // namespace wsmt
