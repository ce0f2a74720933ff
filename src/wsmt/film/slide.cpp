#include "wsmt/film/moves.hpp"

namespace wsmt {

bool slide(Soap& soap, const Corner& corner) {
  static const double wide = settled_cosine(0);
  const Index b = corner.b;
  for (const auto& [onto, far] : {Edge{corner.a, corner.c}, Edge{corner.c, corner.a}}) {
    if (!soap.is_terminal(onto) || !(cosine(soap.at(b) - soap.at(onto), soap.at(far) - soap.at(onto)) <= wide))
      continue;
    soap.cut(b, far);
    soap.join(onto, far);
    soap[onto].film_weight = std::min({soap[onto].film_weight, soap[b].film_weight, soap[far].film_weight});
    ++soap.counts.slides;
    return true;
  }
  return false;
}

}  // namespace wsmt
