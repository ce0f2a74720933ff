// Signs that a table whose columns have no telling headings was meant otherwise than as it is read.
#pragma once

#include "wsmt/formats/table/layout.hpp"

namespace wsmt {

/// Whether the file's extension is one that surveyors give to x, y and height.
bool is_survey(const Text& text);

/// Warns of a doubt, or refuses a grave one, once all rows are in `input`.
void question_guessed_roles(const Text& text, const Layout& layout, Instance& input);

/// Says how headings that are missing or made up were understood.
void question_header(const Layout& layout, const ColumnChoice& choice, Instance& input);

}  // namespace wsmt
