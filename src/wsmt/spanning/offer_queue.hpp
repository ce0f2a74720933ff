// The edges that could join the tree next, cheapest first.
#pragma once

#include <bit>
#include <map>
#include <queue>

#include "wsmt/geometry/kd_tree.hpp"

namespace wsmt {

/// An edge across the frontier, between two slots of the kd-tree.
struct Offer {
  double cost = infinity;
  Index inside = no_index;
  Index outside = no_index;
};

/// The order of Prim's algorithm: by cost, then by input order of the new terminal, then of the old.
struct MoreExpensive {
  const KdTree* kd;

  bool operator()(const Offer& a, const Offer& b) const {
    if (a.cost != b.cost || a.cost == infinity) return a.cost > b.cost;
    if (a.outside != b.outside) return kd->origin(a.outside) > kd->origin(b.outside);
    return kd->origin(a.inside) > kd->origin(b.inside);
  }
};

/// Most offers are outbid long before their turn. So only the cheapest band of costs is kept in a heap, and the others
/// wait unsorted until theirs comes up.
class OfferQueue {
 public:
  explicit OfferQueue(MoreExpensive more_expensive) : heap_(more_expensive) {}

  void push(const Offer& offer) {
    const std::uint64_t band = std::bit_cast<std::uint64_t>(offer.cost) >> 44U;  // 256 to a doubling
    if (band <= band_) return heap_.push(offer);
    auto& [known, list] = shortcuts_[band % shortcuts_.size()];
    if (known != band) list = &waiting_[known = band];
    list->push_back(offer);
  }

  /// The cheapest offer that is still `wanted`, or a default one. `wanted` also sees each offer as its band comes up.
  template <class Wanted>
  Offer top(Wanted&& wanted) {
    while (true) {
      while (!heap_.empty() && !wanted(heap_.top())) heap_.pop();
      if (!heap_.empty()) return heap_.top();
      if (waiting_.empty()) return {};
      const auto next = waiting_.extract(waiting_.begin());
      band_ = next.key();
      for (const Offer& offer : next.mapped()) {
        if (wanted(offer)) heap_.push(offer);
      }
    }
  }

  void pop() { heap_.pop(); }

  /// Sends all but the cheapest band back to wait, after an expensive edge has let too many into the heap.
  void narrow() {
    if (heap_.size() < narrow_at_) return;
    std::vector<Offer> offers;
    for (; !heap_.empty(); heap_.pop()) offers.push_back(heap_.top());
    band_ = 0;
    shortcuts_.assign(shortcuts_.size(), {});
    for (const Offer& offer : offers) push(offer);
    narrow_at_ += narrow_at_ / 2;
  }

 private:
  std::priority_queue<Offer, std::vector<Offer>, MoreExpensive> heap_;
  std::uint64_t band_ = 0;
  std::size_t narrow_at_ = 2048;
  std::map<std::uint64_t, std::vector<Offer>> waiting_;
  std::vector<std::pair<std::uint64_t, std::vector<Offer>*>> shortcuts_{4096};  // a cache of waiting_
};

}  // namespace wsmt
