// A whole solution as JSON, in format 1.
#include "wsmt/core/ground.hpp"
#include "wsmt/earth/chart.hpp"
#include "wsmt/formats/text/quoting.hpp"
#include "wsmt/formats/writers/fields.hpp"
#include "wsmt/formats/writers/row_writer.hpp"
#include "wsmt/formats/writers/text_formats.hpp"
#include "wsmt/support/strings.hpp"

namespace wsmt {
namespace {

std::string totals_members(Totals totals, std::span<const Figure> figures = {}) {
  std::string text =
      fmt::format(R"("length": {}, "weighted_length": {})", real(totals.length), real(totals.weighted_length));
  for (const Figure& figure : figures) text += fmt::format(R"(, "{}": {})", figure.name, real(figure.value));
  return text;
}

std::string tree_members(const PricedTree& priced) {
  return fmt::format(R"("terminals": {}, "steiner_points": {}, {}{}{})", priced.tree.terminals(),
                     priced.steiner_points(),
                     priced.bends.empty() ? "" : fmt::format(R"("bends": {}, )", priced.bend_count()),
                     priced.taps.empty() ? "" : fmt::format(R"("taps": {}, )", priced.tap_count()),
                     totals_members(priced.totals, priced.figures));
}

std::string chart_members(const Chart& chart) {
  std::string text = fmt::format(" \"crs\": {},\n", json_string(chart.crs.name));
  if (!chart.projection) return text;
  const Point centre = chart.projection->centre();
  return text + fmt::format(" \"projection\": {{\"name\": \"stereographic\", \"longitude\": {}, \"latitude\": {}}},\n",
                            real(centre.x), real(centre.y));
}

/// All that comes before the vertices.
std::string opening(const Solution& solution) {
  std::string text = fmt::format(
      "{{\"format\": 1, \"method\": \"{}\", \"engine\": \"{}\",\n {},\n \"start\": {{{}}},\n", solution.method,
      solution.engine, tree_members(solution.result), totals_members(solution.start.totals, solution.start.figures));
  const auto add = [&](std::string_view key, const auto& value) { text += fmt::format(" \"{}\": {},\n", key, value); };
  for (const auto& [name, totals] : solution.baselines) add(name, "{" + totals_members(totals) + "}");
  std::vector<std::string> items;
  for (const Solution::Count& count : solution.counts)
    items.push_back(fmt::format("\"{}\": {}", count.plural, count.value));
  if (!items.empty()) add("steps", "{" + joined(items, ", ") + "}");
  if (solution.stopped_early) add("stopped_early", *solution.stopped_early);
  if (solution.optimal) add("optimal", *solution.optimal);
  if (solution.lower_bound) add("lower_bound", real(*solution.lower_bound));
  if (const auto& runs = solution.runs)
    add("runs",
        fmt::format(R"({{"count": {}, "at_best": {}, "spread": {}}})", runs->count, runs->at_best, real(runs->spread)));
  items.clear();
  for (const std::string& warning : solution.warnings) items.push_back(json_string(warning));
  if (!items.empty()) add("warnings", "[" + joined(items, ", ") + "]");
  items.clear();
  for (const auto& [id, name, at] : solution.skipped.value_or(std::vector<Solution::Skipped>()))
    items.push_back(
        fmt::format(R"({{"id": {}, "x": {}, "y": {}, "name": {}}})", id, real(at.x), real(at.y), json_string(name)));
  if (solution.skipped) add("skipped", "[" + joined(items, ", ") + "]");
  if (solution.result.has_flows()) add("source", solution.labels.id(solution.result.source));
  if (solution.result.is_in_space()) add("dimension", 3);
  if (!solution.result.is_in_space() && !solution.result.heights.empty()) add("z", json_string("ground"));
  if (solution.geodesic) add("units", json_string("geodesic metres"));
  if (solution.labels.chart) text += chart_members(*solution.labels.chart);
  return text;
}

std::string closing(const Verdict& check) {
  const std::string reason = check.reason.spelled();
  return fmt::format(" \"check\": {{\"status\": \"{}\"{}{}}}}}\n", check.status_name(),
                     reason.empty() ? "" : ", \"reason\": " + json_string(reason),
                     check.evolver ? ", \"evolver\": {" + tree_members(*check.evolver) + "}" : "");
}

}  // namespace

std::string figures_json_of(const Solution& solution) { return opening(solution) + closing(solution.check); }

std::string json_of(const Solution& solution) {
  const PricedTree& priced = solution.result;
  const Tree& tree = priced.tree;
  const Labels& labels = solution.labels;
  const Places places(priced, labels);
  std::string text = opening(solution);
  text += " \"vertices\": [\n";
  append_rows(text, tree.vertices(), ",\n", [&](fmt::appender out, Index v) {
    const auto at = places.coordinates(v);
    fmt::format_to(out, FMT_COMPILE(R"(  {{"id": {})"), labels.id(v));
    for (std::size_t axis = 0; labels.has_coordinates && axis < at.size(); ++axis)
      fmt::format_to(out, FMT_COMPILE(R"(, "{}": {})"), "xyz"[axis], real(at[axis]));
    fmt::format_to(out, FMT_COMPILE(R"(, "weight": {}, "terminal": {}{}}})"), real(priced.weights[v]),
                   tree.is_terminal(v), name_member(labels, v));
  });
  text += "],\n \"edges\": [";
  append_rows(text, tree.edges.size(), ", ", [&](fmt::appender out, Index i) {
    fmt::format_to(out, FMT_COMPILE("[{}, {}]"), labels.id(tree.edges[i].a), labels.id(tree.edges[i].b));
  });
  for (const auto* columns : {&priced.vertex_columns, &priced.edge_columns}) {
    for (const Column& column : *columns) {
      text += fmt::format("],\n \"{}\": [", column.plural);
      append_rows(text, column.values.size(), ", ",
                  [&](fmt::appender out, Index i) { fmt::format_to(out, "{}", json_value(column, i)); });
    }
  }
  return std::move(text) + "],\n" + closing(solution.check);
}

}  // namespace wsmt
