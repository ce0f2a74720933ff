#include "wsmt/view/backdrop.hpp"

#include "wsmt/formats/text/quoting.hpp"
#include "wsmt/geometry/polygon.hpp"
#include "wsmt/support/strings.hpp"

namespace wsmt {
namespace {

std::string paint_of(const Backdrop::Look& look) {
  return fmt::format(R"(fill="{}" stroke="#8a8f98" stroke-width="0.7"{})",
                     look.is_hatched ? "url(#hatching)" : look.colour,
                     look.is_dashed ? R"( stroke-dasharray="3 2")" : "");
}

std::string look_json(const Backdrop::Look& look) {
  return fmt::format(R"("caption":{},"colour":"{}","isHatched":{},"isDashed":{})", json_string(look.caption),
                     look.colour, look.is_hatched, look.is_dashed);
}

}  // namespace

std::string backdrop_svg(const Backdrop& backdrop, const Frame& frame) {
  const Box page = frame.page;
  std::string svg = fmt::format(
      R"svg(<defs><pattern id="hatching" width="6" height="6" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">)svg"
      R"(<rect width="6" height="6" fill="#c3c9d1"/><path d="M3 0v6" stroke="#8a8f98"/></pattern>)"
      R"(<clipPath id="page"><rect x="{}" y="{}" width="{:.1f}" height="{:.1f}"/></clipPath></defs>)"
      "\n<g id=\"{}\" clip-path=\"url(#page)\" fill-rule=\"evenodd\">\n",
      page.low.x, page.low.y, page.high.x - page.low.x, page.high.y - page.low.y, backdrop.name);
  for (const Backdrop::Area& area : backdrop.areas) {
    const Box box = box_of_rings(area.rings);
    if (!page.overlaps(box_of(frame(box.low), frame(box.high)))) continue;
    svg += "<path d=\"";
    for (const Ring& ring : area.rings) {
      for (const Point& corner : ring)
        fmt::format_to(std::back_inserter(svg), "{}{:.1f} {:.1f}", &corner == ring.data() ? 'M' : ' ', frame(corner).x,
                       frame(corner).y);
      svg += 'z';
    }
    svg += fmt::format("\" {}><title>{}</title></path>\n", paint_of(area.look), xml_text(area.look.caption));
  }
  return svg + "</g>\n";
}

std::string backdrop_legend_svg(const Backdrop& backdrop, Point origin) {
  std::string svg;
  for (const Backdrop::Look& look : backdrop.legend) {
    svg += fmt::format(R"(<rect x="{:.1f}" y="{:.1f}" width="22" height="12" {}/><text x="{:.1f}" y="{:.1f}">{}</text>)"
                       "\n",
                       origin.x, origin.y - 10, paint_of(look), origin.x + 30, origin.y, xml_text(look.caption));
    origin.x += Frame::longest_side / Backdrop::most_looks;
  }
  return svg;
}

std::string backdrop_json(const Backdrop& backdrop) {
  std::vector<std::string> legend;
  for (const Backdrop::Look& look : backdrop.legend) legend.push_back("{" + look_json(look) + "}");
  std::string text = fmt::format(R"({{"legend":[{}],"areas":[)", joined(legend, ","));
  for (const Backdrop::Area& area : backdrop.areas) {
    text += fmt::format(R"({}{{{},"rings":[)", text.back() == '[' ? "" : ",", look_json(area.look));
    for (const Ring& ring : area.rings) {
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
