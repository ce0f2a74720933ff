#include "wsmt/models/flows/search/search.hpp"

#include <numeric>

#include "wsmt/flows/contest.hpp"
#include "wsmt/models/flows/search/annealing.hpp"
#include "wsmt/models/flows/search/tuning.hpp"
#include "wsmt/search/passes.hpp"

namespace wsmt::flows {
namespace {

struct Candidate {
  BinaryTree tree;
  /// The terminal that each of its sinks is.
  std::vector<Index> terminals;

  [[nodiscard]] double cost() const { return tree.cost(); }
};

class Search {
 public:
  Search(std::span<const Tree3> starts, const Price& price, const Monitor& monitor)
      : sites_(starts[0]),
        price_(price, std::accumulate(sites_.weights.begin(), sites_.weights.end(), 0.0)),
        contest_(monitor) {
    std::vector<Index> terminals;
    for (Index t = 1; t < sites_.terminals(); ++t) {
      sinks_.push_back({sites_.points[t], sites_.weights[t]});
      terminals.push_back(t);
    }
    for (const Tree3& start : starts) {
      BinaryTree tree(start, price_);
      tree.relax(*SpaceRelaxer::with_tensions(), tuning::precision_while_hot * sinks());
      contest_.enter({std::move(tree), terminals});
    }
  }

  void improve(Effort effort, const Random& random) {
    const tuning::Budget budget = tuning::budget_of(effort, sinks());
    contest_.plan(budget.runs * moves_to_grow(sinks(), budget.sweeps) +
                  1.0 * budget.finalists * budget.final_sweeps * sinks());
    const Pace pace = [&](double moves) { return contest_.goes_on(moves); };
    const double temperature = temperature_for(hierarchy_of(sinks_, price_, random), sinks());
    const auto run = [&](Random& own) {
      const Hierarchy hierarchy = hierarchy_of(sinks_, price_, own.fork(0));
      Candidate candidate{grown(hierarchy, price_, budget, own, pace), hierarchy.sinks};
      for (Index& terminal : candidate.terminals) ++terminal;
      return candidate;
    };
    contest_.hold(budget.runs, budget.finalists, random, run, [&](Candidate& finalist, Random& own) {
      anneal(finalist.tree, temperature, budget.final_sweeps, own, pace);
    });
  }

  [[nodiscard]] Tree3 best() const { return contest_.best().tree.on_sites(sites_, contest_.best().terminals); }

 private:
  [[nodiscard]] Index sinks() const { return static_cast<Index>(sinks_.size()); }

  const Tree3& sites_;
  const TabledPrice price_;
  std::vector<Sink> sinks_;
  Contest<Candidate> contest_;
};

}  // namespace

Tree3 cheapest_topology(std::span<const Tree3> starts, const Price& price, const SearchOptions& options,
                        const Monitor& monitor) {
  require_an_end(options.effort, monitor);
  Search search(starts, price, monitor);
  for_each_pass(options.effort, monitor,
                [&](Effort effort, std::uint64_t pass) { search.improve(effort, Random(options.seed).fork(pass)); });
  return search.best();
}

}  // namespace wsmt::flows
