// Settling what the coordinates of an input mean, from what its file says and from the user's option `crs`.
#pragma once

#include "wsmt/earth/crs.hpp"
#include "wsmt/formats/reading.hpp"

namespace wsmt {

/// What a reader found out.
struct StatedCrs {
  enum class By {
    nothing,
    omission,  // nothing, in a format that often holds degrees
    custom,    // GeoJSON holds degrees unless it names a system
    headings,
    name,
    result,  // one of ours, which was solved in a plane of its own just if it gives a centre
  };

  By by = By::nothing;
  Crs crs{};
  std::size_t line = 1;
  std::optional<Point> centre{};
  /// The option that reads x as y and y as x, if there is one.
  std::optional<Message> swapping{};
  /// Why the headings may not mean degrees, if there is a reason.
  std::string doubt{};
};

/// Sets `input.labels.chart`. Refuses a contradiction, and degrees that are not on the globe.
void settle_crs(Instance& input, StatedCrs stated, const Settings& settings);

}  // namespace wsmt
