// Trees over relief and over rasters of costs. docs/terrain.md states the model.
#pragma once

#include "wsmt/core/model.hpp"

namespace wsmt {

const ModelType& terrain_model();

}  // namespace wsmt
