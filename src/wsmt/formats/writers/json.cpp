// A whole result as JSON, in format 1.
#include "wsmt/formats/writers/json.hpp"

#include "wsmt/earth/chart.hpp"
#include "wsmt/formats/text/quoting.hpp"
#include "wsmt/formats/writers.hpp"
#include "wsmt/formats/writers/fields.hpp"
#include "wsmt/formats/writers/row_writer.hpp"

namespace wsmt {
namespace {

std::string members(Totals totals) {
  return fmt::format(R"("length": {}, "weighted_length": {})", real(totals.length), real(totals.weighted_length));
}

std::string optional_member(std::string_view key, std::optional<double> value) {
  return value ? fmt::format(R"(, "{}": {})", key, real(*value)) : "";
}

std::string figures(const Answer& answer) {
  return fmt::format(R"("terminals": {}, "steiner_points": {}, {}{}{}{})", answer.tree.terminals(),
                     answer.steiner_points(), answer.course ? fmt::format(R"("bends": {}, )", answer.bends()) : "",
                     members(answer.totals), optional_member("film_weighted_length", answer.film_weighted_length),
                     optional_member("energy", answer.energy));
}

std::string check_object(const Check& check) {
  return fmt::format(R"({{"status": "{}"{}{}}})", name_of(check.status),
                     check.reason.empty() ? "" : ", \"reason\": " + json_string(check.reason),
                     check.evolver ? ", \"evolver\": {" + figures(*check.evolver) + "}" : "");
}

std::string chart_members(const Chart& chart) {
  std::string text = fmt::format(" \"crs\": {},\n", json_string(chart.crs.name));
  if (!chart.projection) return text;
  const Point centre = chart.projection->centre();
  return text + fmt::format(" \"projection\": {{\"name\": \"stereographic\", \"longitude\": {}, \"latitude\": {}}},\n",
                            real(centre.x), real(centre.y));
}

/// All that comes before the vertices.
std::string opening(const Result& result, const Labels& labels) {
  std::string text =
      fmt::format("{{\"format\": 1, \"method\": \"{}\", \"engine\": \"{}\",\n {},\n \"start\": {{{}{}}},\n",
                  name_of(result.method), name_of(result.engine), figures(result.answer), members(result.start),
                  optional_member("energy", result.start_energy));
  if (result.film) text += fmt::format(" \"film\": {{{}}},\n", members(*result.film));
  if (const auto& counts = result.counts) {
    text += fmt::format(" \"steps\": {{\"slides\": {}, \"detachments\": {}, \"blows\": {}, \"uncrossings\": {}}},\n",
                        counts->slides, counts->detachments, counts->blows, counts->uncrossings);
  }
  if (result.method == Method::search || result.method == Method::exact)
    text += fmt::format(" \"stopped_early\": {},\n", result.stopped_early);
  if (result.method == Method::exact) text += fmt::format(" \"optimal\": {},\n", result.optimal);
  if (result.lower_bound) text += fmt::format(" \"lower_bound\": {},\n", real(*result.lower_bound));
  if (!result.warnings.empty()) {
    text += " \"warnings\": [";
    append_rows(text, result.warnings.size(), ", ",
                [&](fmt::appender out, Index i) { fmt::format_to(out, "{}", json_string(result.warnings[i])); });
    text += "],\n";
  }
  if (result.geodesic) text += " \"units\": \"geodesic metres\",\n";
  if (labels.chart) text += chart_members(*labels.chart);
  return text;
}

std::string closing(const Result& result) { return " \"check\": " + check_object(result.check) + "}\n"; }

}  // namespace

std::string figures_as_json(const Result& result, const Labels& labels) {
  return opening(result, labels) + closing(result);
}

std::string to_json(const Result& result, const Labels& labels) {
  const Answer& answer = result.answer;
  const Tree& tree = answer.tree;
  const Places places(answer, labels);
  std::string text = opening(result, labels);
  text += " \"vertices\": [\n";
  append_rows(text, tree.vertices(), ",\n", [&](fmt::appender out, Index v) {
    const auto at = places.coordinates(v);
    fmt::format_to(out, R"(  {{"id": {}, "x": {}, "y": {}{}, "weight": {}, "terminal": {}{}}})", labels.id(v),
                   real(at[0]), real(at[1]), at.size() > 2 ? optional_member("z", at[2]) : "", real(answer.weights[v]),
                   tree.is_terminal(v), name_member(labels, v));
  });
  text += "],\n \"edges\": [";
  append_rows(text, tree.edges.size(), ", ", [&](fmt::appender out, Index i) {
    fmt::format_to(out, FMT_COMPILE("[{}, {}]"), labels.id(tree.edges[i].a), labels.id(tree.edges[i].b));
  });
  if (const auto& network = answer.network) {
    text += "],\n \"densities\": [";
    append_rows(text, tree.edges.size(), ", ",
                [&](fmt::appender out, Index i) { fmt::format_to(out, "{}", real(network->strings[i].tension)); });
  }
  if (answer.course) {
    text += "],\n \"factors\": [";
    append_rows(text, tree.edges.size(), ", ",
                [&](fmt::appender out, Index i) { fmt::format_to(out, "{}", real(answer.factor(i))); });
  }
  return std::move(text) + "],\n" + closing(result);
}

}  // namespace wsmt
