#include "wsmt/search/weighted_heuristic/regions.hpp"

#include "wsmt/geometry/crossings.hpp"
#include "wsmt/geometry/polygon.hpp"
#include "wsmt/support/disjoint_sets.hpp"
#include "wsmt/support/parallel.hpp"

namespace wsmt {
namespace {

using Components = std::vector<FullComponent>;

template <class Values>
void drop_repeats(Values& values) {
  std::ranges::sort(values);
  values.erase(std::unique(values.begin(), values.end()), values.end());
}

class Partition {
 public:
  Partition(std::span<const FullComponent> components, const Tree& sites, SplitComponents split_components,
            Random& random)
      : components_(components),
        sites_(sites),
        angle_(2 * std::numbers::pi * random.uniform()),
        cells_(turned_terminals(), region_limit),
        cell_of_(sites.terminals()),
        members_(size()),
        owners_(components.size(), no_index),
        is_shared_(sites.terminals()) {
    for (Index slot = 0; slot < cells_.size(); ++slot) cell_of_[cells_.origin(slot)] = cells_.leaf_of(slot) - size();
    file_components();
    if (split_components == SplitComponents::adopted) adopt_split_components(random);
    for (Index index = 0; index < components.size(); ++index) {
      if (owners_[index] == no_index) components[index].for_terminals([&](Index t) { is_shared_[t] = true; });
    }
    add_other_members(split_components);
  }

  [[nodiscard]] Index size() const { return cells_.leaves(); }
  /// The region that may change a component, or `no_index`.
  [[nodiscard]] Index owner(Index component) const { return owners_[component]; }
  [[nodiscard]] Index terminal(Index region, Index local) const { return members_[region][local]; }

