// Ground that is forbidden, or costs more or less than the rest. docs/zones.md states the model.
#pragma once

#include <stdexcept>
#include <string>
#include <vector>

#include "wsmt/geometry/ring.hpp"
#include "wsmt/support/bindings.hpp"

namespace wsmt {

/// One polygon. Where zones overlap, the highest cost in the last of their layers holds; outside all of them it is 1.
struct Zone {
  /// The factor on length, or infinity for a barrier.
  double cost = infinity;
  /// The outline, and then the holes.
  std::vector<Ring> rings;
  /// What messages call it, if not by its number.
  std::string name{};
  Index layer = 0;
};

template <>
inline constexpr auto first_members<Zone> = std::tuple(&Zone::cost, &Zone::rings, &Zone::name);

inline constexpr double least_zone_cost = 1e-9;
inline constexpr double greatest_zone_cost = 1e9;
/// Of all zones together, with the points at which their sides cross.
inline constexpr std::size_t most_zone_corners = 1'000'000;
inline constexpr std::size_t most_terminals_among_zones = 100'000;

/// A zone is broken, or cuts a terminal off.
class ZoneError : public std::invalid_argument {
 public:
  /// In the cause, `{terminal}` stands for the terminal and `{place}` for the place.
  explicit ZoneError(const std::string& its_cause, Index its_zone = no_index, Index its_terminal = no_index,
                     Point its_place = {});

  /// The cause, with these words for the terminal.
  [[nodiscard]] std::string cause_with(std::string_view terminal_name) const;

  std::string cause;
  Index zone;
  Index terminal;
  Point place;
};

}  // namespace wsmt
