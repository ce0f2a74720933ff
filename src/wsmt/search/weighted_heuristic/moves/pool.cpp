#include "wsmt/search/weighted_heuristic/moves/pool.hpp"

#include <boost/container/static_vector.hpp>

namespace wsmt {

double heading_of(const FullComponent& component) {
  const Point edge = component.nodes[component.nodes[0].parent].at - component.nodes[0].at;
  return std::atan2(edge.y, edge.x);
}

std::size_t ComponentPool::slot_of(TerminalSet terminals) const {
  const std::size_t last = slots_.size() - 1;
  const auto folded =
      static_cast<std::uint64_t>(terminals) + Random(static_cast<std::uint64_t>(terminals >> 64U)).bits();
  std::size_t slot = Random(folded).bits() & last;
  while (slots_[slot] != no_index && sets_[slots_[slot]] != terminals) slot = (slot + 1) & last;
  return slot;
}

std::span<const std::int8_t> ComponentPool::topology_of(Index index) const {
  return std::span(topologies_).subspan(starts_[index], starts_[index + 1] - starts_[index]);
}

bool ComponentPool::construct(Index index, const Tree& sites, FullComponent& component) const {
  const std::span<const std::int8_t> packed = topology_of(index);
  const boost::container::static_vector<Index, std::size_t{2} * region_limit> topology(packed.begin(), packed.end());
  return component.construct({topology.data(), topology.size()}, sites) == 0;
}

bool ComponentPool::wants(TerminalSet terminals, double cost) const {
  const Index index = slots_[slot_of(terminals)];
  return index == no_index || cost < entries_[index].cost * (1 - 1e-9);
}

template <class Tokens>
Index ComponentPool::put(TerminalSet terminals, const Entry& entry, const Tokens& topology) {
  if (2 * sets_.size() == slots_.size()) {
    slots_.assign(2 * slots_.size(), no_index);
    for (Index index = 0; index < size(); ++index) slots_[slot_of(sets_[index])] = index;
  }
  Index& index = slots_[slot_of(terminals)];
  if (index == no_index) {
    index = size();
    sets_.push_back(terminals);
    entries_.push_back({infinity});
    last_offers_.emplace_back();
    topologies_.resize(topologies_.size() + topology.size());
    starts_.push_back(static_cast<Index>(topologies_.size()));
  }
  last_offers_[index] = ++offers_;
  if (entry.cost >= entries_[index].cost) return index;
  entries_[index] = entry;
  std::ranges::transform(topology, topologies_.begin() + starts_[index],
                         [](auto token) { return static_cast<std::int8_t>(token); });
  return index;
}

Index ComponentPool::add(TerminalSet terminals, const Entry& entry, std::span<const Index> topology) {
  return put(terminals, entry, topology);
}

Index ComponentPool::add(const FullComponent& component, const Neighbourhoods& near) {
  const TerminalSet terminals = terminals_of(component);
  return put(terminals, {component.cost, static_cast<float>(heading_of(component)), near.pairs_among(terminals)},
             packed_topology<boost::container::small_vector<std::int8_t, 64>>(component));
}

Index ComponentPool::add(const ComponentPool& other, Index index) {
  return put(other.sets_[index], other.entries_[index], other.topology_of(index));
}

void ComponentPool::absorb(const ComponentPool& other) {
  for (Index index = 0; index < other.size(); ++index) add(other, index);
}

void ComponentPool::clear() {
  sets_.clear();
  entries_.clear();
  last_offers_.clear();
  topologies_.clear();
  starts_.resize(1);
  std::ranges::fill(slots_, no_index);
}

void ComponentPool::forget(Index oldest, Index recent) {
  if (size() <= oldest + recent) return;
  std::vector<std::uint64_t> times(last_offers_.begin() + oldest, last_offers_.end());
  std::ranges::nth_element(times, times.begin() + recent, std::greater{});
  ComponentPool kept;
  for (Index index = 0; index < size(); ++index) {
    if (index >= oldest && last_offers_[index] <= times[recent]) continue;
    kept.add(*this, index);
    kept.last_offers_.back() = last_offers_[index];
  }
  kept.offers_ = offers_;
  *this = std::move(kept);
}

}  // namespace wsmt
