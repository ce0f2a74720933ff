#include "wsmt/film/moves.hpp"
#include "wsmt/geometry/tolerances.hpp"

namespace wsmt {
namespace {

Point fermat_point_of(const Soap& soap, const Corner& corner) {
  return fermat_point(soap.at(corner.b), soap.at(corner.a), soap.at(corner.c));
}

void shed_at(Soap& soap, const Corner& corner, Point at) {
  const auto [a, b, c, cosine] = corner;
  const Index steiner =
      soap.add_steiner_point(at, std::min({soap[a].film_weight, soap[b].film_weight, soap[c].film_weight}));
  soap.cut(b, a);
  soap.cut(b, c);
  for (const Index v : {a, b, c}) soap.join(steiner, v);
}

}  // namespace

void shed(Soap& soap, const Corner& corner) { shed_at(soap, corner, fermat_point_of(soap, corner)); }

bool detach(Soap& soap, const Corner& corner) {
  const Point at = fermat_point_of(soap, corner);
  if (distance(at, soap.at(corner.b)) <= 1.5 * tolerance::resolution(at)) return false;
  shed_at(soap, corner, at);
  ++soap.counts.detachments;
  return true;
}

}  // namespace wsmt
