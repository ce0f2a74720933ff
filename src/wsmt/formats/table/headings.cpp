#include "wsmt/formats/table/headings.hpp"

#include <algorithm>

namespace wsmt {
namespace {

constexpr std::string_view longitudes = "lon lng long longitude";
constexpr std::string_view latitudes = "lat latitude";

/// A heading in lower case, without its unit, spaces and punctuation.
std::string stem_of(std::string_view heading) {
  std::string stem = lower_case(heading.substr(0, heading.find_first_of("([")));
  std::erase_if(stem, [](char c) { return c == ' ' || c == '_' || c == '-' || c == '.' || c == ':' || c == '\''; });
  return stem;
}

bool is_plainly_an_angle(std::string_view heading) {
  return is_one_of(stem_of(heading), longitudes) || is_one_of(stem_of(heading), latitudes);
}

bool has_degrees_as_unit(std::string_view heading) {
  const std::string lower = lower_case(heading);
  return lower.find("deg") != std::string::npos || lower.find("\u00b0") != std::string::npos;
}

/// The words of a heading, in lower case.
std::vector<std::string> words_of_heading(std::string_view heading) {
  std::vector<std::string> words(1);
  for (const char c : lower_case(heading)) {
    if (c >= 'a' && c <= 'z') {
      words.back() += c;
    } else if (!words.back().empty()) {
      words.emplace_back();
    }
  }
  return words;
}

std::size_t index_columns(std::span<const std::string_view> headings) {
  return !headings.empty() && is_one_of(stem_of(headings[0]) + "-", "- unnamed0- index-") ? 1 : 0;
}

void take_loose_angles(std::span<const std::string_view> headings, std::vector<Role>& roles) {
  std::vector<Role> loose = roles;
  for (std::size_t i = 0; i < roles.size(); ++i) {
    if (roles[i] == Role::unknown && !has(roles, angle_of_heading(headings[i])))
      loose[i] = angle_of_heading(headings[i]);
  }
  if (has_x_and_y(loose)) roles = std::move(loose);
}

void prefer_angles(std::span<const std::string_view> headings, std::vector<Role>& roles) {
  std::vector<Role> angles = roles;
  for (std::size_t i = 0; i < roles.size(); ++i) {
    if (roles[i] <= Role::y && !is_plainly_an_angle(headings[i])) angles[i] = Role::skipped;
  }
  if (has_x_and_y(angles)) roles = std::move(angles);
}

/// A depth is left to be chosen, as it may run either way.
void take_heights(std::span<const std::string_view> headings, std::vector<Role>& roles) {
  for (std::size_t i = 0; i < roles.size(); ++i) {
    if (roles[i] == Role::unknown && is_one_of(stem_of(headings[i]), "elevation elev ele altitude alt height rl"))
      roles[i] = Role::z;
  }
}

}  // namespace

Role role_of_heading(std::string_view heading) {
  const std::string stem = stem_of(heading);
  for (const auto& [axis, role] : {std::pair{"x", Role::x}, std::pair{"y", Role::y}, std::pair{"z", Role::z}}) {
    const std::string_view rest = stem.starts_with(axis) ? std::string_view(stem).substr(1)
                                  : stem.ends_with(axis) ? std::string_view(stem).substr(0, stem.size() - 1)
                                                         : "none";
    if (rest.empty() || is_one_of(rest, "coord coordinate pos position point utm m km deg")) return role;
  }
  if (is_one_of(stem, longitudes) || is_one_of(stem, "easting east")) return Role::x;
  if (is_one_of(stem, latitudes) || is_one_of(stem, "northing north")) return Role::y;
  if (is_one_of(stem, "weight weights w wt peso poids gewicht")) return Role::weight;
  if (is_one_of(stem, "wkt geometry geom thegeom wktgeom geometrywkt")) return Role::wkt;
  if (is_one_of(stem, "name label nome nom nombre city town place site station")) return Role::name;
  if (stem.empty() ||
      is_one_of(stem, "id no nr number index # node point terminal vertex fid objectid pointid nodeid unnamed0"))
    return Role::id;
  return Role::unknown;
}

bool speaks_of_demand(std::string_view heading) {
  const std::string stem = stem_of(heading);
  const auto is_in_stem = [&](std::string_view word) { return stem.find(word) != std::string::npos; };
  return is_one_of(stem, "kw kwh mw mwh flow") || stem.starts_with("pop") ||
         std::ranges::any_of(words_of("demand load population inhabitants households consumption bedarf einwohner"),
                             is_in_stem);
}

std::vector<Role> roles_of_headings(std::span<const std::string_view> headings, std::vector<Role> roles,
                                    bool is_in_space) {
  if (are_made_up(headings, is_in_space)) {
    const std::size_t first = index_columns(headings);
    for (std::size_t i = first; i < roles.size(); ++i) roles[i] = usual_roles(is_in_space)[i - first];
  } else if (has_x_and_y(roles)) {
    prefer_angles(headings, roles);
  } else if (!has(roles, Role::wkt)) {
    take_loose_angles(headings, roles);
  }
  if (is_in_space && !has(roles, Role::z)) take_heights(headings, roles);
  return roles;
}

std::span<const Role> usual_roles(bool is_in_space) {
  static constexpr std::array in_plane{Role::x, Role::y, Role::weight};
  static constexpr std::array in_space{Role::x, Role::y, Role::z, Role::weight};
  return is_in_space ? std::span<const Role>(in_space) : in_plane;
}

bool are_made_up(std::span<const std::string_view> headings, bool is_in_space) {
  headings = headings.subspan(index_columns(headings));
  if (headings.size() < 2 || headings.size() > usual_roles(is_in_space).size()) return false;
  return std::ranges::any_of(std::array<std::string_view, 4>{"", "V", "X", "Var"}, [&](std::string_view prefix) {
    for (std::size_t i = 0; i < headings.size(); ++i) {
      if (headings[i] != std::string(prefix) + std::to_string(prefix.empty() ? i : i + 1)) return false;
    }
    return true;
  });
}

Role angle_of_heading(std::string_view heading) {
  for (const std::string& word : words_of_heading(heading)) {
    if (word.find("longitud") != std::string::npos || word.ends_with("lon") || word.ends_with("long") ||
        word.ends_with("lng") || is_one_of(word, "londd longdd londeg"))
      return Role::x;
    if (word.find("latitud") != std::string::npos || word.ends_with("lat") || is_one_of(word, "latdd latdeg"))
      return Role::y;
  }
  return Role::unknown;
}

bool hints_at_degrees(std::string_view heading) {
  return is_plainly_an_angle(heading) || has_degrees_as_unit(heading) || angle_of_heading(heading) != Role::unknown;
}

bool say_degrees(std::string_view x, std::string_view y) {
  return is_plainly_an_angle(x) || is_plainly_an_angle(y) || (has_degrees_as_unit(x) && has_degrees_as_unit(y)) ||
         (angle_of_heading(x) != Role::unknown && angle_of_heading(y) != Role::unknown);
}

}  // namespace wsmt
