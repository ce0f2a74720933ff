#include "wsmt/search/equal_exact/generation/upper_bounds.hpp"

#include "wsmt/search/equal_exact/tuning.hpp"

namespace wsmt::equal_exact {
namespace {

template <class Terminals>
std::uint64_t bits_of(const Terminals& terminals) {
  std::uint64_t bits = 0;
  for (const Index t : terminals) bits |= std::uint64_t{1} << (t % 64);
  return bits;
}

/// A way to join some of at most 64 terminals, which are bits by their positions.
struct Offer {
  std::uint64_t members;
  double length;
  double ratio = 1;  // of its length to that of the edges that it replaces
};
using Offers = boost::container::small_vector<Offer, 64>;

/// Terminals that are joined so far.
class Parts {
 public:
  explicit Parts(std::size_t count) {
    for (std::size_t i = 0; i < count; ++i) part_of_.push_back(std::uint64_t{1} << i);
  }

  /// Takes the offer unless it closes a cycle.
  bool take(const Offer& offer) {
    std::uint64_t joined = 0;
    for (std::uint64_t rest = offer.members; rest != 0; rest &= rest - 1) {
      const std::uint64_t part = part_of_[static_cast<std::size_t>(std::countr_zero(rest))];
      if ((joined & part) != 0) return false;
      joined |= part;
    }
    for (std::uint64_t rest = joined; rest != 0; rest &= rest - 1)
      part_of_[static_cast<std::size_t>(std::countr_zero(rest))] = joined;
    length_ += offer.length;
    return true;
  }

  /// The length once Kruskal's rule has joined the rest by these sorted edges.
  [[nodiscard]] double completed(const Offers& edges) const {
    Parts all = *this;
    for (const Offer& edge : edges) all.take(edge);
    return all.length_;
  }

 private:
  boost::container::small_vector<std::uint64_t, 32> part_of_;
  double length_ = 0;
};

/// Takes the offer numbered `first`, and then each that shortens the tree.
double greedy_length(std::size_t count, const Offers& offers, const Offers& edges, std::size_t first) {
  Parts parts(count);
  parts.take(offers[first]);
  double length = parts.completed(edges);
  Parts more = parts;
  for (const Offer& offer : offers) {
    if (!more.take(offer)) continue;
    if (const double shorter = more.completed(edges); shorter < length) {
      length = shorter;
      parts = more;
    }
    more = parts;
  }
  return length;
}

}  // namespace

void UpperBounds::add(const Candidate& component) {
  by_first_[component.terminals[0]].push_back({bits_of(component.terminals), &component});
}

double UpperBounds::rejoining_length(std::span<const Index> terminals) const {
  double length = around_.rejoining_length(terminals);
  if (terminals.size() > 64) return length;
  const std::uint64_t bits = bits_of(terminals);
  Offers offers;
  for (const Index first : terminals) {
    for (const auto& [its_bits, component] : by_first_[first]) {
      if ((its_bits & ~bits) != 0 || !std::ranges::includes(terminals, component->terminals)) continue;
      std::uint64_t members = 0;
      for (const Index t : component->terminals)
        members |= std::uint64_t{1} << (std::ranges::lower_bound(terminals, t) - terminals.begin());
      offers.push_back({members, component->length, component->length / (component->length + component->gain)});
    }
  }
  if (offers.empty()) return length;
  Offers edges;
  for (std::size_t i = 1; i < terminals.size(); ++i)
    edges.push_back({std::uint64_t{3} << (i - 1), around_.rejoining_length(terminals.subspan(i - 1, 2))});
  std::ranges::sort(edges, {}, &Offer::length);
  std::ranges::sort(offers, {}, &Offer::ratio);
  for (std::size_t first = 0; first < std::min(offers.size(), greedy_starts); ++first)
    length = std::min(length, greedy_length(terminals.size(), offers, edges, first));
  return length;
}

}  // namespace wsmt::equal_exact
