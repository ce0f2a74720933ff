// The edges as a table for spreadsheets.
#include "wsmt/core/ground.hpp"
#include "wsmt/formats/text/quoting.hpp"
#include "wsmt/formats/writers/fields.hpp"
#include "wsmt/formats/writers/row_writer.hpp"
#include "wsmt/formats/writers/text_formats.hpp"

namespace wsmt {
namespace {

std::string cell_of(const Column& column, Index row) {
  return column.mark.empty() ? fmt::to_string(column.values[row]) : fmt::to_string(column.values[row] != 0);
}

}  // namespace

std::string csv_of(const PricedTree& priced, const Labels& labels) {
  // Without a byte-order mark, spreadsheets take UTF-8 for a legacy code page.
  const auto beyond_ascii = [](const std::string& name) {
    return std::ranges::any_of(name, [](unsigned char c) { return c > 127; });
  };
  std::string text = std::ranges::any_of(labels.names, beyond_ascii) ? "\xef\xbb\xbf" : "";
  const std::vector<const Column*> of_vertices = table_columns(priced.vertex_columns);
  const std::vector<const Column*> of_edges = table_columns(priced.edge_columns);
  for (const char* end : {"from", "to"}) {
    text += fmt::format("{0},{0}_name,{0}_x,{0}_y,{1}{0}_weight,{0}_terminal,", end,
                        priced.is_spatial() ? fmt::format("{}_z,", end) : "");
    for (const Column* column : of_vertices) text += fmt::format("{}_{},", end, column->name);
  }
  text += "length,cost";
  for (const Column* column : of_edges) text += "," + column->name;
  text += '\n';
  const Places places(priced, labels);
  append_rows(text, priced.tree.edges.size(), "", [&](fmt::appender out, Index i) {
    for (const Index v : {priced.tree.edges[i].a, priced.tree.edges[i].b}) {
      fmt::format_to(out, "{},{},", labels.id(v), csv_cell(labels.name(v)));
      labels.has_coordinates ? fmt::format_to(out, "{}", fmt::join(places.coordinates(v), ","))
                             : fmt::format_to(out, ",");
      fmt::format_to(out, ",{},{},", priced.weights[v], priced.tree.is_terminal(v));
      for (const Column* column : of_vertices) fmt::format_to(out, "{},", cell_of(*column, v));
    }
    fmt::format_to(out, "{},{}", priced.length(i), priced.cost(i));
    for (const Column* column : of_edges) fmt::format_to(out, ",{}", cell_of(*column, i));
    *out = '\n';
  });
  return text;
}

}  // namespace wsmt
