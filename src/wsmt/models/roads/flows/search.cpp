#include "wsmt/models/roads/flows/search.hpp"

#include <numeric>

#include "wsmt/flows/contest.hpp"
#include "wsmt/graph/voronoi.hpp"
#include "wsmt/models/roads/flows/moves.hpp"
#include "wsmt/models/roads/flows/tuning.hpp"
#include "wsmt/search/passes.hpp"

namespace wsmt::roads {
namespace {

double total_demand(const Contraction& problem) {
  return std::accumulate(problem.demands().begin(), problem.demands().end(), 0.0);
}

/// One for each vertex.
std::vector<Load> loads_of(const Contraction& problem) {
  const double total = total_demand(problem);
  std::vector<Load> loads(problem.graph().vertices());
  for (std::size_t t = 1; t < problem.demands().size(); ++t) {
    const double share = total > 0 ? problem.demands()[t] / total : 0;
    loads[problem.graph().terminals()[t]] = {static_cast<std::int64_t>(std::ceil(share * Load::total_flow)), 1};
  }
  return loads;
}

/// The same price, up to a factor, for flows in the units of a `Load`.
flows::TabledPrice price_of_loads(const Contraction& problem, const flows::Price& price) {
  const double total = total_demand(problem);
  const double scale = total > 0 ? std::pow(Load::total_flow / total, price.exponent) : 1;
  return {{price.exponent, price.base * scale}, total > 0 ? Load::total_flow : 0};
}

class FlowSearch {
 public:
  FlowSearch(const Contraction& problem, std::span<const std::vector<Index>> starts, const flows::Price& price,
             const Monitor& monitor)
      : graph_(problem.graph()),
        sinks_(std::span(graph_.terminals()).subspan(1)),
        loads_(loads_of(problem)),
        price_(price_of_loads(problem, price)),
        contest_(monitor) {
    for (const std::vector<Index>& start : starts) {
      RootedTree tree(graph_, price_);
      tree.serve(loads_, start);
      contest_.enter(std::move(tree));
    }
  }

  void improve(Effort effort, const Random& random) {
    const tuning::Budget budget = tuning::budget_of(effort, graph_);
    contest_.plan(budget.runs * budget.work + budget.finalists * budget.final_work);
    contest_.hold(
        budget.runs, budget.finalists, random, [&](Random& own) { return grown(budget.work, own); },
        [&](RootedTree& tree, Random& own) { anneal(tree, sinks_, loads_, 0, budget.final_work, own); });
  }

  [[nodiscard]] std::vector<Index> best() const { return contest_.best().edges(); }

 private:
  /// Down to a share of the first temperature. If that is 0, the work ends with a quench.
  void anneal(RootedTree& tree, std::span<const Index> sinks, std::span<const Load> loads, double last_share,
              double work, Random& random) {
    const auto count = static_cast<double>(sinks.size());
    double length = 0;
    double usual = 0;
    for (const Index e : tree.edges()) length += graph_.costs()[e];
    for (const Index sink : sinks) usual += tree.price(loads[sink]) / count;
    const double first = tuning::heat * usual * length / count;
    Rejoiner rejoiner(tree, random);
    const auto sweep = [&](double temperature) {
      std::size_t visits = 0;
      for (const Index sink : sinks) visits += rejoiner.try_above(sink, temperature, usual);
      return static_cast<double>(visits);
    };
    const double hot_work = last_share > 0 ? work : (1 - tuning::share_of_quench) * work;
    double done = 0;
    while (done < work) {
      const double last = sweep(first * std::lerp(1, last_share, std::min(1.0, done / hot_work)));
      done += last;
      if (!contest_.goes_on(last)) break;
    }
    sweep(0);
  }

  /// Trunks are settled for a sample of the terminals, each with the demand of all that are nearest to it. The sample
  /// doubles until it is whole.
  RootedTree grown(double work, Random& random) {
    std::vector<std::pair<double, Index>> drawn;
    for (const Index sink : sinks_)
      drawn.emplace_back(random.allowance(1) / static_cast<double>(1 + loads_[sink].flow), sink);
    std::ranges::sort(drawn);
    std::vector<std::size_t> sizes;
    for (std::size_t size = sinks_.size() / 2; size >= tuning::fewest_samples; size /= 2)
      sizes.insert(sizes.begin(), size);
    RootedTree tree(graph_, price_);
    std::vector<Index> sample;
    for (const std::size_t size : sizes) {
      while (sample.size() < size) sample.push_back(drawn[sample.size()].second);
      const std::vector<Load> loads = gathered(sample);
      tree.serve(loads);
      anneal(tree, sample, loads, tuning::cooling_of_level, work / 2 / static_cast<double>(sizes.size()), random);
    }
    tree.serve(loads_);
    anneal(tree, sinks_, loads_, 0, sizes.empty() ? work : work / 2, random);
    return tree;
  }

  [[nodiscard]] std::vector<Load> gathered(std::span<const Index> sample) const {
    graph::Voronoi regions(graph_);
    for (const Index sink : sample) regions.add_base(sink);
    regions.settle();
    std::vector<Load> loads(graph_.vertices());
    for (const Index sink : sinks_) loads[regions[sink].base].flow += loads_[sink].flow;
    for (const Index sink : sample) loads[sink].sinks = 1;
    return loads;
  }

  const graph::Graph& graph_;
  std::span<const Index> sinks_;
  std::vector<Load> loads_;
  const flows::TabledPrice price_;
  flows::Contest<RootedTree> contest_;
};

}  // namespace

std::vector<Index> tree_of_shortest_paths(const Contraction& problem, std::span<const Index> preferred) {
  const flows::TabledPrice any({}, 1);
  RootedTree tree(problem.graph(), any);
  tree.serve(loads_of(problem), preferred);
  return tree.edges();
}

std::vector<Index> cheapest_flow_tree(const Contraction& problem, std::span<const std::vector<Index>> starts,
                                      const flows::Price& price, const SearchOptions& options, const Monitor& monitor) {
  require_an_end(options.effort, monitor);
  if (problem.demands().size() < 2) return {};
  FlowSearch search(problem, starts, price, monitor);
  for_each_pass(options.effort, monitor,
                [&](Effort effort, std::uint64_t pass) { search.improve(effort, Random(options.seed).fork(pass)); });
  return search.best();
}

}  // namespace wsmt::roads
