#include "cli/run_options.hpp"

#include <fmt/format.h>

#include "wsmt/output/output_formats.hpp"
#include "wsmt/search/exact.hpp"
#include "wsmt/solve/methods.hpp"
#include "wsmt/support/strings.hpp"

namespace wsmt::cli {
namespace {

/// The names of an enumeration, in its order.
template <class Enum>
Choice choice_of(Enum& target, std::vector<std::string> names) {
  return {std::move(names), [&target](std::size_t i) { target = static_cast<Enum>(i); }};
}

Option method_option(RunOptions& options) {
  Choice choice{{}, [&](std::size_t i) { options.method = methods.at(i).method; }};
  std::vector<std::string> lines;
  for (const MethodInfo& info : methods) {
    choice.names.emplace_back(info.name);
    const bool is_default = info.method == options.job.solve.method;
    lines.push_back(fmt::format("{:8}{}{}", info.name, info.purpose, is_default ? " (default)" : ""));
    if (info.method == Method::exact)
      lines.back() += fmt::format(", for equal weights or up to {} terminals", exact_limit);
  }
  return {"-m,--method", choice, joined(lines, "\n"), "NAME"};
}

auto number_from(double low, double high, const std::string& what) {
  return [=](const std::string& text) {
    const auto value = parse_number(text);
    return value && *value >= low && *value <= high ? "" : fmt::format("{} is not {}", cited(text), what);
  };
}

std::vector<Option> options_of(RunOptions& options) {
  JobOptions& job = options.job;
  const auto seconds = number_from(1e-9, 1e9, "a positive number of seconds");
  const auto filled = [](const std::string& text) { return text.empty() ? "it is empty" : ""; };
  return {
      {.names = "FILE",
       .target = &options.file,
       .help = "An Evolver datafile, a file of points or a GIS file; - reads standard input",
       .is_required = true},
      method_option(options),
      {"-o,--output", &options.outputs, fmt::format("Write {}; may be repeated", output_extensions()), "FILE"},
      {"--json", &options.json, "Print the result as JSON instead of the summary"},
      {"-q,--quiet", &options.quiet, "Print no summary and no progress"},
      {"--tolerance", &job.solve.tolerance_percent, "Film: an angle within PCT % of 120 degrees is settled (default 0)",
       "PCT", "", number_from(0, 100, "a percentage from 0 to 100")},
      {"--threads", &options.threads, "Use at most N threads; the result is the same", "N", "",
       number_from(1, 4096, "a count from 1 to 4096")},

      {"--effort", choice_of(job.solve.search.effort, {"fast", "normal", "high", "endless"}),
       "fast, normal (default), high, or endless: until the time limit or Ctrl-C", "NAME", "Search"},
      {"--time-limit", &job.time_limit, "Return the best tree so far after S seconds, as Ctrl-C does", "S", "Search",
       seconds},
      {"--seed", &job.solve.search.seed, "Seed of the random choices (default 1)", "N", "Search",
       number_from(0, 0x1p64, "a whole number, 0 or more")},

      {"--zones", &options.zones, "Polygons of barriers and of dear or cheap ground; the default method is then search",
       "FILE", "Zones", filled},
      {"--zone-cost", &options.zone_options.cost_property,
       "The property that holds a zone's cost factor (default: cost)", "NAME", "Zones", filled, "--zones"},
      {"--zone-layer", &options.zone_options.layer, "Layer to take from a GIS file of zones", "NAME", "Zones", nullptr,
       "--zones"},

      {"--check", [&job] { job.checking = Checking::always; }, "Insist on the cross-check with Evolver, at any size",
       "", "Evolver"},
      {.names = "--no-check",
       .target = [&job] { job.checking = Checking::never; },
       .help = "Skip the cross-check",
       .group = "Evolver",
       .excludes = "--check"},
      {"--engine", choice_of(job.engine, {"native", "evolver"}),
       "native (default), or evolver for Evolver's answer alone", "NAME", "Evolver"},
      {"--evolver", &job.evolver, "The program (default: $WSMT_EVOLVER, then evolver on the PATH)", "PATH", "Evolver"},
      {"--script", &job.script, "Give Evolver your own edited h", "FILE", "Evolver"},
      {"--evolver-timeout", &job.evolver_timeout, "Stop Evolver after S seconds (default: by the input's size)", "S",
       "Evolver", seconds}};
}

}  // namespace

CommandLine command_line_of(RunOptions& options) {
  CommandLine line{
      "wsmt-run",
      "Improves a tree on weighted points: by the soap-film heuristic, or by a search for the cheapest tree or its "
      "proof.\n"
      "Cross-checks the result against Surface Evolver when that is installed.",
      options_of(options),
      "Examples:\n  wsmt-run st.fe\n  wsmt-run points.csv --method search -o tree.svg -o report.html\n"
      "  wsmt-run sites.csv --zones ground.geojson -o tree.svg\n\n"
      "Exit status: 0 done; 1 bad input or a failed write; 2 bad usage; 3 --check found a difference;\n"
      "4 Evolver was required and is missing, failed or timed out."};
  add_read_options(line, options.read);
  return line;
}

void settle(RunOptions& options) {
  Method& method = options.job.solve.method;
  method = options.method.value_or(options.zones.empty() ? method : Method::search);
  if (options.zones == "-" && options.file == "-")
    throw UsageError("the points and the zones cannot both come from standard input");
  try {
    validate(options.job, !options.zones.empty());
    for (const auto& output : options.outputs)
      require_apart(output, std::array{options.file, options.job.script, options.zones});
  } catch (const std::invalid_argument& error) {
    throw UsageError(error.what());
  }
}

}  // namespace wsmt::cli
