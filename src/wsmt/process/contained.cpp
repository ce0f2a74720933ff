#include "wsmt/process/contained.hpp"

#include <fmt/format.h>
#include <sys/prctl.h>
#include <sys/resource.h>

#include <fstream>
#include <thread>

#include "wsmt/formats/text.hpp"
#include "wsmt/formats/text/output_file.hpp"
#include "wsmt/process/boost_process.hpp"
#include "wsmt/process/launch.hpp"

namespace wsmt {
namespace {

namespace fs = std::filesystem;
using Clock = std::chrono::steady_clock;

/// A program and all that it starts, as a process group that dies with this object or with this program.
class Contained {
 public:
  Contained(const Command& command, const fs::path& folder, const fs::path& log)
      : child_(
            bp::exe = command.program.string(), bp::args = command.arguments, bp::start_dir = folder.string(),
            bp::extend::on_exec_setup = [&](auto&) {
              redirect_streams(log.c_str());
              ::setpgid(0, 0);
              ::prctl(PR_SET_PDEATHSIG, SIGKILL);
              const rlimit no_core{0, 0};
              ::setrlimit(RLIMIT_CORE, &no_core);
            }) {}
  Contained(const Contained&) = delete;
  Contained& operator=(const Contained&) = delete;
  ~Contained() {
    ::kill(-child_.id(), SIGKILL);
    std::error_code ignored;
    child_.wait(ignored);
  }

  bool running() { return child_.running(); }
  [[nodiscard]] int status() const { return child_.native_exit_code(); }

 private:
  bp::child child_;
};

/// A colon and the first line of `output` that reports an error, or nothing.
std::string first_error_in(std::string_view output) {
  Lines lines(output);
  while (const auto line = lines.next()) {
    if (line->find("ERROR") != std::string_view::npos || line->find("syntax error") != std::string_view::npos)
      return ": " + cited(line->substr(line->starts_with("ERROR: ") ? 7 : 0));
  }
  return "";
}

std::string bytes_of(const fs::path& path) {
  std::string bytes(fs::file_size(path), 0);
  std::ifstream stream(path, std::ios::binary);
  if (!stream.read(bytes.data(), static_cast<std::streamsize>(bytes.size())))
    throw ProcessError(fmt::format("cannot read {}", path.string()));
  return bytes;
}

}  // namespace

PrivateFolder::PrivateFolder(const Monitor& monitor) {
  static_cast<void>(monitor.stopped());
  std::error_code unusable;  // TMPDIR is empty, or names no folder
  const fs::path chosen = fs::temp_directory_path(unusable);
  std::string pattern = fs::absolute((unusable ? "/tmp" : chosen) / "wsmt-XXXXXX").string();
  if (::mkdtemp(pattern.data()) == nullptr) throw std::system_error(errno, std::generic_category(), pattern);
  path_ = pattern;
}

PrivateFolder::~PrivateFolder() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

std::string run_contained(const Command& command, const PrivateFolder& folder, const Monitor& monitor) {
  const auto fail = [&](const std::string& what) { throw ProcessError(fmt::format("{} {}", command.title, what)); };
  const fs::path log = folder.path() / "printed.log";
  OutputFile(log, "").commit();
  const auto start = Clock::now();
  Contained child(command, folder.path(), log);
  while (child.running()) {
    const std::chrono::duration<double> elapsed = Clock::now() - start;
    if (monitor.stopped()) fail("was interrupted");
    if (elapsed.count() > command.seconds) fail(fmt::format("timed out after {:.3g} s", command.seconds));
    if (fs::file_size(log) > limit::file_bytes / 2) fail("printed without end");
    monitor.report(command.title, 0);
    std::this_thread::sleep_for(std::min(elapsed / 50, std::chrono::duration<double>(0.02)) +
                                std::chrono::microseconds(200));
  }
  std::string output = bytes_of(log);
  fs::remove(log);
  const int status = child.status();
  if (WIFSIGNALED(status)) fail(fmt::format("crashed (signal {})", WTERMSIG(status)));
  if (status != 0) fail(fmt::format("failed with status {}{}", WEXITSTATUS(status), first_error_in(output)));
  return output;
}

}  // namespace wsmt
