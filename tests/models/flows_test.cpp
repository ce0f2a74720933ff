#include "support/inputs.hpp"
#include "wsmt/models/flows/proof.hpp"
#include "wsmt/models/flows/search/junction.hpp"
#include "wsmt/models/flows/search/moves.hpp"
#include "wsmt/relax/network.hpp"

namespace wsmt::test {
namespace {

Point3 in_cube(Random& random) { return {random.uniform(), random.uniform(), random.uniform()}; }

/// As a `flows::Problem` has it.
Tree3 star_of(Index terminals, Random& random, bool is_flat) {
  Tree3 star{{{}}, {0}, {}};
  for (Index t = 1; t < terminals; ++t) {
    star.points.push_back(in_cube(random) - Point3{0.2, 0.5, 0});
    if (is_flat) star.points.back().z = 0;
    star.weights.push_back(1 + random.below(9));
    star.edges.push_back({0, t});
  }
  return star;
}

/// The edges lead away from vertex 0.
Network network_with_flows(const Tree3& tree, const flows::Price& price) {
  std::vector<Index> parents(tree.vertices());
  for (const Edge edge : tree.edges) parents[edge.b] = edge.a;
  std::vector<double> carried(tree.vertices());
  for (Index t = 1; t < tree.terminals(); ++t) {
    for (Index v = t; v != 0; v = parents[v]) carried[v] += tree.weights[t];
  }
  Network network{3, {}, {}};
  for (Index v = 0; const Point3 at : tree.points)
    network.vertices.push_back({{at.x, at.y, at.z}, tree.is_terminal(v++)});
  for (const Edge edge : tree.edges) network.strings.push_back({edge, price(carried[edge.b])});
  return network;
}

/// Over every full topology that the terminals from `next` on can make of the tree, by the relaxation of networks.
double least_energy(const Tree3& tree, Index next, const flows::Price& price) {
  if (next == tree.terminals()) return relaxed(network_with_flows(tree, price)).energy();
  double least = infinity;
  for (std::size_t e = 0; e < tree.edges.size(); ++e) {
    Tree3 grown = tree;
    const Index from = std::exchange(grown.edges[e].a, tree.vertices());
    grown.edges.insert(grown.edges.end(), {{from, tree.vertices()}, {tree.vertices(), next}});
    grown.points.push_back({0.3, 0.1, 0.1 * next});
    least = std::min(least, least_energy(grown, next + 1, price));
  }
  return least;
}

}  // namespace

TEST_CASE("the tabled price is right to ten digits") {
  Random random(1);
  for (const flows::Price price : {flows::Price{0.05, 0}, {0.5, 0}, {0.9, 3}, {1, 1}}) {
    const flows::TabledPrice tabled(price, 1e6);
    for (int i = 0; i < 1000; ++i) {
      const double flow = std::pow(10, 12 * random.uniform() - 6);
      REQUIRE(std::abs(tabled(flow) - price(flow) / price(1e6)) < 1e-9 * tabled(flow) + 2e-12);
    }
    REQUIRE(tabled(-1e-20) == tabled(0));
    REQUIRE(tabled(0) > 0);
  }
}

TEST_CASE("a junction lies where its three strings come to rest") {
  Random random(1);
  for (int i = 0; i < 300; ++i) {
    std::array<flows::Pull, 3> pulls;
    for (flows::Pull& pull : pulls) pull = {in_cube(random), 0.3 + random.uniform()};
    if (i % 10 == 0) pulls[2].to = i % 20 == 0 ? pulls[0].to : 2 * pulls[1].to - pulls[0].to;
    const flows::Junction junction(pulls[0], pulls[1], pulls[2]);
    Network network{3, {{{0.5, 0.5, 0.5}}}, {}};
    double cost = 0;
    for (const auto& [to, tension] : pulls) {
      network.strings.push_back({{0, static_cast<Index>(network.vertices.size())}, tension});
      network.vertices.push_back({{to.x, to.y, to.z}, true});
      cost += tension * distance(to, junction.place());
    }
    CAPTURE(i);
    REQUIRE(std::abs(junction.cost() - cost) < 1e-9);
    REQUIRE(std::abs(relaxed(network).energy() - cost) < 1e-7);
  }
}

TEST_CASE("the moves of flows keep a tree and its cost, and lower that at no temperature") {
  for (Index seed = 0; seed < 20; ++seed) {
    Random random(seed);
    const Tree3 star = star_of(3 + 2 * seed, random, seed % 2 == 0);
    const flows::Price price{random.uniform(), seed % 3 == 0 ? 1.0 : 0.0};
    const flows::TabledPrice tabled(price, 1);
    flows::BinaryTree tree(star, tabled);
    flows::Mover mover(tree, random);
    for (int i = 0; i < 2000; ++i) {
      const Index sink = random.below(tree.sinks());
      const Index other = (sink + 1 + random.below(tree.sinks() - 1)) % tree.sinks();
      const double before = tree.cost();
      mover.try_between(flows::BinaryTree::node_of_sink(sink), flows::BinaryTree::node_of_sink(other),
                        i < 1500 ? 0.1 : 0);
      if (i >= 1500) REQUIRE(tree.cost() <= before);
    }
    std::vector<Index> terminals;
    for (const Edge edge : star.edges) terminals.push_back(edge.b);
    CAPTURE(seed);
    REQUIRE(std::abs(network_with_flows(tree.on_sites(star, terminals), price).energy() / price(1) / tree.cost() - 1) <
            1e-8);
  }
}

TEST_CASE("the proof for flows finds the cheapest of all topologies") {
  for (Index seed = 0; seed < 16; ++seed) {
    Random random(seed);
    const Tree3 star = star_of(3 + seed % 4, random, seed < 8);
    const flows::Price price{0.9 * random.uniform(), seed % 3 == 0 ? 2.0 : 0.0};
    const double least = least_energy({star.points, star.weights, {{0, 1}}}, 2, price);
    const space::Enumeration found =
        flows::prove_cheapest(star, 1.5 * network_with_flows(star, price).energy(), price, {});
    CAPTURE(seed);
    REQUIRE(found.is_complete);
    REQUIRE(found.cheaper.has_value());
    REQUIRE(std::abs(found.bound / least - 1) < 1e-7);
  }
}

}  // namespace wsmt::test
