// Steiner trees in graphs, against an exhaustive solver.
#include <atomic>

#include "support/catch.hpp"
#include "wsmt/graph/construction.hpp"
#include "wsmt/graph/dual_ascent.hpp"
#include "wsmt/graph/key_tree.hpp"
#include "wsmt/graph/local_search.hpp"
#include "wsmt/graph/reduction.hpp"
#include "wsmt/graph/steiner.hpp"
#include "wsmt/support/disjoint_sets.hpp"
#include "wsmt/support/parallel.hpp"
#include "wsmt/support/random.hpp"

namespace wsmt::graph {
namespace {

/// The dynamic program of Dreyfus and Wagner.
double optimum_of(const Graph& graph) {
  const std::size_t sets = std::size_t{1} << graph.terminals().size();
  std::vector costs(sets, std::vector(graph.vertices(), infinity));
  for (std::size_t t = 0; t < graph.terminals().size(); ++t) costs[std::size_t{1} << t][graph.terminals()[t]] = 0;
  for (std::size_t set = 1; set < sets; ++set) {
    std::vector<double>& own = costs[set];
    for (std::size_t part = (set - 1) & set; part > 0; part = (part - 1) & set) {
      for (Index v = 0; v < own.size(); ++v) own[v] = std::min(own[v], costs[part][v] + costs[set ^ part][v]);
    }
    for (std::vector<double> before; before != own;) {
      before = own;
      for (Index v = 0; v < own.size(); ++v) {
        for (const Arc& arc : graph.arcs(v)) own[arc.to] = std::min(own[arc.to], own[v] + arc.cost);
      }
    }
  }
  return costs.back()[graph.terminals()[0]];
}

/// It is connected, with loops and parallel edges. Its costs tie, are often 0, are alike, or span many magnitudes.
Graph random_graph(Random& random, Index most_vertices, Index most_terminals) {
  const Index vertices = 1 + random.below(most_vertices);
  std::vector<Edge> edges;
  for (Index v = 1; v < vertices; ++v) edges.push_back({v, v - 1 - random.below(std::min(v, 6U))});
  for (Index more = random.below(std::size_t{2} * vertices); more > 0; --more)
    edges.push_back({random.below(vertices), random.below(vertices)});
  std::vector<double> costs(edges.size());
  const Index kind = random.below(5);
  for (double& cost : costs) {
    cost = std::array{1.0, 1.0 * random.below(4), 10.0 + random.below(5), random.uniform(),
                      std::pow(10, 40 * random.uniform() - 20)}
               .at(kind);
  }
  std::vector<Index> terminals(1 + random.below(most_terminals));
  for (Index& t : terminals) t = random.below(vertices);
  return {vertices, std::move(edges), std::move(costs), terminals};
}

Graph street_grid(Index side, Index terminal_count, Random random) {
  std::vector<Edge> edges;
  for (Index v = 0; v < side * side; ++v) {
    if (v % side > 0) edges.push_back({v - 1, v});
    if (v >= side) edges.push_back({v - side, v});
  }
  std::vector<double> costs(edges.size());
  for (double& cost : costs) cost = 1 + random.uniform();
  std::vector<Index> terminals(terminal_count);
  for (Index& t : terminals) t = random.below(std::size_t{side} * side);
  return {side * side, std::move(edges), std::move(costs), terminals};
}

bool is_steiner_tree(const Graph& graph, const SteinerTree& tree) {
  DisjointSets sets(graph.vertices());
  std::vector<Index> degrees(graph.vertices());
  double cost = 0;
  for (const Index e : tree.edges) {
    if (!sets.unite(graph.edges()[e].a, graph.edges()[e].b)) return false;
    ++degrees[graph.edges()[e].a];
    ++degrees[graph.edges()[e].b];
    cost += graph.costs()[e];
  }
  for (Index v = 0; v < graph.vertices(); ++v) {
    if ((degrees[v] > 0 || graph.is_terminal(v)) && sets.find(v) != sets.find(graph.terminals()[0])) return false;
    if (degrees[v] == 1 && !graph.is_terminal(v)) return false;
  }
  return std::abs(cost - tree.cost) <= 1e-12 * cost;
}

auto about(double cost) { return Catch::Matchers::WithinRel(cost, 1e-11); }

BoundedTree searched(const Graph& graph, Effort effort, const Monitor& monitor = {}) {
  return cheapest_tree(graph, spanning_tree_of_paths(graph), {effort}, monitor);
}

TEST_CASE("the search in a small graph finds the optimum, and no bound is above it") {
  Random random(1);
  int proved = 0;
  constexpr int trials = 1500;
  for (int trial = 0; trial < trials; ++trial) {
    CAPTURE(trial);
    const Graph graph = random_graph(random, 40, 8);
    const double optimum = optimum_of(graph);
    const SteinerTree start = spanning_tree_of_paths(graph);
    REQUIRE(is_steiner_tree(graph, start));
    REQUIRE(start.cost <= 2 * optimum);
    for (const Effort effort : {Effort::fast, Effort::normal}) {
      const BoundedTree found = searched(graph, effort);
      REQUIRE(is_steiner_tree(graph, found.tree));
      REQUIRE(found.tree.cost <= start.cost);
      REQUIRE(found.lower_bound <= optimum * (1 + 1e-11));
      REQUIRE(!found.stopped_early);
      if (effort == Effort::normal) REQUIRE_THAT(found.tree.cost, about(optimum));
      if (effort == Effort::normal && found.is_optimal()) ++proved;
    }
  }
  REQUIRE(proved > 0.95 * trials);
}

TEST_CASE("reductions keep the optimum of a graph") {
  Random random(2);
  for (int trial = 0; trial < 1500; ++trial) {
    CAPTURE(trial);
    const Graph graph = random_graph(random, 40, 8);
    const Reduction reduction(graph, std::vector(graph.edge_count(), Fate::kept), {});
    const Graph& reduced = reduction.graph();
    REQUIRE_THAT(optimum_of(reduced) + reduction.fixed_cost(), about(optimum_of(graph)));
    REQUIRE(std::ranges::count(reduced.costs(), 0) == 0);
    const SteinerTree tree = spanning_tree_of_paths(reduced);
    const SteinerTree whole = tree_within(graph, reduction.expanded(tree));
    REQUIRE(is_steiner_tree(graph, whole));
    REQUIRE(whole.cost <= (tree.cost + reduction.fixed_cost()) * (1 + 1e-12));
  }
}

TEST_CASE("dual ascent bounds the trees that have each edge") {
  for (Index seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    const Graph graph = street_grid(7, 7, Random(seed));
    const DualSolution dual = dual_ascent(graph, graph.terminals()[0], {});
    REQUIRE(dual.bound <= optimum_of(graph) * (1 + 1e-12));
    REQUIRE(dual.bound >= 0.85 * optimum_of(graph));
    const std::vector<double> excess = excess_costs(graph, dual);
    for (const SteinerTree& tree : {spanning_tree_of_paths(graph), searched(graph, Effort::normal).tree}) {
      for (const Index e : tree.edges) REQUIRE(dual.bound + excess[e] <= tree.cost * (1 + 1e-12));
    }
  }
}

/// The cheapest path between the two parts that a key path leaves.
double cheapest_replacement(const Graph& graph, const KeyTree& keys, Index node) {
  std::vector<Edge> edges = graph.edges();
  for (Edge& edge : edges) {
    for (Index* end : {&edge.a, &edge.b}) {
      const Index position = keys.position(*end);
      if (position != no_index && position != KeyTree::position_of_path(node))
        *end = keys.vertex(keys.covers(node, position) ? node : 0);
    }
  }
  return optimum_of({graph.vertices(), edges, graph.costs(), std::array{keys.vertex(0), keys.vertex(node)}});
}

TEST_CASE("a pass of the local search improves every tree that has a key path too expensive") {
  for (Index seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    const Graph graph = street_grid(14, 5 + seed, Random(seed));
    const Graph misleading = graph.with_costs(street_grid(14, 1, Random(seed + 100)).costs());
    SteinerTree tree = tree_within(graph, spanning_tree_of_paths(misleading).edges);
    for (double before = infinity; tree.cost < before; tree = local_search(graph, tree, 1, {})) {
      REQUIRE(is_steiner_tree(graph, tree));
      before = tree.cost;
    }
    const KeyTree keys(graph, tree);
    for (Index node = 1; node < keys.size(); ++node)
      REQUIRE_THAT(cheapest_replacement(graph, keys, node), about(keys.cost(node)));
  }
}

TEST_CASE("the local search inserts a vertex, and shifts a junction") {
  // Three terminals, each 5 from the others and 3 from a fourth vertex.
  const Graph star(4, {{0, 1}, {1, 2}, {0, 2}, {0, 3}, {1, 3}, {2, 3}}, {5, 5, 5, 3, 3, 3}, std::array{0U, 1U, 2U});
  REQUIRE(local_search(star, tree_within(star, {0, 1}), 1, {}).cost == 9);
  // No single path from the junction 3 can be bettered, but 4 is nearer to all.
  const Graph two(5, {{0, 3}, {1, 3}, {2, 3}, {0, 4}, {1, 4}, {2, 4}, {3, 4}}, {10, 10, 10, 9, 9, 9, 2},
                  std::array{0U, 1U, 2U});
  REQUIRE(local_search(two, tree_within(two, {0, 1, 2}), 1, {}).cost == 27);
}

TEST_CASE("the search in a graph gives the same tree on one thread, and is no worse from its own result") {
  const Graph graph = street_grid(50, 120, Random(3));
  const BoundedTree found = searched(graph, Effort::normal);
  BoundedTree alone;
  on_threads(1, [&] { alone = searched(graph, Effort::normal); });
  REQUIRE(alone.tree.edges == found.tree.edges);
  REQUIRE(alone.lower_bound == found.lower_bound);
  REQUIRE(found.lower_bound > 0.95 * found.tree.cost);
  REQUIRE(cheapest_tree(graph, found.tree, {Effort::fast, 2}, {}).tree.cost <= found.tree.cost);
}

TEST_CASE("a search in a graph that is stopped at any time has a tree and a true bound") {
  const Graph graph = street_grid(30, 60, Random(4));
  const double best = searched(graph, Effort::normal).tree.cost;
  for (int calls = 0; calls < 3000; calls += 1 + calls / 3) {
    std::atomic<int> left = calls;
    const BoundedTree found = searched(graph, Effort::endless, {{}, [&] { return left-- <= 0; }});
    REQUIRE(is_steiner_tree(graph, found.tree));
    REQUIRE(found.stopped_early != found.is_optimal());
    REQUIRE(found.lower_bound <= best * (1 + 1e-12));
  }
  REQUIRE_THROWS_AS(searched(graph, Effort::endless), std::invalid_argument);
}

TEST_CASE("dual ascent is tight round hubs") {
  Random random(5);
  constexpr Index hubs = 3;
  std::vector<Edge> edges;
  std::vector<double> costs;
  std::vector<Index> terminals(3000);
  std::iota(terminals.begin(), terminals.end(), hubs);
  for (const Index t : terminals) {
    for (Index hub = 0; hub < hubs; ++hub) {
      edges.push_back({t, hub});
      costs.push_back(100 + random.below(100));
    }
  }
  const Graph graph(terminals.back() + 1, edges, costs, terminals);
  REQUIRE(dual_ascent(graph, hubs, {}).bound == tree_through(graph, std::vector(graph.vertices(), true)).cost);
}

TEST_CASE("terminals outside the component that has the most are unreachable") {
  const Graph graph(6, {{0, 1}, {2, 3}, {3, 4}}, {1, 1, 1}, std::array{0U, 4U, 5U, 2U});
  REQUIRE(unreachable_terminals(graph) == std::vector<Index>{0, 5});
}

}  // namespace
}  // namespace wsmt::graph
