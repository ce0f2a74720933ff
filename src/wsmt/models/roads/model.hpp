// Trees that follow roads. docs/lines.md states the model.
#pragma once

#include "wsmt/core/model.hpp"

namespace wsmt {

const ModelType& roads_model();
const ModelType& flows_on_roads_model();

}  // namespace wsmt
