// All cost models.
#pragma once

#include "wsmt/core/model.hpp"

namespace wsmt {

/// The first is the default.
const std::vector<ModelType>& models();

}  // namespace wsmt
