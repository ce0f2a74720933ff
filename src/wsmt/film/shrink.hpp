// The film's loop, for callers that have checked its start.
#pragma once

#include "wsmt/film/film.hpp"

namespace wsmt {

/// `soap_film` without `require_tree`.
Film shrink_film(const Tree& start, const FilmOptions& options = {}, const Monitor& monitor = {});

}  // namespace wsmt
