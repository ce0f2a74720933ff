#include "wsmt/formats/table/decimals.hpp"

#include <fmt/format.h>

#include "wsmt/support/strings.hpp"

namespace wsmt {
namespace {

/// Whether `group` splits the digits before the decimal mark into thousands, as in 12,345,678.
bool groups_thousands(std::string_view cell, char group) {
  if (cell.starts_with('-') || cell.starts_with('+')) cell.remove_prefix(1);
  cell = cell.substr(0, cell.find(group == ',' ? '.' : ','));
  if (cell.size() < 5 || cell.size() % 4 == 0 || cell[0] == '0') return false;
  for (std::size_t i = 0; i < cell.size(); ++i) {
    if ((cell.size() - i) % 4 == 0 ? cell[i] != group : !is_digit(cell[i])) return false;
  }
  return true;
}

std::optional<double> parse_with(std::string_view cell, char mark) {
  const char group = mark == ',' ? '.' : ',';
  std::string plain(cell);
  // No-break spaces and apostrophes can only group thousands.
  for (const char* other : {"\u00a0", "\u202f", "'"}) {
    if (plain.find(other) == std::string::npos) continue;
    plain = replaced(plain, other, std::string(1, group));
    if (!groups_thousands(plain, group)) return std::nullopt;
  }
  if (groups_thousands(plain, group)) {
    const auto decimals = std::ranges::find(plain, mark);
    plain.erase(std::remove(plain.begin(), decimals, group), decimals);
  }
  if (plain.find(group) != std::string::npos) return std::nullopt;
  std::ranges::replace(plain, mark, '.');
  return parse_number(plain);
}

}  // namespace

bool looks_numeric(std::string_view cell) { return parse_with(cell, '.') || parse_with(cell, ','); }

double Decimals::read(std::string_view cell, std::size_t line, std::string_view what) {
  if (cell.empty()) text_.fail(line, fmt::format("{} is missing from this row", what));
  const auto note = [&](Sighting& sighting) {
    if (sighting.line == 0) sighting = {line, std::string(cell)};
  };
  if (const auto value = mark_ == Mark::comma ? std::nullopt : parse_number(cell)) {
    if (first_point_.line == 0 && cell.find('.') != std::string_view::npos) note(first_point_);
    return *value;
  }
  const auto with_point = mark_ == Mark::comma ? std::nullopt : parse_with(cell, '.');
  const auto with_comma = mark_ == Mark::point ? std::nullopt : parse_with(cell, ',');
  if (with_comma && with_point && cell.find(',') == std::string_view::npos && cell.find('.') == std::string_view::npos)
    return *with_comma;
  if (with_comma) {
    note(first_comma_);
    commas_could_group_ = commas_could_group_ && with_point;
    return *with_comma;
  }
  if (!with_point) text_.fail(line, fmt::format("{} is {}, which is not a number", what, cited(cell)));
  note(first_point_);
  return *with_point;
}

void Decimals::refuse_doubt(char separator) const {
  if (is_given() || !has_seen_comma()) return;
  const Message remedy = phrase("say which is the decimal mark with {} or {}", option::decimal.with("comma"),
                                option::decimal.with("point"));
  if (first_point_.line != 0) {
    refuse(text_, std::max(first_point_.line, first_comma_.line),
           phrase("{} (line {}) and {} (line {}) use different marks, which is ambiguous; {}", cited(first_point_.cell),
                  first_point_.line, cited(first_comma_.cell), first_comma_.line, remedy));
  }
  if (commas_could_group_ && separator != ';') {
    refuse(text_, first_comma_.line,
           phrase("{} is ambiguous: its comma may mark decimals or thousands; {}", cited(first_comma_.cell), remedy));
  }
}

}  // namespace wsmt
