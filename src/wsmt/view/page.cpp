#include "wsmt/view/page.hpp"

#include "wsmt/formats/text/quoting.hpp"
#include "wsmt/formats/writers/row_writer.hpp"

namespace wsmt {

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
  if (!priced.factors.empty() || !priced.bends.empty())
    text += fmt::format(R"(],"factors":[{})", fmt::join(priced.factors, ","));
  if (!priced.bends.empty()) {
    text += fmt::format(R"(],"isBend":[{})",
                        fmt::join(std::vector<int>(priced.bends.begin() + tree.terminals(), priced.bends.end()), ","));
  }
  return text + "]}";
}

}  // namespace wsmt
