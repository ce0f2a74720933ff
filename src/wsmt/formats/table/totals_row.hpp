// Telling a spreadsheet's row of totals from a point.
#pragma once

#include "wsmt/formats/reading.hpp"

namespace wsmt {

/// Refuses the last point if its name speaks of a total or a mean and its numbers bear that out. If they do not, but
/// the name says nothing else, it warns.
void question_last_row(Instance& input, bool has_weights);

}  // namespace wsmt
