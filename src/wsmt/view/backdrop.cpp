#include "wsmt/view/backdrop.hpp"

#include "wsmt/formats/text/quoting.hpp"
#include "wsmt/geometry/polygon.hpp"
#include "wsmt/support/strings.hpp"
#include "wsmt/view/png.hpp"

namespace wsmt {
namespace {

std::string paint_of(const Backdrop::Look& look) {
  if (look.line_width > 0) {
    return fmt::format(R"(fill="none" stroke="{}" stroke-width="{}" stroke-linejoin="round")", look.colour,
                       look.line_width);
  }
  return fmt::format(R"(fill="{}" stroke="#8a8f98" stroke-width="0.7"{})",
                     look.is_hatched ? "url(#hatching)" : look.colour,
                     look.is_dashed ? R"( stroke-dasharray="3 2")" : "");
}

std::string look_json(const Backdrop::Look& look) {
  return fmt::format(R"("caption":{},"colour":"{}","isHatched":{},"isDashed":{},"lineWidth":{})",
                     json_string(look.caption), look.colour, look.is_hatched, look.is_dashed, look.line_width);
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
  if (const auto& image = backdrop.image) {
    const Box box = box_of(frame(image->box.low), frame(image->box.high));
    svg += fmt::format(
        R"(<image xmlns:xlink="http://www.w3.org/1999/xlink" x="{:.2f}" y="{:.2f}" width="{:.2f}" height="{:.2f}" )"
        R"(preserveAspectRatio="none" xlink:href="{}"/>)"
        "\n",
        box.low.x, box.low.y, box.high.x - box.low.x, box.high.y - box.low.y, data_address_of(*image));
  }
  for (const Backdrop::Area& area : backdrop.areas) {
    const Box box = box_of_rings(area.rings);
    if (!page.overlaps(box_of(frame(box.low), frame(box.high)))) continue;
    svg += "<path d=\"";
    for (const Ring& ring : area.rings) {
      for (const Point& corner : ring)
        fmt::format_to(std::back_inserter(svg), "{}{:.1f} {:.1f}", &corner == ring.data() ? 'M' : ' ', frame(corner).x,
                       frame(corner).y);
      if (area.look.line_width == 0) svg += 'z';
    }
    svg += fmt::format("\" {}><title>{}</title></path>\n", paint_of(area.look), xml_text(area.look.caption));
  }
  return svg + "</g>\n";
}

std::string backdrop_legend_svg(const Backdrop& backdrop, Point origin) {
  std::string svg;
  for (std::size_t i = 0; const Backdrop::Look& look : backdrop.legend) {
    const std::size_t row = i / Backdrop::most_looks;
    const Point at =
        origin + Point{Frame::longest_side / Backdrop::most_looks * static_cast<double>(i++ % Backdrop::most_looks),
                       Frame::row_height * static_cast<double>(row)};
    svg += look.line_width > 0 ? fmt::format(R"(<path d="M{:.1f} {:.1f}h22")", at.x, at.y - 4)
                               : fmt::format(R"(<rect x="{:.1f}" y="{:.1f}" width="22" height="12")", at.x, at.y - 10);
    svg += fmt::format(" {}/><text x=\"{:.1f}\" y=\"{:.1f}\">{}</text>\n", paint_of(look), at.x + 30, at.y,
                       xml_text(look.caption));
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
  const auto& image = backdrop.image;
  if (!image) return text + R"(],"image":null})";
  return text + fmt::format(R"(],"image":{{"topLeft":[{},{}],"bottomRight":[{},{}],"address":"{}"}}}})",
                            image->box.low.x, image->box.high.y, image->box.high.x, image->box.low.y,
                            data_address_of(*image));
}

}  // namespace wsmt
