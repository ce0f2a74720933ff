#include "wsmt/film/moves.hpp"
#include "wsmt/geometry/tolerances.hpp"

namespace wsmt {
namespace {

Point fermat_point_of(const FilmState& film, const Corner& corner) {
  return fermat_point(film.at(corner.b), film.at(corner.a), film.at(corner.c));
}

void shed_at(FilmState& film, const Corner& corner, Point at) {
  const auto [a, b, c, cosine] = corner;
  const Index steiner =
      film.add_steiner_point(at, std::min({film[a].film_weight, film[b].film_weight, film[c].film_weight}));
  film.cut(b, a);
  film.cut(b, c);
  for (const Index v : {a, b, c}) film.join(steiner, v);
}

}  // namespace

void shed(FilmState& film, const Corner& corner) { shed_at(film, corner, fermat_point_of(film, corner)); }

bool detach(FilmState& film, const Corner& corner) {
  const Point at = fermat_point_of(film, corner);
  if (distance(at, film.at(corner.b)) <= 1.5 * tolerance::resolution(at)) return false;
  shed_at(film, corner, at);
  ++film.counts.detachments;
  return true;
}

}  // namespace wsmt
