#include "wsmt/gis/markup.hpp"

#include <fmt/format.h>

#include <functional>

#include "wsmt/earth/crs.hpp"
#include "wsmt/support/strings.hpp"

namespace wsmt {
namespace {

constexpr std::string_view xml_blanks = " \t\n";

/// Calls `visit(offset, attributes, content)` for each element that has one of these names, with any prefix. The
/// content ends at the next tag.
void for_elements(std::string_view xml, std::string_view names,
                  const std::function<void(std::size_t, std::string_view, std::string_view)>& visit) {
  for (std::size_t at = xml.find('<'); at != std::string_view::npos; at = xml.find('<', at)) {
    const std::string_view rest = xml.substr(at + 1);
    const std::size_t end = rest.find(rest.starts_with("!--") ? "-->" : (rest.starts_with("![CDATA[") ? "]]>" : ">"));
    if (end == std::string_view::npos) return;
    const std::string_view name = rest.substr(0, rest.find_first_of(" \t\n/>"));
    if (!name.empty() && is_one_of(name.substr(name.find(':') + 1), names))
      visit(at, rest.substr(name.size(), end - name.size()), rest.substr(end + 1, rest.find('<', end) - end - 1));
    at += end + 1;
  }
}

bool is_place(std::string_view longitude, std::string_view latitude) {
  return is_on_globe({parse_number(longitude).value_or(infinity), parse_number(latitude).value_or(infinity)});
}

/// Blanks may stand round the commas of a tuple, and otherwise end it.
std::string_view next_tuple(std::string_view& rest) {
  std::size_t end = 0;
  for (bool goes_on = true; goes_on;) {
    end = std::min(rest.find_first_of(xml_blanks, end), rest.size());
    const std::size_t next = rest.find_first_not_of(xml_blanks, end);
    goes_on = next != std::string_view::npos && (end == 0 || rest[end - 1] == ',' || rest[next] == ',');
    if (goes_on) end = next;
  }
  const std::string_view tuple = rest.substr(0, end);
  rest.remove_prefix(std::min(rest.find_first_not_of(xml_blanks, end), rest.size()));
  return tuple;
}

bool is_kml_tuple(std::string_view tuple) {
  const std::string spaced = replaced(replaced(tuple, ",", " "), "\n", " ");
  const std::vector<std::string_view> numbers = words_of(spaced);
  const auto commas = static_cast<std::size_t>(std::ranges::count(tuple, ',')) - (tuple.ends_with(',') ? 1 : 0);
  return numbers.size() == commas + 1 && (numbers.size() == 2 || (numbers.size() == 3 && parse_number(numbers[2]))) &&
         is_place(numbers[0], numbers[1]);
}

/// Empty if there is none.
std::string_view attribute(std::string_view attributes, std::string_view name) {
  while (true) {
    const std::size_t open = attributes.find_first_of("\"'");
    const std::size_t close = open == std::string_view::npos ? open : attributes.find(attributes[open], open + 1);
    if (close == std::string_view::npos) return "";
    const std::string_view key = attributes.substr(attributes.find_first_not_of(xml_blanks));
    if (key.substr(0, key.find_first_of(" \t\n=")) == name)
      return trimmed(attributes.substr(open + 1, close - open - 1));
    attributes.remove_prefix(close + 1);
  }
}

}  // namespace

void require_kml_coordinates(const Text& text) {
  for_elements(text.content, "coordinates", [&](std::size_t at, std::string_view, std::string_view rest) {
    while (rest.find_first_not_of(xml_blanks) != std::string_view::npos) {
      if (const std::string_view tuple = next_tuple(rest); !is_kml_tuple(tuple)) {
        text.fail(text.line_at(at),
                  fmt::format("the coordinates {} are not longitude,latitude in degrees, with a point for decimals and "
                              "perhaps an altitude; mend them, or delete the placemark",
                              cited(tuple)));
      }
    }
  });
}

void require_gpx_coordinates(const Text& text) {
  for_elements(text.content, "wpt rtept trkpt", [&](std::size_t at, std::string_view attributes, std::string_view) {
    const std::string_view longitude = attribute(attributes, "lon");
    const std::string_view latitude = attribute(attributes, "lat");
    if (is_place(longitude, latitude)) return;
    text.fail(text.line_at(at),
              fmt::format("lon {} and lat {} are not degrees, with a point for decimals; mend them, or "
                          "delete the point",
                          cited(longitude), cited(latitude)));
  });
}

}  // namespace wsmt
