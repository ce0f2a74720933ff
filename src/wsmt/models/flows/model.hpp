// Gilbert's networks: an edge costs by the flow that it carries from one source. docs/flows.md has the model.
#pragma once

#include "wsmt/core/model.hpp"

namespace wsmt {

/// In the plane and in space.
const ModelType& flows_model();

}  // namespace wsmt
