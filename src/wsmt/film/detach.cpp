#include "wsmt/film/moves.hpp"
#include "wsmt/geometry/tolerances.hpp"

namespace wsmt {
namespace {

void shed(Soap& soap, const Corner& corner, Point at) {
  const auto [a, b, c, cosine] = corner;
  const Index steiner =
      soap.add_steiner_point(at, std::min({soap[a].film_weight, soap[b].film_weight, soap[c].film_weight}));
  soap.cut(b, a);
  soap.cut(b, c);
  for (const Index v : {a, b, c}) soap.join(steiner, v);
}

Point fermat_point_of(const Soap& soap, const Corner& corner) {
  return fermat_point(soap.at(corner.b), soap.at(corner.a), soap.at(corner.c));
}

}  // namespace

bool detach(Soap& soap, const Corner& corner) {
  const Point at = fermat_point_of(soap, corner);
  if (distance(at, soap.at(corner.b)) <= 1.5 * tolerance::resolution(at)) return false;
  shed(soap, corner, at);
  ++soap.counts.detachments;
  return true;
}

void tidy(Soap& soap) {
  // Dropping a loose end can leave another, and appends it to the list.
  for (std::size_t i = 0; i < soap.unrelaxed.size(); ++i) {  // NOLINT(modernize-loop-convert)
    const Index v = soap.unrelaxed[i];
    if (soap.around(v).size() == 1 || soap.around(v).size() == 2) soap.merge(v, soap.around(v).front());
  }
  for (const SortedWork work(soap.unrelaxed); const Index v : work.list()) {
    while (soap.around(v).size() > 3) {
      const Corner corner = acutest_corner(soap, v);
      shed(soap, corner, fermat_point_of(soap, corner));
    }
    soap.note_change(v);
  }
}

}  // namespace wsmt
