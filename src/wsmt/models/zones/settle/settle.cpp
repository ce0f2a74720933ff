#include "wsmt/models/zones/settle/settle.hpp"

#include <numeric>

#include "wsmt/models/zones/settle/balance.hpp"
#include "wsmt/models/zones/settle/release.hpp"

namespace wsmt::zones {
namespace {

/// For each disturbed vertex. Steps within the tolerance could otherwise undo each other for ever.
constexpr std::size_t most_turns = 200;

class Settler {
 public:
  Settler(Web& web, const Terrain& terrain) : web_(web), terrain_(terrain), seen_(web.size()) {}

  // Edges are released from a pinned vertex only once all that can move has come to rest.
  std::size_t run(std::span<const Index> disturbed) {
    for (const Index v : disturbed) wake(v);
    for (std::size_t turns = most_turns * (disturbed.size() + 4); turns > 0 && !(moving_.empty() && pinned_.empty());
         --turns) {
      std::vector<Index>& list = moving_.empty() ? pinned_ : moving_;
      const Index v = list.back();
      list.pop_back();
      if (!is_awake_[v]) continue;
      is_awake_[v] = false;
      if (!web_.links(v).empty()) web_.is_pinned(v) ? visit_pinned(v) : visit_cluster(v);
      while (seen_ < web_.size()) wake_around(seen_++);
    }
    return work_;
  }

 private:
  void wake(Index v) {
    if (v >= is_awake_.size()) is_awake_.resize(2 * std::size_t{web_.size()});
    if (!is_awake_[v]) (web_.is_pinned(v) ? pinned_ : moving_).push_back(v);
    is_awake_[v] = true;
  }

  void wake_around(Index v) {
    wake(v);
    for (const Link& link : web_.links(v)) wake(link.to);
  }

  void visit_pinned(Index v) {
    ++work_;
    if (!simplify(v) && release(web_, v, terrain_)) wake_around(v);
  }

  void visit_cluster(Index first) {
    const Cluster cluster(web_, first);
    work_ += cluster.vertices.size();
    bool has_changed = false;
    for (const Index v : cluster.vertices) has_changed = simplify(v) || has_changed;
    if (!has_changed) return move(cluster);
    for (const Index v : cluster.vertices) wake(v);
  }

  void move(const Cluster& cluster) {
    const Balance balance = balance_of(web_, cluster, terrain_);
    const bool moves = std::ranges::any_of(
        balance.motions, [&](const Motion& motion) { return motion.target != web_.at(motion.vertex); });
    const Outcome outcome = moves ? advance(web_, balance.motions, terrain_) : Outcome::stuck;
    if (outcome != Outcome::stuck) {
      for (const Index v : cluster.vertices) wake_around(v);
      if (outcome == Outcome::touched || !balance.is_at_rest) return;
    }
    for (const Index v : cluster.vertices) {
      if (v < is_awake_.size()) is_awake_[v] = false;
    }
    for (const Index v : cluster.vertices) {
      if (release(web_, v, terrain_)) return wake_around(v);
    }
  }

  /// Removes a vertex that is not needed, or takes it part of the way to that.
  bool simplify(Index v) {
    const Links links = web_.links(v);
    if (web_.is_fixed(v) || links.empty()) return false;
    if (links.size() == 1) {
      wake(web_.prune(v));
      return true;
    }
    const bool is_done = straighten(v) || std::ranges::any_of(links, [&](const Link& link) {
                           return belongs_at(v, link) && merge(v, link);
                         });
    if (!is_done) return false;
    wake(v);
    for (const Link& link : links) wake(link.to);
    return true;
  }

  bool straighten(Index v) {
    if (!web_.spot(v).is_open() || web_.links(v).size() != 2) return false;
    const Link one = web_.links(v)[0];
    const Link other = web_.links(v)[1];
    Pieces pieces;
    if (!(terrain_.trace(web_.spot(one.to), web_.spot(other.to), pieces) <=
          (web_.cost(v, one) + web_.cost(v, other)) * (1 + 1e-14)))
      return false;
    web_.part(v, one.to);
    web_.part(v, other.to);
    web_.lay(one.to, other.to, pieces);
    return true;
  }

  /// Whether the best place for a vertex, with all others at rest, is on this neighbour.
  [[nodiscard]] bool belongs_at(Index v, const Link& link) const {
    const Point there = web_.at(link.to);
    if (distance(web_.at(v), there) <= 4 * terrain_.tolerance()) return !web_.is_pinned(v) || web_.is_pinned(link.to);
    if (web_.is_pinned(v)) return false;
    const Index border = web_.spot(v).border;
    if (border != no_index && std::abs(terrain_.line(border).offset(there)) > 2 * terrain_.tolerance()) return false;
    Point force;
    for (const Link& other : web_.links(v)) {
      if (web_.at(other.to) != there) force = force + other.factor * unit(web_.at(other.to) - there);
    }
    return (border == no_index ? norm(force) : dot(force, unit(web_.at(v) - there))) <= link.factor * (1 + 1e-9);
  }

  bool merge(Index v, const Link& link) {
    const Index into = link.to;
    const Motion motion{v, web_.at(into), web_.spot(web_.spot(v).is_open() ? v : into).factor};
    if (advance(web_, {&motion, 1}, terrain_) == Outcome::stuck) return false;
    if (distance(web_.at(v), web_.at(into)) <= 2 * terrain_.tolerance() && web_.are_joined(v, into))
      web_.contract(v, into);
    return true;
  }

  Web& web_;
  const Terrain& terrain_;
  Index seen_;  // vertices from this one on are new, and not yet woken
  std::vector<bool> is_awake_;
  std::vector<Index> moving_;
  std::vector<Index> pinned_;
  std::size_t work_ = 0;
};

}  // namespace

std::size_t settle(Web& web, std::span<const Index> disturbed, const Terrain& terrain) {
  return Settler(web, terrain).run(disturbed);
}

void settle(Web& web, const Terrain& terrain) {
  std::vector<Index> all(web.size());
  std::iota(all.begin(), all.end(), Index{0});
  settle(web, all, terrain);
}

}  // namespace wsmt::zones
