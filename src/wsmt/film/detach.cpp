#include "wsmt/film/moves.hpp"

namespace wsmt {
namespace {

template <class At>
At fermat_point_of(const FilmState<At>& film, const Corner& corner) {
  return fermat_point(film.at(corner.b), film.at(corner.a), film.at(corner.c));
}

template <class At>
void shed_at(FilmState<At>& film, const Corner& corner, At at) {
  const auto [a, b, c, cosine] = corner;
  const Index steiner =
      film.add_steiner_point(at, std::min({film[a].film_weight, film[b].film_weight, film[c].film_weight}));
  film.cut(b, a);
  film.cut(b, c);
  for (const Index v : {a, b, c}) film.join(steiner, v);
}

}  // namespace

template <class At>
void shed(FilmState<At>& film, const Corner& corner) {
  shed_at(film, corner, fermat_point_of(film, corner));
}

template <class At>
bool detach(FilmState<At>& film, const Corner& corner) {
  const At at = fermat_point_of(film, corner);
  if (distance(at, film.at(corner.b)) <= 1.5 * resolution_at(at)) return false;
  shed_at(film, corner, at);
  ++film.counts.detachments;
  return true;
}

template void shed(FilmState<Point>&, const Corner&);
template void shed(FilmState<Point3>&, const Corner&);
template bool detach(FilmState<Point>&, const Corner&);
template bool detach(FilmState<Point3>&, const Corner&);

}  // namespace wsmt
