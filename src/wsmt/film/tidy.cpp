#include "wsmt/film/moves.hpp"
#include "wsmt/geometry/tolerances.hpp"

namespace wsmt {
namespace {

/// Split corner by corner, a vertex with more edges makes one huge component, which takes as many blows to sort out.
constexpr std::size_t most_edges_to_split = 100;

/// Replaces the edges at `hub` by the shortest spanning tree of it and its neighbours, by Prim's algorithm.
template <class At>
void thin_out(FilmState<At>& film, Index hub) {
  struct Waiting {
    Index vertex;
    At at;
    Index nearest;
    double reach;
  };
  std::vector<Waiting> waiting;
  for (const Index v : film.around(hub)) waiting.push_back({v, film.at(v), hub, film.length(hub, v)});
  std::ranges::sort(waiting, {}, &Waiting::vertex);
  for (const Waiting& neighbour : waiting) film.cut(hub, neighbour.vertex);
  while (!waiting.empty()) {
    const double least = std::ranges::min(waiting, {}, &Waiting::reach).reach * (1 + tolerance::tie);
    const auto first = std::ranges::find_if(waiting, [&](const Waiting& w) { return w.reach <= least; });
    const Waiting joined = *first;
    waiting.erase(first);
    film.join(joined.nearest, joined.vertex);
    for (Waiting& other : waiting) {
      const double reach = distance(joined.at, other.at);
      if (reach < other.reach * (1 - tolerance::tie)) other = {other.vertex, other.at, joined.vertex, reach};
    }
  }
}

}  // namespace

template <class At>
void thin_out_hubs(FilmState<At>& film) {
  for (Index v = film.terminals(); v < film.size(); ++v) {
    if (film.around(v).size() > most_edges_to_split) thin_out(film, v);
  }
}

template <class At>
void tidy(FilmState<At>& film) {
  // Dropping a loose end can leave another, and appends it to the list.
  for (std::size_t i = 0; i < film.unrelaxed.size(); ++i) {  // NOLINT(modernize-loop-convert)
    const Index v = film.unrelaxed[i];
    if (film.around(v).size() == 1 || film.around(v).size() == 2) film.merge(v, film.around(v).front());
  }
  for (const SortedWork work(film.unrelaxed); const Index v : work.list()) {
    while (film.around(v).size() > 3) shed(film, acutest_corner(film, v));
    film.note_change(v);
  }
}

template void thin_out_hubs(FilmState<Point>&);
template void thin_out_hubs(FilmState<Point3>&);
template void tidy(FilmState<Point>&);
template void tidy(FilmState<Point3>&);

}  // namespace wsmt
