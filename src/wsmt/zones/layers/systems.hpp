// Which coordinate system a layer of zones is in.
#pragma once

#include "wsmt/earth/conversion.hpp"
#include "wsmt/zones/layers/zone_layer.hpp"

namespace wsmt::zones {

/// Its name, or nothing if it is that of the points.
std::string system_of(const ZoneLayer& layer, const Chart* chart);

/// Throws `InputError` if there is no way to the chart.
Conversion conversion_of(const ZoneLayer& layer, const Chart* chart);

/// Refuses corners that cannot be in the layer's system, and takes the jumps at the date line out of its rings.
void normalise(ZoneLayer& layer, const Conversion& conversion, std::vector<Remark>& remarks);

}  // namespace wsmt::zones
