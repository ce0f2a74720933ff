// Finding the source among the terminals, and checking the demands of the others.
#pragma once

#include "wsmt/core/model.hpp"

namespace wsmt::flows {

/// `fed_tree` for the source that the options name.
Start start_from_source(Instance& input, const Request& request, Edges edges);

/// For the summary: who the source is, and what it feeds.
Message account_of_source(const Start& start);

}  // namespace wsmt::flows
