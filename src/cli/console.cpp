#include "cli/console.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <csignal>

#include "cli/signals.hpp"
#include "wsmt/gis/opening.hpp"

namespace wsmt::cli {
namespace {

using Clock = std::chrono::steady_clock;

void complain(const std::string& message) { std::fputs((message + '\n').c_str(), stderr); }

/// Keeps files that are opened later from taking the place of a closed stream. Using such a stream still fails.
void plug_closed_streams() {
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (::fcntl(stream, F_GETFD) < 0) ::open("/dev/null", stream == STDOUT_FILENO ? O_RDONLY : O_WRONLY);
  }
}

}  // namespace

Text open_input(const std::string& file, const Settings& settings, ProgressLine& progress) {
  Text text;
  run_interruptible(progress, [&](const Monitor& monitor) { text = open_points(file, settings, monitor); });
  return text;
}

int run_program(const CommandLine& line, int argc, char** argv, const std::function<int(const Settings&)>& job) {
  plug_closed_streams();
  // A closed pipe or an exceeded file size must be an error message, not a silent death.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    const std::optional<Settings> settings = parse_arguments(line, argc, argv);
    return settings ? job(*settings) : done;
  } catch (const OptionError& error) {
    complain(fmt::format("{0}: {1}\nRun '{0} --help' for the options.", line.program, error.what()));
    return bad_usage;
  } catch (const FileError& error) {
    complain(error.what());
  } catch (const std::bad_alloc&) {
    complain(line.program + ": out of memory");
  } catch (const std::exception& error) {
    complain(line.program + ": " + error.what());
  }
  return bad_input;
}

void print_remarks(Instance& input) {
  for (const Remark& remark : input.remarks) complain(remark.printed());
  input.remarks.clear();
}

ProgressLine::ProgressLine(bool wanted)
    : enabled_(wanted && ::isatty(STDERR_FILENO) == 1), next_(Clock::now() + std::chrono::milliseconds(400)) {}

Monitor ProgressLine::monitor() {
  if (!enabled_) return {};
  return {[this](std::string_view stage, double share) { show(stage, share); }, {}};
}

void ProgressLine::show(std::string_view stage, double share) {
  const std::lock_guard lock(mutex_);
  if (Clock::now() < next_) return;
  next_ = Clock::now() + std::chrono::milliseconds(100);
  shown_ = true;
  std::fputs(
      (share > 0 ? fmt::format("\r\033[K{} {:.0f}%", stage, 100 * share) : fmt::format("\r\033[K{}...", stage)).c_str(),
      stderr);
}

void ProgressLine::clear() {
  const std::lock_guard lock(mutex_);
  if (shown_) std::fputs("\r\033[K", stderr);
  shown_ = false;
}

}  // namespace wsmt::cli
