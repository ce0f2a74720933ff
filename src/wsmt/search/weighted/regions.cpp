#include "wsmt/search/weighted/regions.hpp"

#include "wsmt/geometry/kd_tree.hpp"
#include "wsmt/support/buckets.hpp"
#include "wsmt/support/disjoint_sets.hpp"
#include "wsmt/support/parallel.hpp"

namespace wsmt {
namespace {

class Partition {
 public:
  Partition(std::span<const FullComponent> components, const Tree& sites, double angle)
      : components_(components),
        sites_(sites),
        turn_{std::cos(angle), std::sin(angle)},
        cells_(turned_terminals(), region_limit),
        slots_(sites.terminals()) {
    for (Index slot = 0; slot < cells_.size(); ++slot) slots_[cells_.origin(slot)] = slot;
    std::vector<std::pair<Index, Index>> touches;
    std::vector<Index> leaves;
    for (Index index = 0; index < components.size(); ++index) {
      const FullComponent& component = components[index];
      leaves.clear();
      component.for_terminals([&](Index t) { leaves.push_back(cells_.leaf_of(slots_[t])); });
      inside_.push_back(std::ranges::count(leaves, leaves[0]) == std::ssize(leaves));
      for (Index i = 1; i < component.size() && !inside_.back(); ++i) {
        const Segment edge = component.segment(i, 0);
        cells_.for_cells_along(turned(edge.a), turned(edge.b), [&](Index leaf) { leaves.push_back(leaf); });
      }
      std::ranges::sort(leaves);
      leaves.erase(std::unique(leaves.begin(), leaves.end()), leaves.end());
      for (const Index leaf : leaves) touches.emplace_back(leaf - size(), index);
    }
    touching_ = Buckets<Index>(size(), [&](auto put) {
      for (const auto& [region, index] : touches) put(region, index);
    });
  }

  [[nodiscard]] Index size() const { return cells_.leaves(); }
  [[nodiscard]] bool is_inside_one(Index component) const { return inside_[component]; }
  [[nodiscard]] Index terminal(Index region, Index local) const {
    return cells_.origin(cells_.first_slot(size() + region) + local);
  }

  [[nodiscard]] Region region(Index number) const {
    const Index first = cells_.first_slot(size() + number);
    const Index count = cells_.end_slot(size() + number) - first;
    Region region;
    for (Index local = 0; local < count; ++local) {
      region.sites.points.push_back(sites_.points[terminal(number, local)]);
      region.sites.weights.push_back(sites_.weights[terminal(number, local)]);
    }
    DisjointSets subtrees(count);
    TerminalSet held = 0;
    for (const Index index : touching_[number]) {
      FullComponent& component = (inside_[index] ? region.components : region.frozen).emplace_back(components_[index]);
      component.rename_terminals(
          [&](Index t) { return slots_[t] - first < count ? slots_[t] - first : region_limit + t; });
      component.for_terminals([&](Index t) {
        if (inside_[index]) subtrees.unite(t, component.nodes.back().terminal);
        if (!inside_[index] && t < count) held |= only(t);
      });
    }
    region.tethers.resize(count);
    for_each_of(held, [&](Index t) { region.tethers[subtrees.find(t)] |= only(t); });
    std::erase(region.tethers, 0);
    return region;
  }

 private:
  [[nodiscard]] Point turned(Point p) const {
    return {dot(p - sites_.points[0], turn_), cross(turn_, p - sites_.points[0])};
  }

  [[nodiscard]] std::vector<Point> turned_terminals() const {
    std::vector<Point> points(sites_.terminals());
    for (Index t = 0; t < points.size(); ++t) points[t] = turned(sites_.points[t]);
    return points;
  }

  std::span<const FullComponent> components_;
  const Tree& sites_;
  Point turn_;
  KdTree cells_;
  std::vector<Index> slots_;
  std::vector<bool> inside_;
  Buckets<Index> touching_;
};

}  // namespace

void improve_regions(std::vector<FullComponent>& components, const Tree& sites, Random& random,
                     const RegionImprover& improve) {
  using Components = std::vector<FullComponent>;
  const Partition partition(components, sites, 2 * std::numbers::pi * random.uniform());
  auto improved = map_blocks<Components>(partition.size(), 1, [&](std::size_t block, std::size_t, Components& out) {
    const auto number = static_cast<Index>(block);
    out = improve(partition.region(number), number);
    for (FullComponent& component : out)
      component.rename_terminals([&](Index local) { return partition.terminal(number, local); });
  });
  Components all;
  all.reserve(components.size());
  for (Index index = 0; index < components.size(); ++index) {
    if (!partition.is_inside_one(index)) all.push_back(std::move(components[index]));
  }
  for (Components& region : improved) std::ranges::move(region, std::back_inserter(all));
  components = std::move(all);
}

}  // namespace wsmt
