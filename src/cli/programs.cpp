#include "cli/programs.hpp"

#include "wsmt/formats/read_options.hpp"
#include "wsmt/job/options.hpp"
#include "wsmt/output/output_formats.hpp"

namespace wsmt::cli {

CommandLine wsmt_run_line() {
  static const std::string formats = fmt::format("Write {}; may be repeated", output_extensions());
  Option output = of_run::output;
  output.help = formats;
  std::vector<Option> options = run_options();
  options.insert(options.begin() + 1, {output, of_run::json, quiet});
  options.insert(std::ranges::find(options, option::check.name, &Option::name) + 1, of_run::no_check);
  return {"wsmt-run",
          "Improves a tree on weighted points: by the soap-film heuristic, or by a search for the cheapest tree or its "
          "proof.\n"
          "Cross-checks the result against Surface Evolver when that is installed.",
          of_run::file,
          true,
          std::move(options),
          "Examples:\n  wsmt-run st.fe\n  wsmt-run points.csv --method search -o tree.svg -o report.html\n"
          "  wsmt-run sites.csv --zones ground.geojson -o tree.svg\n\n"
          "Exit status: 0 done; 1 bad input or a failed write; 2 bad usage; 3 --check found a difference;\n"
          "4 Evolver was required and is missing, failed or timed out."};
}

CommandLine wsmt2fe_line() {
  using namespace of_conversion;
  std::vector<Option> options{output, script, no_script, allow_crossings, pick, quiet};
  options.insert(options.end(), option::of_reading.begin(), option::of_reading.end());
  return {"wsmt2fe",
          "Joins weighted points by their plane weighted minimum spanning tree (WMST), and writes it as a\n"
          "Surface Evolver datafile, together with the soap-film script h.",
          points,
          false,
          std::move(options),
          "Examples:\n  wsmt2fe points.txt > st.fe    then: wsmt-run st.fe, or: evolver h\n  wsmt2fe --pick > st.fe"};
}

}  // namespace wsmt::cli
