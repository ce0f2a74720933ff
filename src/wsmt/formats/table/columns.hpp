// The option `columns`: either a role for each position, or headings for some roles.
#pragma once

#include "wsmt/formats/stated_crs.hpp"
#include "wsmt/formats/table/headings.hpp"

namespace wsmt {

class ColumnChoice {
 public:
  /// Throws `std::invalid_argument` if the value is malformed.
  explicit ColumnChoice(std::string_view value, bool is_in_space = false);
  explicit ColumnChoice(const Settings& settings)
      : ColumnChoice(settings.text(option::columns), wsmt::is_in_space(settings)) {}

  [[nodiscard]] bool is_in_space() const { return is_in_space_; }
  [[nodiscard]] bool given() const { return !by_position_.empty() || !by_heading_.empty(); }
  [[nodiscard]] const std::vector<Role>& by_position() const { return by_position_; }
  /// Whether a heading is chosen for the role; with `heading`, that one.
  [[nodiscard]] bool names(Role role, std::optional<std::string_view> heading = {}) const;

  /// The role of each heading. One chosen for a role displaces those that would have it by their name.
  [[nodiscard]] std::vector<Role> roles_of(std::span<const std::string_view> headings) const;

  /// A chosen heading that is not among `headings`.
  [[nodiscard]] std::optional<std::string> missing_from(std::span<const std::string_view> headings) const;

  /// The whole option, with more headings chosen: `with({{Role::weight, "Demand"}})`.
  [[nodiscard]] Message with(const std::vector<std::pair<Role, std::string>>& more) const;

  /// The option that reads columns with these headings, if any, and these roles without their weights.
  [[nodiscard]] std::optional<Message> without_weights(std::span<const std::string_view> headings,
                                                       std::span<const Role> roles) const;

  /// What this choice and the headings, if any, say of the coordinates in columns with these roles.
  [[nodiscard]] StatedCrs stated_crs(std::span<const std::string_view> headings, std::span<const Role> roles,
                                     std::size_t line, Instance& input) const;

 private:
  std::vector<Role> by_position_;
  std::vector<std::pair<Role, std::string>> by_heading_;
  bool is_in_space_;
  bool says_degrees_ = false;  // it calls the roles lon and lat
};

/// What is wrong with a row that has more numbers than the usual roles, and the remedy.
Message too_many_numbers(const ColumnChoice& choice);

/// The option that gives the columns these roles, but skips those of one.
Message columns_option(std::span<const Role> roles, Role skipped = Role::unknown);

}  // namespace wsmt
