// Telling users why their terminals or their layers will not do. These throw `InputError`.
#pragma once

#include "wsmt/models/terrain/ground/terrain.hpp"
#include "wsmt/zones/options.hpp"

namespace wsmt::terrain {

/// If none is on a raster, their coordinates are surely of another kind.
void require_one_on(const Source& source, const Start& start);

/// Names each on a line of its own, and then the remedies that are left. `file` has the terminals.
[[noreturn]] void refuse_cut_off(const Sources& sources, const Terrain& terrain, const Start& start,
                                 const std::string& file, std::span<const zones::CutOff> cut_off, Inside inside);

/// The cost 1 passes too, as it may open a barrier.
void require_only_barriers(const zones::ClippedZones& clipped, const std::string& file);

}  // namespace wsmt::terrain