  [[nodiscard]] Region region(Index number) const {
    const std::vector<Index>& members = members_[number];
    const auto count = static_cast<Index>(members.size());
    Region region;
    std::vector<Index> near;
    for (const Index t : members) {
      region.sites.points.push_back(sites_.points[t]);
      region.sites.weights.push_back(sites_.weights[t]);
      near.push_back(cell_of_[t]);
    }
    drop_repeats(near);
    std::vector<Index> touching;
    for (const Index cell : near) touching.insert(touching.end(), touching_[cell].begin(), touching_[cell].end());
    drop_repeats(touching);
    const Box box = box_of_points(region.sites.points);

    DisjointSets subtrees(count);
    for (const Index index : touching) {
      if (!components_[index].box.overlaps(box)) continue;
      const bool is_own = owners_[index] == number;
      FullComponent& component = (is_own ? region.components : region.frozen).emplace_back(components_[index]);
      component.rename_terminals([&](Index t) {
        const auto found = std::ranges::lower_bound(members, t);
        return found != members.end() && *found == t ? static_cast<Index>(found - members.begin()) : region_limit + t;
      });
      if (is_own) component.for_terminals([&](Index t) { subtrees.unite(t, component.nodes.back().terminal); });
    }
    region.boundary_sets.resize(count);
    for (Index t = 0; t < count; ++t) region.boundary_sets[subtrees.find(t)] |= is_shared_[members[t]] ? only(t) : 0;
    std::erase(region.boundary_sets, 0);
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

  /// Files each component under the cells that it touches, and gives it to its cell if there is only one.
  void file_components() {
    std::vector<std::pair<Index, Index>> touches;
    std::vector<Index> cells;
    for (Index index = 0; index < components_.size(); ++index) {
      const FullComponent& component = components_[index];
      cells.clear();
      component.for_terminals([&](Index t) { cells.push_back(cell_of_[t]); });
      if (std::ranges::count(cells, cells[0]) == std::ssize(cells)) {
        owners_[index] = cells[0];
        component.for_terminals([&](Index t) { members_[cells[0]].push_back(t); });
      }
      for (Index i = 1; i < component.size() && owners_[index] == no_index; ++i) {
        const Segment edge = component.segment(i, 0);
        cells_.for_cells_along(turned(edge.a), turned(edge.b), [&](Index leaf) { cells.push_back(leaf - size()); });
      }
      drop_repeats(cells);
      for (const Index cell : cells) touches.emplace_back(cell, index);
    }
    touching_ = Buckets<Index>(size(), [&](auto put) {
      for (const auto& [cell, index] : touches) put(cell, index);
    });
    for (std::vector<Index>& members : members_) drop_repeats(members);
  }

  void adopt_split_components(Random& random) {
    for (Index index = 0; index < components_.size(); ++index) {
      if (owners_[index] != no_index) continue;
      std::vector<Index> terminals;
      components_[index].for_terminals([&](Index t) { terminals.push_back(t); });
      const Index cell = cell_of_[terminals[random.below(terminals.size())]];
      if (members_[cell].size() + terminals.size() >= region_limit) continue;
      owners_[index] = cell;
      members_[cell].insert(members_[cell].end(), terminals.begin(), terminals.end());
      drop_repeats(members_[cell]);
    }
  }

  /// New components may also hang from terminals that are not the region's to move: from any in a cell that adopts
  /// nothing, and otherwise from its lightest.
  void add_other_members(SplitComponents split_components) {
    std::vector<bool> is_member(sites_.terminals());
    for (Index cell = 0; cell < size(); ++cell) {
      std::vector<Index> others;
      for (Index slot = cells_.first_slot(size() + cell); slot < cells_.end_slot(size() + cell); ++slot)
        others.push_back(cells_.origin(slot));
      if (split_components == SplitComponents::adopted)
        others = {std::ranges::min(others, {}, [&](Index t) { return sites_.weights[t]; })};
      members_[cell].insert(members_[cell].end(), others.begin(), others.end());
      drop_repeats(members_[cell]);
      for (const Index t : members_[cell]) {
        if (is_member[t]) is_shared_[t] = true;
        is_member[t] = true;
      }
    }
  }

  std::span<const FullComponent> components_;
  const Tree& sites_;
  double angle_;
  Point turn_{std::cos(angle_), std::sin(angle_)};
  KdTree cells_;
  std::vector<Index> cell_of_;
  std::vector<std::vector<Index>> members_;  // the terminals of each region, in order
  std::vector<Index> owners_;
  std::vector<bool> is_shared_;  // of a terminal: something outside its region may hang from it
  Buckets<Index> touching_;
};

/// The regions among `owners`, which has an entry for each component, whose components meet another.
std::vector<Index> clashing_regions(std::span<const FullComponent> components, std::span<const Index> owners,
                                    const Tree& sites) {
  const Tree tree = tree_of(components, sites);
  const CrossingFinder finder(tree.points, tree.edges);
  std::vector<Edge> meeting;
  for (const auto& [one, other] : finder.initial()) meeting.insert(meeting.end(), {one, other});
  drop_repeats(meeting);
  std::vector<Index> owner_of(meeting.size());
  auto edge = tree.edges.begin();
  for (std::size_t index = 0; index < components.size() && !meeting.empty(); ++index) {
    for (Index i = 1; i < components[index].size(); ++i, ++edge) {
      const auto found = std::ranges::lower_bound(meeting, *edge);
      if (found != meeting.end() && *found == *edge) owner_of[found - meeting.begin()] = owners[index];
    }
  }
  // One of each pair is enough to go back.
  std::vector<Index> clashing;
  const auto owner = [&](Edge e) { return owner_of[std::ranges::lower_bound(meeting, e) - meeting.begin()]; };
  for (const auto& [one, other] : finder.initial()) clashing.push_back(std::min(owner(one), owner(other)));
  std::erase(clashing, no_index);
  return clashing;
}

}  // namespace

void improve_regions(Components& components, const Tree& sites, SplitComponents split_components, Random& random,
                     const RegionImprover& improve) {
  const Partition partition(components, sites, split_components, random);
  auto improved = map_blocks<Components>(partition.size(), 1, [&](std::size_t block, std::size_t, Components& out) {
    const auto number = static_cast<Index>(block);
    out = improve(partition.region(number), number);
    for (FullComponent& component : out)
      component.rename_terminals([&](Index local) { return partition.terminal(number, local); });
  });

  // A component lies within the hull of its terminals, so only regions that reach beyond their cells can clash.
  std::vector<bool> goes_back(partition.size());
  while (true) {
    Components all;
    std::vector<Index> changed_by;
    for (Index index = 0; index < components.size(); ++index) {
      if (partition.owner(index) == no_index || goes_back[partition.owner(index)]) all.push_back(components[index]);
    }
    changed_by.resize(all.size(), no_index);
    for (Index number = 0; number < partition.size(); ++number) {
      if (!goes_back[number]) all.insert(all.end(), improved[number].begin(), improved[number].end());
      changed_by.resize(all.size(), number);
    }
    const std::vector<Index> clashing =
        split_components == SplitComponents::adopted ? clashing_regions(all, changed_by, sites) : std::vector<Index>();
    if (clashing.empty()) {
      components = std::move(all);
      return;
    }
    for (const Index number : clashing) goes_back[number] = true;
  }
}

}  // namespace wsmt
