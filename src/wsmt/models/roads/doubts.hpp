// Warnings on the edges that leave the roads.
#pragma once

#include "wsmt/core/lines.hpp"
#include "wsmt/core/start.hpp"
#include "wsmt/geometry/segment_index.hpp"

namespace wsmt::roads {

/// There is a spur for each terminal of the start. `file` is that of the roads.
void warn_of_long_spurs(std::span<const Gap> spurs, const PlaneLines& roads, const Start& start,
                        const std::string& file, Instance& input);

void warn_of_links(std::span<const Gap> links, const std::string& file, const Labels& labels,
                   std::vector<Remark>& remarks);

}  // namespace wsmt::roads
