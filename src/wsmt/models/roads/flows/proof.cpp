// Dynamic programming over the sets of terminals: a vertex feeds a set by splitting it, or by sending all of it along a
// shortest path (R. Erickson, C. Monma and A. Veinott, "Send-and-split method for minimum-concave-cost network flows",
// 1987).
#include "wsmt/models/roads/flows/proof.hpp"

#include <atomic>

#include "wsmt/graph/queue.hpp"
#include "wsmt/support/parallel.hpp"

namespace wsmt::roads {
namespace {

/// The positions of the terminals whose edges cost anything.
std::vector<Index> paying_sinks(const Contraction& problem, const flows::Price& price) {
  std::vector<Index> sinks;
  for (Index t = 1; t < problem.demands().size(); ++t) {
    if (price(problem.demands()[t]) > 0) sinks.push_back(t);
  }
  return sinks;
}

class SendAndSplit {
 public:
  SendAndSplit(const Contraction& problem, const flows::Price& price)
      : problem_(problem),
        graph_(problem.graph()),
        price_(price),
        sinks_(paying_sinks(problem, price)),
        costs_(std::size_t{1} << sinks_.size()) {}

  bool fill(const Monitor& monitor) {
    std::atomic<int> done = 0;
    for (int size = 1; size <= std::ssize(sinks_); ++size) {
      std::vector<Index> sets;
      for (Index set = 1; set <= all(); ++set) {
        if (std::popcount(set) == size) sets.push_back(set);
      }
      for_each_in_parallel(sets.size(), [&](std::size_t i) {
        if (monitor.stopped()) return;
        costs_[sets[i]] = costs_of(sets[i], nullptr);
        monitor.report("proof", ++done / static_cast<double>(all()));
      });
      if (std::ranges::any_of(sets, [&](Index set) { return costs_[set].empty(); })) return false;
    }
    return true;
  }

  [[nodiscard]] Index all() const { return static_cast<Index>(costs_.size() - 1); }

  /// Adds those by which a vertex feeds a set.
  void add_edges(Index set, Index v, std::vector<Index>& edges) const {
    if (set == 0) return;
    std::vector<Index> sent_by(graph_.vertices(), no_index);
    costs_of(set, &sent_by);
    for (; sent_by[v] != no_index; v = graph_.other_end(edges.back(), v)) edges.push_back(sent_by[v]);
    std::pair<double, Index> best{infinity, 0};
    for_splits(set, [&](Index part) { best = std::min(best, {costs_[part][v] + costs_[set ^ part][v], part}); });
    if (best.second == 0) return;
    add_edges(best.second, v, edges);
    add_edges(set ^ best.second, v, edges);
  }

 private:
  /// Calls `visit` with the part that lacks the set's first terminal.
  template <class Visit>
  static void for_splits(Index set, Visit visit) {
    const Index rest = set & (set - 1);
    for (Index part = rest; part != 0; part = (part - 1) & rest) visit(part);
  }

  /// For each vertex, the least cost of feeding the set from there, and if it is wanted, the edge that it sends by.
  std::vector<double> costs_of(Index set, std::vector<Index>* sent_by) const {
    std::vector<double> costs(graph_.vertices(), infinity);
    if (std::has_single_bit(set))
      costs[graph_.terminals()[sinks_[static_cast<std::size_t>(std::countr_zero(set))]]] = 0;
    for_splits(set, [&](Index part) {
      const double* const one = costs_[part].data();
      const double* const other = costs_[set ^ part].data();
      for (std::size_t v = 0; v < costs.size(); ++v) costs[v] = std::min(costs[v], one[v] + other[v]);
    });
    double demand = 0;
    for (Index i = 0; i < sinks_.size(); ++i) demand += (set >> i & 1U) != 0 ? problem_.demands()[sinks_[i]] : 0;
    const double price = price_(demand);
    graph::Queue queue;
    const auto send_to = [&](Index v) {
      for (const graph::Arc& arc : graph_.arcs(v)) {
        if (costs[v] + price * arc.cost >= costs[arc.to]) continue;
        queue.push(costs[arc.to] = costs[v] + price * arc.cost, arc.to);
        if (sent_by != nullptr) (*sent_by)[arc.to] = arc.edge;
      }
    };
    for (Index v = 0; v < costs.size(); ++v) send_to(v);
    while (!queue.empty()) {
      if (const auto [cost, v] = queue.pop(); cost == costs[v]) send_to(v);
    }
    return costs;
  }

  const Contraction& problem_;
  const graph::Graph& graph_;
  flows::Price price_;
  std::vector<Index> sinks_;
  /// By the set, and then by the vertex.
  std::vector<std::vector<double>> costs_;
};

}  // namespace

Index most_vertices_of_proof(const Contraction& problem, const flows::Price& price) {
  return (Index{1} << 28U) >> paying_sinks(problem, price).size();
}

bool is_proof_quick(const Contraction& problem, const flows::Price& price) {
  constexpr std::size_t most_sinks = 12;
  const std::size_t sinks = paying_sinks(problem, price).size();
  return sinks <= most_sinks && problem.graph().vertices() <= (Index{1} << 23U) >> sinks;
}

std::optional<std::vector<Index>> proven_flow_edges(const Contraction& problem, const flows::Price& price,
                                                    const Monitor& monitor) {
  SendAndSplit table(problem, price);
  if (!table.fill(monitor)) return std::nullopt;
  std::vector<Index> edges;
  table.add_edges(table.all(), 0, edges);
  return edges;
}

}  // namespace wsmt::roads
