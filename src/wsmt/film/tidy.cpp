#include "wsmt/film/moves.hpp"
#include "wsmt/geometry/tolerances.hpp"

namespace wsmt {
namespace {

/// Split corner by corner, a vertex with more edges makes one huge component, which takes as many blows to sort out.
constexpr std::size_t most_edges_to_split = 100;

/// Replaces the edges at `hub` by the shortest spanning tree of it and its neighbours, by Prim's algorithm.
void thin_out(Soap& soap, Index hub) {
  struct Waiting {
    Index vertex;
    Point at;
    Index nearest;
    double reach;
  };
  std::vector<Waiting> waiting;
  for (const Index v : soap.around(hub)) waiting.push_back({v, soap.at(v), hub, soap.length(hub, v)});
  std::ranges::sort(waiting, {}, &Waiting::vertex);
  for (const Waiting& neighbour : waiting) soap.cut(hub, neighbour.vertex);
  while (!waiting.empty()) {
    const double least = std::ranges::min(waiting, {}, &Waiting::reach).reach * (1 + tolerance::tie);
    const auto first = std::ranges::find_if(waiting, [&](const Waiting& w) { return w.reach <= least; });
    const Waiting joined = *first;
    waiting.erase(first);
    soap.join(joined.nearest, joined.vertex);
    for (Waiting& other : waiting) {
      const double reach = distance(joined.at, other.at);
      if (reach < other.reach * (1 - tolerance::tie)) other = {other.vertex, other.at, joined.vertex, reach};
    }
  }
}

}  // namespace

void thin_out_hubs(Soap& soap) {
  for (Index v = soap.terminals(); v < soap.size(); ++v) {
    if (soap.around(v).size() > most_edges_to_split) thin_out(soap, v);
  }
}

void tidy(Soap& soap) {
  // Dropping a loose end can leave another, and appends it to the list.
  for (std::size_t i = 0; i < soap.unrelaxed.size(); ++i) {  // NOLINT(modernize-loop-convert)
    const Index v = soap.unrelaxed[i];
    if (soap.around(v).size() == 1 || soap.around(v).size() == 2) soap.merge(v, soap.around(v).front());
  }
  for (const SortedWork work(soap.unrelaxed); const Index v : work.list()) {
    while (soap.around(v).size() > 3) shed(soap, acutest_corner(soap, v));
    soap.note_change(v);
  }
}

}  // namespace wsmt
