#include "wsmt/relax/space.hpp"

#include <atomic>

#include "support/inputs.hpp"
#include "wsmt/film/space.hpp"
#include "wsmt/search/space/annealing/annealing.hpp"
#include "wsmt/search/space/annealing/recombination.hpp"
#include "wsmt/search/space/parts.hpp"
#include "wsmt/search/space/proof.hpp"
#include "wsmt/search/space/rest.hpp"
#include "wsmt/search/space/search.hpp"
#include "wsmt/spanning/space.hpp"
#include "wsmt/support/disjoint_sets.hpp"

namespace wsmt::test {
namespace {

Point3 any_place(Random& random) { return {random.uniform(), random.uniform(), random.uniform()}; }

Tree3 film_on(Index terminals, std::uint64_t seed) {
  Random random(seed);
  Tree3 tree{std::vector<Point3>(terminals), std::vector<double>(terminals, 1), {}};
  std::ranges::generate(tree.points, [&] { return any_place(random); });
  tree.edges = spanning_edges_in_space(tree);
  return film_in_space(tree).tree;
}

bool spans(const Tree3& tree) {
  DisjointSets parts(tree.vertices());
  return tree.edges.size() + 1 == tree.vertices() &&
         std::ranges::all_of(tree.edges, [&](Edge e) { return parts.unite(e.a, e.b); });
}

/// Over every full topology, by the relaxation of networks.
double least_length(const Network& network, std::span<const Point3> missing) {
  if (missing.empty()) return relaxed(network).length();
  double least = infinity;
  for (std::size_t e = 0; e < network.strings.size(); ++e) {
    Network grown = network;
    const auto steiner = static_cast<Index>(grown.vertices.size());
    grown.vertices.push_back({{0.5, 0.5, 0.1 * steiner}});
    grown.vertices.push_back({{missing[0].x, missing[0].y, missing[0].z}, true});
    grown.strings.push_back({{std::exchange(grown.strings[e].ends.a, steiner), steiner}});
    grown.strings.push_back({{steiner, steiner + 1}});
    least = std::min(least, least_length(grown, missing.subspan(1)));
  }
  return least;
}

}  // namespace

TEST_CASE("in space, the relaxer's bounds hold the least length between them, however early it stops", "[space]") {
  const auto relaxer = SpaceRelaxer::of({});
  for (Index seed = 0; seed < 200; ++seed) {
    Random random(seed);
    const Index steiner = 1 + seed % 9;
    std::vector<SpaceRelaxer::Node> nodes;
    Network network{3, {}, {}};
    for (Index v = 0; v < 2 * steiner + 2; ++v) {
      const SpaceRelaxer::Node node =
          nodes.emplace_back(SpaceRelaxer::Node{any_place(random), v / 2, v > 0 && v <= steiner});
      network.vertices.push_back({{node.at.x, node.at.y, node.at.z}, !node.is_free});
      if (v > 0) network.strings.push_back({{node.parent, v}});
    }
    const double least = relaxed(network).length();
    CAPTURE(seed);
    for (const double precision : {1.0, 1e-3, 0.0}) {
      std::vector<SpaceRelaxer::Node> own = nodes;
      const auto [lower, upper] = relaxer->relax(own, {precision});
      REQUIRE(lower <= least * (1 + 1e-12));
      REQUIRE(upper >= least * (1 - 1e-11));
      REQUIRE(upper - lower <= std::max(precision, 1e-7));
    }
    const auto [lower, upper] = SpaceRelaxer::of(Metric(0.3))->relax(nodes, {});
    REQUIRE(upper >= least * (1 - 1e-11));
    REQUIRE(lower == near(upper, 1e-7));
  }
}

TEST_CASE("in space, the proof finds the best of all topologies from the film alone", "[space]") {
  int improved = 0;
  for (Index seed = 0; seed < 16; ++seed) {
    const Tree3 film = film_on(5 + seed % 2, seed);
    Network first{3, {}, {{{0, 1}}}};
    for (const Point3 at : std::span(film.points).first(2)) first.vertices.push_back({{at.x, at.y, at.z}, true});
    const double least = least_length(first, std::span(film.points).subspan(2, film.terminals() - 2));
    const space::Proven proven = space::prove_shortest(film, {});
    CAPTURE(seed);
    REQUIRE(proven.is_complete);
    REQUIRE(proven.tree.cost() == near(least));
    REQUIRE(space::prove_shortest(film, {{}, [] { return true; }}).bound <= least * (1 + 1e-9));
    improved += least < film.cost() * (1 - 1e-6) ? 1 : 0;
  }
  CHECK(improved > 0);
}

TEST_CASE("in space, the proof reaches the search's length from the film too", "[space]") {
  for (Index seed = 0; seed < 4; ++seed) {
    const Tree3 film = film_on(11, 100 + seed);
    CAPTURE(seed);
    REQUIRE(space::prove_shortest(film, {}).tree.cost() == near(space::cheapest_tree(film, {}, {}, {}).cost()));
  }
}

TEST_CASE("a search in space that is stopped while hot still gains on the film", "[space]") {
  const Tree3 film = film_on(400, 3);
  std::atomic<int> asked = 0;
  CHECK(space::cheapest_tree(film, {}, {}, {{}, [&] { return ++asked > 200; }}).cost() < 0.999 * film.cost());
}

TEST_CASE("a tree in space is cut into parts that make it again", "[space]") {
  const Tree3 tree = film_on(500, 1);
  Random random(1);
  const std::vector<space::Part> parts = space::parts_of(tree, 40, random);
  CHECK(parts.size() > 4);
  for (const space::Part& part : parts) REQUIRE(spans(part.tree));
  const Tree3 whole = space::whole_of(tree, parts);
  CHECK(spans(whole));
  CHECK(whole.cost() == near(tree.cost()));
}

TEST_CASE("recombining by windows gives a tree that is shorter than the run which it draws on", "[space]") {
  space::Annealed run = space::annealed(film_on(1300, 2), {}, 12, Random(1), {});
  const Tree3 tree = space::recombined(run.tree, run.pool, {}, Random(1), {});
  CHECK(spans(tree));
  CHECK(tree.cost() < run.tree.cost());
  CHECK(space::is_balanced(film_in_space(tree).tree));
}

}  // namespace wsmt::test
