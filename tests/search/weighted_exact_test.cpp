#include <tbb/global_control.h>

#include "support/inputs.hpp"
#include "wsmt/search/equal_heuristic/subset_join.hpp"
#include "wsmt/search/proof.hpp"
#include "wsmt/search/weighted_exact/branch_layout.hpp"
#include "wsmt/search/weighted_exact/candidates.hpp"
#include "wsmt/search/weighted_exact/completion.hpp"
#include "wsmt/support/random.hpp"

namespace wsmt::test {
namespace {

/// Lays out every topology on every set, and tries every plane tree of those that exist. It shares no bound with
/// `prove_weighted`.
class BruteForce {
 public:
  explicit BruteForce(const Tree& sites) : all_(subset_below(sites.terminals())) {
    for (Subset set = 1; set <= all_; ++set) {
      for (Topology topology : topologies_on(set & (set - 1))) {
        topology.push_back(lowest_of(set));
        FullComponent component;
        if (component.construct(view(topology), sites) == 0 && !meets_itself(component))
          components_.emplace_back(set, component);
      }
    }
    grow(1, 0);
  }

  double optimum = infinity;

 private:
  static std::vector<Topology> topologies_on(Subset set) {
    if (size_of(set) == 1) return {{lowest_of(set)}};
    std::vector<Topology> topologies;
    for_subsets(set, [&](Subset part) {
      if (part == 0 || part == set) return;
      const std::vector<Topology> lefts = topologies_on(set ^ part);
      for (const Topology& right : topologies_on(part)) {
        for (const Topology& left : lefts) {
          Topology& topology = topologies.emplace_back(1, fork_mark);
          topology.insert(topology.end(), right.begin(), right.end());
          topology.insert(topology.end(), left.begin(), left.end());
        }
      }
    });
    return topologies;
  }

  void grow(Subset grown, double cost) {
    if (grown == all_) optimum = cost;
    for (const auto& entry : components_) {
      const auto meets = [&](const FullComponent* other) { return meeting_edge(entry.second, *other) != 0; };
      if (size_of(entry.first & grown) != 1 || cost + entry.second.cost >= optimum ||
          std::ranges::any_of(chosen_, meets))
        continue;
      chosen_.push_back(&entry.second);
      grow(grown | entry.first, cost + entry.second.cost);
      chosen_.pop_back();
    }
  }

