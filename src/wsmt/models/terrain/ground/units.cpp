#include "wsmt/models/terrain/ground/units.hpp"

#include <array>
#include <stdexcept>

#include "wsmt/support/strings.hpp"

namespace wsmt::terrain {

std::optional<double> metres_in(std::string_view unit) {
  if (const std::optional<double> number = parse_number(trimmed(unit)))
    return *number >= 1e-9 && *number <= 1e9 ? number : std::nullopt;
  constexpr std::array<std::pair<std::string_view, double>, 7> units{{
      {"m metre", 1},
      {"ft foot internationalfoot ftintl footinternational", 0.3048},
      {"usft ftus usfoot footus ussurveyfoot surveyfoot", 1200.0 / 3937},
      {"dm decimetre", 0.1},
      {"cm centimetre", 0.01},
      {"mm millimetre", 0.001},
      {"km kilometre", 1000},
  }};
  std::string name = lower_case(unit);
  std::erase_if(name, [](char c) { return c == '_' || (!is_letter(c) && !is_digit(c)); });
  name = replaced(replaced(replaced(name, "meter", "metre"), "metres", "metre"), "feet", "foot");
  for (const auto& [names, metres] : units) {
    if (!name.empty() && is_one_of(name, names)) return metres;
  }
  return std::nullopt;
}

void require_unit(std::string_view unit) {
  if (!metres_in(unit))
    throw std::invalid_argument(cited(unit) +
                                " is none of m, ft, us-ft, dm, cm, mm and km, nor a positive number of metres");
}

}  // namespace wsmt::terrain
