#include "wsmt/evolver/process.hpp"

#include <fmt/format.h>

#include "wsmt/formats/text.hpp"
#include "wsmt/formats/text/output_file.hpp"
#include "wsmt/process/contained.hpp"
#include "wsmt/support/installed.hpp"

namespace wsmt {

namespace fs = std::filesystem;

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
    const PrivateFolder folder(monitor);
    for (const auto& [name, content] : files) OutputFile(folder.path() / name, content).commit();
    return run_contained({"Evolver", program, {"-x", main}, seconds}, folder, monitor);
  } catch (const ProcessError& error) {
    throw EvolverError(error.what());
  } catch (const std::runtime_error& error) {
    throw EvolverError(fmt::format("Evolver could not be run: {}", error.what()));
  }
}

}  // namespace wsmt
