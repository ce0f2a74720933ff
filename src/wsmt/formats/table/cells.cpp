#include "wsmt/formats/table/cells.hpp"

#include <GeographicLib/DMS.hpp>

#include "wsmt/support/strings.hpp"

namespace wsmt {
namespace {

/// Adds a position such as `(1 2 3)`, of which the third number may be a height or a measure.
bool add_position(std::string position, bool third_is_measure, WktPoints& geometry) {
  std::erase_if(position, [](char c) { return c == '(' || c == ')'; });
  std::vector<double> numbers;
  for (const std::string_view word : words_of(position)) {
    const std::optional<double> number = parse_number(word);
    if (!number) return false;
    numbers.push_back(*number);
  }
  if (numbers.size() < 2 || numbers.size() > 4) return false;
  geometry.points.push_back({numbers[0], numbers[1]});
  geometry.heights.push_back(numbers.size() > 2 && !third_is_measure ? std::optional(numbers[2]) : std::nullopt);
  return true;
}

}  // namespace

bool is_missing(std::string_view cell) {
  if (!cell.empty() && is_digit(cell.back())) return false;
  return cell.empty() || is_one_of(lower_case(cell), "na nan n/a #n/a <na> null none \\n - ?");
}

std::optional<double> parse_angle(std::string_view cell, Role axis) {
  using GeographicLib::DMS;
  std::string packed(cell);
  std::erase(packed, ' ');
  // GeographicLib would also add up 1+2, and read 12:30.
  const bool is_marked = cell.find_first_of("NSEW\xb0\xba") != std::string_view::npos;
  if (!is_marked || packed.find_first_of("+-", 1) != std::string::npos) return std::nullopt;
  // Without their marks, the parts of 53 15 N would run together.
  for (std::size_t i = 1; i + 1 < cell.size(); ++i) {
    const std::size_t next = cell.find_first_not_of(' ', i);
    if (cell[i] == ' ' && is_digit(cell[i - 1]) && next < cell.size() && is_digit(cell[next])) return std::nullopt;
  }
  try {
    DMS::flag hemisphere = DMS::NONE;
    const double degrees = DMS::Decode(packed, hemisphere);
    if (hemisphere != (axis == Role::x ? DMS::LATITUDE : DMS::LONGITUDE)) return degrees;
  } catch (const GeographicLib::GeographicErr&) {
    return std::nullopt;
  }
  return std::nullopt;
}

bool speaks_of_geometry(std::string_view text) { return holds_any_of(lower_case(text), "point polygon linestring"); }

std::optional<WktPoints> parse_wkt(std::string_view cell) {
  std::string text = replaced(cell, "\u00a0", " ");
  for (char& c : text) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
  WktPoints geometry;
  if (const std::size_t end = text.find(';'); text.starts_with("SRID=") && end != std::string::npos) {
    geometry.srid = text.substr(5, end - 5);
    text.erase(0, end + 1);
  }
  const std::size_t open = text.find('(');
  const std::vector<std::string_view> words = words_of(std::string_view(text).substr(0, open));
  if (words.empty() || !std::ranges::all_of(words[0], is_letter)) return std::nullopt;
  geometry.type = words[0];
  if (open == std::string::npos) return words.back() == "EMPTY" ? std::optional(geometry) : std::nullopt;
  if (!text.ends_with(')') || std::ranges::count(text, '(') != std::ranges::count(text, ')')) return std::nullopt;
  if (!is_one_of(geometry.type, "POINT POINTZ POINTM MULTIPOINT MULTIPOINTZ MULTIPOINTM")) return geometry;
  const bool has_measure = words.back() == "M" || geometry.type.ends_with('M');
  for (std::size_t start = open; start < text.size();) {
    const std::size_t end = std::min(text.find(',', start), text.size());
    if (!add_position(text.substr(start, end - start), has_measure, geometry)) return std::nullopt;
    start = end + 1;
  }
  if (geometry.type.starts_with("POINT") && geometry.points.size() > 1) return std::nullopt;
  return geometry;
}

}  // namespace wsmt
