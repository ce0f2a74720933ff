// The good components that a population has seen in its region.
#pragma once

#include "wsmt/search/weighted_heuristic/forest/neighbourhood.hpp"

namespace wsmt {

/// The direction of one of its edges, in radians. The others differ from it by multiples of 60 degrees.
double heading_of(const FullComponent& component);

/// Holds the cheapest component on each set of terminals, in few bytes. Adding one moves no other.
class ComponentPool {
 public:
  struct Entry {
    double cost = 0;
    /// To within the turn that the beam allows.
    float heading = 0;
    /// Among its terminals, by `Neighbourhoods::pairs_among`.
    int pairs = 0;
  };

  [[nodiscard]] Index size() const { return static_cast<Index>(sets_.size()); }
  /// The terminals of each component, for quick scans.
  [[nodiscard]] std::span<const TerminalSet> sets() const { return sets_; }
  const Entry& operator[](Index index) const { return entries_[index]; }
  /// Returns whether the component exists, which rounding may deny. It may meet itself.
  bool construct(Index index, const Tree& sites, FullComponent& component) const;

  [[nodiscard]] bool wants(TerminalSet terminals, double cost) const;
  /// Returns the index of the component on these terminals.
  Index add(TerminalSet terminals, const Entry& entry, std::span<const Index> topology);
  Index add(const FullComponent& component, const Neighbourhoods& near);
  Index add(const ComponentPool& other, Index index);

  void absorb(const ComponentPool& other);
  void clear();
  /// Keeps the first `oldest` components, and `recent` others that were last to be added or offered again.
  void forget(Index oldest, Index recent);

 private:
  /// Where `slots_` has the set, or would.
  [[nodiscard]] std::size_t slot_of(TerminalSet terminals) const;
  [[nodiscard]] std::span<const std::int8_t> topology_of(Index index) const;
  template <class Tokens>
  Index put(TerminalSet terminals, const Entry& entry, const Tokens& topology);

  std::vector<TerminalSet> sets_;
  std::vector<Entry> entries_;
  std::vector<std::uint64_t> last_offers_;
  std::uint64_t offers_ = 0;
  std::vector<std::int8_t> topologies_;                          // -1 marks a fork
  std::vector<Index> starts_{0};                                 // of each in `topologies_`
  std::vector<Index> slots_ = std::vector<Index>(64, no_index);  // a hash table that is at most half full
};

}  // namespace wsmt
