// Proofs at equal weights: choosing among the components.
#include <set>

#include "support/inputs.hpp"
#include "wsmt/search/equal_exact/concatenation/blocks.hpp"
#include "wsmt/search/equal_exact/concatenation/concatenation.hpp"
#include "wsmt/search/equal_exact/concatenation/relaxation.hpp"
#include "wsmt/search/equal_exact/concatenation/subtours.hpp"
#include "wsmt/search/equal_exact/tuning.hpp"
#include "wsmt/search/equal_heuristic/subset_join.hpp"
#include "wsmt/support/disjoint_sets.hpp"

namespace wsmt::test {
namespace {

/// Spanning edges of length 1, and components of made-up lengths, which need more branching than real ones.
struct Hypergraph {
  Hypergraph(Index count, Index larger, Random random) : terminals(bare_tree(uniform(count, 1, 1)).points) {
    for (Index t = 1; t < count; ++t) components.push_back({{random.below(t), t}, {}, 1});
    for (Index i = 0; i < larger; ++i) {
      std::set<Index> members;
      for (const Index size = 3 + random.below(2); members.size() < size;) members.insert(random.below(count));
      const auto edges = static_cast<double>(members.size() - 1);
      const double gain = edges * (0.08 + 0.02 * random.uniform());
      components.push_back({{members.begin(), members.end()}, {}, edges - gain, gain});
    }
  }

  [[nodiscard]] double optimum() const {
    std::vector<Link> links;
    for (const Candidate& component : components) {
      Link& link = links.emplace_back(Link{0, component.length});
      for (const Index t : component.terminals) link.pieces |= 1U << t;
    }
    return SubsetJoiner().join(static_cast<Index>(terminals.size()), links);
  }

  /// It is infinite unless they make a tree.
  [[nodiscard]] double length_of(const std::vector<Index>& chosen) const {
    DisjointSets parts(terminals.size());
    std::size_t joins = 0;
    double length = 0;
    for (const Index f : chosen) {
      const auto& members = components[f].terminals;
      for (std::size_t i = 1; i < members.size(); ++i, ++joins) {
        if (parts.find(members[0]) == parts.find(members[i])) return infinity;
        parts.unite(members[0], members[i]);
      }
      length += components[f].length;
    }
    return joins + 1 == terminals.size() ? length : infinity;
  }

  [[nodiscard]] equal_exact::Concatenation solved(double length, std::size_t bytes = equal_exact::most_bytes) const {
    return equal_exact::shortest_concatenation(components, terminals, length, bytes, {});
  }

  std::vector<Point> terminals;
  std::vector<Candidate> components;
};

}  // namespace

TEST_CASE("a set that is joined too often is found, if there is one", "[search]") {
  constexpr Index count = 7;
  Random random(1);
  int overloaded = 0;
  for (int trial = 0; trial < 500; ++trial) {
    std::vector<Candidate> components(8);
    std::vector<double> shares;
    for (Candidate& component : components) {
      std::set<Index> members;
      for (const Index size = 2 + random.below(3); members.size() < size;) members.insert(random.below(count));
      component.terminals.assign(members.begin(), members.end());
      shares.push_back(0.7 * random.uniform());
    }
    const auto is_overloaded = [&](std::uint32_t set) {
      double sum = 0;
      for (std::size_t f = 0; f < components.size(); ++f) {
        const auto inside =
            std::ranges::count_if(components[f].terminals, [&](Index t) { return (set >> t & 1U) != 0; });
        sum += inside > 1 ? shares[f] * static_cast<double>(inside - 1) : 0;
      }
      return sum > std::popcount(set) - 1 + 1e-6;
    };
    bool exists = false;
    for (std::uint32_t set = 1; set < 1U << count; ++set) exists = exists || is_overloaded(set);
    bool is_found = false;
    equal_exact::for_subtours(components, bare_tree(uniform(count, 1, 1)).points, shares, random, {},
                              [&](const std::vector<Index>& terminals) {
                                std::uint32_t set = 0;
                                for (const Index t : terminals) set |= 1U << t;
                                is_found = is_found || is_overloaded(set);
                              });
    REQUIRE(is_found == exists);
    overloaded += exists ? 1 : 0;
  }
  CHECK((overloaded > 50 && overloaded < 450));
}

TEST_CASE("blocks part where one terminal holds them together", "[search]") {
  Hypergraph graph(7, 0, Random(1));
  for (Index t = 1; t < 7; ++t) graph.components[t - 1].terminals[0] = t - 1;
  graph.components.push_back({{0, 1, 3}, {}, 1.9, 0.1});
  graph.components.push_back({{4, 5, 6}, {}, 1.8, 0.2});
  const std::vector<equal_exact::Block> blocks = equal_exact::blocks_of(graph.components, graph.terminals);
  REQUIRE(blocks.size() == 3);
  CHECK(blocks[0].origins == std::vector<Index>{3});
  CHECK(blocks[1].origins == std::vector<Index>{4, 5, 7});
  CHECK(blocks[2].origins == std::vector<Index>{0, 1, 2, 6});
  CHECK(blocks[1].terminals == std::vector(graph.terminals.begin() + 4, graph.terminals.end()));
  CHECK(std::ranges::equal(blocks[1].components[2].terminals, std::array<Index, 3>{0, 1, 2}));
}

TEST_CASE("branch and cut finds the best of all ways to join the components", "[search]") {
  for (Index seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    const Hypergraph graph(5 + seed % 9, 1 + seed / 9, Random(seed));
    const double optimum = graph.optimum();
    const equal_exact::Concatenation found = graph.solved(seed % 2 == 0 ? 100 : optimum + 1e-6);
    REQUIRE(graph.length_of(found.components) == near(optimum));
    REQUIRE((found.bound <= optimum + 1e-12 && found.bound == near(optimum)));
    const equal_exact::Concatenation beaten = graph.solved(optimum - 0.01);
    REQUIRE((beaten.components.empty() && beaten.bound == near(optimum - 0.01)));
  }
}

TEST_CASE("with any memory it gives a tree and a true bound", "[search]") {
  const Hypergraph graph(14, 40, Random(3));
  const double optimum = graph.optimum();
  std::set<double> bounds;
  for (std::size_t bytes = 10; bytes < 10'000'000; bytes *= 2) {
    const equal_exact::Concatenation found = graph.solved(100, bytes);
    CHECK(graph.length_of(found.components) <= 13);
    CHECK(found.bound <= optimum + 1e-12);
    bounds.insert(found.bound);
  }
  CHECK(bounds.size() > 2);
  CHECK(*bounds.rbegin() == near(optimum));
}

TEST_CASE("decisions that no tree keeps to have an infinite bound", "[search]") {
  const Hypergraph graph(4, 2, Random(1));
  equal_exact::MemoryBudget memory(equal_exact::most_bytes);
  const Monitor monitor;
  equal_exact::Relaxation relaxation(graph.components, 4, 1, memory, monitor);
  CHECK(relaxation.solve() <= graph.optimum() + 1e-12);
  using Decisions = std::vector<equal_exact::Relaxation::Decision>;
  relaxation.decide(GENERATE(Decisions{{3, true}, {4, true}}, Decisions{{0, false}, {3, false}, {4, false}}));
  CHECK(relaxation.solve() == infinity);
  relaxation.decide(Decisions{{3, false}, {4, false}});
  CHECK(relaxation.solve() == near(3));
}

}  // namespace wsmt::test
