#include "python/columns.hpp"

#include "wsmt/formats/writers/fields.hpp"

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

}  // namespace

Columns columns_of(const Input& input) {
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
  return columns;
}

Columns columns_of(const Answer& answer, const Labels& labels) {
  Columns columns = labelled(answer.tree.vertices(), is_spatial(answer) ? 3 : 2, labels);
  const Places places(answer, labels);
  for (Index v = 0; v < answer.tree.vertices(); ++v) {
    for (const double coordinate : places.coordinates(v)) columns.points.push_back(coordinate);
  }
  columns.weights = answer.weights;
  columns.edges.reserve(2 * answer.tree.edges.size());
  for (const Edge edge : answer.tree.edges) columns.edges.insert(columns.edges.end(), {edge.a, edge.b});
  if (answer.course) columns.factors = answer.course->factors;
  if (answer.network) {
    std::ranges::transform(answer.network->strings, std::back_inserter(columns.densities.emplace()),
                           &Network::String::tension);
  }
  return columns;
}

}  // namespace wsmt::python
