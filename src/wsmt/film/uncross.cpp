// The paper's Assumption 2, that the film stays plane, is unproved. This enforces it.
#include "wsmt/film/moves.hpp"

namespace wsmt {
namespace {

Segment segment(const Soap& soap, Edge e) { return {e, soap.at(e.a), soap.at(e.b)}; }

/// The edge turned so that its first end is the one on v's side of it.
Edge facing(const Soap& soap, Edge e, Index v) {
  // Three searches spread in turn, from v and from either side of the edge, so the cheapest of them decides.
  std::array<std::vector<Edge>, 3> searches{{{{e.b, e.a}}, {{e.a, e.b}}, {{no_index, v}}}};
  const Edge reversed{e.b, e.a};
  for (std::size_t i = 0;; ++i) {
    if (i == searches[0].size() || searches[1][std::min(i, searches[1].size() - 1)].b == v) return reversed;
    if (i == searches[1].size() || searches[0][i].b == v || searches[2][i].b == e.a) return e;
    if (searches[2][i].b == e.b) return reversed;
    for (std::vector<Edge>& search : searches) {
      const auto [parent, here] = search[i];
      for (const Index next : soap.around(here)) {
        if (next != parent) search.push_back({here, next});
      }
    }
  }
}

void reconnect(Soap& soap, Edge e, Edge f) {
  for (const auto& [edge, other] : {Crossing{e, f}, Crossing{f, e}}) {
    const Index lying = end_lying_on(segment(soap, edge), segment(soap, other));
    if (lying == no_index) continue;
    const Index far = facing(soap, edge, lying).b;
    soap.cut(edge.a, edge.b);
    soap.join(lying, far);
    return;
  }
  e = facing(soap, e, f.a);
  f = facing(soap, f, e.a);
  soap.cut(e.a, e.b);
  soap.cut(f.a, f.b);
  soap.join(e.a, f.b);
  soap.join(f.a, e.b);
}

}  // namespace

void Uncrosser::update(Soap& soap) {
  if (finder_) {
    for (const SortedWork work(soap.unchecked); const Index v : work.list()) {
      for (const Index other : soap.around(v)) {
        const auto found = finder_->add(ordered({v, other}), [&](Index vertex) { return soap.at(vertex); });
        crossings_.insert(found.begin(), found.end());
      }
    }
    return;
  }
  std::vector<Point> points(soap.size());
  std::vector<Edge> edges;
  edges.reserve(soap.size());
  for (Index v = 0; v < soap.size(); ++v) {
    points[v] = soap.at(v);
    for (const Index other : soap.around(v)) {
      if (other < v) edges.push_back({other, v});
    }
  }
  finder_.emplace(points, edges);
  crossings_.insert(finder_->initial().begin(), finder_->initial().end());
  soap.tracks_edges = true;
}

bool Uncrosser::uncross(Soap& soap) {
  update(soap);
  while (!crossings_.empty()) {
    const auto [e, f] = *crossings_.begin();
    crossings_.erase(crossings_.begin());
    if (!soap.joined(e) || !soap.joined(f) || !edges_meet(segment(soap, e), segment(soap, f))) continue;
    reconnect(soap, e, f);
    ++soap.counts.uncrossings;
    return true;
  }
  return false;
}

}  // namespace wsmt
