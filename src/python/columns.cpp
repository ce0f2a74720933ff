#include "python/columns.hpp"

#include "wsmt/core/ground.hpp"

namespace wsmt::python {
namespace {

Columns labelled(std::size_t vertices, int dimension, const Labels& labels) {
  Columns columns;
  columns.dimension = dimension;
  columns.points.reserve(vertices * static_cast<std::size_t>(dimension));
  columns.ids.resize(vertices);
  for (Index v = 0; v < vertices; ++v) columns.ids[v] = labels.id(v);
  columns.names = labels.names;
  return columns;
}

void hide_drawing(Columns& columns, const Labels& labels) {
  if (!labels.has_coordinates) std::ranges::fill(columns.points, std::nan(""));
}

}  // namespace

Columns columns_of(const Instance& input) {
  const auto& vertices = input.network.vertices;
  Columns columns = labelled(vertices.size(), input.network.dimension == 3 ? 3 : 2, input.labels);
  const std::vector<Point>& given = input.labels.given;  // of a datafile, whose own coordinates are projected
  for (std::size_t v = 0; v < vertices.size(); ++v) {
    const auto at = v < given.size() ? std::array{given[v].x, given[v].y, 0.0} : vertices[v].at;
    columns.points.insert(columns.points.end(), at.begin(), at.begin() + columns.dimension);
    columns.weights.push_back(vertices[v].weight);
    columns.fixed.push_back(vertices[v].fixed ? 1 : 0);
  }
  for (const Network::String& string : input.network.strings)
    columns.edges.insert(columns.edges.end(), {string.ends.a, string.ends.b});
  hide_drawing(columns, input.labels);
  return columns;
}

Columns columns_of(const Solution& solution) {
  const PricedTree& priced = solution.result;
  const Labels& labels = solution.labels;
  Columns columns = labelled(priced.tree.vertices(), priced.is_spatial() ? 3 : 2, labels);
  const Places places(priced, labels);
  for (Index v = 0; v < priced.tree.vertices(); ++v) {
    for (const double coordinate : places.coordinates(v)) columns.points.push_back(coordinate);
  }
  hide_drawing(columns, labels);
  columns.weights = priced.weights;
  columns.edges.reserve(2 * priced.tree.edges.size());
  for (const Edge edge : priced.tree.edges) columns.edges.insert(columns.edges.end(), {edge.a, edge.b});
  columns.of_vertices = priced.vertex_columns;
  columns.of_edges = priced.edge_columns;
  return columns;
}

}  // namespace wsmt::python
