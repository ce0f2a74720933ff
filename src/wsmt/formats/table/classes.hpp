// Costs by class, as an option writes them out or as a table lists them.
#pragma once

#include "wsmt/core/layer.hpp"

namespace wsmt {

/// The file that the option names; empty if the classes are written out, or are in memory.
std::string file_of_classes(const Settings& settings, const Option& option);

/// In a table of more than two columns, the classes are those under the heading `property`, or else the first.
std::vector<CostClass> read_classes(const Settings& settings, const Option& option, const std::string& property);

}  // namespace wsmt
