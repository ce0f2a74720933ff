#include "wsmt/process/launch.hpp"

#include <fcntl.h>
#include <unistd.h>

#include "wsmt/process/boost_process.hpp"

namespace wsmt {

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
