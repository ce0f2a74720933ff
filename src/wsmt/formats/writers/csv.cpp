// The edges as a table for spreadsheets.
#include "wsmt/formats/text/quoting.hpp"
#include "wsmt/formats/writers.hpp"
#include "wsmt/formats/writers/fields.hpp"
#include "wsmt/formats/writers/row_writer.hpp"

namespace wsmt {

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
  text += answer.course ? "length,cost,factor\n" : "length,cost\n";
  const Places places(answer, labels);
  const EdgeTotals edges(answer, labels);
  append_rows(text, answer.tree.edges.size(), "", [&](fmt::appender out, Index i) {
    for (const Index v : {answer.tree.edges[i].a, answer.tree.edges[i].b}) {
      fmt::format_to(out, "{},{},{},{},{},", labels.id(v), csv_cell(labels.name(v)),
                     fmt::join(places.coordinates(v), ","), answer.weights[v], answer.tree.is_terminal(v));
    }
    const auto [length, cost] = edges[i];
    fmt::format_to(out, "{},{}", length, cost);
    if (answer.course) fmt::format_to(out, ",{}", answer.factor(i));
    *out = '\n';
  });
  return text;
}

}  // namespace wsmt
