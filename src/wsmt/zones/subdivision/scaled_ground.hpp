// A subdivision in units that suit it.
#pragma once

#include "wsmt/zones/subdivision/access.hpp"

namespace wsmt::zones {

/// The subdivision of some zones. Its lengths are multiplied by a power of two, which is exact, so that their fourth
/// powers stay in range; all else here is in the caller's units. Throws `ZoneError`.
class ScaledGround {
 public:
  ScaledGround(std::span<const Point> terminals, std::span<const Zone> zones, std::span<const ZoneLine> lines = {},
               double nearness = usual_nearness);

  [[nodiscard]] double scale() const { return units_.scale; }
  [[nodiscard]] double tolerance() const { return units_.tolerance / units_.scale; }
  [[nodiscard]] const Subdivision& subdivision() const { return subdivision_; }
  /// See `cut_off_terminals`.
  [[nodiscard]] std::vector<CutOff> cut_off(std::span<const Point> terminals, bool joins_all) const;

 private:
  struct Units {
    Units(std::span<const Point> terminals, const Box& ground, double nearness);

    double scale;
    double tolerance;
  };

  Units units_;
  Subdivision subdivision_;
};

/// Gives the place of any error in the caller's units.
template <class Work>
auto unscaling_errors(double scale, Work work) try {
  return work();
} catch (const ZoneError& error) {
  throw ZoneError(error.cause, error.zone, error.terminal, 1 / scale * error.place);
}

}  // namespace wsmt::zones
