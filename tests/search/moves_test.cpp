// The parts of the weighted search, one by one.
#include "support/inputs.hpp"
#include "wsmt/search/weighted/forest/graft.hpp"
#include "wsmt/search/weighted/forest/ruin.hpp"
#include "wsmt/search/weighted/moves/recombine.hpp"
#include "wsmt/search/weighted/moves/regrow.hpp"
#include "wsmt/search/weighted/moves/resolve.hpp"
#include "wsmt/search/weighted/moves/transplant.hpp"
#include "wsmt/search/weighted/population.hpp"
#include "wsmt/search/weighted/regions.hpp"

namespace wsmt::test {
namespace {

Region region_of(const Tree& tree) { return {tree_of({}, tree), components_of(tree), {}, {}}; }
Tree film_of(const Terminals& terminals) { return solved(terminals, Method::film).answer.tree; }

/// Makes the move again and again, requires a valid tree after each, and returns the least cost that it saw.
template <class MakeMove>
double least_cost_after(const Terminals& terminals, int moves, MakeMove make_move) {
  const Region region = region_of(film_of(terminals));
  const Commons commons(region, weighted_tuning.stocks.back());
  Workshop shop(commons, Random(1));
  const Forest& forest = shop.annealer.forest;
  double least = forest.cost();
  for (int move = 0; move < moves; ++move) {
    make_move(shop);
    const Tree tree = tree_of(forest.components(), region.sites);
    REQUIRE(fault_of(tree) == "none");
    REQUIRE(totals(tree).weighted_length == near(forest.cost()));
    least = std::min(least, forest.cost());
  }
  return least / totals(film_of(terminals)).weighted_length;
}

void mend(Workshop& shop, bool worth_trying, double limit) {
  Forest& forest = shop.annealer.forest;
  const bool mended = worth_trying && forest.loosened() != 0 &&
                      shop.annealer.reconnector.reconnect(first_of(forest.loosened()), limit, shop.random);
  mended ? forest.commit() : forest.undo();
}

}  // namespace

TEST_CASE("each move keeps the tree valid, and alone makes the film cheaper", "[search]") {
  const Terminals terminals = GENERATE(uniform(30, 77, 1), reweighted(lattice(6, 5), 77, 2),
                                       transformed(reweighted(clusters(30, 3, 10, 3), 77, 3), 1e-60, 0));
  SECTION("ruin and reconnect") {
    CHECK(least_cost_after(terminals, 300, [](Workshop& shop) {
            const double limit = shop.annealer.forest.cost();
            ruin(shop.annealer.forest, shop.commons.near, shop.random.below(30), shop.random);
            mend(shop, true, limit);
          }) < 0.9);
  }
  SECTION("regrow") { CHECK(least_cost_after(terminals, 20, regrow) < 0.9); }
  SECTION("recombine") {
    CHECK(least_cost_after(terminals, 20, [](Workshop& shop) { Recombiner(shop).recombine(); }) < 0.9);
  }
  SECTION("resolve") {
    Resolver resolver(3e4);
    CHECK(least_cost_after(terminals, 20, [&](Workshop& shop) { resolver.resolve(shop); }) < 0.95);
  }
  SECTION("transplant") {
    const std::vector<FullComponent> donor = components_of(solved(terminals, Method::search).answer.tree);
    CHECK(least_cost_after(terminals, 20, [&](Workshop& shop) {
            mend(shop, transplant(shop.annealer.forest, donor, shop.random), infinity);
          }) < 0.9);
  }
}

TEST_CASE("the beam's components have the costs that it states", "[search]") {
  const Region region = region_of(film_of(uniform(30, 77, GENERATE(1, 2, 3))));
  const Commons commons(region, weighted_tuning.stocks.front());
  Workshop shop(commons, Random(1));
  const double mean = shop.annealer.forest.cost() / 60;
  const std::vector<double> prizes(30, mean);
  const Index anchor = shop.choose_anchor(commons.movable, 0);
  const TerminalSet allowed = (commons.movable & ~only((anchor + 1) % 30));
  Index largest = 0;
  for (const Beam::Sprout& sprout :
       shop.beam.grow({anchor, nullptr, anchor, allowed, prizes, mean, {}, 4}, shop.random, shop.work)) {
    FullComponent component;
    if (!shop.construct(sprout, component)) continue;
    CHECK(component.cost == near(sprout.cost));
    CHECK((terminals_of(component) == sprout.terminals && (sprout.terminals & ~allowed) == 0));
    largest = std::max(largest, component.terminal_count());
  }
  CHECK(largest >= 12);
}

TEST_CASE("the market prices a terminal at the cheapest way to cover it", "[search]") {
  const Region region = region_of(weighted_spanning_tree(Terminals{{{0, 0}, 1}, {{1, 0}, 3}, {{0, 2}, 5}}));
  std::vector<PooledComponent> edges;
  for (const Shape& shape : {Shape{0, 1}, Shape{0, 2}, Shape{1, 2}}) {
    FullComponent edge;
    edge.construct(view(shape), region.sites);
    edges.emplace_back(edge);
  }
  Market market(region);
  market.reset(std::vector<double>(3, 1), 1);
  for (const PooledComponent& edge : edges) market.offer(edge);
  double work = 0;
  market.balance(3, work);
  CHECK(market.prices()[1] == near(2, 1e-6));
  CHECK(market.prices()[2] == near(6, 1e-6));
  Random random(1);
  CHECK(market.draw_at(2, random) == &edges[1]);
  market.join(edges[1].terminals);
  CHECK((market.open() == only(1)));
}

TEST_CASE("the pool keeps the cheapest component on each set, and its oldest when it forgets", "[search]") {
  std::vector<FullComponent> components = components_of(weighted_spanning_tree(uniform(10, 9, 1)));
  ComponentPool pool;
  for (const FullComponent& component : components) pool.add(PooledComponent(component));
  CHECK(!pool.wants(pool[0].terminals, pool[0].cost));
  components[0].cost /= 2;
  pool.add(PooledComponent(components[0]));
  pool.forget(1, 2);
  REQUIRE(pool.size() == 3);
  CHECK((pool[0].cost == components[0].cost && pool[2].cost == components.back().cost));
}

TEST_CASE("every move earns some of a population's gain", "[search][slow]") {
  const Bred bred = breed(region_of(film_of(uniform(50, 77, 1))), 5e4, Random(1), [](double, double) { return true; });
  for (const MoveRecord& move : bred.moves) CHECK((move.tries > 0 && move.work > 0 && move.gain > 0));
}

TEST_CASE("breeding in regions leaves the whole a valid tree", "[search][slow]") {
  const Tree film = film_of(GENERATE(uniform(300, 77, 1), reweighted(lattice(17, 17), 9, 1)));
  std::vector<FullComponent> components = components_of(film);
  const Straddlers straddlers = GENERATE(Straddlers::frozen, Straddlers::adopted);
  Random random(1);
  for (const double budget : {2e3, 2e3, 2e4}) {
    improve_regions(components, film, straddlers, random, [&](const Region& region, Index number) {
      return breed(region, budget, random.fork(number), [](double, double) { return true; }).best.components;
    });
    REQUIRE(fault_of(tree_of(components, film)) == "none");
  }
}

}  // namespace wsmt::test
