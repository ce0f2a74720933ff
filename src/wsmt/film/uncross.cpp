// The paper's Assumption 2, that the film stays plane, is unproved. This enforces it.
#include "wsmt/film/moves.hpp"

namespace wsmt {
namespace {

Segment segment(const FilmState<Point>& film, Edge e) { return {e, film.at(e.a), film.at(e.b)}; }

/// The edge turned so that its first end is the one on v's side of it.
Edge facing(const FilmState<Point>& film, Edge e, Index v) {
  // Three searches spread in turn, from v and from either side of the edge, so the cheapest of them decides.
  std::array<std::vector<Edge>, 3> searches{{{{e.b, e.a}}, {{e.a, e.b}}, {{no_index, v}}}};
  const Edge reversed{e.b, e.a};
  for (std::size_t i = 0;; ++i) {
    if (i == searches[0].size() || searches[1][std::min(i, searches[1].size() - 1)].b == v) return reversed;
    if (i == searches[1].size() || searches[0][i].b == v || searches[2][i].b == e.a) return e;
    if (searches[2][i].b == e.b) return reversed;
    for (std::vector<Edge>& search : searches) {
      const auto [parent, here] = search[i];
      for (const Index next : film.around(here)) {
        if (next != parent) search.push_back({here, next});
      }
    }
  }
}

void reconnect(FilmState<Point>& film, Edge e, Edge f) {
  for (const auto& [edge, other] : {Crossing{e, f}, Crossing{f, e}}) {
    const Index lying = end_lying_on(segment(film, edge), segment(film, other));
    if (lying == no_index) continue;
    const Index far = facing(film, edge, lying).b;
    film.cut(edge.a, edge.b);
    film.join(lying, far);
    return;
  }
  e = facing(film, e, f.a);
  f = facing(film, f, e.a);
  film.cut(e.a, e.b);
  film.cut(f.a, f.b);
  film.join(e.a, f.b);
  film.join(f.a, e.b);
}

}  // namespace

void Uncrosser::update(FilmState<Point>& film) {
  if (finder_) {
    for (const SortedWork work(film.unchecked); const Index v : work.list()) {
      for (const Index other : film.around(v)) {
        const auto found = finder_->add(ordered({v, other}), [&](Index vertex) { return film.at(vertex); });
        crossings_.insert(found.begin(), found.end());
      }
    }
    return;
  }
  std::vector<Point> points(film.size());
  std::vector<Edge> edges;
  edges.reserve(film.size());
  for (Index v = 0; v < film.size(); ++v) {
    points[v] = film.at(v);
    for (const Index other : film.around(v)) {
      if (other < v) edges.push_back({other, v});
    }
  }
  finder_.emplace(points, edges);
  crossings_.insert(finder_->initial().begin(), finder_->initial().end());
  film.tracks_edges = true;
}

bool Uncrosser::uncross(FilmState<Point>& film) {
  update(film);
  while (!crossings_.empty()) {
    const auto [e, f] = *crossings_.begin();
    crossings_.erase(crossings_.begin());
    if (!film.joined(e) || !film.joined(f) || !edges_meet(segment(film, e), segment(film, f))) continue;
    reconnect(film, e, f);
    ++film.counts.uncrossings;
    return true;
  }
  return false;
}

}  // namespace wsmt
