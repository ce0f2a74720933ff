#include "wsmt/process/launch.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cstdlib>
#include <sstream>

#include "wsmt/process/boost_process.hpp"

namespace wsmt {

std::filesystem::path find_program(const std::string& name) {
  namespace fs = std::filesystem;
  const auto is_program = [](const fs::path& path) {
    std::error_code ignored;
    return fs::is_regular_file(path, ignored) && ::access(path.c_str(), X_OK) == 0;
  };
  if (name.find('/') != std::string::npos) return is_program(name) ? fs::absolute(name) : fs::path();
  const char* const variable = std::getenv("PATH");
  std::istringstream folders(variable != nullptr ? variable : "");
  for (std::string folder; std::getline(folders, folder, ':');) {
    if (is_program(fs::path(folder) / name)) return fs::absolute(fs::path(folder) / name);
  }
  return {};
}

void redirect_streams(const char* log) {
  const auto redirect = [](int stream, const char* path, int flags) {
    const int opened = ::open(path, flags, 0600);
    if (opened < 0) ::_exit(127);
    if (opened == stream) return;
    ::dup2(opened, stream);
    ::close(opened);
  };
  redirect(STDIN_FILENO, "/dev/null", O_RDONLY);
  redirect(STDOUT_FILENO, log, O_WRONLY | O_APPEND);
  ::dup2(STDOUT_FILENO, STDERR_FILENO);
}

void launch_detached(const std::filesystem::path& program, const std::string& argument) {
  std::error_code ignored;
  bp::child(
      bp::exe = program.string(), bp::args = std::vector{argument},
      bp::extend::on_exec_setup = [](auto&) { redirect_streams("/dev/null"); }, ignored)
      .detach();
}

}  // namespace wsmt
