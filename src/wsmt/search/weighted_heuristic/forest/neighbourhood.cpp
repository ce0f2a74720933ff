#include "wsmt/search/weighted_heuristic/forest/neighbourhood.hpp"

#include <numeric>

#include "wsmt/search/weighted_heuristic/tuning.hpp"

namespace wsmt {
namespace {

/// Fills `order` with the indexes by rising length, and ties by index. A comparison sort would take an eighth of a fast
/// search, so the lengths go into bins first, which leaves insertion little to do.
void rank(std::span<const double> lengths, std::span<Index> order) {
  constexpr Index bins = 2 * region_limit;
  const double longest = std::ranges::max(lengths);
  const double scale = longest > 0 ? (bins - 1) / longest : 0;
  std::vector<Index> starts(bins + 1);
  for (const double length : lengths) ++starts[static_cast<Index>(scale * length) + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  for (Index i = 0; i < lengths.size(); ++i) order[starts[static_cast<Index>(scale * lengths[i])]++] = i;
  for (Index i = 1; i < order.size(); ++i) {
    for (Index j = i; j > 0 && lengths[order[j]] < lengths[order[j - 1]]; --j) std::swap(order[j], order[j - 1]);
  }
}

}  // namespace

Neighbourhoods::Neighbourhoods(const Tree& sites)
    : size_(sites.terminals()), order_(std::size_t{size_} * size_), sets_(order_.size()), paired_(size_) {
  std::vector<double> lengths(size_);
  for (Index t = 0; t < size_; ++t) {
    double cheapest = infinity;
    for (Index u = 0; u < size_; ++u) {
      lengths[u] = distance(sites.points[t], sites.points[u]);
      if (u != t) cheapest = std::min(cheapest, edge_cost(sites.weights[t], sites.weights[u], lengths[u]));
    }
    cheapest_edges_.push_back(cheapest);
    rank(lengths, std::span(order_).subspan(at(t, 0), size_));
    spacings_.push_back(lengths[neighbour(t, 1)]);
    TerminalSet set = 0;
    for (std::size_t i = at(t, 0); i < at(t + 1, 0); ++i) sets_[i] = set |= only(order_[i]);
    const TerminalSet nearest = up_to(t, weighted_tuning.pairs.rank) & ~only(t);
    paired_[t] |= nearest;
    for_each_of(nearest, [&](Index u) { paired_[u] |= only(t); });
  }
}

}  // namespace wsmt
