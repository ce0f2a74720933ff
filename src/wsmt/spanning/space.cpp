// Boruvka's algorithm: in each round, every part takes its cheapest edge to another. That is mostly among the few
// cheapest edges of a site, which are listed. Only a site that may have a cheaper one searches the kd-tree.
#include "wsmt/spanning/space.hpp"

#include <array>
#include <utility>

#include "wsmt/geometry/kd_tree3.hpp"
#include "wsmt/geometry/tolerances.hpp"
#include "wsmt/support/disjoint_sets.hpp"
#include "wsmt/support/parallel.hpp"

namespace wsmt {
namespace {

class Boruvka {
 public:
  Boruvka(const Tree3& sites, const Metric& metric)
      : kd_(terminal_points(sites), sites.weights, metric),
        lists_(kd_.size()),
        sets_(kd_.size()),
        part_(kd_.size()),
        part_of_node_(2 * std::size_t{kd_.leaves()}) {
    for_blocks(kd_.size(), 2048, [&](std::size_t begin, std::size_t end) {
      std::array<KdTree3::Near, listed + 1> cheapest;
      for (auto slot = static_cast<Index>(begin); slot < end; ++slot) {
        kd_.find_cheapest(slot, cheapest);
        List& list = lists_[slot];
        list.reach = cheapest.back().cost * (1 - slack);
        for (std::size_t i = 0; i < listed; ++i) list.others[i] = cheapest[i].slot;
      }
    });
    std::iota(part_.begin(), part_.end(), Index{0});
  }

  std::vector<Edge> run(const Monitor& monitor) {
    std::vector<Edge> edges;
    for (Index parts = kd_.size(); parts > 1; parts = renumber()) {
      monitor.report("spanning tree", 1 - std::log(parts) / std::log(kd_.size()));
      best_.assign(parts, {});
      take_from_all([&](Index slot, Link& best) { look_at_list(slot, best); });
      label_nodes();
      take_from_all([&](Index slot, Link& best) { search(slot, best); });
      for (const Link& link : best_) {
        if (sets_.unite(link.slots.a, link.slots.b)) edges.push_back(origins_of(link));
      }
    }
    return edges;
  }

 private:
  static constexpr std::size_t listed = 5;
  /// It covers the rounding of costs.
  static constexpr double slack = 1e-11;

  struct List {
    /// No edge to another part that is not listed costs less.
    double reach = 0;
    std::array<Index, listed> others{};
  };
  struct Link {
    double cost = infinity;
    Edge slots{};
  };

  [[nodiscard]] Edge origins_of(const Link& link) const {
    return ordered({kd_[link.slots.a].origin, kd_[link.slots.b].origin});
  }
  void offer(const Link& link, Link& best) const {
    if (link.cost < best.cost || (link.cost == best.cost && origins_of(link) < origins_of(best))) best = link;
  }
  void offer(Index from, Index to, Link& best) const {
    offer({tolerance::rounded_cost(kd_.cost(from, to)), {from, to}}, best);
  }

  /// Lets each site improve the best link of its part. Neighbours in the kd-tree mostly share one.
  template <class Improve>
  void take_from_all(Improve improve) {
    using Links = std::vector<Link>;
    const auto blocks = map_blocks<Links>(kd_.size(), 4096, [&](std::size_t begin, std::size_t end, Links& links) {
      std::array<std::pair<Index, Link>, 64> recent;
      recent.fill({no_index, {}});
      const auto flush = [&](const std::pair<Index, Link>& entry) {
        if (entry.first != no_index && entry.second.slots != best_[entry.first].slots) links.push_back(entry.second);
      };
      for (auto slot = static_cast<Index>(begin); slot < end; ++slot) {
        auto& entry = recent[part_[slot] % recent.size()];
        if (entry.first != part_[slot]) flush(std::exchange(entry, {part_[slot], best_[part_[slot]]}));
        improve(slot, entry.second);
      }
      std::ranges::for_each(recent, flush);
    });
    for (const Links& links : blocks) {
      for (const Link& link : links) offer(link, best_[part_[link.slots.a]]);
    }
  }

  void look_at_list(Index slot, Link& best) {
    for (Index& other : lists_[slot].others) {
      if (other != no_index && part_[other] == part_[slot]) other = no_index;
      if (other != no_index) offer(slot, other, best);
    }
  }

  void search(Index slot, Link& best) {
    double& reach = lists_[slot].reach;
    if (reach > best.cost) return;
    const Index own = part_[slot];
    kd_.search_around(
        slot, [&](Index node, double least) { return part_of_node_[node] == own || least * (1 - slack) > best.cost; },
        [&](Index other) {
          if (part_[other] != own) offer(slot, other, best);
        });
    reach = best.cost;
  }

  /// A node with sites of several parts has none.
  void label_nodes() {
    for (Index leaf = kd_.leaves(); leaf < 2 * kd_.leaves(); ++leaf) {
      const std::span own(part_.begin() + kd_.first_slot(leaf), part_.begin() + kd_.first_slot(leaf + 1));
      part_of_node_[leaf] = std::ranges::count(own, own[0]) == std::ssize(own) ? own[0] : no_index;
    }
    for (std::size_t node = kd_.leaves(); node-- > 1;)
      part_of_node_[node] = part_of_node_[2 * node] == part_of_node_[2 * node + 1] ? part_of_node_[2 * node] : no_index;
  }

  /// Returns how many parts there are.
  Index renumber() {
    Index parts = 0;
    for (Index slot = 0; slot < kd_.size(); ++slot) {
      const Index first = sets_.find(slot);
      part_[slot] = first == slot ? parts++ : part_[first];
    }
    return parts;
  }

  const KdTree3 kd_;
  std::vector<List> lists_;
  DisjointSets sets_;
  std::vector<Index> part_;
  std::vector<Index> part_of_node_;
  std::vector<Link> best_;
};

}  // namespace

std::vector<Edge> spanning_edges_in_space(const Tree3& sites, const Metric& metric, const Monitor& monitor) {
  return sites.terminals() < 2 ? std::vector<Edge>() : Boruvka(sites, metric).run(monitor);
}

}  // namespace wsmt
