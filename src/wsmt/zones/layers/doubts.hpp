// Warnings on the part of a layer that lies near the terminals.
#pragma once

#include "wsmt/core/placement.hpp"
#include "wsmt/zones/layers/zone_layer.hpp"

namespace wsmt::zones {

void warn_of_unlisted_classes(const ZoneLayer& layer, std::span<const Index> features, std::vector<Remark>& remarks);

/// Of a road or a bridge that has no effect, since costlier ground of its own layer lies over it. The polygons are
/// valid, and the origin of each is its part in the layer.
void warn_of_hidden_zones(const ZoneLayer& layer, const std::vector<Patch>& near, std::vector<Remark>& remarks);

/// Of lines that have no effect, since they have no width and no ground under them costs more.
void warn_of_idle_lines(const ZoneLayer& layer, std::span<const Index> features, double highest_cost,
                        std::vector<Remark>& remarks);

}  // namespace wsmt::zones
