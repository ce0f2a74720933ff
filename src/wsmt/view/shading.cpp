#include "wsmt/view/shading.hpp"

#include <fmt/format.h>

#include <set>

#include "wsmt/support/strings.hpp"
#include "wsmt/zones/terrain/polygons.hpp"

namespace wsmt {
namespace {

constexpr std::size_t most_explained = 6;

/// The dearer the darker. So that it reads in greyscale, a barrier is also hatched and cheap ground has a dashed
/// border.
std::string shade_of(double cost) {
  if (cost == infinity) return "#c3c9d1";
  const double depth = cost == 1 ? 0 : 0.15 + 0.85 * std::tanh(std::abs(std::log(cost)) / 2);
  const std::array<double, 3> deepest = cost > 1 ? std::array{214.0, 140.0, 60.0} : std::array{110.0, 190.0, 130.0};
  const auto channel = [&](std::size_t i) { return std::lround(255 + depth * (deepest.at(i) - 255)); };
  return fmt::format("#{:02x}{:02x}{:02x}", channel(0), channel(1), channel(2));
}

/// The dearest last, so that the cost which holds is the one that shows.
std::vector<const Zone*> in_drawing_order(std::span<const Zone> zones) {
  std::vector<const Zone*> order(zones.size());
  std::ranges::transform(zones, order.begin(), [](const Zone& zone) { return &zone; });
  std::ranges::stable_sort(order, {}, &Zone::cost);
  return order;
}

/// All of them, or a few from the least to the highest.
std::vector<double> costs_to_explain(std::span<const Zone> zones) {
  std::set<double> distinct;
  for (const Zone& zone : zones) distinct.insert(zone.cost);
  const bool has_barrier = distinct.erase(infinity) > 0;
  const std::vector<double> all(distinct.begin(), distinct.end());
  std::vector<double> costs(std::min(all.size(), most_explained - 1));
  for (std::size_t i = 0; i < costs.size(); ++i) costs[i] = all[i == 0 ? 0 : i * (all.size() - 1) / (costs.size() - 1)];
  if (has_barrier) costs.push_back(infinity);
  return costs;
}

std::string caption_of(double cost) { return cost == infinity ? "barrier" : fmt::format("cost \u00d7 {:.3g}", cost); }

std::string paint_of(double cost) {
  return fmt::format(R"(fill="{}" stroke="#8a8f98" stroke-width="0.7"{})",
                     cost == infinity ? "url(#hatching)" : shade_of(cost),
                     cost < 1 ? R"( stroke-dasharray="3 2")" : "");
}

std::string look_json(double cost) {
  return fmt::format(R"("caption":"{}","colour":"{}","isBarrier":{},"isCheap":{})", caption_of(cost), shade_of(cost),
                     cost == infinity, cost < 1);
}

}  // namespace

std::string zones_svg(std::span<const Zone> zones, const Frame& frame) {
  const Box page = frame.page;
  std::string svg = fmt::format(
      R"svg(<defs><pattern id="hatching" width="6" height="6" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">)svg"
      R"(<rect width="6" height="6" fill="{}"/><path d="M3 0v6" stroke="#8a8f98"/></pattern>)"
      R"(<clipPath id="page"><rect x="{}" y="{}" width="{:.1f}" height="{:.1f}"/></clipPath></defs>)"
      "\n<g id=\"zones\" clip-path=\"url(#page)\" fill-rule=\"evenodd\">\n",
      shade_of(infinity), page.low.x, page.low.y, page.high.x - page.low.x, page.high.y - page.low.y);
  for (const Zone* zone : in_drawing_order(zones)) {
    const Box box = zones::box_round({zone, 1});
    if (!page.overlaps(box_of(frame(box.low), frame(box.high)))) continue;
    svg += "<path d=\"";
    for (const Ring& ring : zone->rings) {
      for (const Point& corner : ring)
        fmt::format_to(std::back_inserter(svg), "{}{:.1f} {:.1f}", &corner == ring.data() ? 'M' : ' ', frame(corner).x,
                       frame(corner).y);
      svg += 'z';
    }
    svg += fmt::format("\" {}><title>{}</title></path>\n", paint_of(zone->cost), caption_of(zone->cost));
  }
  return svg + "</g>\n";
}

std::string zone_legend_svg(std::span<const Zone> zones, Point origin) {
  std::string svg;
  for (const double cost : costs_to_explain(zones)) {
    svg += fmt::format(R"(<rect x="{:.1f}" y="{:.1f}" width="22" height="12" {}/><text x="{:.1f}" y="{:.1f}">{}</text>)"
                       "\n",
                       origin.x, origin.y - 10, paint_of(cost), origin.x + 30, origin.y, caption_of(cost));
    origin.x += Frame::longest_side / most_explained;
  }
  return svg;
}

std::string ground_json(std::span<const Zone> zones) {
  std::vector<std::string> legend;
  for (const double cost : costs_to_explain(zones)) legend.push_back("{" + look_json(cost) + "}");
  std::string text = fmt::format(R"({{"legend":[{}],"zones":[)", joined(legend, ","));
  for (const Zone* zone : in_drawing_order(zones)) {
    text += fmt::format(R"({}{{{},"rings":[)", text.back() == '[' ? "" : ",", look_json(zone->cost));
    for (const Ring& ring : zone->rings) {
      text += text.back() == '[' ? "[" : ",[";
      for (const Point p : ring)
        fmt::format_to(std::back_inserter(text), "{}[{},{}]", text.back() == '[' ? "" : ",", p.x, p.y);
      text += ']';
    }
    text += "]}";
  }
  return text + "]}";
}

}  // namespace wsmt
