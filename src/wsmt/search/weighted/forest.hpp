// The full components of a small region, while the annealing takes them apart and joins them again.
#pragma once

#include <bit>
#include <deque>

#include "wsmt/search/components/ports.hpp"
#include "wsmt/support/random.hpp"

namespace wsmt {

/// A set of a region's terminals, one bit for each.
__extension__ using TerminalSet = unsigned __int128;
inline constexpr Index region_limit = 128;

constexpr TerminalSet only(Index terminal) { return TerminalSet{1} << terminal; }
inline int count_of(TerminalSet set) {
  return std::popcount(static_cast<std::uint64_t>(set)) + std::popcount(static_cast<std::uint64_t>(set >> 64U));
}
inline Index first_of(TerminalSet set) {
  const auto low = static_cast<std::uint64_t>(set);
  return static_cast<Index>(low != 0 ? std::countr_zero(low)
                                     : 64 + std::countr_zero(static_cast<std::uint64_t>(set >> 64U)));
}
template <class Visit>
void for_each_of(TerminalSet set, Visit&& visit) {
  for (; set != 0; set &= set - 1) visit(first_of(set));
}

inline TerminalSet terminals_of(const FullComponent& component) {
  TerminalSet set = 0;
  component.for_terminals([&](Index t) { set |= only(t); });
  return set;
}
inline Index random_of(TerminalSet set, Random& random) {
  for (Index skipped = random.below(static_cast<std::size_t>(count_of(set))); skipped > 0; --skipped) set &= set - 1;
  return first_of(set);
}

/// A part of a tree that can be improved on its own.
struct Region {
  /// At most `region_limit` terminals. It has no edges.
  Tree sites;
  std::vector<FullComponent> components;
  /// Components that reach outside. They stay, and must not be met.
  std::vector<FullComponent> frozen;
  /// Each holds the terminals of one subtree that frozen components end on. The tree stays a tree as long as the
  /// terminals of a tether stay joined to each other and apart from those of other tethers, and all the rest are joined
  /// to some.
  std::vector<TerminalSet> tethers;

  [[nodiscard]] Index size() const { return sites.terminals(); }
};

/// Changes are tentative until `commit` or `undo`.
class Forest {
 public:
  struct Part {
    FullComponent component;
    TerminalSet terminals = 0;
    bool checked = false;  // known to be plane
    bool has_ports = false;
    std::vector<Port> ports;
  };
  /// A topology that does not exist as it is, but may with one more branch. The parts it fell apart into stand for it.
  struct Ghost {
    Part* part;
    boost::container::small_vector<Part*, 4> pieces;
  };

  Forest(const Region& region, std::span<const FullComponent> components);

  [[nodiscard]] const Region& region() const { return region_; }
  [[nodiscard]] std::span<Part* const> parts() const { return parts_; }
  [[nodiscard]] std::span<const Ghost> ghosts() const { return ghosts_; }
  [[nodiscard]] double cost() const { return cost_; }
  /// The terminals of the parts removed since the last commit.
  [[nodiscard]] TerminalSet loosened() const { return loosened_; }
  [[nodiscard]] std::vector<FullComponent> components() const;
  std::span<const Port> ports(Part& part);

  /// Starts afresh from other components.
  void reset(std::span<const FullComponent> components);
  /// Adds a component that is known to meet nothing.
  Part* insert(const FullComponent& component);
  void remove(Part* part);
  /// Removes one edge of a part. What is left on either side settles into parts of its own.
  void cut(Part* part, Index node);
  /// The same for a ghost, whose pieces go with it.
  void cut(const Ghost& ghost, Index node);
  /// Puts a new component in place of `replaced`, if it exists and meets nothing else.
  bool try_add(const Shape& shape, std::span<Part* const> replaced);
  /// Whether the parts that settled after cuts meet nothing.
  bool is_plane();

  void commit();
  void undo();

 private:
  Part* new_part();
  void add(Part* part);
  void settle_sides(const FullComponent& component, Index node);
  void settle(std::span<const Index> shape, int flips);
  [[nodiscard]] bool fits(const Part& part, std::span<Part* const> ignored) const;

  const Region& region_;
  std::deque<Part> storage_;
  std::vector<Part*> spare_;
  std::vector<Part*> parts_;
  std::vector<Part*> committed_;
  std::vector<Part*> created_;  // since the last commit
  std::vector<Part*> removed_;
  std::vector<Ghost> ghosts_;
  double cost_ = 0;
  double committed_cost_ = 0;
  TerminalSet loosened_ = 0;
  PortFinder port_finder_;
};

}  // namespace wsmt
