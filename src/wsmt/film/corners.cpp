#include <queue>
#include <utility>

#include "wsmt/film/moves.hpp"
#include "wsmt/geometry/tolerances.hpp"

namespace wsmt {

template <class At>
struct Ray {
  Index to;
  At direction;
  /// Among many rays, only those that are near in this order need comparing.
  double order = 0;
};

namespace {

constexpr std::size_t few_rays = 8;

double order_of(Point direction) { return std::atan2(direction.y, direction.x); }
/// Along an axis that is square to no plane which an input is likely to keep to.
double order_of(Point3 direction) { return dot(direction, {0.48, 0.6, 0.64}); }

/// Calls `visit` at least on the pairs whose cosine ties with `highest` or is above it. `visit` may raise that.
template <class At, class Visit>
void for_pairs(std::span<const Ray<At>> rays, const double& highest, Visit visit) {
  const bool many = rays.size() > few_rays;
  for (std::size_t i = 1; i < rays.size(); ++i) {
    for (std::size_t j = i; j-- > 0;) {
      const double apart = rays[i].order - rays[j].order;
      if (many && (is_in_plane<At> ? j + 1 < i : apart * apart > 2 * (1 - highest + 2 * tolerance::tie))) break;
      visit(rays[i], rays[j]);
    }
  }
  if (many) visit(rays.front(), rays.back());
}

}  // namespace

template <class At>
Corner acutest_corner(const FilmState<At>& film, Index b) {
  if (film.around(b).size() < 2) return {};
  if (film.around(b).size() == 2) {  // most terminals, and worth a shortcut
    const auto [a, c] = ordered({film.around(b)[0], film.around(b)[1]});
    const double value = cosine(film.at(a) - film.at(b), film.at(c) - film.at(b));
    return {a, b, c, std::isnan(value) ? 0 : value};
  }
  boost::container::small_vector<Ray<At>, few_rays> rays;
  for (const Index v : film.around(b)) {
    // An edge without length makes no angle with any other.
    rays.push_back({v, film.at(v) == film.at(b) ? At{} : unit(film.at(v) - film.at(b))});
  }
  if (rays.size() > few_rays) {
    for (Ray<At>& ray : rays) ray.order = order_of(ray.direction);
    std::sort(rays.begin(), rays.end(), [](const Ray<At>& r, const Ray<At>& s) { return r.order < s.order; });
  }
  double highest = -infinity;
  const auto for_corners = [&](auto visit) {
    for_pairs<At>({rays.data(), rays.size()}, highest, [&](const Ray<At>& r, const Ray<At>& s) {
      visit(Corner{std::min(r.to, s.to), b, std::max(r.to, s.to), dot(r.direction, s.direction)});
    });
  };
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

template <class At>
bool pass_over_terminals(FilmState<At>& film, double settled, const std::function<bool(const Corner&)>& step) {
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

template Corner acutest_corner(const FilmState<Point>&, Index);
template Corner acutest_corner(const FilmState<Point3>&, Index);
template bool pass_over_terminals(FilmState<Point>&, double, const std::function<bool(const Corner&)>&);
template bool pass_over_terminals(FilmState<Point3>&, double, const std::function<bool(const Corner&)>&);

}  // namespace wsmt
