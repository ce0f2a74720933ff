#include "support/inputs.hpp"
#include "wsmt/geometry/predicates.hpp"
#include "wsmt/geometry/tolerances.hpp"

namespace wsmt::test {
namespace {

/// The definition, with no index: take the cheapest edge across the frontier that nothing is in the way of.
std::vector<Edge> naive_prim(const Terminals& terminals, Crossings crossings) {
  const auto segment = [&](Edge e) { return Segment{e, terminals[e.a].at, terminals[e.b].at}; };
  std::vector<Edge> edges;
  std::vector<bool> inside(terminals.size());
  std::vector<std::tuple<double, Index, Index>> offers;
  const auto join = [&](Index a) {
    inside[a] = true;
    for (Index b = 0; b < terminals.size(); ++b) {
      if (inside[b]) continue;
      const double cost =
          edge_cost(terminals[a].weight, terminals[b].weight, distance(terminals[a].at, terminals[b].at));
      offers.emplace_back(tolerance::rounded_cost(cost), b, a);
      std::ranges::push_heap(offers, std::greater{});
    }
  };
  for (join(0); edges.size() + 1 < terminals.size();) {
    std::ranges::pop_heap(offers, std::greater{});
    const Edge edge{std::get<2>(offers.back()), std::get<1>(offers.back())};
    offers.pop_back();
    if (inside[edge.b]) continue;
    bool blocked = std::ranges::any_of(edges, [&](Edge other) { return edges_meet(segment(edge), segment(other)); });
    for (Index t = 0; t < terminals.size(); ++t)
      blocked = blocked || end_lying_on(segment(edge), segment({t, t})) != no_index;
    if (blocked && crossings == Crossings::forbidden) continue;
    edges.push_back(edge);
    join(edge.b);
  }
  return edges;
}

void require_naive_tree(const Terminals& terminals) {
  for (const Crossings crossings : {Crossings::forbidden, Crossings::allowed}) {
    REQUIRE((weighted_spanning_tree(terminals, crossings).edges == naive_prim(terminals, crossings)));
  }
}

}  // namespace

TEST_CASE("the WMST is that of a naive Prim on random inputs", "[spanning]") {
  for (Index seed = 0; seed < 240; ++seed) {
    CAPTURE(seed);
    const Index count = seed < 228 ? 2 + seed % 70 : 700;
    Terminals terminals = seed % 4 == 3 ? clusters(count, 1 + seed % 7, 0.5, seed) : uniform(count, 1, seed);
    terminals = reweighted(terminals, std::array<Index, 3>{1, 9, 77}.at(seed % 3), seed);
    for (Terminal& t : terminals) t.weight = seed % 5 == 0 ? std::pow(t.weight, 4) : t.weight;
    require_naive_tree(terminals);
  }
}

TEST_CASE("the WMST is that of a naive Prim where costs tie and points line up", "[spanning]") {
  for (const auto& [name, terminals] : awkward_inputs()) {
    CAPTURE(name);
    require_naive_tree(terminals);
  }
  for (Index seed = 0; seed < 30; ++seed)
    require_naive_tree(reweighted(lattice(3 + seed, 400 / (3 + seed)), 2 + 3 * seed, seed));
  require_naive_tree({{{1, 0}}, {{0, 0}}, {{1e-20, 0}}});
}

TEST_CASE("a cheap edge may not run over a heavy terminal", "[spanning]") {
  const Terminals line{{{0, 0}, 1}, {{1, 0}, 50}, {{2, 0}, 1}};
  CHECK(totals(weighted_spanning_tree(line)).weighted_length == 51);
  CHECK(totals(weighted_spanning_tree(line, Crossings::allowed)).weighted_length == 27.5);
}

}  // namespace wsmt::test
