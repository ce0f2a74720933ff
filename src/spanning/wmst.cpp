// The weighted cost is no metric, so no fixed sparse graph is sure to hold the tree. Prim's algorithm therefore runs
// on the few cheapest edges of every site, and looks for others only where one could be next. An unlisted edge costs
// at least the reach of both ends, so a site wakes when the cost of the next edge gets to its reach. Of any two awake
// sites on opposite sides of the frontier, at least one has searched while the other was there, and has queued an edge
// that is no dearer than theirs. The next edge is thus always in one of two queues.
#include "wsmt/spanning/wmst.hpp"

#include <tbb/parallel_sort.h>

#include <queue>
#include <stdexcept>

#include "wsmt/spanning/drawing.hpp"
#include "wsmt/spanning/sites.hpp"

namespace wsmt {
namespace {

struct Offer {
  double cost = infinity;
  Index inside = no_index;
  Index outside = no_index;
};

/// An offer found by a search from one of its ends.
struct Find : Offer {
  Index seeker = no_index;
};

struct Dearer {
  const KdTree* kd;

  bool operator()(const Offer& a, const Offer& b) const {
    if (a.cost != b.cost || a.cost == infinity) return a.cost > b.cost;
    if (a.outside != b.outside) return kd->origin(a.outside) > kd->origin(b.outside);
    return kd->origin(a.inside) > kd->origin(b.inside);
  }
};

template <class Entry>
using Queue = std::priority_queue<Entry, std::vector<Entry>, Dearer>;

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
      while (!listed_.empty() && is_stale(listed_.top())) listed_.pop();
      const Offer listed = listed_.empty() ? Offer{} : listed_.top();
      const Find found = found_.empty() ? Find{} : found_.top();
      const bool take_found = dearer_(listed, found);
      const Offer next = take_found ? found : listed;
      if (awake_ < by_reach_.size() && by_reach_[awake_].first <= next.cost) {
        wake_up_to(std::min(next.cost, 1.1 * by_reach_[awake_].first));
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

  [[nodiscard]] bool is_stale(const Offer& offer) const {
    return inside_.contains(offer.outside) || best_[offer.outside].inside != offer.inside;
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
      if (inside_.contains(site) && dearer_(other, offer)) propose(other);
    }
    return false;
  }

  bool take(const Find& find) {
    found_.pop();
    const bool open = !inside_.contains(find.outside);
    const std::optional<Edge> obstacle = open ? try_draw(find) : std::nullopt;
    if (open && !obstacle) join(find.outside);
    if (find.seeker == find.inside) seek(find.seeker, find, obstacle);
    // The tree may have gained cheaper ends since, but those have searched for themselves.
    if (find.seeker == find.outside && obstacle) seek(find.seeker, find, obstacle);
    return open && !obstacle;
  }

  void propose(const Offer& offer) {
    Best& best = best_[offer.outside];
    if (!dearer_({best.cost, best.inside, offer.outside}, offer)) return;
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

  /// Queues the cheapest edge dearer than `after` from an awake site across the frontier.
  void seek(Index seeker, const Offer& after = before_all, std::optional<Edge> obstacle = std::nullopt) {
    const bool outward = inside_.contains(seeker);
    const SiteSet& others = outward ? targets_ : inside_;
    if (others.empty()) return;
    ++(outward ? outward_searches_ : inward_searches_);
    Offer best;
    others.search(
        seeker, best.cost, [&](Index node) { return obstacle && drawing_->hides(*obstacle, seeker, node); },
        [&](Index other) {
          const Offer offer{sites_.cost(seeker, other), outward ? seeker : other, outward ? other : seeker};
          if (dearer_(best, offer) && dearer_(offer, after)) best = offer;
        });
    if (best.cost < infinity) found_.push({best, seeker});
  }

  void wake_up_to(double cost) {
    waking_.clear();
    for (; awake_ < by_reach_.size() && by_reach_[awake_].first <= cost; ++awake_) {
      const Index site = by_reach_[awake_].second;
      if (inside_.contains(site)) {
        seek(site);
      } else {
        waking_.push_back(site);
      }
    }
    for (const Index site : waking_) targets_.insert(site);
    if (inward_searches_ + waking_.size() > joined_) return search_from_tree();
    for (const Index site : waking_) seek(site);
  }

  /// Replaces all finds by searches from the tree, which is cheaper once it is the smaller side. It also lets one
  /// obstacle beside a tree site hide a whole distant cluster.
  void search_from_tree() {
    found_ = Queue<Find>(dearer_);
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
    if (outward_searches_ <= 2 * std::size_t{joined_} + awake_ / 8) return;
    // One dear edge wakes many sites that the cheap edges after it have no need of.
    for (; awake_ > 0; --awake_) {
      if (const Index site = by_reach_[awake_ - 1].second; targets_.contains(site)) targets_.erase(site);
    }
    found_ = Queue<Find>(dearer_);
    outward_searches_ = inward_searches_ = 0;
  }

  const Sites sites_;
  const CheapEdges cheap_;
  const Dearer dearer_{&sites_.kd};
  std::optional<Drawing> drawing_;
  SiteSet inside_;
  SiteSet targets_;         // awake and outside
  std::vector<Best> best_;  // the cheapest listed edge to each outside site
  Queue<Offer> listed_{dearer_};
  Queue<Find> found_{dearer_};
  std::vector<std::pair<double, Index>> by_reach_;
  std::vector<Index> waking_;
  std::size_t awake_ = 0;  // a prefix of by_reach_
  Index joined_ = 0;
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
