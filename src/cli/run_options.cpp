#include "cli/run_options.hpp"

#include <fmt/format.h>

#include "wsmt/output/output_formats.hpp"
#include "wsmt/search/exact.hpp"
#include "wsmt/solve/methods.hpp"

namespace wsmt::cli {
namespace {

/// An option that takes one of the names in `choices`.
template <class Enum>
CLI::Option* add_choice(CLI::App& app, const std::string& flag, Enum& target,
                        const std::vector<std::pair<std::string, Enum>>& choices, const std::string& help) {
  const auto assign = [&target, choices](const std::string& name) {
    target = std::ranges::find(choices, name, &std::pair<std::string, Enum>::first)->second;
  };
  return app.add_option_function<std::string>(flag, assign, help)->check(CLI::IsMember(choices))->option_text("NAME");
}

void add_method(CLI::App& app, Method& target) {
  std::vector<std::pair<std::string, Method>> choices;
  std::vector<std::string> lines;
  for (const MethodInfo& info : methods) {
    choices.emplace_back(info.name, info.method);
    lines.push_back(fmt::format("{:8}{}{}", info.name, info.purpose, info.method == target ? " (default)" : ""));
    if (info.method == Method::exact)
      lines.back() += fmt::format(", for equal weights or up to {} terminals", exact_limit);
  }
  add_choice(app, "-m,--method", target, choices, fmt::format("{}", fmt::join(lines, "\n")));
}

auto number_from(double low, double high, const std::string& what) {
  return [=](const std::string& text) {
    const auto value = parse_number(text);
    return value && *value >= low && *value <= high ? "" : fmt::format("{} is not {}", cited(text), what);
  };
}

void add_zone_options(CLI::App& app, RunOptions& options) {
  const auto filled = [](const std::string& text) { return text.empty() ? "it is empty" : ""; };
  auto* zones = app.add_option("--zones", options.zones,
                               "Polygons of barriers and of dear or cheap ground; the default method is then search")
                    ->check(filled)
                    ->option_text("FILE")
                    ->group("Zones");
  app.add_option("--zone-cost", options.zone_options.cost_property,
                 "The property that holds a zone's cost factor (default: cost)")
      ->check(filled)
      ->needs(zones)
      ->option_text("NAME")
      ->group("Zones");
  app.add_option("--zone-layer", options.zone_options.layer, "Layer to take from a GIS file of zones")
      ->needs(zones)
      ->option_text("NAME")
      ->group("Zones");
  app.final_callback([&] {
    if (!options.zones.empty() && app.count("--method") == 0) options.job.solve.method = Method::search;
  });
}

}  // namespace

void describe(CLI::App& app, RunOptions& options) {
  const auto seconds = number_from(1e-9, 1e9, "a positive number of seconds");
  app.add_option("FILE", options.file, "An Evolver datafile, a file of points or a GIS file; - reads standard input")
      ->required()
      ->option_text(" ");
  add_method(app, options.job.solve.method);
  app.add_option("-o,--output", options.outputs, fmt::format("Write {}; may be repeated", output_extensions()))
      ->allow_extra_args(false)
      ->option_text("FILE");
  app.add_flag("--json", options.json, "Print the result as JSON instead of the summary");
  app.add_flag("-q,--quiet", options.quiet, "Print no summary and no progress");
  app.add_option("--tolerance", options.job.solve.tolerance_percent,
                 "Film: an angle within PCT % of 120 degrees is settled (default 0)")
      ->check(number_from(0, 100, "a percentage from 0 to 100"))
      ->option_text("PCT");
  app.add_option("--threads", options.threads, "Use at most N threads; the result is the same")
      ->check(number_from(1, 4096, "a count from 1 to 4096"))
      ->option_text("N");

  add_choice(app, "--effort", options.job.solve.search.effort,
             {{"fast", Effort::fast}, {"normal", Effort::normal}, {"high", Effort::high}, {"endless", Effort::endless}},
             "fast, normal (default), high, or endless: until the time limit or Ctrl-C")
      ->group("Search");
  app.add_option("--time-limit", options.job.time_limit, "Return the best tree so far after S seconds, as Ctrl-C does")
      ->check(seconds)
      ->option_text("S")
      ->group("Search");
  app.add_option("--seed", options.job.solve.search.seed, "Seed of the random choices (default 1)")
      ->check(number_from(0, 0x1p64, "a whole number, 0 or more"))
      ->option_text("N")
      ->group("Search");

  add_zone_options(app, options);

  const auto choose = [&](Checking checking) { return [&options, checking] { options.job.checking = checking; }; };
  auto* check =
      app.add_flag_callback("--check", choose(Checking::always), "Insist on the cross-check with Evolver, at any size")
          ->group("Evolver");
  app.add_flag_callback("--no-check", choose(Checking::never), "Skip the cross-check")
      ->excludes(check)
      ->option_text(" ")
      ->group("Evolver");
  add_choice(app, "--engine", options.job.engine, {{"native", Engine::native}, {"evolver", Engine::evolver}},
             "native (default), or evolver for Evolver's answer alone")
      ->group("Evolver");
  app.add_option("--evolver", options.job.evolver, "The program (default: $WSMT_EVOLVER, then evolver on the PATH)")
      ->option_text("PATH")
      ->group("Evolver");
  app.add_option("--script", options.job.script, "Give Evolver your own edited h")
      ->option_text("FILE")
      ->group("Evolver");
  app.add_option("--evolver-timeout", options.job.evolver_timeout,
                 "Stop Evolver after S seconds (default: by the input's size)")
      ->check(seconds)
      ->option_text("S")
      ->group("Evolver");
  add_read_options(app, options.read);
  app.footer(
      "Examples:\n  wsmt-run st.fe\n  wsmt-run points.csv --method search -o tree.svg -o report.html\n"
      "  wsmt-run sites.csv --zones ground.geojson -o tree.svg\n\n"
      "Exit status: 0 done; 1 bad input or a failed write; 2 bad usage; 3 --check found a difference;\n"
      "4 Evolver was required and is missing, failed or timed out.");
}

void validate(const RunOptions& options) {
  if (options.zones == "-" && options.file == "-")
    throw UsageError("the points and the zones cannot both come from standard input");
  try {
    wsmt::validate(options.job, !options.zones.empty());
    for (const auto& output : options.outputs)
      require_apart(output, std::array{options.file, options.job.script, options.zones});
  } catch (const std::invalid_argument& error) {
    throw UsageError(error.what());
  }
}

}  // namespace wsmt::cli
