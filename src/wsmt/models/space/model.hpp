// The paper's model in three dimensions, and that of a mine's declines. See docs/space.md.
#pragma once

#include "wsmt/core/model.hpp"

namespace wsmt {

const ModelType& space_model();
const ModelType& decline_model();

}  // namespace wsmt
