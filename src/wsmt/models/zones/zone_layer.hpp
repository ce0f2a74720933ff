// What the features of a layer mean as zones, and laying those in the plane of the terminals.
#pragma once

#include "wsmt/core/layer.hpp"
#include "wsmt/core/option.hpp"
#include "wsmt/core/start.hpp"
#include "wsmt/models/zones/zone.hpp"

namespace wsmt {

/// Its coordinates are its own.
struct ZoneLayer {
  std::string file;
  std::string crs;
  /// One for each polygon, named after the location of its feature.
  std::vector<Zone> zones{};
  std::vector<SourceLocation> features{};

  /// The fault of one of `among`, which are these zones or were made from them, as the user should hear of it.
  [[nodiscard]] InputError located(const ZoneError& error, std::span<const Zone> among,
                                   const TerminalMention& terminal = {}) const;
};

/// Takes each cost from the property that the settings name. Throws `InputError`.
ZoneLayer priced_zones(const Layer& layer, const Settings& settings);

/// The zones in the plane of the start. Throws `InputError` for broken ones, and warns if they are far away.
std::vector<Zone> zones_in_plane(const ZoneLayer& layer, const Start& start, std::vector<Remark>& remarks);

}  // namespace wsmt
