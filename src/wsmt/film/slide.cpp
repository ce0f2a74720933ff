#include "wsmt/film/moves.hpp"

namespace wsmt {

template <class At>
bool slide(FilmState<At>& film, const Corner& corner) {
  static const double wide = settled_cosine(0);
  const Index b = corner.b;
  for (const auto& [onto, far] : {Edge{corner.a, corner.c}, Edge{corner.c, corner.a}}) {
    if (!film.is_terminal(onto) || !(cosine(film.at(b) - film.at(onto), film.at(far) - film.at(onto)) <= wide))
      continue;
    film.cut(b, far);
    film.join(onto, far);
    film[onto].film_weight = std::min({film[onto].film_weight, film[b].film_weight, film[far].film_weight});
    ++film.counts.slides;
    return true;
  }
  return false;
}

template bool slide(FilmState<Point>&, const Corner&);
template bool slide(FilmState<Point3>&, const Corner&);

}  // namespace wsmt
