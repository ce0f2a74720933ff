#include "wsmt/film/moves.hpp"
#include "wsmt/geometry/tolerances.hpp"

namespace wsmt {
namespace {

Point fermat_point_of(const Soap& soap, const Corner& corner) {
  return fermat_point(soap.at(corner.b), soap.at(corner.a), soap.at(corner.c));
}

}  // namespace

void shed(Soap& soap, const Corner& corner) {
  const auto [a, b, c, cosine] = corner;
  const Index steiner = soap.add_steiner_point(
      fermat_point_of(soap, corner), std::min({soap[a].film_weight, soap[b].film_weight, soap[c].film_weight}));
  soap.cut(b, a);
  soap.cut(b, c);
  for (const Index v : {a, b, c}) soap.join(steiner, v);
}

bool detach(Soap& soap, const Corner& corner) {
  const Point at = fermat_point_of(soap, corner);
  if (distance(at, soap.at(corner.b)) <= 1.5 * tolerance::resolution(at)) return false;
  shed(soap, corner);
  ++soap.counts.detachments;
  return true;
}

}  // namespace wsmt
