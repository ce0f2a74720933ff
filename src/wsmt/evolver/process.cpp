#include "wsmt/evolver/process.hpp"

#include <fmt/core.h>
#include <sys/prctl.h>
#include <sys/resource.h>

#include <boost/process/args.hpp>
#include <boost/process/child.hpp>
#include <boost/process/exe.hpp>
#include <boost/process/extend.hpp>
#include <boost/process/start_dir.hpp>
#include <fstream>
#include <thread>

#include "wsmt/evolver/launch.hpp"
#include "wsmt/formats/text.hpp"
#include "wsmt/formats/text/output_file.hpp"

namespace wsmt {
namespace {

namespace bp = boost::process;
namespace fs = std::filesystem;
using Clock = std::chrono::steady_clock;

class PrivateFolder {
 public:
  PrivateFolder() {
    std::error_code unusable;  // TMPDIR is empty, or names no folder
    const fs::path chosen = fs::temp_directory_path(unusable);
    std::string pattern = fs::absolute((unusable ? "/tmp" : chosen) / "wsmt-XXXXXX").string();
    if (::mkdtemp(pattern.data()) == nullptr) throw std::system_error(errno, std::generic_category(), pattern);
    path_ = pattern;
  }
  PrivateFolder(const PrivateFolder&) = delete;
  PrivateFolder& operator=(const PrivateFolder&) = delete;
  ~PrivateFolder() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
  }

  [[nodiscard]] const fs::path& path() const { return path_; }

 private:
  fs::path path_;
};

/// Evolver and all that it starts, as a process group that dies with this object or with this program.
class Contained {
 public:
  Contained(const fs::path& program, const std::string& main, const fs::path& folder, const fs::path& log)
      : child_(
            bp::exe = program.string(), bp::args = std::vector<std::string>{"-x", main},
            bp::start_dir = folder.string(), bp::extend::on_exec_setup = [&](auto&) {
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

std::string first_error_in(std::string_view output) {
  Lines lines(output);
  while (const auto line = lines.next()) {
    if (line->find("ERROR") != std::string_view::npos || line->find("syntax error") != std::string_view::npos)
      return ": " + cited(line->substr(line->starts_with("ERROR: ") ? 7 : 0));
  }
  return "";
}

std::string run_in(const fs::path& folder, const fs::path& program, const std::string& main, double seconds,
                   const Monitor& monitor) {
  const fs::path log = folder / "evolver.log";
  OutputFile(log, "").commit();
  const auto start = Clock::now();
  Contained evolver(program, main, folder, log);
  while (evolver.running()) {
    const std::chrono::duration<double> elapsed = Clock::now() - start;
    if (monitor.stopped()) throw EvolverError("Evolver was interrupted");
    if (elapsed.count() > seconds) throw EvolverError(fmt::format("Evolver timed out after {:.3g} s", seconds));
    if (fs::file_size(log) > limit::file_bytes / 2) throw EvolverError("Evolver printed without end");
    monitor.report("Evolver", 0);
    std::this_thread::sleep_for(std::min(elapsed / 50, std::chrono::duration<double>(0.02)) +
                                std::chrono::microseconds(200));
  }
  std::ifstream stream(log, std::ios::binary);
  std::string output(std::istreambuf_iterator<char>(stream), {});
  const int status = evolver.status();
  if (WIFSIGNALED(status)) throw EvolverError(fmt::format("Evolver crashed (signal {})", WTERMSIG(status)));
  if (status != 0)
    throw EvolverError(fmt::format("Evolver failed with status {}{}", WEXITSTATUS(status), first_error_in(output)));
  return output;
}

}  // namespace

fs::path find_evolver(const std::string& chosen) {
  const char* const variable = std::getenv("WSMT_EVOLVER");
  const std::string named = chosen.empty() && variable != nullptr ? variable : chosen;
  const std::string name = named.empty() ? "evolver" : named;
  if (fs::path path = find_program(name); !path.empty()) return path;
  throw EvolverError(named.empty() ? "Evolver is not installed (Debian's package is evolver-nox)"
                                   : fmt::format("Evolver is not found: {} is no program", cited(name)));
}

std::string run_evolver(const fs::path& program, const std::map<std::string, std::string>& files,
                        const std::string& main, double seconds, const Monitor& monitor) {
  try {
    const PrivateFolder folder;
    for (const auto& [name, content] : files) OutputFile(folder.path() / name, content).commit();
    return run_in(folder.path(), program, main, seconds, monitor);
  } catch (const EvolverError&) {
    throw;
  } catch (const std::runtime_error& error) {
    throw EvolverError(fmt::format("Evolver could not be run: {}", error.what()));
  }
}

}  // namespace wsmt
