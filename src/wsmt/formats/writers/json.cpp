// JSON, GeoJSON and CSV.
#include "wsmt/formats/text/quoting.hpp"
#include "wsmt/formats/writers.hpp"
#include "wsmt/formats/writers/row_writer.hpp"

namespace wsmt {
namespace {

bool is_spatial(const Answer& answer) { return answer.network && answer.network->dimension == 3; }

/// Two coordinates, or three for a network in space.
std::vector<double> position(const Answer& answer, Index v) {
  if (is_spatial(answer)) return {answer.network->vertices[v].at.begin(), answer.network->vertices[v].at.end()};
  return {answer.tree.points[v].x, answer.tree.points[v].y};
}

Totals edge_totals(const Answer& answer, Index i) {
  const auto [a, b] = answer.tree.edges[i];
  const double length = answer.network ? answer.network->length(answer.network->strings[i])
                                       : distance(answer.tree.points[a], answer.tree.points[b]);
  return {length, edge_cost(answer.weights[a], answer.weights[b], length)};
}

/// Always with a point or an exponent, so that typed readers see one type.
std::string real(double value) {
  std::string text = fmt::format(FMT_COMPILE("{}"), value);
  return text.find_first_of(".e") == std::string::npos ? text + ".0" : text;
}

std::string members(Totals totals) {
  return fmt::format(R"("length": {}, "weighted_length": {})", real(totals.length), real(totals.weighted_length));
}

std::string optional_member(std::string_view key, std::optional<double> value) {
  return value ? fmt::format(R"(, "{}": {})", key, real(*value)) : "";
}

std::string figures(const Answer& answer) {
  return fmt::format(R"("terminals": {}, "steiner_points": {}, {}{}{})", answer.tree.terminals(),
                     answer.tree.steiner_points(), members(answer.totals),
                     optional_member("film_weighted_length", answer.film_weighted_length),
                     optional_member("energy", answer.energy));
}

std::string name_member(const Labels& labels, Index v) {
  return labels.name(v).empty() ? "" : ", \"name\": " + json_string(labels.name(v));
}

std::string check_object(const Check& check) {
  return fmt::format(R"({{"status": "{}"{}{}}})", name_of(check.status),
                     check.reason.empty() ? "" : ", \"reason\": " + json_string(check.reason),
                     check.evolver ? ", \"evolver\": {" + figures(*check.evolver) + "}" : "");
}

}  // namespace

std::string to_json(const Result& result, const Labels& labels) {
  const Answer& answer = result.answer;
  const Tree& tree = answer.tree;
  std::string text = fmt::format(
      "{{\"format\": 1, \"method\": \"{}\", \"engine\": \"{}\",\n {},\n \"start\": {{{}{}}},\n", name_of(result.method),
      name_of(result.engine), figures(answer), members(result.start), optional_member("energy", result.start_energy));
  if (result.film) text += fmt::format(" \"film\": {{{}}},\n", members(*result.film));
  if (const auto& counts = result.counts) {
    text += fmt::format(" \"steps\": {{\"slides\": {}, \"detachments\": {}, \"blows\": {}, \"uncrossings\": {}}},\n",
                        counts->slides, counts->detachments, counts->blows, counts->uncrossings);
  }
  if (result.method == Method::search) text += fmt::format(" \"stopped_early\": {},\n", result.stopped_early);
  text += " \"vertices\": [\n";
  append_rows(text, tree.vertices(), ",\n", [&](fmt::appender out, Index v) {
    const std::vector<double> at = position(answer, v);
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
  return std::move(text) + "],\n \"check\": " + check_object(result.check) + "}\n";
}

std::string to_csv(const Answer& answer, const Labels& labels) {
  // Without a byte-order mark, spreadsheets take UTF-8 for a legacy code page.
  const auto beyond_ascii = [](const std::string& name) {
    return std::ranges::any_of(name, [](unsigned char c) { return c > 127; });
  };
  std::string text = std::ranges::any_of(labels.names, beyond_ascii) ? "\xef\xbb\xbf" : "";
  for (const char* end : {"from", "to"}) {
    text += fmt::format("{0},{0}_name,{0}_x,{0}_y,{1}{0}_weight,{0}_terminal,", end,
                        is_spatial(answer) ? fmt::format("{}_z,", end) : "");
  }
  text += "length,cost\n";
  append_rows(text, answer.tree.edges.size(), "", [&](fmt::appender out, Index i) {
    for (const Index v : {answer.tree.edges[i].a, answer.tree.edges[i].b}) {
      fmt::format_to(out, "{},{},{},{},{},", labels.id(v), csv_cell(labels.name(v)),
                     fmt::join(position(answer, v), ","), answer.weights[v], answer.tree.is_terminal(v));
    }
    const Totals edge = edge_totals(answer, i);
    fmt::format_to(out, "{},{}\n", edge.length, edge.weighted_length);
  });
  return text;
}

std::string to_geojson(const Answer& answer, const Labels& labels) {
  const Tree& tree = answer.tree;
  std::string text = "{\"type\": \"FeatureCollection\", \"features\": [\n";
  append_rows(text, tree.vertices() + tree.edges.size(), ",\n", [&](fmt::appender out, Index i) {
    if (i < tree.vertices()) {
      fmt::format_to(out,
                     R"({{"type": "Feature", "geometry": {{"type": "Point", "coordinates": [{}]}}, )"
                     R"("properties": {{"id": {}, "weight": {}, "terminal": {}{}}}}})",
                     fmt::join(position(answer, i), ", "), labels.id(i), real(answer.weights[i]), tree.is_terminal(i),
                     name_member(labels, i));
      return;
    }
    const auto [a, b] = tree.edges[i - tree.vertices()];
    const Totals edge = edge_totals(answer, i - tree.vertices());
    fmt::format_to(out,
                   R"({{"type": "Feature", "geometry": {{"type": "LineString", "coordinates": [[{}], [{}]]}}, )"
                   R"("properties": {{"from": {}, "to": {}, "length": {}, "cost": {}, "terminal": false}}}})",
                   fmt::join(position(answer, a), ", "), fmt::join(position(answer, b), ", "), labels.id(a),
                   labels.id(b), real(edge.length), real(edge.weighted_length));
  });
  return std::move(text) + "]}\n";
}

}  // namespace wsmt
