// What the columns of a table mean.
#pragma once

#include <span>

#include "wsmt/formats/text.hpp"

namespace wsmt {

enum class Role { x, y, z, weight, name, id, unknown, skipped };

/// What a heading or a property name says, in any case and with any unit in brackets.
Role role_of_heading(std::string_view heading);

bool is_latitude_or_longitude(std::string_view heading);

/// The user's `--columns`: either a role for each position, or headings for some roles.
class ColumnChoice {
 public:
  /// Throws `std::invalid_argument` if `option` is malformed.
  explicit ColumnChoice(std::string_view option);

  [[nodiscard]] bool given() const { return !by_position_.empty() || !by_heading_.empty(); }
  [[nodiscard]] const std::vector<Role>& by_position() const { return by_position_; }

  /// The role of each heading. One chosen for a role displaces those that would have it by their name.
  [[nodiscard]] std::vector<Role> roles_of(std::span<const std::string_view> headings) const;

  /// A chosen heading that is not among `headings`.
  [[nodiscard]] std::optional<std::string> missing_from(std::span<const std::string_view> headings) const;

 private:
  std::vector<Role> by_position_;
  std::vector<std::pair<Role, std::string>> by_heading_;
};

}  // namespace wsmt
