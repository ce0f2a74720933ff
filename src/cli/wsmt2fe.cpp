// wsmt2fe: points in, the starting tree as an Evolver datafile and the script h out.
#include <fmt/core.h>
#include <unistd.h>

#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <fstream>

#include "cli/browser.hpp"
#include "cli/console.hpp"
#include "cli/signals.hpp"
#include "wsmt/evolver/engine.hpp"
#include "wsmt/formats/text/output_file.hpp"
#include "wsmt/formats/writers.hpp"

namespace wsmt::cli {
namespace {

namespace fs = std::filesystem;

struct Options {
  std::string points;
  ReadOptions read;
  fs::path output;
  fs::path script;
  bool no_script = false;
  bool allow_crossings = false;
  bool pick = false;
  bool quiet = false;
};

void describe(CLI::App& app, Options& options) {
  app.add_option("POINTS", options.points,
                 "Rows of 'x y [weight]', CSV, STP, TSPLIB or GeoJSON; - or nothing reads standard input")
      ->option_text(" ");
  app.add_option("-o,--output", options.output, "Write the datafile here instead of standard output, and h beside it")
      ->option_text("FILE");
  auto* script = app.add_option("--script", options.script, "Write the script here instead of h")->option_text("FILE");
  app.add_flag("--no-script", options.no_script, "Write no script")->excludes(script)->option_text(" ");
  app.add_flag("--allow-crossings", options.allow_crossings, "Give the true WMST, whose edges may cross");
  app.add_flag("--pick", options.pick, "Place the points in a browser, starting from POINTS if given");
  app.add_flag("-q,--quiet", options.quiet, "Print no summary and no progress");
  add_read_options(app, options.read);
  app.footer(
      "Examples:\n  wsmt2fe points.txt > st.fe    then: wsmt-run st.fe, or: evolver h\n  wsmt2fe --pick > st.fe");
}

void settle_paths(Options& options) {
  if (options.output == "-") options.output.clear();
  if (options.script.empty() && !options.no_script) options.script = options.output.parent_path() / "h";
  if (options.points.empty() && !options.pick) {
    if (::isatty(STDIN_FILENO) == 1) throw UsageError("give a file of points, or --pick");
    options.points = "-";
  }
  if (options.output.empty()) return;
  if (same_file(options.output, options.points)) throw UsageError("the output would overwrite the points");
  if (options.no_script) return;
  if (same_file(options.output, options.script)) throw UsageError("the datafile and the script need different names");
  if (options.output.filename().string().find_first_of("\"\\\n") != std::string::npos) {
    throw UsageError("Evolver cannot include a file with a quote, a backslash or a line break in its name");
  }
}

/// The script, unless one is there already.
std::optional<Output> script_output(const Options& options) {
  if (options.no_script) return std::nullopt;
  const auto folder_of = [](const fs::path& file) { return fs::absolute(file).parent_path(); };
  const fs::path datafile =
      options.output.empty()
          ? "st.fe"
          : (fs::relative(folder_of(options.output), folder_of(options.script)) / options.output.filename())
                .lexically_normal();
  const std::string script = film_script(datafile.string());
  if (!fs::is_regular_file(options.script)) return Output{options.script, script};
  std::ifstream stream(options.script, std::ios::binary);
  if (fs::file_size(options.script) != script.size() ||
      std::string(std::istreambuf_iterator<char>(stream), {}) != script) {
    fmt::print(stderr,
               "{}: warning: it differs from the script for {} and may hold your edits, so it is kept; delete it to "
               "get a new one\n",
               options.script.string(), datafile.string());
  }
  return std::nullopt;
}

int convert(Options options) {
  settle_paths(options);
  std::vector<Terminal> terminals;
  Labels labels;
  const auto take = [&](Input input) {
    terminals = take_terminals(input);
    labels = std::move(input.labels);
    print_remarks(input);
  };
  if (!options.points.empty()) take(parse_input(read_text(options.points), options.read));
  if (options.pick) take(pick_in_browser(terminals, labels));

  ProgressLine progress(!options.quiet);
  const Tree tree = weighted_spanning_tree(
      terminals, options.allow_crossings ? Crossings::allowed : Crossings::forbidden, progress.monitor());
  std::string datafile = to_datafile(tree, labels);
  progress.clear();
  if (options.output.empty()) write_standard_output(datafile);
  std::vector<Output> outputs;
  if (!options.output.empty()) outputs.push_back({options.output, std::move(datafile)});
  if (auto script = script_output(options)) outputs.push_back(std::move(*script));
  write_outputs(outputs);
  if (options.quiet) return done;
  const Totals sums = totals(tree);
  fmt::print(stderr, "{} terminal{}; {}: length {:.10g}, weighted length {:.10g}\n", tree.terminals(),
             tree.terminals() == 1 ? "" : "s", options.allow_crossings ? "true WMST" : "plane WMST", sums.length,
             sums.weighted_length);
  return done;
}

}  // namespace
}  // namespace wsmt::cli

int main(int argc, char** argv) {
  CLI::App app(
      "Joins weighted points by their plane weighted minimum spanning tree (WMST), and writes it as a\n"
      "Surface Evolver datafile, together with the soap-film script h.",
      "wsmt2fe");
  wsmt::cli::Options options;
  wsmt::cli::describe(app, options);
  return wsmt::cli::run_program(app, argc, argv, [&] { return wsmt::cli::convert(options); });
}
