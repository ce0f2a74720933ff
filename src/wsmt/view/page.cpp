#include "wsmt/view/page.hpp"

#include "wsmt/formats/text/quoting.hpp"
#include "wsmt/formats/writers/row_writer.hpp"
#include "wsmt/view/edges.hpp"

namespace wsmt {
namespace {

/// With as many digits as the pages show.
template <class Value>
void append_column(std::string& text, std::string_view name, std::size_t rows, Value value) {
  text += fmt::format("{}[{},[", text.back() == '[' ? "" : ",", json_string(name));
  append_rows(text, rows, ",", [&](fmt::appender out, Index row) { fmt::format_to(out, "{:.7g}", value(row)); });
  text += "]]";
}

void append_column(std::string& text, std::string_view name, const std::vector<double>& values) {
  append_column(text, name, values.size(), [&](Index row) { return values[row]; });
}

}  // namespace

std::string fill_page(std::string_view page,
                      std::initializer_list<std::pair<std::string_view, std::string_view>> values) {
  std::string filled;
  for (std::size_t open = page.find("{{"); open != std::string_view::npos; open = page.find("{{")) {
    const std::size_t close = page.find("}}", open);
    const std::string_view key = page.substr(open + 2, close - open - 2);
    const auto* const value = std::ranges::find_if(values, [&](const auto& entry) { return entry.first == key; });
    if (value == values.end()) throw std::logic_error(fmt::format("the page needs a value for {}", key));
    filled.append(page.substr(0, open)).append(value->second);
    page.remove_prefix(close + 2);
  }
  return filled.append(page);
}

std::string terminals_json(const Tree& tree, const Labels& labels) {
  std::string text = "[";
  append_rows(text, tree.terminals(), ",", [&](fmt::appender out, Index t) {
    fmt::format_to(out, "[{},{},{},{}]", tree.points[t].x, tree.points[t].y, tree.weights[t],
                   json_string(labels.name(t)));
  });
  return text + "]";
}

std::string tree_json(const PricedTree& priced, std::string_view title) {
  const Tree& tree = priced.tree;
  std::string text = fmt::format(R"({{"title":{},"length":{},"weighted":{},"steiner":[)", json_string(title),
                                 priced.totals.length, priced.totals.weighted_length);
  append_rows(text, tree.steiner_points(), ",", [&](fmt::appender out, Index s) {
    const Index v = tree.terminals() + s;
    fmt::format_to(out, "[{},{},{}]", tree.points[v].x, tree.points[v].y, priced.weights[v]);
  });
  text += R"(],"edges":[)";
  append_rows(text, tree.edges.size(), ",",
              [&](fmt::appender out, Index i) { fmt::format_to(out, "[{},{}]", tree.edges[i].a, tree.edges[i].b); });
  text += R"(],"edgeColumns":[)";
  append_column(text, "length", tree.edges.size(), [&](Index edge) { return priced.length(edge); });
  for (const Column& column : priced.edge_columns) {
    if (column.is_in_tables) append_column(text, column.name, column.values);
  }
  append_column(text, "cost", tree.edges.size(), [&](Index edge) { return priced.cost(edge); });
  text += R"(],"marks":[)";
  for (const Column& column : priced.edge_columns) {
    if (!column.mark.empty()) append_column(text, column.mark, column.values);
  }
  text += R"(],"vertexColumns":[)";
  if (!priced.heights.empty()) append_column(text, "z", priced.heights);
  for (const Column& column : priced.vertex_columns) append_column(text, column.name, column.values);
  if (const std::vector<double> shares = shares_of_width(priced); !shares.empty())
    text += fmt::format(R"(],"widths":[{:.3g})", fmt::join(shares, ","));
  if (!priced.bends.empty()) {
    text += fmt::format(R"(],"isBend":[{})",
                        fmt::join(std::vector<int>(priced.bends.begin() + tree.terminals(), priced.bends.end()), ","));
  }
  if (!priced.taps.empty()) {
    text += fmt::format(R"(],"isTap":[{})",
                        fmt::join(std::vector<int>(priced.taps.begin() + tree.terminals(), priced.taps.end()), ","));
  }
  return text + "]}";
}

}  // namespace wsmt
