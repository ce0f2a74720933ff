#include "wsmt/formats/table/columns.hpp"

#include <algorithm>

#include "wsmt/formats/table/rows.hpp"

namespace wsmt {
namespace {

/// A heading in lower case, without its unit, spaces and punctuation.
std::string stem_of(std::string_view heading) {
  std::string stem = lower_case(heading.substr(0, heading.find_first_of("([")));
  std::erase_if(stem, [](char c) { return c == ' ' || c == '_' || c == '-' || c == '.' || c == ':' || c == '\''; });
  return stem;
}

Role role_of_option(std::string_view word) {
  const Role role = is_one_of(lower_case(word), "- _ skip ignore") ? Role::skipped : role_of_heading(word);
  if (role == Role::unknown || word.empty()) {
    throw std::invalid_argument("--columns: " + cited(word) + " is none of x, y, weight, name, id and - (skip)");
  }
  return role;
}

}  // namespace

bool is_latitude_or_longitude(std::string_view heading) {
  return is_one_of(stem_of(heading), "lon lng long longitude lat latitude");
}

Role role_of_heading(std::string_view heading) {
  const std::string stem = stem_of(heading);
  for (const auto& [axis, role] : {std::pair{"x", Role::x}, std::pair{"y", Role::y}, std::pair{"z", Role::z}}) {
    const std::string_view rest = stem.starts_with(axis) ? std::string_view(stem).substr(1)
                                  : stem.ends_with(axis) ? std::string_view(stem).substr(0, stem.size() - 1)
                                                         : "none";
    if (rest.empty() || is_one_of(rest, "coord coordinate pos position point utm m km")) return role;
  }
  if (is_one_of(stem, "lon lng long longitude easting east")) return Role::x;
  if (is_one_of(stem, "lat latitude northing north")) return Role::y;
  if (is_one_of(stem, "weight weights w wt peso poids gewicht")) return Role::weight;
  if (is_one_of(stem, "name label nome nom nombre city town place site station")) return Role::name;
  if (stem.empty() || is_one_of(stem, "id no nr number index # node point terminal vertex fid objectid pointid nodeid"))
    return Role::id;
  return Role::unknown;
}

ColumnChoice::ColumnChoice(std::string_view option) {
  if (option.empty()) return;
  Row row;
  row.split(option,
            option.find(',') == std::string_view::npos && option.find('=') == std::string_view::npos ? blanks : ',');
  for (const std::string_view item : row.cells) {
    if (const std::size_t equals = item.find('='); equals != std::string_view::npos) {
      by_heading_.emplace_back(role_of_option(trimmed(item.substr(0, equals))),
                               lower_case(trimmed(item.substr(equals + 1))));
    } else {
      by_position_.push_back(role_of_option(item));
    }
  }
  const auto count = [&](Role role) { return std::ranges::count(by_position_, role); };
  if (by_heading_.empty() ? count(Role::x) != 1 || count(Role::y) != 1 || count(Role::weight) > 1
                          : !by_position_.empty()) {
    throw std::invalid_argument(
        "--columns takes a role for each column, with one x and one y, as in id,x,y,weight; or "
        "headings, as in x=East,y=North,weight=Demand");
  }
}

std::vector<Role> ColumnChoice::roles_of(std::span<const std::string_view> headings) const {
  std::vector<Role> roles;
  for (const std::string_view heading : headings) {
    Role role = role_of_heading(heading);
    for (const auto& choice : by_heading_) role = choice.first == role ? Role::skipped : role;
    for (const auto& choice : by_heading_) role = choice.second == lower_case(heading) ? choice.first : role;
    roles.push_back(role);
  }
  return roles;
}

std::optional<std::string> ColumnChoice::missing_from(std::span<const std::string_view> headings) const {
  for (const auto& choice : by_heading_) {
    if (std::ranges::none_of(headings, [&](std::string_view h) { return lower_case(h) == choice.second; }))
      return choice.second;
  }
  return std::nullopt;
}

}  // namespace wsmt
