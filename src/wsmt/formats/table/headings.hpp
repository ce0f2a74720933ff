// What the headings of a table, or the names of a record's fields, mean.
#pragma once

#include <algorithm>
#include <span>

#include "wsmt/formats/text.hpp"

namespace wsmt {

enum class Role { x, y, z, weight, wkt, name, id, unknown, skipped };

inline constexpr std::size_t absent = std::string::npos;

/// The first column of a role, or `absent`.
inline std::size_t column_of(std::span<const Role> roles, Role role) {
  const auto found = std::ranges::find(roles, role);
  return found == roles.end() ? absent : static_cast<std::size_t>(found - roles.begin());
}
inline bool has(std::span<const Role> roles, Role role) { return column_of(roles, role) != absent; }
inline bool has_x_and_y(std::span<const Role> roles) { return has(roles, Role::x) && has(roles, Role::y); }

/// What a heading says on its own, in any case and with any unit in brackets.
Role role_of_heading(std::string_view heading);

/// What headings say together. If none names the coordinates outright, these may be `stop_lon` and `stop_lat`, or the
/// first of the headings that pandas and R make up. Of two pairs, longitude and latitude are taken.
/// `roles` are those of the single headings, with `Role::skipped` for any that must not be taken for a coordinate.
std::vector<Role> roles_of_headings(std::span<const std::string_view> headings, std::vector<Role> roles,
                                    bool is_in_space);

/// Those of the numbers in a row that has no headings. The last may be absent.
std::span<const Role> usual_roles(bool is_in_space);

/// Whether they are 0, 1 and so on as pandas makes them up, or V1, V2 as R does, after any index, for the usual roles.
bool are_made_up(std::span<const std::string_view> headings, bool is_in_space);

/// `Role::x` for a heading that speaks of a longitude, `Role::y` for a latitude, and otherwise `Role::unknown`.
Role angle_of_heading(std::string_view heading);

/// As `peak_load` or `Population 2020` do.
bool speaks_of_demand(std::string_view heading);

/// Whether a heading speaks of an angle or of degrees in any way.
bool hints_at_degrees(std::string_view heading);

/// Whether the headings of the two coordinates say that those are degrees.
bool say_degrees(std::string_view x, std::string_view y);

}  // namespace wsmt
