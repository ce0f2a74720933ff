#include "wsmt/view/edges.hpp"

#include <map>

#include "wsmt/formats/writers/row_writer.hpp"

namespace wsmt {
namespace {

/// In short paths, since XML parsers limit the length of an attribute.
void append_paths(std::string& svg, const Tree& tree, std::span<const Edge> edges, const Frame& frame) {
  svg += "<path d=\"";
  append_rows(svg, edges.size(), "", [&](fmt::appender out, Index i) {
    const Point a = frame(tree.points[edges[i].a]);
    const Point b = frame(tree.points[edges[i].b]);
    fmt::format_to(out, "{}M{:.2f} {:.2f}L{:.2f} {:.2f}", i % 500 == 499 ? "\"/>\n<path d=\"" : "", a.x, a.y, b.x, b.y);
  });
  svg += "\"/>\n";
}

}  // namespace

const Column* column_of_widths(const PricedTree& priced) {
  const auto found = std::ranges::find_if(priced.edge_columns, &Column::is_width);
  return found == priced.edge_columns.end() || found->values.empty() ? nullptr : &*found;
}

std::vector<double> shares_of_width(const PricedTree& priced) {
  const Column* const column = column_of_widths(priced);
  if (column == nullptr) return {};
  std::vector<double> shares = column->values;
  const double greatest = std::ranges::max(shares);
  for (double& share : shares) share = greatest > 0 ? std::sqrt(share / greatest) : 0;
  return shares;
}

std::string edges_svg(const Tree& tree, const Frame& frame, std::string_view id, const Stroke& stroke) {
  std::string svg =
      fmt::format("<g id=\"{}\" fill=\"none\" stroke=\"{}\" stroke-width=\"{:.2f}\" stroke-linecap=\"round\">\n", id,
                  stroke.colour, stroke.width);
  if (stroke.shares.empty()) append_paths(svg, tree, tree.edges, frame);
  std::map<long, std::vector<Edge>> by_hundredths;
  for (std::size_t e = 0; e < stroke.shares.size(); ++e)
    by_hundredths[std::lround(100 * std::lerp(stroke.width, stroke.widest, stroke.shares[e]))].push_back(tree.edges[e]);
  for (const auto& [hundredths, edges] : by_hundredths) {
    svg += fmt::format("<g stroke-width=\"{:.2f}\">", static_cast<double>(hundredths) / 100);
    append_paths(svg, tree, edges, frame);
    svg += "</g>\n";
  }
  return svg + "</g>\n";
}

}  // namespace wsmt
