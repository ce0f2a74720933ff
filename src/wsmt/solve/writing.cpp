// formats/writers.hpp, view/svg.hpp and view/report.hpp in terms of the core.
#include "wsmt/core/ground.hpp"
#include "wsmt/evolver/replay.hpp"
#include "wsmt/formats/writers.hpp"
#include "wsmt/formats/writers/text_formats.hpp"
#include "wsmt/solve/conversions.hpp"
#include "wsmt/view/pictures.hpp"
#include "wsmt/view/report.hpp"
#include "wsmt/view/svg.hpp"
#include "wsmt/zones/shading.hpp"

namespace wsmt {
namespace {

PricedTree with_lengths(PricedTree priced, const Labels& labels) {
  if (is_geodesic(labels)) priced.lengths = ground_lengths(priced.tree, labels);
  return priced;
}

Solution pictured(const Problem& problem, const Result& result) {
  Solution solution = to_solution(result, problem.labels);
  PricedTree start = result.zoned_start ? to_priced(*result.zoned_start) : loaded_start(to_start(problem));
  start.totals = solution.start.totals;
  start.figures = std::move(solution.start.figures);
  solution.start = std::move(start);
  if (problem.zones) solution.backdrop = shaded_zones({*problem.zones});
  return solution;
}

}  // namespace

std::string to_datafile(const Tree& tree, const Labels& labels) { return datafile_of(tree, labels); }

std::string to_datafile(const Network& network, const Labels& labels) { return datafile_of(network, labels); }

std::string to_datafile(const Answer& answer, const Labels& labels) {
  PricedTree priced = to_priced(answer);
  priced.weights = vertex_weights(priced.tree);
  return datafile_of(priced, labels);
}

std::string to_json(const Result& result, const Labels& labels) { return json_of(to_solution(result, labels)); }

std::string to_csv(const Answer& answer, const Labels& labels) {
  return csv_of(with_lengths(to_priced(answer), labels), labels);
}

std::string to_geojson(const Answer& answer, const Labels& labels) {
  return geojson_of(with_lengths(to_priced(answer), labels), labels);
}

std::string summary(const Result& result) { return summary_of(to_solution(result, {})).spelled(); }

std::string to_svg(const Problem& problem, const Result& result) { return svg_of(pictured(problem, result)); }

std::string to_html(const Problem& problem, const Result& result, std::string_view title) {
  Solution solution = pictured(problem, result);
  for (const Stage& stage : result.stages)
    solution.stages.push_back({stage.title, on_ground(priced_in_plane(stage.tree), problem.labels)});
  return html_of(solution, title);
}

}  // namespace wsmt
