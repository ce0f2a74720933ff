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
  Settler(EmbeddedForest& forest, const Subdivision& subdivision)
      : forest_(forest), subdivision_(subdivision), seen_(forest.size()) {}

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
      if (!forest_.links(v).empty()) forest_.is_pinned(v) ? visit_pinned(v) : visit_cluster(v);
      while (seen_ < forest_.size()) wake_around(seen_++);
    }
    return work_;
  }

 private:
  void wake(Index v) {
    if (v >= is_awake_.size()) is_awake_.resize(2 * std::size_t{forest_.size()});
    if (!is_awake_[v]) (forest_.is_pinned(v) ? pinned_ : moving_).push_back(v);
    is_awake_[v] = true;
  }

  void wake_around(Index v) {
    wake(v);
    for (const Link& link : forest_.links(v)) wake(link.to);
  }

  void visit_pinned(Index v) {
    ++work_;
    if (!simplify(v) && release(forest_, v, subdivision_)) wake_around(v);
  }

  void visit_cluster(Index first) {
    const Cluster cluster(forest_, first);
    work_ += cluster.vertices.size();
    bool has_changed = false;
    for (const Index v : cluster.vertices) has_changed = simplify(v) || has_changed;
    if (!has_changed) return move(cluster);
    for (const Index v : cluster.vertices) wake(v);
  }

  void move(const Cluster& cluster) {
    const Balance balance = balance_of(forest_, cluster, subdivision_);
    const bool moves = std::ranges::any_of(
        balance.motions, [&](const Motion& motion) { return motion.target != forest_.at(motion.vertex); });
    const Outcome outcome = moves ? advance(forest_, balance.motions, subdivision_) : Outcome::stuck;
    if (outcome != Outcome::stuck) {
      for (const Index v : cluster.vertices) wake_around(v);
      if (outcome == Outcome::touched || !balance.is_at_rest) return;
    }
    for (const Index v : cluster.vertices) {
      if (v < is_awake_.size()) is_awake_[v] = false;
    }
    for (const Index v : cluster.vertices) {
      if (release(forest_, v, subdivision_)) return wake_around(v);
    }
  }

  /// Removes a vertex that is not needed, or takes it part of the way to that.
  bool simplify(Index v) {
    const Links links = forest_.links(v);
    if (forest_.is_fixed(v) || links.empty()) return false;
    if (links.size() == 1 && !forest_.is_tap(v)) {
      wake(forest_.prune(v));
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
    if (!forest_.location(v).is_open() || forest_.links(v).size() != 2) return false;
    const Link one = forest_.links(v)[0];
    const Link other = forest_.links(v)[1];
    Pieces pieces;
    if (!(subdivision_.trace(forest_.location(one.to), forest_.location(other.to), pieces) <=
          (forest_.cost(v, one) + forest_.cost(v, other)) * (1 + 1e-14)))
      return false;
    forest_.part(v, one.to);
    forest_.part(v, other.to);
    forest_.lay(one.to, other.to, pieces);
    return true;
  }

  /// Whether the best place for a vertex, with all others at rest, is on this neighbour.
  [[nodiscard]] bool belongs_at(Index v, const Link& link) const {
    const Point there = forest_.at(link.to);
    if (forest_.is_tap(v) && !subdivision_.is_on_existing(forest_.location(link.to))) return false;
    if (distance(forest_.at(v), there) <= 4 * subdivision_.tolerance())
      return !forest_.is_pinned(v) || forest_.is_pinned(link.to);
    if (forest_.is_pinned(v)) return false;
    const Index border = forest_.location(v).border;
    if (border != no_index && std::abs(subdivision_.line(border).offset(there)) > 2 * subdivision_.tolerance())
      return false;
    Point force;
    for (const Link& other : forest_.links(v)) {
      if (forest_.at(other.to) != there) force = force + other.factor * unit(forest_.at(other.to) - there);
    }
    return (border == no_index ? norm(force) : dot(force, unit(forest_.at(v) - there))) <= link.factor * (1 + 1e-9);
  }

  bool merge(Index v, const Link& link) {
    const Index into = link.to;
    const Motion motion{v, forest_.at(into), forest_.location(forest_.location(v).is_open() ? v : into).factor};
    if (advance(forest_, {&motion, 1}, subdivision_) == Outcome::stuck) return false;
    if (distance(forest_.at(v), forest_.at(into)) <= 2 * subdivision_.tolerance() && forest_.are_joined(v, into))
      forest_.contract(v, into);
    return true;
  }

  EmbeddedForest& forest_;
  const Subdivision& subdivision_;
  Index seen_;  // vertices from this one on are new, and not yet woken
  std::vector<bool> is_awake_;
  std::vector<Index> moving_;
  std::vector<Index> pinned_;
  std::size_t work_ = 0;
};

}  // namespace

std::size_t settle(EmbeddedForest& forest, std::span<const Index> disturbed, const Subdivision& subdivision) {
  return Settler(forest, subdivision).run(disturbed);
}

void settle(EmbeddedForest& forest, const Subdivision& subdivision) {
  std::vector<Index> all(forest.size());
  std::iota(all.begin(), all.end(), Index{0});
  settle(forest, all, subdivision);
}

}  // namespace wsmt::zones
