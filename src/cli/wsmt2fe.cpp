// wsmt2fe: points in, the starting tree as an Evolver datafile and the script h out.
#include <fmt/format.h>
#include <unistd.h>

#include <fstream>

#include "cli/browser.hpp"
#include "cli/programs.hpp"
#include "cli/signals.hpp"
#include "wsmt/core/dimension.hpp"
#include "wsmt/core/ground.hpp"
#include "wsmt/core/start.hpp"
#include "wsmt/evolver/options.hpp"
#include "wsmt/formats/text/output_file.hpp"
#include "wsmt/formats/writers/text_formats.hpp"
#include "wsmt/output/outputs.hpp"
#include "wsmt/spanning/wmst.hpp"

namespace wsmt::cli {
namespace {

namespace fs = std::filesystem;

struct Paths {
  std::string points;
  /// Empty for standard output, and for no script.
  fs::path output;
  fs::path script;
};

Paths paths_in(const Settings& settings) {
  Paths paths{settings.text(of_conversion::points), settings.text(of_conversion::output),
              settings.text(of_conversion::script)};
  if (paths.output == "-") paths.output.clear();
  if (paths.script.empty() && !settings.has(of_conversion::no_script)) paths.script = paths.output.parent_path() / "h";
  if (paths.points.empty() && !settings.has(of_conversion::pick)) {
    if (::isatty(STDIN_FILENO) == 1) throw OptionError(phrase("give a file of points, or {}", of_conversion::pick));
    paths.points = "-";
  }
  if (paths.output.empty()) return paths;
  if (same_file(paths.output, paths.points)) throw OptionError("the output would overwrite the points");
  if (paths.script.empty()) return paths;
  if (same_file(paths.output, paths.script)) throw OptionError("the datafile and the script need different names");
  if (paths.output.filename().string().find_first_of("\"\\\n") != std::string::npos)
    throw OptionError("Evolver cannot include a file with a quote, a backslash or a line break in its name");
  return paths;
}

/// The script, unless one is there already.
std::optional<Output> script_output(const Paths& paths) {
  if (paths.script.empty()) return std::nullopt;
  const auto folder_of = [](const fs::path& file) { return fs::absolute(file).parent_path(); };
  const fs::path datafile =
      paths.output.empty() ? "st.fe"
                           : (fs::relative(folder_of(paths.output), folder_of(paths.script)) / paths.output.filename())
                                 .lexically_normal();
  const std::string script = film_script(datafile.string());
  if (!fs::is_regular_file(paths.script)) return Output{paths.script, script};
  std::ifstream stream(paths.script, std::ios::binary);
  if (fs::file_size(paths.script) != script.size() ||
      std::string(std::istreambuf_iterator<char>(stream), {}) != script) {
    fmt::print(stderr,
               "{}: warning: it differs from the script for {} and may hold your edits, so it is kept; delete it to "
               "get a new one\n",
               paths.script.string(), datafile.string());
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

/// The tree as the datafile has it, and what the summary says of it.
struct Spanning {
  std::string datafile;
  std::string_view name;
  Index terminals;
  Totals totals;
  bool is_geodesic;
};

Spanning spanning_in_space(Instance& input, const Settings& settings, ProgressLine& progress) {
  if (settings.has(of_conversion::pick))
    throw OptionError(
        phrase("the picker works in the plane, and these points are in space; leave {} out", of_conversion::pick));
  const Start start = spanning_tree_in_space(input, {}, progress.monitor());
  progress.clear();
  print_remarks(input);
  PricedTree priced = priced_as_given(start);
  return {datafile_of(priced, start.labels), "WMST in space", start.tree.terminals(),
          on_ground(std::move(priced), start.labels).totals, is_geodesic(start.labels)};
}

Spanning spanning_in_plane(std::optional<Instance> given, const Settings& settings, ProgressLine& progress) {
  const bool allows_crossings = settings.has(of_conversion::allow_crossings);
  std::vector<Terminal> terminals;
  Labels labels;
  const auto take = [&](Instance input) {
    terminals = distinct_terminals(input);
    labels = std::move(input.labels);
    print_remarks(input);
  };
  if (given) take(std::move(*given));
  if (settings.has(of_conversion::pick)) {
    const std::vector<Terminal> offered = terminals;
    const Labels offered_labels = labels;
    take(pick_in_browser(terminals, labels));
    keep_on_map(terminals, labels, offered, offered_labels);
  }

  const Tree tree = weighted_spanning_tree(terminals, allows_crossings ? Crossings::allowed : Crossings::forbidden,
                                           progress.monitor());
  const Totals sums = ground_totals(tree, labels);
  return {datafile_of(tree, labels), allows_crossings ? "true WMST" : "plane WMST", tree.terminals(), sums,
          is_geodesic(labels)};
}

int convert(const Settings& settings) {
  const Paths paths = paths_in(settings);
  ProgressLine progress(!settings.has(quiet));
  std::optional<Instance> input;
  if (!paths.points.empty()) input = read_instance(open_input(paths.points, settings, progress), settings);
  if (is_in_space(settings) && !input) input.emplace();
  const bool is_spatial = input && (settings.has(option::dimension) ? is_in_space(settings) : input->is_in_space);
  Spanning tree = is_spatial ? spanning_in_space(*input, settings, progress)
                             : spanning_in_plane(std::move(input), settings, progress);
  progress.clear();
  if (paths.output.empty()) write_standard_output(tree.datafile);
  std::vector<Output> outputs;
  if (!paths.output.empty()) outputs.push_back({paths.output, std::move(tree.datafile)});
  if (auto script = script_output(paths)) outputs.push_back(std::move(*script));
  run_interruptible(progress, [&](const Monitor& monitor) { write_outputs(outputs, monitor); });
  if (settings.has(quiet)) return done;
  fmt::print(stderr, "{} terminal{}; {}: length {:.10g}, weighted length {:.10g}{}\n", tree.terminals,
             tree.terminals == 1 ? "" : "s", tree.name, tree.totals.length, tree.totals.weighted_length,
             tree.is_geodesic ? " (geodesic metres)" : "");
  return done;
}

}  // namespace
}  // namespace wsmt::cli

int main(int argc, char** argv) { return run_program(wsmt::cli::wsmt2fe_line(), argc, argv, wsmt::cli::convert); }
