// Signs that a table without a header was meant otherwise than as x, y and weight.
#pragma once

#include "wsmt/formats/table/layout.hpp"

namespace wsmt {

/// Whether the file's extension is one that surveyors give to x, y and height.
bool is_survey(const Text& text);

/// Warns of a doubt, or refuses a grave one, once all rows are in `input`.
void question_guessed_roles(const Text& text, const Layout& layout, Input& input);

}  // namespace wsmt
