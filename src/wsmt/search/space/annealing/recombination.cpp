// The plane's branch and cut chooses the components, since it needs no geometry. Its time grows steeply, so it gets a
// window of terminals at a time. What the tree joins by way of the rest counts as one terminal there.
#include "wsmt/search/space/annealing/recombination.hpp"

#include "wsmt/search/equal_exact/concatenation/concatenation.hpp"
#include "wsmt/search/equal_exact/tuning.hpp"
#include "wsmt/search/space/tuning.hpp"
#include "wsmt/support/buckets.hpp"
#include "wsmt/support/disjoint_sets.hpp"

namespace wsmt::space {
namespace {

class Window {
 public:
  /// Takes the components that lie within it out of `chosen`.
  Window(const ChangingTree& sites, Pool& pool, std::vector<bool> has, std::vector<Index>& chosen)
      : sites_(sites), pool_(pool), has_(std::move(has)), joined_(sites.terminals()), ranks_(sites.terminals()) {
    const auto first_within = std::stable_partition(chosen.begin(), chosen.end(), [&](Index i) { return !holds(i); });
    own_.assign(first_within, chosen.end());
    chosen.erase(first_within, chosen.end());
    for (const Index i : chosen) for_others(i, [&](Edge ends) { joined_.unite(ends.a, ends.b); });
  }

  /// The components to put back.
  std::vector<Index> cheapest(const Monitor& monitor) {
    if (own_.empty()) return {};
    add_spanning_edges();
    for (Index i = 0; i < pool_.components().size(); ++i) {
      if (holds(i)) add_candidate(i);
    }
    double cost = 0;
    for (const Index i : own_) cost += pool_.components()[i].cost;
    // It asks once for each step of the simplex method, and reports after each search for subtours.
    const double steps = sites_.terminals() <= tuning::whole_window ? tuning::steps_on_whole : tuning::steps_in_window;
    auto steps_left = static_cast<std::int64_t>(steps * static_cast<double>(places_.size() + 100));
    const auto charge = [&](std::string_view, double) {
      steps_left -= static_cast<std::int64_t>(tuning::steps_per_separation * static_cast<double>(places_.size()));
    };
    const Monitor limited{charge, [&] { return --steps_left < 0 || monitor.stopped(); }};
    std::vector<Index> found =
        equal_exact::shortest_concatenation(candidates_, places_, cost, equal_exact::most_bytes, limited).components;
    for (Index& i : found) i = origins_[i];
    return found.empty() ? own_ : found;
  }

 private:
  /// Calls `visit` on the first terminal of a component with each of the others.
  template <class Visit>
  void for_others(Index component, Visit visit) const {
    const std::span<const Pool::Node> nodes = pool_.components()[component].nodes;
    for (const Pool::Node& node : nodes.subspan(1)) {
      if (node.terminal != no_index) visit(Edge{nodes[0].terminal, node.terminal});
    }
  }

  [[nodiscard]] bool holds(Index component) const {
    const std::span<const Pool::Node> nodes = pool_.components()[component].nodes;
    return nodes.size() <= tuning::most_recombined_vertices && std::ranges::all_of(nodes, [&](const Pool::Node& node) {
             return node.terminal == no_index || has_[node.terminal];
           });
  }

  /// The concatenation wants the edges of any spanning tree first, and the terminals in the order of a walk through it.
  void add_spanning_edges() {
    std::vector<Edge> edges;
    for (const Index i : own_) for_others(i, [&](Edge ends) { edges.push_back(ends); });
    const Buckets<Index> edges_at(sites_.terminals(), [&](auto put) {
      for (Index e = 0; e < edges.size(); ++e) {
        for (const Index end : {edges[e].a, edges[e].b}) put(joined_.find(end), e);
      }
    });
    std::vector<bool> is_taken(edges.size());
    std::vector<Index> order{edges[0].a};
    for (Index rank = 0; rank < order.size(); ++rank) {
      const Index own = joined_.find(order[rank]);
      places_.push_back(sites_.at(order[rank]).level());
      for (const Index e : edges_at[own]) {
        if (is_taken[e]) continue;
        is_taken[e] = true;
        const Index next = joined_.find(edges[e].a) == own ? edges[e].b : edges[e].a;
        ranks_[joined_.find(next)] = static_cast<Index>(order.size());
        order.push_back(next);
        add_candidate(pool_.add_edge(sites_, edges[e]));
      }
    }
  }

  /// Unless it would close a cycle. Its gain is not known.
  void add_candidate(Index component) {
    Candidate candidate{{}, {}, pool_.components()[component].cost, infinity};
    for (const Pool::Node& node : pool_.components()[component].nodes) {
      if (node.terminal != no_index) candidate.terminals.push_back(ranks_[joined_.find(node.terminal)]);
    }
    std::ranges::sort(candidate.terminals);
    if (std::ranges::adjacent_find(candidate.terminals) != candidate.terminals.end()) return;
    candidates_.push_back(std::move(candidate));
    origins_.push_back(component);
  }

  const ChangingTree& sites_;
  Pool& pool_;
  std::vector<bool> has_;
  DisjointSets joined_;
  std::vector<Index> own_;
  /// For the first terminal of each set that is joined.
  std::vector<Index> ranks_;
  std::vector<Point> places_;
  std::vector<Candidate> candidates_;
  std::vector<Index> origins_;
};

}  // namespace

Tree3 recombined(const Tree3& best, Pool& pool, const Metric& metric, Random random, const Monitor& monitor) {
  const ChangingTree sites(best, metric);
  std::vector<Index> chosen = pool.add(sites);
  const std::size_t size = best.terminals() <= tuning::whole_window ? best.terminals() : tuning::window;
  const std::size_t core = size == best.terminals() ? size : tuning::core_of_window;
  std::vector<Index> nearest(best.terminals());
  std::iota(nearest.begin(), nearest.end(), Index{0});
  std::vector<Index> waiting = nearest;
  while (!waiting.empty() && !monitor.stopped()) {
    const Index centre = waiting[random.below(waiting.size())];
    std::ranges::sort(nearest, {}, [&](Index t) { return std::pair(sites.length(centre, t), t); });
    std::vector<bool> has(best.terminals());
    for (const Index t : std::span(nearest).first(core)) has[t] = true;
    std::erase_if(waiting, [&](Index t) { return has[t]; });
    for (const Index t : std::span(nearest).first(size)) has[t] = true;
    const std::vector<Index> own = Window(sites, pool, std::move(has), chosen).cheapest(monitor);
    chosen.insert(chosen.end(), own.begin(), own.end());
  }
  return pool.tree_of(chosen, best);
}

}  // namespace wsmt::space
