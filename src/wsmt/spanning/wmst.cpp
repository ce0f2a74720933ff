// The weighted cost is no metric, so no fixed sparse graph is sure to hold the tree. Prim's algorithm therefore runs
// on the few cheapest edges of every site, and looks for others only where one could be next. An unlisted edge costs
// at least the reach of both ends, so a site wakes when the cost of the next edge gets to its reach. Of any two awake
// sites on opposite sides of the frontier, at least one has searched while the other was there, and has queued an edge
// that is no more expensive than theirs. The next edge is thus always in one of two queues.
#include "wsmt/spanning/wmst.hpp"

#include <tbb/parallel_sort.h>

#include <queue>
#include <stdexcept>

#include "wsmt/spanning/drawing.hpp"
#include "wsmt/spanning/offer_queue.hpp"
#include "wsmt/spanning/sites.hpp"

namespace wsmt {
namespace {

/// An offer found by a search from one of its ends. With the seeker at both ends, it is only a bound on what the search
/// will find, and stands for the rest of that search.
struct Find : Offer {
  Index seeker = no_index;
};

using FindQueue = std::priority_queue<Find, std::vector<Find>, MoreExpensive>;

constexpr Offer before_all{-1};

class Prim {
 public:
  Prim(const Tree& terminals, Crossings crossings)
      : sites_(terminals), cheap_(sites_), inside_(sites_), targets_(sites_), best_(sites_.size()) {
    // At equal weights the tree is plane by itself, unless terminals are so close that rounded costs tie.
    const bool plane_anyway =
        has_equal_weights(terminals) && cheap_.shortest_length > 1e-10 * sites_.kd.box(1).extent();
    if (crossings == Crossings::forbidden && !plane_anyway) drawing_.emplace(sites_.kd);
    by_reach_.reserve(sites_.size());
    for (Index site = 0; site < sites_.size(); ++site) by_reach_.emplace_back(cheap_.reach[site], site);
    tbb::parallel_sort(by_reach_);
  }

  std::vector<Edge> run(const Monitor& monitor) {
    Index first = 0;
    while (sites_.kd.origin(first) != 0) ++first;
    join(first);
    std::vector<Edge> edges;
    edges.reserve(sites_.size());
    while (joined_ < sites_.size()) {
      if (joined_ % 16384 == 0) monitor.report("spanning tree", static_cast<double>(joined_) / sites_.size());
      rebalance();
      listed_.narrow();
      const Offer listed = listed_.top([&](const Offer& offer) { return is_open(offer); });
      const Find found = found_.empty() ? Find{} : found_.top();
      const bool take_found = more_expensive_(listed, found);
      const Offer next = take_found ? found : listed;
      if (awake_ < by_reach_.size() && by_reach_[awake_].first <= next.cost) {
        wake_more(next.cost);
      } else if (next.cost == infinity) {
        throw std::invalid_argument("no plane spanning tree: terminals share a spot");
      } else if (take_found ? take(found) : take(listed)) {
        edges.push_back({sites_.kd.origin(next.inside), sites_.kd.origin(next.outside)});
      }
    }
    return edges;
  }

 private:
  struct Best {
    double cost = infinity;
    Index inside = no_index;
  };

  /// Late in the run the offers come from all over the plane, so this also fetches what taking one will need.
  [[nodiscard]] bool is_open(const Offer& offer) const {
    if (inside_.contains(offer.outside) || best_[offer.outside].inside != offer.inside) return false;
    __builtin_prefetch(cheap_.around[offer.outside].data());
    __builtin_prefetch(&sites_.weights[offer.outside]);
    if (drawing_) drawing_->prefetch({offer.inside, offer.outside});
    return true;
  }

  std::optional<Edge> try_draw(const Offer& offer) {
    return drawing_ ? drawing_->try_draw({offer.inside, offer.outside}) : std::nullopt;
  }

  bool take(const Offer& offer) {
    listed_.pop();
    if (!try_draw(offer)) {
      join(offer.outside);
      return true;
    }
    best_[offer.outside] = {};
    for (const Index site : cheap_.around[offer.outside]) {
      const Offer other{sites_.cost(site, offer.outside), site, offer.outside};
      if (inside_.contains(site) && more_expensive_(other, offer)) propose(other);
    }
    return false;
  }

  bool take(const Find& find) {
    found_.pop();
    const bool open = find.inside != find.outside && !inside_.contains(find.outside);
    const std::optional<Edge> obstacle = open ? try_draw(find) : std::nullopt;
    if (open && !obstacle) join(find.outside);
    // For an outside seeker, the tree may have gained cheaper ends since, but those have searched for themselves.
    if (find.seeker == find.inside || obstacle) seek(find.seeker, find, obstacle);
    return open && !obstacle;
  }

  void propose(const Offer& offer) {
    Best& best = best_[offer.outside];
    if (!more_expensive_({best.cost, best.inside, offer.outside}, offer)) return;
    best = {offer.cost, offer.inside};
    listed_.push(offer);
  }

  void join(Index site) {
    inside_.insert(site);
    ++joined_;
    for (const Index other : cheap_.around[site]) {
      if (!inside_.contains(other)) propose({sites_.cost(site, other), site, other});
    }
    if (!targets_.contains(site)) return;
    targets_.erase(site);
    seek(site);
  }

