#include "wsmt/search/exact/branch_lists.hpp"

#include "wsmt/support/parallel.hpp"

namespace wsmt {
namespace {

AtEnds tip_of(const Branch& branch, const AtEnds& heading) {
  const auto at = [&](Point u) { return branch.target - dot(branch.length, u) * u; };
  return {at(heading[0]), at(heading[1])};
}

}  // namespace

BranchLists::BranchLists(const Tree& sites, Index anchor, std::size_t room)
    : sites_(sites),
      anchor_(anchor),
      room_(room),
      lists_(subset_of(anchor + 1)),
      least_floors_(lists_.size(), infinity) {
  for (Index t = 0; t <= anchor; ++t) {
    points_.push_back(sites.points[t] - sites.points[anchor]);
    rounding_ = std::max(rounding_, 1e-14 * norm(points_[t]));
    lists_[subset_of(t)] = {{{0, {}}}, {{branch_of(points_[t], sites_.weights[t])}}};
    least_floors_[subset_of(t)] = 0;
  }
}

/// Winter and Zachariasen's wedge test. Whoever leaves a fork and turns left and right by turns ends on a terminal, and
/// stays between the line of the edge and that of the left branch's edge. The same holds on the right.
bool BranchLists::leads_on(const Branch& fork, Point right, Point left, Subset others) const {
  const auto may_be_left_of = [&](Point offset, Point first, Point last) {
    return std::min(cross(first, offset), cross(last, offset)) <= 0;  // the edge leaves against its heading
  };
  bool on_left = false;
  bool on_right = false;
  for (; others != 0 && !(on_left && on_right); others &= others - 1) {
    const Point at = points_[lowest_of(others)];
    on_left = on_left || (may_be_left_of(at - fork.target, fork.first, fork.last) &&
                          may_be_left_of(left - at, left60(fork.first), left60(fork.last)));
    on_right = on_right || (may_be_left_of(fork.target - at, fork.first, fork.last) &&
                            may_be_left_of(at - right, right60(fork.first), right60(fork.last)));
  }
  return on_left && on_right;
}

bool BranchLists::draw(Subset set, const Entry& entry, const AtEnds& heading, int direction, Sketch& sketch) const {
  if (entry.branch.is_terminal) return true;
  const AtEnds tip = tip_of(entry.branch, heading);
  const auto draw_side = [&](Subset side, Index index, const AtEnds& turned, int turned_direction) {
    const Entry& next = lists_[side].entries[index];
    return sketch.add({tip, tip_of(next.branch, turned), turned_direction}) &&
           draw(side, next, turned, turned_direction, sketch);
  };
  return draw_side(entry.right_set, entry.right, {right60(heading[0]), right60(heading[1])}, direction - 1) &&
         draw_side(set ^ entry.right_set, entry.left, {left60(heading[0]), left60(heading[1])}, direction + 1);
}

/// A tenth of the length at which `FullComponent::construct` sees an edge vanish leaves room for rounding. Some edge
/// vanishes at each end of the arc, so throughout one that is as narrow.
bool BranchLists::may_be_plane(Subset set, const Entry& entry) const {
  constexpr double vanished = 1e-10;
  const AtEnds heading{unit(entry.branch.first), unit(entry.branch.last)};
  Sketch sketch(vanished * std::min(dot(entry.branch.length, heading[0]), dot(entry.branch.length, heading[1])));
  return cross(heading[0], heading[1]) > vanished && draw(set, entry, heading, 0, sketch);
}

void BranchLists::find_forks(Subset right_set, Subset left_set, double cap, Found& found) const {
  const List& rights = lists_[right_set];
  const List& lefts = lists_[left_set];
  const Subset set = right_set | left_set;
  const Subset others = subset_below(anchor_ + 1) ^ set;
  const bool both_have_arcs = has_several(right_set) && has_several(left_set);
  for (Index r = 0; r < rights.summaries.size() && rights.summaries[r].floor + least_floors_[left_set] <= cap; ++r) {
    const Summary right = rights.summaries[r];
    const Arc wanted = right.arc.turned(Arc::third);
    for (Index l = 0; l < lefts.summaries.size() && right.floor + lefts.summaries[l].floor <= cap; ++l) {
      const Summary left = lefts.summaries[l];
      if (both_have_arcs && !wanted.overlaps(left.arc)) continue;
      const Branch& right_branch = rights.entries[r].branch;
      const Branch& left_branch = lefts.entries[l].branch;
      const auto fork = fork_of(right_branch, left_branch);
      if (!fork) continue;
      const double floor = floor_of(*fork, sites_.weights[anchor_]) - rounding(set);
      if (!(floor <= cap) || !leads_on(*fork, right_branch.target, left_branch.target, others)) continue;
      const Entry entry{*fork, right_set, r, l};
      if (may_be_plane(set, entry)) found.emplace_back(std::max(floor, right.floor + left.floor), entry);
    }
    if (found.size() + size_ > room_) return;
  }
}

void BranchLists::fill_one(Subset set, double cap, Found& found) {
  if (cap < 0) return;
  found.clear();
  for_subsets(set & (set - 1), [&](Subset part) {
    if (least_floors_[part] + least_floors_[set ^ part] > cap) return;
    find_forks(part, set ^ part, cap, found);
    find_forks(set ^ part, part, cap, found);
  });
  if ((size_ += found.size()) > room_ || found.empty()) return;
  std::vector<std::pair<double, Index>> order(found.size());
  for (Index i = 0; i < found.size(); ++i) order[i] = {found[i].first, i};
  std::ranges::sort(order);
  List& list = lists_[set];
  list.summaries.reserve(found.size());
  list.entries.reserve(found.size());
  for (const auto& [floor, index] : order) {
    list.summaries.push_back({floor, arc_of(list.entries.emplace_back(found[index].second).branch)});
  }
  least_floors_[set] = order[0].first;
}

bool BranchLists::fill(std::span<const Subset> sets, const Cap& cap, const Monitor& monitor) {
  for_blocks(sets.size(), 32, [&](std::size_t begin, std::size_t end) {
    if (monitor.stopped()) return;
    Found found;
    for (std::size_t i = begin; i < end && size_ <= room_; ++i) fill_one(sets[i], cap(sets[i]), found);
  });
  return size_ <= room_ && !monitor.stopped();
}

double BranchLists::thin_out(std::span<const Subset> sets, std::size_t count) {
  std::vector<double> floors;
  for (const Subset set : sets) {
    for (const Summary& summary : lists_[set].summaries) floors.push_back(summary.floor);
  }
  if (floors.size() <= count) return infinity;
  std::ranges::nth_element(floors, floors.begin() + static_cast<std::ptrdiff_t>(count));
  for (const Subset set : sets) {
    auto& [summaries, entries] = lists_[set];
    size_ -= std::erase_if(summaries, [&](const Summary& summary) { return summary.floor >= floors[count]; });
    entries.resize(summaries.size());
    summaries.shrink_to_fit();
    entries.shrink_to_fit();
    if (entries.empty()) least_floors_[set] = infinity;
  }
  return floors[count];
}

void BranchLists::append(Subset set, Index index, Shape& shape) const {
  if (!has_several(set)) return shape.push_back(lowest_of(set));
  const Entry& entry = lists_[set].entries[index];
  shape.push_back(fork_mark);
  append(entry.right_set, entry.right, shape);
  append(set ^ entry.right_set, entry.left, shape);
}

bool BranchLists::lay_out(Subset set, Index index, FullComponent& component) const {
  Shape shape{anchor_};
  append(set, index, shape);
  bool is_plane = component.construct_plane(view(shape), sites_);
  for (Index t = 0; is_plane && t < sites_.terminals(); ++t) is_plane = !runs_over(component, t, sites_.points[t]);
  return is_plane;
}

}  // namespace wsmt
