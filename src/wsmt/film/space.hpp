// The film in space. It takes the steps of the plane, less the last: there, edges do not meet but by chance.
#pragma once

#include "wsmt/film/film.hpp"
#include "wsmt/tree/tree3.hpp"

namespace wsmt {

/// These two are as in the plane.
struct FilmOptions3 {
  double tolerance_percent = 0;
  std::function<void(FilmStep, Tree3)> on_step;
};

struct Film3 {
  Tree3 tree;
  std::vector<double> weights;
  FilmCounts counts;
};

/// The start must be a tree. One that lies in a plane parallel to two axes gives the film of that plane, as in `h`.
Film3 film_in_space(const Tree3& start, const FilmOptions3& options = {}, const Monitor& monitor = {});

/// Only the step relax, which leaves the angles at the terminals as they come.
Tree3 relaxed_in_space(const Tree3& start);

}  // namespace wsmt
