// The Steiner problem in a graph that the input brings. docs/graphs.md states the model.
#pragma once

#include "wsmt/core/model.hpp"

namespace wsmt {

const ModelType& graph_model();

}  // namespace wsmt
