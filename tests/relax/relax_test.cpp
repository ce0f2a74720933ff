#include "support/inputs.hpp"
#include "wsmt/relax/component.hpp"

namespace wsmt::test {

TEST_CASE("a component relaxes to the network minimum, whichever edges vanish", "[relax]") {
  ComponentRelaxer relaxer;
  int constructed = 0;
  for (Index seed = 0; seed < 300; ++seed) {
    const Index steiner = 1 + seed % 7;
    const Terminals points = uniform(2 * steiner + 2, 1, seed);
    std::vector<Junction> junctions;
    Network network;
    for (Index v = 0; v < points.size(); ++v) {
      junctions.push_back({points[v].at, {no_index, no_index, no_index}, v >= steiner});
      network.vertices.push_back({{points[v].at.x, points[v].at.y, 0}, v >= steiner});
      if (v == 0) continue;
      const Index parent = v < 4 ? 0 : v / 2 - 1;
      junctions[v].replace(no_index, parent);
      junctions[parent].replace(no_index, v);
      network.strings.push_back({{parent, v}});
    }
    const ComponentRelaxer::Outcome outcome = relaxer.relax(junctions, steiner);
    constructed += outcome.exact ? 1 : 0;
    CAPTURE(seed);
    REQUIRE(outcome.length == near(relaxed(network).length(), 1e-12));
  }
  CHECK(constructed > 40);
  CHECK(constructed < 260);
}

TEST_CASE("a strong string pulls a free vertex exactly onto its end", "[relax]") {
  const Network network{3,
                        {{{0, 0, 0}, true}, {{4, 0, 0}, true}, {{0, 0, 3}, true}, {{1, 1, 1}, false}},
                        {{{0, 3}, 1}, {{1, 3}, 2.5}, {{2, 3}, 1}}};
  const Network result = relaxed(network);
  CHECK(result.vertices[3].at == network.vertices[1].at);
  CHECK(result.energy() == 9);
}

TEST_CASE("relaxing copes with chains, loose ends, floating parts and distant starts", "[relax]") {
  Network network{2, {{{0, 0, 0}, true}, {{3, 4, 0}, true}}, {}};
  for (const Terminal& t : transformed(uniform(7, 1, 1), GENERATE(1e-3, 1e7), 0))
    network.vertices.push_back({{t.at.x, t.at.y, 0}});
  network.strings = {{{0, 2}}, {{2, 3}}, {{3, 1}}, {{3, 4}}, {{5, 6}}, {{6, 7}}, {{7, 5}}, {{8, 1}, 0}, {{2, 2}}};
  CHECK(relaxed(network).energy() == near(5, 1e-14));
}

}  // namespace wsmt::test