  /// Queues the cheapest edge more expensive than `after` from an awake site across the frontier.
  void seek(Index seeker, const Offer& after = before_all, std::optional<Edge> obstacle = std::nullopt) {
    const bool outward = inside_.contains(seeker);
    const SiteSet& others = outward ? targets_ : inside_;
    if (others.empty()) return;
    ++(outward ? outward_searches_ : inward_searches_);
    Offer best;
    const auto passed_over = [&](Index node, double gap) {
      if (obstacle) return drawing_->hides(*obstacle, seeker, node);
      // Looking into a distant cluster is slow, and mostly another site gets there first. So it waits for its turn.
      const double extent = sites_.kd.box(node).extent();
      if (!outward || gap < 4 * extent) return false;
      const auto cost_at = [&](double length) {
        return edge_cost(sites_.weights[seeker], others.lightest_in(node), length) * (1 - 1e-9);
      };
      if (cost_at(gap - extent) <= after.cost * (1 + 1e-6)) return false;
      if (cost_at(gap) < best.cost) best = {cost_at(gap), seeker, seeker};
      return true;
    };
    others.search(seeker, best.cost, passed_over, [&](Index other) {
      const Offer offer{sites_.cost(seeker, other), outward ? seeker : other, outward ? other : seeker};
      if (more_expensive_(best, offer) && more_expensive_(offer, after)) best = offer;
    });
    if (best.cost < infinity) found_.push({best, seeker});
  }

  /// Wakes the sites of the next few percent of reach, or all that are far below the next edge, and has whichever side
  /// is smaller do the searching.
  void wake_more(double next_cost) {
    std::vector<Index> woken_inside;
    std::erase_if(target_list_, [&](Index site) { return !targets_.contains(site); });
    const std::size_t old_targets = target_list_.size();
    const double limit = std::max(1.04 * by_reach_[awake_].first, next_cost < infinity ? next_cost / 4 : 0);
    for (; awake_ < by_reach_.size() && by_reach_[awake_].first <= limit; ++awake_) {
      const Index site = by_reach_[awake_].second;
      (inside_.contains(site) ? woken_inside : target_list_).push_back(site);
    }
    const std::size_t first_seeker = old_targets < woken_inside.size() ? 0 : old_targets;
    if (first_seeker > 0) {
      for (const Index site : woken_inside) seek(site);
    }
    for (const Index site : std::span(target_list_).subspan(old_targets)) targets_.insert(site);
    if (inward_searches_ + target_list_.size() - first_seeker > joined_) return search_from_tree();
    for (const Index site : std::span(target_list_).subspan(first_seeker)) seek(site);
  }

  /// Replaces all finds by searches from the tree, which is cheaper once it is the smaller side. It also lets one
  /// obstacle beside a tree site hide a whole distant cluster.
  void search_from_tree() {
    found_ = FindQueue(more_expensive_);
    const std::size_t searches = outward_searches_;
    for (Index leaf = sites_.kd.leaves(); leaf < 2 * sites_.kd.leaves(); ++leaf) {
      if (!inside_.has_member_in(leaf)) continue;
      for (Index site = sites_.kd.first_slot(leaf); site < sites_.kd.end_slot(leaf); ++site) {
        if (inside_.contains(site) && cheap_.reach[site] <= by_reach_[awake_ - 1].first) seek(site);
      }
    }
    outward_searches_ = searches;
    inward_searches_ = 0;
  }

  /// Each remedy waits until searches have cost as much as it will, so together they at most double the work.
  void rebalance() {
    if (inward_searches_ > joined_) search_from_tree();
    if (outward_searches_ <= patience_ * joined_ + awake_ / 8) return;
    patience_ *= 2;  // between clusters every edge is expensive, and sleeping again would be in vain
    // One expensive edge wakes many sites that the cheap edges after it have no need of.
    for (const Index site : target_list_) {
      if (targets_.contains(site)) targets_.erase(site);
    }
    target_list_.clear();
    awake_ = 0;
    found_ = FindQueue(more_expensive_);
    outward_searches_ = inward_searches_ = 0;
  }

  const Sites sites_;
  const CheapEdges cheap_;
  const MoreExpensive more_expensive_{&sites_.kd};
  std::optional<Drawing> drawing_;
  SiteSet inside_;
  SiteSet targets_;         // awake and outside
  std::vector<Best> best_;  // the cheapest listed edge to each outside site
  OfferQueue listed_{more_expensive_};
  FindQueue found_{more_expensive_};
  std::vector<std::pair<double, Index>> by_reach_;
  std::vector<Index> target_list_;  // the targets, and some that have joined since
  std::size_t awake_ = 0;           // a prefix of by_reach_
  Index joined_ = 0;
  std::size_t patience_ = 2;
  std::size_t inward_searches_ = 0;
  std::size_t outward_searches_ = 0;
};

}  // namespace

Tree weighted_spanning_tree(std::span<const Terminal> terminals, Crossings crossings, const Monitor& monitor) {
  Tree tree = bare_tree(terminals);
  if (terminals.size() > 1) tree.edges = Prim(tree, crossings).run(monitor);
  return tree;
}

}  // namespace wsmt
