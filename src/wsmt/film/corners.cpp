#include <queue>
#include <utility>

#include "wsmt/film/moves.hpp"
#include "wsmt/geometry/tolerances.hpp"

namespace wsmt {

Corner acutest_corner(const FilmState& film, Index b) {
  struct Ray {
    Index to;
    Point direction;
    double angle = 0;
  };
  if (film.around(b).size() < 2) return {};
  if (film.around(b).size() == 2) {  // most terminals, and worth a shortcut
    const auto [a, c] = ordered({film.around(b)[0], film.around(b)[1]});
    const double value = cosine(film.at(a) - film.at(b), film.at(c) - film.at(b));
    return {a, b, c, std::isnan(value) ? 0 : value};
  }
  boost::container::small_vector<Ray, 8> rays;
  for (const Index v : film.around(b)) {
    // An edge without length makes no angle with any other.
    rays.push_back({v, film.at(v) == film.at(b) ? Point{} : unit(film.at(v) - film.at(b))});
  }
  // Among many rays, only neighbours in angular order need comparing.
  const std::size_t count = rays.size();
  const bool many = count > 8;
  if (many) {
    for (Ray& ray : rays) ray.angle = std::atan2(ray.direction.y, ray.direction.x);
    std::sort(rays.begin(), rays.end(), [](const Ray& r, const Ray& s) { return r.angle < s.angle; });
  }
  const auto for_corners = [&](auto visit) {
    const auto pair = [&](const Ray& r, const Ray& s) {
      visit(Corner{std::min(r.to, s.to), b, std::max(r.to, s.to), dot(r.direction, s.direction)});
    };
    for (std::size_t i = 1; i < count; ++i) {
      for (std::size_t j = many ? i - 1 : 0; j < i; ++j) pair(rays[i], rays[j]);
    }
    if (many) pair(rays.front(), rays.back());
  };
  double highest = -infinity;
  for_corners([&](const Corner& corner) { highest = std::max(highest, corner.cosine); });
  Corner best{no_index, b, no_index};
  for_corners([&](const Corner& corner) {
    if (corner.cosine >= highest - tolerance::tie && Edge{corner.a, corner.c} < Edge{best.a, best.c}) best = corner;
  });
  return best;
}

double settled_cosine(double tolerance_percent) {
  return std::cos(2 * std::numbers::pi / 3 * (1 - tolerance_percent / 100) - tolerance::angle);
}

bool pass_over_terminals(FilmState& film, double settled, const std::function<bool(const Corner&)>& step) {
  const SortedWork work(film.unsettled);
  const auto listed = work.list();
  std::priority_queue<Index, std::vector<Index>, std::greater<>> ahead;  // unsettled by this very pass
  bool changed = false;
  Index last = no_index;
  for (std::size_t next = 0; next < listed.size() || !ahead.empty();) {
    Index b = 0;
    if (ahead.empty() || (next < listed.size() && listed[next] <= ahead.top())) {
      film.prefetch(listed, next);
      b = listed[next++];
    } else {
      b = ahead.top();
      ahead.pop();
    }
    if (std::exchange(last, b) == b) continue;
    const Corner corner = acutest_corner(film, b);
    if (corner.cosine <= settled || !step(corner)) continue;
    changed = true;
    film.unsettled.push_back(b);
    for (const Index v : {corner.a, corner.c}) {
      if (v > b && film.is_terminal(v) && film.around(v).size() > 1 && !work.contains(v)) ahead.push(v);
    }
  }
  return changed;
}

}  // namespace wsmt