  Subset all_;
  std::vector<std::pair<Subset, FullComponent>> components_;
  std::vector<const FullComponent*> chosen_;
};

double proven_cost(const Terminals& terminals, const ExactTuning& tuning = {}) {
  BestTree best;
  REQUIRE(prove_weighted(best, bare_tree(terminals), {}, tuning) == Proof::complete);
  REQUIRE(fault_of(best.tree) == "none");
  return totals(best.tree).weighted_length;
}

/// With weights of every kind: equal, close, far apart, and one light among heavy ones.
Terminals varied(Index count, Index seed) {
  const Terminals places =
      seed % 3 == 0 ? uniform(count, 1, seed) : (seed % 3 == 1 ? clusters(count, 2, 8, seed) : ring(count));
  Terminals terminals = reweighted(places, std::array<Index, 4>{1, 3, 77, 1}.at(seed % 4), seed);
  if (seed % 4 == 3) terminals[seed % count].weight = 0.02;
  return terminals;
}

}  // namespace

TEST_CASE("completion costs are those of joining the subsets", "[exact]") {
  Random random(GENERATE(range(0U, 20U)));
  SubsetCosts components(subset_of(7), infinity);
  std::vector<Link> links;
  for (Subset set = 0; set < components.size(); ++set) {
    if (!has_several(set) || random.chance(0.3)) continue;
    components[set] = size_of(set) * (0.2 + random.uniform());
    links.push_back({set, components[set], 0});
  }
  const SubsetCosts completions = completion_costs(components);
  for (Subset set = 1; set < components.size(); ++set) {
    links.push_back({set, -100, 0});  // so cheap that the joiner must take it
    const double joined = SubsetJoiner().join(7, links);
    REQUIRE(completions[set] == near(joined + (has_several(set) ? 100 : 0)));
    links.pop_back();
  }
}

TEST_CASE("a branch's layout refuses only what is wrong at both ends of the arc", "[exact]") {
  BranchLayout layout(1e-9);
  const AtEnds low{{{1, -1}, {1, -1}}};
  REQUIRE(layout.add({{{{0, 0}, {0, 0}}}, {{{4, 0}, {4, 0}}}, 0}));
  CHECK_FALSE(layout.add({low, {{{2, 1}, {2, 1}}}, 1}));
  CHECK_FALSE(layout.add({low, low, 1}));
  CHECK(layout.add({low, {{{2, 1}, {1, -1}}}, 1}));
}

TEST_CASE("a proof finds what brute force does", "[exact][slow]") {
  for (Index seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    const Terminals terminals = varied(3 + seed % 5, seed);
    const double optimum = BruteForce(bare_tree(terminals)).optimum;
    REQUIRE(proven_cost(terminals) == near(optimum));
    REQUIRE(proven_cost(terminals, single_tabulation(10)) == near(optimum));
  }
}

TEST_CASE("no bound cuts off the optimum, however tight the limit", "[exact][slow]") {
  for (Index seed = 0; seed < 24; ++seed) {
    CAPTURE(seed);
    Terminals terminals = varied(9 + seed % 2, seed);
    std::ranges::stable_sort(terminals, std::greater(), &Terminal::weight);
    BestTree best;
    prove_weighted(best, bare_tree(terminals), {}, single_tabulation(0));
    for (const std::size_t width : {5, 50, 500, 5000}) {
      const CandidatesBySet candidates =
          find_candidates(bare_tree(terminals), best.cost * (1 + 1e-9), single_tabulation(width), {})
              .value_or(CandidatesBySet());
      for (const FullComponent& component : components_of(best.tree)) {
        Subset set = 0;
        component.for_terminals([&](Index t) { set |= subset_of(t); });
        REQUIRE(candidates.contains(set));
        REQUIRE(
            std::ranges::any_of(candidates.at(set), [&](const auto& one) { return one.cost == near(component.cost); }));
      }
    }
  }
}

TEST_CASE("a proof holds at any scale and offset", "[exact]") {
  const Terminals terminals = uniform(9, 77, 4);
  const auto [scale, shift] = GENERATE(std::pair(1e-80, 0.0), std::pair(1e80, 0.0), std::pair(1.0, 6e6));
  CHECK(proven_cost(transformed(terminals, scale, shift)) / scale == near(proven_cost(terminals), 1e-8));
}

TEST_CASE("a proof gives the same tree on any number of threads", "[exact][slow]") {
  const Tree sites = bare_tree(reweighted(lattice(4, 3), 2, 1));
  const Tree on_all = exact_tree(sites);
  const tbb::global_control one(tbb::global_control::max_allowed_parallelism, 1);
  CHECK(exact_tree(sites).points == on_all.points);
}

TEST_CASE("a proof that outgrows its memory says so, and leaves a valid tree", "[exact]") {
  ExactTuning tuning = single_tabulation(100);
  tuning.*GENERATE(&ExactTuning::most_branches, &ExactTuning::most_candidates, &ExactTuning::most_laid_out) = 5;
  BestTree best;
  CHECK(prove_weighted(best, bare_tree(uniform(9, 77, 1)), {}, tuning) == Proof::failed);
  REQUIRE(best.warnings.size() == 1);
  CHECK_THAT(best.warnings[0], contains("memory"));
  CHECK(fault_of(best.tree) == "none");
}

TEST_CASE("a proof that the caller bounds gives the optimum or nothing", "[exact]") {
  CHECK(totals(try_exact_tree(bare_tree(rectangle(2)), {}).value_or(Tree())).weighted_length == near(12.392305, 1e-7));
  CHECK_FALSE(try_exact_tree(bare_tree(uniform(exact_limit + 1, 77, 1)), {}));
  for (const Terminals& hard : {lattice(20, 20), reweighted(ring(exact_limit), 2, 1)}) {
    std::atomic<int> asked = 0;
    CHECK_FALSE(try_exact_tree(bare_tree(hard), {{}, [&] { return ++asked > 20; }}));
  }
}

TEST_CASE("a proof that is stopped after the work of a search is no more expensive than that", "[exact][slow]") {
  Terminals gappy = lattice(14, 14);
  std::erase_if(gappy, [n = 0](const Terminal& /*terminal*/) mutable { return ++n % 11 == 0; });
  for (const Terminals& terminals : {lattice(13, 12), gappy, reweighted(ring(18), 3, 1)}) {
    for (const SearchOptions search : {SearchOptions(), SearchOptions{Effort::fast, 7}}) {
      std::atomic<int> asked = 0;
      int allowed = std::numeric_limits<int>::max();
      const Monitor monitor{{}, [&] { return ++asked > allowed; }};
      const Result searched = solve(terminals, {Method::search, 0, search, false}, monitor);
      allowed = asked.exchange(0) + 3;
      const Result stopped = solve(terminals, {Method::exact, 0, search, false}, monitor);
      REQUIRE(stopped.stopped_early);
      CHECK(fault_of(stopped.answer.tree) == "none");
      CHECK(stopped.answer.totals.weighted_length <= searched.answer.totals.weighted_length);
      CHECK(stopped.lower_bound <= stopped.answer.totals.weighted_length);
    }
  }
}

TEST_CASE("a proof that is stopped at any point claims nothing", "[exact]") {
  const Terminals terminals = uniform(8, 77, 1);
  const double optimum = proven_cost(terminals);
  SolveOptions options;
  options.method = Method::exact;
  for (int patience = 0;; patience += 1 + patience / 8) {
    std::atomic<int> asked = 0;
    const Result result = solve(terminals, options, {{}, [&] { return asked++ == patience; }});
    REQUIRE(fault_of(result.answer.tree) == "none");
    REQUIRE(result.optimal == (asked <= patience));
    REQUIRE(result.stopped_early != result.optimal);
    if (!result.optimal) continue;
    CHECK(result.answer.totals.weighted_length == near(optimum));
    break;
  }
  CHECK(totals(exact_tree(bare_tree(terminals), {{}, [] { return true; }})).weighted_length == near(optimum));
}

}  // namespace wsmt::test
