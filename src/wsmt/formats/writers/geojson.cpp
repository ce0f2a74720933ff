// The vertices and edges as GeoJSON features (RFC 7946).
#include "wsmt/formats/writers/geojson.hpp"

#include "wsmt/earth/chart.hpp"
#include "wsmt/formats/text/quoting.hpp"
#include "wsmt/formats/writers/fields.hpp"
#include "wsmt/formats/writers/row_writer.hpp"
#include "wsmt/formats/writers/text_formats.hpp"

namespace wsmt {
namespace {

std::string column_members(std::span<const Column* const> columns, Index row) {
  std::string text;
  for (const Column* column : columns) text += fmt::format(R"(, "{}": {})", column->name, json_value(*column, row));
  return text;
}

/// With the heights of the ends, if there are any, and even steps between them.
std::string line_text(std::span<const Point> points, std::optional<std::array<double, 2>> heights) {
  std::string text = "[";
  for (std::size_t i = 0; i < points.size(); ++i) {
    text += fmt::format("{}[{}, {}", i == 0 ? "" : ", ", points[i].x, points[i].y);
    const double share = static_cast<double>(i) / static_cast<double>(points.size() - 1);
    text += heights ? fmt::format(", {}]", std::lerp((*heights)[0], (*heights)[1], share)) : "]";
  }
  return text + "]";
}

}  // namespace

Features::Features(const PricedTree& priced, const Labels& labels)
    : priced_(priced),
      labels_(labels),
      crs_(labels.chart ? labels.chart->crs : Crs{}),
      places_(priced, labels, crs_.is_tsplibs()) {
  if (crs_.is_tsplibs()) crs_ = wgs84();
  if (is_geodesic(labels)) turn_ = crs_.turn();
  if (is_geodesic(labels) && !priced.bends.empty())
    tolerance_ = course_tolerance(box_of_points(priced.tree.points).extent());
}

bool Features::is_cut(Edge edge) const {
  return std::abs(places_.point(edge.a).x - places_.point(edge.b).x) > turn_ / 2;
}

bool Features::has_cut_edge() const {
  return std::ranges::any_of(priced_.tree.edges, [&](Edge edge) { return is_cut(edge); });
}

std::string Features::geometry_of(Edge edge) const {
  const Point a = places_.point(edge.a);
  const Point b = places_.point(edge.b);
  std::vector<Point> line;
  if (tolerance_ < infinity)
    line = course_between(priced_.tree.points[edge.a], priced_.tree.points[edge.b], a, crs_, labels_, tolerance_);
  if (line.empty() && !is_cut(edge)) {
    return fmt::format(R"({{"type": "LineString", "coordinates": [[{}], [{}]]}})",
                       fmt::join(places_.coordinates(edge.a), ", "), fmt::join(places_.coordinates(edge.b), ", "));
  }
  const double way = !is_cut(edge) ? 0 : (a.x > b.x ? turn_ : -turn_);
  const auto heights = [&](double from, double to) -> std::optional<std::array<double, 2>> {
    if (priced_.heights.empty()) return std::nullopt;
    const auto at = [&](double share) { return std::lerp(priced_.heights[edge.a], priced_.heights[edge.b], share); };
    return std::array{at(from), at(to)};
  };
  line.insert(line.begin(), a);
  line.push_back({b.x + way, b.y});
  if (way == 0) return fmt::format(R"({{"type": "LineString", "coordinates": {}}})", line_text(line, heights(0, 1)));
  // Uncut, a map would draw it the long way round (RFC 7946, section 3.1.9). Longitudes may also end at 0 and 360.
  const double seam = turn_ / 2 * (way > 0 ? std::ceil(a.x / (turn_ / 2)) : std::floor(a.x / (turn_ / 2)));
  const double x = std::clamp(seam, std::min(a.x, line.back().x), std::max(a.x, line.back().x)) + 0.0;
  const auto beyond = std::find_if(line.begin() + 1, line.end() - 1, [&](Point p) { return (p.x - x) * way >= 0; });
  const Point before = *(beyond - 1);
  const double y =
      beyond->x == before.x ? before.y : before.y + (beyond->y - before.y) * (x - before.x) / (beyond->x - before.x);
  std::vector<Point> rest{{x - way, y}};
  std::transform(beyond, line.end() - 1, std::back_inserter(rest), [&](Point p) { return p - Point{way, 0}; });
  rest.push_back(b);
  line.erase(beyond, line.end());
  line.push_back({x, y});
  const double share = x == a.x ? 0 : (x - a.x) / (b.x + way - a.x);
  return fmt::format(R"({{"type": "MultiLineString", "coordinates": [{}, {}]}})", line_text(line, heights(0, share)),
                     line_text(rest, heights(share, 1)));
}

std::string Features::collection(Part part, std::string_view crs_name) const {
  const Tree& tree = priced_.tree;
  const Index vertices = part == Part::edges ? 0 : tree.vertices();
  const std::size_t edges = part == Part::vertices ? 0 : tree.edges.size();
  const std::vector<const Column*> of_vertices = table_columns(priced_.vertex_columns);
  const std::vector<const Column*> of_edges = table_columns(priced_.edge_columns);
  // GDAL takes the property id for a key, so the edges need ids that no vertex has.
  std::int64_t last_id = 0;
  for (Index v = 0; v < tree.vertices(); ++v) last_id = std::max(last_id, labels_.id(v));
  std::string text = R"({"type": "FeatureCollection", )";
  if (!crs_name.empty())
    text += fmt::format(R"("crs": {{"type": "name", "properties": {{"name": {}}}}}, )", json_string(crs_name));
  text += "\"features\": [\n";
  append_rows(text, vertices + edges, ",\n", [&](fmt::appender out, Index i) {
    if (i < vertices) {
      fmt::format_to(out,
                     R"({{"type": "Feature", "geometry": {{"type": "Point", "coordinates": [{}]}}, )"
                     R"("properties": {{"id": {}, "weight": {}, "terminal": {}{}{}}}}})",
                     fmt::join(places_.coordinates(i), ", "), labels_.id(i), real(priced_.weights[i]),
                     tree.is_terminal(i), name_member(labels_, i), column_members(of_vertices, i));
      return;
    }
    const Index e = i - vertices;
    fmt::format_to(
        out,
        R"({{"type": "Feature", "geometry": {}, )"
        R"("properties": {{"id": {}, "from": {}, "to": {}, "length": {}, "cost": {}{}, "terminal": false}}}})",
        geometry_of(tree.edges[e]), last_id + 1 + e, labels_.id(tree.edges[e].a), labels_.id(tree.edges[e].b),
        real(priced_.length(e)), real(priced_.cost(e)), column_members(of_edges, e));
  });
  return std::move(text) + "]}\n";
}

std::string geojson_of(const PricedTree& priced, const Labels& labels) {
  const Features features(priced, labels);
  const std::string& name = features.crs().name;
  if (name == wgs84().name) return features.collection(Features::Part::all, "");
  return features.collection(Features::Part::all,
                             name.starts_with("EPSG:") ? "urn:ogc:def:crs:EPSG::" + name.substr(5) : name);
}

}  // namespace wsmt
