// wsmt2fe: points in, the starting tree as an Evolver datafile and the script h out.
#include <fmt/format.h>
#include <unistd.h>

#include <fstream>

#include "cli/browser.hpp"
#include "cli/console.hpp"
#include "cli/signals.hpp"
#include "wsmt/evolver/engine.hpp"
#include "wsmt/formats/text/output_file.hpp"
#include "wsmt/formats/writers.hpp"
#include "wsmt/output/outputs.hpp"
#include "wsmt/solve/ground.hpp"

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

CommandLine command_line_of(Options& options) {
  CommandLine line{
      "wsmt2fe",
      "Joins weighted points by their plane weighted minimum spanning tree (WMST), and writes it as a\n"
      "Surface Evolver datafile, together with the soap-film script h.",
      {{"POINTS", &options.points,
        "Rows of 'x y [weight]', CSV, JSON, STP, TSPLIB or a GIS file; - or nothing reads standard input"},
       {"-o,--output", &options.output, "Write the datafile here instead of standard output, and h beside it", "FILE"},
       {"--script", &options.script, "Write the script here instead of h", "FILE"},
       {.names = "--no-script", .target = &options.no_script, .help = "Write no script", .excludes = "--script"},
       {"--allow-crossings", &options.allow_crossings, "Give the true WMST, whose edges may cross"},
       {"--pick", &options.pick, "Place the points in a browser, starting from POINTS if given"},
       {"-q,--quiet", &options.quiet, "Print no summary and no progress"}},
      "Examples:\n  wsmt2fe points.txt > st.fe    then: wsmt-run st.fe, or: evolver h\n  wsmt2fe --pick > st.fe"};
  add_read_options(line, options.read);
  return line;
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

/// The picker works in the plane. Its points are still on the map, unless others have replaced them all.
void keep_on_map(std::span<const Terminal> picked, Labels& labels, std::span<const Terminal> offered,
                 const Labels& before) {
  if (!before.chart) return;
  std::vector<Point> given = input_points(bare_tree(picked), {{}, {}, 1, before.chart});
  for (std::size_t t = 0; t < picked.size(); ++t) {
    const auto kept =
        static_cast<std::size_t>(std::ranges::find(offered, picked[t].at, &Terminal::at) - offered.begin());
    if (kept < offered.size()) labels.chart = before.chart;
    if (kept < before.given.size()) given[t] = before.given[kept];
  }
  if (is_geodesic(labels)) labels.given = std::move(given);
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
  ProgressLine progress(!options.quiet);
  if (!options.points.empty()) take(parse_input(open_input(options.points, options.read, progress), options.read));
  if (options.pick) {
    const std::vector<Terminal> offered = terminals;
    const Labels offered_labels = labels;
    take(pick_in_browser(terminals, labels));
    keep_on_map(terminals, labels, offered, offered_labels);
  }

  const Tree tree = weighted_spanning_tree(
      terminals, options.allow_crossings ? Crossings::allowed : Crossings::forbidden, progress.monitor());
  std::string datafile = to_datafile(tree, labels);
  progress.clear();
  if (options.output.empty()) write_standard_output(datafile);
  std::vector<Output> outputs;
  if (!options.output.empty()) outputs.push_back({options.output, std::move(datafile)});
  if (auto script = script_output(options)) outputs.push_back(std::move(*script));
  run_interruptible(progress, [&](const Monitor& monitor) { write_outputs(outputs, monitor); });
  if (options.quiet) return done;
  const Totals sums = ground_totals(tree, labels);
  fmt::print(stderr, "{} terminal{}; {}: length {:.10g}, weighted length {:.10g}{}\n", tree.terminals(),
             tree.terminals() == 1 ? "" : "s", options.allow_crossings ? "true WMST" : "plane WMST", sums.length,
             sums.weighted_length, is_geodesic(labels) ? " (geodesic metres)" : "");
  return done;
}

}  // namespace
}  // namespace wsmt::cli

int main(int argc, char** argv) {
  wsmt::cli::Options options;
  return run_program(command_line_of(options), argc, argv, [&] { return convert(options); });
}
