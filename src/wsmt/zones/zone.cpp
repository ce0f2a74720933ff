#include "wsmt/zones/zone.hpp"

#include <fmt/format.h>

namespace wsmt {
namespace {

std::string filled(const std::string& cause, std::string_view terminal, Point place) {
  return fmt::format(fmt::runtime(cause), fmt::arg("terminal", terminal),
                     fmt::arg("place", fmt::format("({:.10g}, {:.10g})", place.x, place.y)));
}

}  // namespace

ZoneError::ZoneError(const std::string& its_cause, Index its_zone, Index its_terminal, Point its_place)
    : std::invalid_argument((its_zone == no_index ? "" : fmt::format("zone {}: ", its_zone + 1)) +
                            filled(its_cause, fmt::format("terminal {}", its_terminal + 1), its_place)),
      cause(its_cause),
      zone(its_zone),
      terminal(its_terminal),
      place(its_place) {}

std::string ZoneError::cause_with(std::string_view terminal_name) const { return filled(cause, terminal_name, place); }

}  // namespace wsmt
