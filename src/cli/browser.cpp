#include "cli/browser.hpp"

#include <fmt/format.h>

#include <cstdlib>

#include "picker/server.hpp"
#include "wsmt/process/launch.hpp"
#include "wsmt/support/installed.hpp"

namespace wsmt::cli {
namespace {

std::string value_of(const char* variable) {
  const char* const value = std::getenv(variable);
  return value != nullptr ? value : "";
}

/// Failing is harmless, since the address is printed too. The browser must not hold standard output, the datafile.
void open_browser(const std::string& address) {
  const std::string chosen = value_of("BROWSER");
  if (chosen.empty() && value_of("DISPLAY").empty() && value_of("WAYLAND_DISPLAY").empty()) return;
  std::filesystem::path program = find_program(chosen);
  if (program.empty()) program = find_program("xdg-open");
  if (!program.empty()) launch_detached(program, address);
}

}  // namespace

Instance pick_in_browser(std::span<const Terminal> terminals, const Labels& labels) {
  return pick_points(terminals, labels, [](const std::string& address) {
    fmt::print(stderr, "Place the points at {}\nPress Enter on that page to finish, or Ctrl-C here to give up.\n",
               address);
    open_browser(address);
  });
}

}  // namespace wsmt::cli
