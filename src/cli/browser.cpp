#include "cli/browser.hpp"

#include <fmt/core.h>

#include <boost/process/child.hpp>
#include <boost/process/io.hpp>
#include <boost/process/search_path.hpp>

#include "picker/server.hpp"

namespace wsmt::cli {
namespace {

namespace bp = boost::process;

std::string value_of(const char* variable) {
  const char* const value = std::getenv(variable);
  return value != nullptr ? value : "";
}

/// Failing is harmless, since the address is printed too. The browser must not hold standard output, the datafile.
void open_browser(const std::string& address) {
  const std::string chosen = value_of("BROWSER");
  if (chosen.empty() && value_of("DISPLAY").empty() && value_of("WAYLAND_DISPLAY").empty()) return;
  const std::string name = chosen.empty() ? "xdg-open" : chosen;
  boost::filesystem::path program = name.find('/') == std::string::npos ? bp::search_path(name) : name;
  if (program.empty()) program = bp::search_path("xdg-open");
  std::error_code ignored;
  bp::child(program, address, (bp::std_in < bp::null), (bp::std_out > bp::null), (bp::std_err > bp::null), ignored)
      .detach();
}

}  // namespace

Input pick_in_browser(std::span<const Terminal> terminals, const Labels& labels) {
  return pick_points(terminals, labels, [](const std::string& address) {
    fmt::print(stderr, "Place the points at {}\nPress Enter on that page to finish, or Ctrl-C here to give up.\n",
               address);
    open_browser(address);
  });
}

}  // namespace wsmt::cli
