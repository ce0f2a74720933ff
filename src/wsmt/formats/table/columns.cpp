#include "wsmt/formats/table/columns.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "wsmt/formats/table/rows.hpp"
#include "wsmt/support/strings.hpp"

namespace wsmt {
namespace {

Role role_of_option(std::string_view word) {
  const Role role = is_one_of(lower_case(word), "- _ skip ignore") ? Role::skipped : role_of_heading(word);
  if (role == Role::unknown || word.empty()) {
    throw std::invalid_argument(cited(word) + " is none of x, y, z, weight, name, id, wkt and - (skip)");
  }
  return role;
}

std::string_view word_for(Role role) {
  return std::array{"x", "y", "z", "weight", "wkt", "name", "id", "skip", "skip"}.at(static_cast<std::size_t>(role));
}

}  // namespace

void check_columns_option(std::string_view value) {
  require_filled(value);
  static_cast<void>(ColumnChoice(value));
}

ColumnChoice::ColumnChoice(std::string_view value, bool is_in_space) : is_in_space_(is_in_space) {
  if (value.empty()) return;
  Row row;
  row.split(value, value.find_first_of(",=") == std::string_view::npos ? blanks : ',');
  for (const std::string_view item : row.cells) {
    says_degrees_ = says_degrees_ || say_degrees(item.substr(0, item.find('=')), "");
    if (const std::size_t equals = item.find('='); equals != std::string_view::npos) {
      by_heading_.emplace_back(role_of_option(trimmed(item.substr(0, equals))), trimmed(item.substr(equals + 1)));
    } else {
      by_position_.push_back(role_of_option(item));
    }
  }
  const auto count = [&](Role role) { return std::ranges::count(by_position_, role); };
  const bool has_place = count(Role::x) == count(Role::y) && count(Role::x) + count(Role::wkt) == 1;
  if (by_heading_.empty() ? !has_place || count(Role::weight) > 1 : !by_position_.empty()) {
    throw std::invalid_argument(
        "it takes a role for each column, with one x and one y, as in id,x,y,weight; or "
        "headings, as in x=East,y=North,weight=Demand");
  }
}

bool ColumnChoice::names(Role role, std::optional<std::string_view> heading) const {
  return std::ranges::any_of(by_heading_, [&](const auto& choice) {
    return choice.first == role && (!heading || lower_case(choice.second) == lower_case(*heading));
  });
}

std::vector<Role> ColumnChoice::roles_of(std::span<const std::string_view> headings) const {
  std::vector<Role> roles;
  for (const std::string_view heading : headings) {
    const bool is_taken = std::ranges::any_of(by_heading_, [&](const auto& choice) {
      return choice.first > Role::y && choice.first != Role::wkt && lower_case(choice.second) == lower_case(heading);
    });
    roles.push_back(is_taken ? Role::skipped : role_of_heading(heading));
  }
  roles = roles_of_headings(headings, std::move(roles), is_in_space_);
  for (std::size_t i = 0; i < roles.size(); ++i) {
    if (names(roles[i]) || (roles[i] <= Role::y && names(Role::wkt))) roles[i] = Role::skipped;
    for (const auto& [role, heading] : by_heading_)
      roles[i] = lower_case(heading) == lower_case(headings[i]) ? role : roles[i];
  }
  if (has_x_and_y(roles)) std::ranges::replace(roles, Role::wkt, Role::unknown);
  return roles;
}

std::optional<std::string> ColumnChoice::missing_from(std::span<const std::string_view> headings) const {
  for (const auto& choice : by_heading_) {
    if (choice.first == Role::skipped && lower_case(choice.second) == "z") continue;  // it may be part of a geometry
    if (std::ranges::none_of(headings, [&](std::string_view h) { return lower_case(h) == lower_case(choice.second); }))
      return choice.second;
  }
  return std::nullopt;
}

Message ColumnChoice::with(const std::vector<std::pair<Role, std::string>>& more) const {
  std::vector<std::pair<Role, std::string>> all = by_heading_;
  std::erase_if(all, [&](const auto& old) {
    return old.first != Role::skipped && std::ranges::count(more, old.first, &std::pair<Role, std::string>::first) > 0;
  });
  all.insert(all.end(), more.begin(), more.end());
  std::vector<std::string> items;
  for (const auto& [role, heading] : all) {
    const bool is_angle = says_degrees_ && role <= Role::y;
    std::string item = fmt::format("{}={}", is_angle ? (role == Role::x ? "lon" : "lat") : word_for(role), heading);
    std::ranges::replace_if(
        item, [](unsigned char c) { return c < ' '; }, ' ');
    items.push_back(item.find(',') == std::string::npos ? item : '"' + replaced(item, "\"", "\"\"") + '"');
  }
  return option::columns.with(joined(items, ","));
}

std::optional<Message> ColumnChoice::without_weights(std::span<const std::string_view> headings,
                                                     std::span<const Role> roles) const {
  const std::size_t weight = column_of(roles, Role::weight);
  if (weight == absent) return std::nullopt;
  if (weight >= headings.size() || !by_position_.empty())
    return says_degrees_ ? phrase("{} {}", columns_option(roles, Role::weight), option::crs.with("lonlat"))
                         : columns_option(roles, Role::weight);
  ColumnChoice rest = *this;
  std::erase_if(rest.by_heading_, [](const auto& choice) { return choice.first == Role::weight; });
  std::vector<std::pair<Role, std::string>> skipped;
  for (std::size_t i = 0; i < headings.size(); ++i) {
    if (i == weight || role_of_heading(headings[i]) == Role::weight) skipped.emplace_back(Role::skipped, headings[i]);
  }
  return rest.with(skipped);
}

StatedCrs ColumnChoice::stated_crs(std::span<const std::string_view> headings, std::span<const Role> roles,
                                   std::size_t line, Instance& input) const {
  const std::size_t x = column_of(roles, Role::x);
  const std::size_t y = column_of(roles, Role::y);
  if (x == absent || y == absent) return {StatedCrs::By::omission, {}, line};
  const bool has_headings = std::max(x, y) < headings.size();
  StatedCrs stated{StatedCrs::By::nothing, {}, line};
  if (has_headings && by_position_.empty()) {
    stated.swapping = with({{Role::x, std::string(headings[y])}, {Role::y, std::string(headings[x])}});
  } else {
    std::vector<Role> swapped(roles.begin(), roles.end());
    std::swap(swapped[x], swapped[y]);
    stated.swapping = phrase("{} {}", columns_option(swapped), option::crs.with("lonlat"));
  }
  if (!says_degrees_ && !(has_headings && say_degrees(headings[x], headings[y]))) return stated;
  if (has_headings && angle_of_heading(headings[x]) == Role::y)
    input.warn(line, fmt::format("{} is read as x, which in degrees is the longitude", cited(headings[x])));
  if (!says_degrees_ && hints_at_degrees(headings[x]) != hints_at_degrees(headings[y])) {
    stated.doubt = fmt::format("{} and {} are read as degrees, though only {} says so", cited(headings[x]),
                               cited(headings[y]), cited(headings[hints_at_degrees(headings[x]) ? x : y]));
  }
  stated.by = StatedCrs::By::headings;
  stated.crs = wgs84();
  return stated;
}

Message too_many_numbers(const ColumnChoice& choice) {
  if (choice.is_in_space())
    return phrase("ambiguous; give the layout with {}, as in {}", option::columns,
                  option::columns.with("id,x,y,z,weight"));
  return phrase("ambiguous, or three-dimensional; give the layout with {}, as in {}, or for x, y, z and a weight, {}",
                option::columns, option::columns.with("id,x,y,weight"), in_space());
}

Message columns_option(std::span<const Role> roles, Role skipped) {
  std::vector<std::string_view> words;
  for (const Role role : roles) {
    const std::string_view word = word_for(role == skipped ? Role::skipped : role);
    words.push_back(word == "skip" && !words.empty() ? "-" : word);  // a leading - would look like an option
  }
  return option::columns.with(joined(words, ","));
}

}  // namespace wsmt
