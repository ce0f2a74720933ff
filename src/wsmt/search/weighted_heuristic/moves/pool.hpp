// Every good component that the search has seen in a region.
#pragma once

#include <deque>
#include <unordered_map>

#include "wsmt/search/weighted_heuristic/forest/terminal_set.hpp"

namespace wsmt {

/// A component in few bytes.
struct PooledComponent {
  TerminalSet terminals = 0;
  double cost = 0;
  boost::container::small_vector<std::int8_t, 40> topology;

  explicit PooledComponent(const FullComponent& component)
      : terminals(terminals_of(component)),
        cost(component.cost),
        topology(packed_topology<decltype(topology)>(component)) {}

  /// Returns whether it exists. One that came from the film may not, by rounding.
  bool construct(FullComponent& component, const Tree& sites) const {
    return component.construct(view(unpacked_topology(topology)), sites) == 0;
  }
};

/// Holds the cheapest component on each set of terminals. Adding one moves no other.
class ComponentPool {
 public:
  [[nodiscard]] std::size_t size() const { return sets_.size(); }
  /// The terminals of each component, for quick scans.
  [[nodiscard]] std::span<const TerminalSet> sets() const { return sets_; }
  const PooledComponent& operator[](std::size_t index) const { return components_[index]; }

  [[nodiscard]] bool wants(TerminalSet terminals, double cost) const {
    const auto found = places_.find(terminals);
    return found == places_.end() || cost < components_[found->second].cost * (1 - 1e-9);
  }

  void add(const PooledComponent& component) {
    const auto [found, is_new] = places_.try_emplace(component.terminals, size());
    if (is_new) {
      sets_.push_back(component.terminals);
      components_.push_back(component);
    } else if (component.cost < components_[found->second].cost) {
      components_[found->second] = component;
    }
  }

  /// Adds the components of another pool, and empties that.
  void absorb(ComponentPool& other) {
    for (const PooledComponent& component : other.components_) add(component);
    other = {};
  }

  /// Keeps the first `oldest` components and the last `newest`.
  void forget(std::size_t oldest, std::size_t newest) {
    ComponentPool kept;
    for (std::size_t i = 0; i < size(); ++i) {
      if (i < oldest || i + newest >= size()) kept.add(components_[i]);
    }
    *this = std::move(kept);
  }

 private:
  struct Hash {
    std::size_t operator()(TerminalSet set) const {
      return Random(static_cast<std::uint64_t>(set)).fork(static_cast<std::uint64_t>(set >> 64U)).bits();
    }
  };

  std::vector<TerminalSet> sets_;
  std::deque<PooledComponent> components_;
  std::unordered_map<TerminalSet, std::size_t, Hash> places_;
};

}  // namespace wsmt
