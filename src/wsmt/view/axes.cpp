#include "wsmt/view/axes.hpp"

#include <fmt/format.h>

#include "wsmt/formats/text/quoting.hpp"

namespace wsmt {
namespace {

constexpr std::string_view to_the_right = " text-anchor=\"end\"";

/// The next length of 2, 5 or 10 times a power of ten.
double round_length(double rough) {
  const double decade = std::pow(10, std::floor(std::log10(rough)));
  return decade * (rough > 5 * decade ? 10 : (rough > 2 * decade ? 5 : 2));
}

std::string ticks(const Frame& frame, double step) {
  const Box page = frame.page;
  std::string svg;
  for (const int axis : {0, 1}) {
    const double middle = std::round(coordinate(frame.centre, axis) / step);
    for (int k = -6; k <= 6; ++k) {
      const double value = (middle + k) * step + 0.0;
      const double along = coordinate(frame({value, value}), axis);
      if (along < coordinate(page.low, axis) || along > coordinate(page.high, axis)) continue;
      const std::string label = fmt::format("{:.12g}", value);
      svg += axis == 0 ? fmt::format(R"(<path d="M{:.1f} {:.1f}v5" stroke="#999"/>)", along, page.high.y) +
                             text_at({along, page.high.y + 18}, label, " text-anchor=\"middle\"")
                       : fmt::format(R"(<path d="M{:.1f} {:.1f}h-5" stroke="#999"/>)", page.low.x, along) +
                             text_at({page.low.x - 8, along + 4}, label, to_the_right);
    }
  }
  return svg;
}

/// Metres from the centre of a projection would tell nobody anything, so a map has this in place of the ticks.
std::string scale_bar(const Frame& frame, double metres) {
  const Point end{frame.page.high.x, frame.page.high.y + 16};
  const double width = metres * frame.scale;
  return fmt::format(
             R"(<path id="scale-bar" d="M{:.1f} {:.1f}v5h-{:.1f}v-5" fill="none" stroke="#555" stroke-width="1.5"/>)",
             end.x, end.y - 5, width) +
         text_at({end.x - width - 6, end.y + 1},
                 metres >= 1000 ? fmt::format("{:g} km", metres / 1000) : fmt::format("{:g} m", metres), to_the_right);
}

}  // namespace

std::string text_at(Point at, std::string_view text, std::string_view attributes) {
  return fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\"{}>{}</text>\n", at.x, at.y, attributes, xml_text(text));
}

std::string axes_svg(const Solution& solution, const Frame& frame) {
  const Box page = frame.page;
  std::string svg = fmt::format(
      "<g id=\"axes\" font-size=\"11\" fill=\"#555\">\n<rect x=\"{}\" y=\"{}\" width=\"{:.1f}\" height=\"{:.1f}\" "
      "fill=\"none\" stroke=\"#999\"/>\n",
      page.low.x, page.low.y, page.high.x - page.low.x, page.high.y - page.low.y);
  const double step = round_length(Frame::longest_side / frame.scale / 8);
  if (solution.labels.has_coordinates) {
    svg += solution.geodesic ? scale_bar(frame, step) : ticks(frame, step);
  } else {
    svg += text_at({page.high.x, page.high.y + 17}, "The graph has no coordinates: this is a drawing of the tree.",
                   to_the_right);
  }
  return svg + "</g>\n";
}

}  // namespace wsmt
