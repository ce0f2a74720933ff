// What each road costs.
#pragma once

#include "wsmt/core/layer.hpp"

namespace wsmt::roads {

/// One for each feature, as the layer's settings say. A road that is closed loses its lines. Throws `InputError` or
/// `OptionError`, and adds to the remarks.
std::vector<double> factors_of(Layer& layer, std::vector<Remark>& remarks);

}  // namespace wsmt::roads
