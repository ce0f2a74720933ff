// The vertices and edges as GeoJSON features (RFC 7946).
#include "wsmt/formats/text/quoting.hpp"
#include "wsmt/formats/writers.hpp"
#include "wsmt/formats/writers/fields.hpp"
#include "wsmt/formats/writers/row_writer.hpp"

namespace wsmt {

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
