// Reading back a result that `to_json` wrote.
#pragma once

#include "wsmt/formats/stated_crs.hpp"

namespace wsmt {

StatedCrs read_result(const Text& text, Instance& input, bool keeps_ground = false);

}  // namespace wsmt
