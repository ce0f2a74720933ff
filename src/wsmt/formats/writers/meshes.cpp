// A tree for the viewers of three dimensions: Wavefront's OBJ, and VTK's legacy format. In the plane, z is 0.
#include "wsmt/core/ground.hpp"
#include "wsmt/formats/writers/row_writer.hpp"
#include "wsmt/formats/writers/text_formats.hpp"

namespace wsmt {
namespace {

/// Degrees and metres would not fit in one picture, so a projected tree keeps to its plane.
void append_points(std::string& text, std::string_view prefix, const PricedTree& priced, const Labels& labels) {
  const Places places(priced, is_geodesic(labels) ? Labels{} : labels);
  append_rows(text, priced.tree.vertices(), "", [&](fmt::appender out, Index v) {
    const auto at = places.coordinates(v);
    fmt::format_to(out, "{}{} {} {}\n", prefix, at[0], at[1], at.size() > 2 ? at[2] : 0);
  });
}

template <class Value>
void append_scalars(std::string& text, std::string_view name, std::size_t rows, Value value) {
  text += fmt::format("{} 1 {} double\n", name, rows);
  append_rows(text, rows, "", [&](fmt::appender out, Index row) { fmt::format_to(out, "{}\n", value(row)); });
}

void append_columns(std::string& text, const std::vector<Column>& columns) {
  for (const Column& column : columns)
    append_scalars(text, column.name, column.values.size(), [&](Index row) { return column.values[row]; });
}

}  // namespace

std::string obj_of(const PricedTree& priced, const Labels& labels) {
  const Tree& tree = priced.tree;
  std::string text =
      fmt::format("# A Steiner tree. Its first {} vertices are the terminals.\no tree\n", tree.terminals());
  append_points(text, "v ", priced, labels);
  append_rows(text, tree.edges.size(), "", [&](fmt::appender out, Index e) {
    fmt::format_to(out, "l {} {}\n", tree.edges[e].a + 1, tree.edges[e].b + 1);
  });
  return text;
}

std::string vtk_of(const PricedTree& priced, const Labels& labels) {
  const Tree& tree = priced.tree;
  const std::size_t edges = tree.edges.size();
  std::string text = fmt::format(
      "# vtk DataFile Version 3.0\nA Steiner tree\nASCII\nDATASET POLYDATA\nPOINTS {} double\n", tree.vertices());
  append_points(text, "", priced, labels);
  if (edges > 0) text += fmt::format("LINES {} {}\n", edges, 3 * edges);
  append_rows(text, edges, "",
              [&](fmt::appender out, Index e) { fmt::format_to(out, "2 {} {}\n", tree.edges[e].a, tree.edges[e].b); });
  text += fmt::format("POINT_DATA {}\nFIELD vertices {}\n", tree.vertices(), 3 + priced.vertex_columns.size());
  append_scalars(text, "id", tree.vertices(), [&](Index v) { return labels.id(v); });
  append_scalars(text, "weight", tree.vertices(), [&](Index v) { return priced.weights[v]; });
  append_scalars(text, "terminal", tree.vertices(), [&](Index v) { return tree.is_terminal(v) ? 1 : 0; });
  append_columns(text, priced.vertex_columns);
  if (edges == 0) return text;
  text += fmt::format("CELL_DATA {}\nFIELD edges {}\n", edges, 2 + priced.edge_columns.size());
  append_scalars(text, "length", edges, [&](Index e) { return priced.length(e); });
  append_scalars(text, "cost", edges, [&](Index e) { return priced.cost(e); });
  append_columns(text, priced.edge_columns);
  return text;
}

}  // namespace wsmt
