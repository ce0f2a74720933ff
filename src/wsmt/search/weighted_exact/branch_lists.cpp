#include "wsmt/search/weighted_exact/branch_lists.hpp"

#include <cassert>

#include "wsmt/support/parallel.hpp"

namespace wsmt {
namespace {

AtEnds tip_of(const Branch& branch, const AtEnds& heading) {
  const auto at = [&](Point u) { return branch.target - dot(branch.length, u) * u; };
  return {at(heading[0]), at(heading[1])};
}

}  // namespace

BranchLists::BranchLists(const Tree& sites, Index root, std::size_t most_branches)
    : sites_(sites),
      root_(root),
      most_branches_(most_branches),
      lists_(subset_of(root + 1)),
      least_bounds_(lists_.size(), infinity) {
  assert(std::ranges::is_sorted(sites.weights, std::greater()));
  for (Index t = 0; t <= root; ++t) {
    points_.push_back(sites.points[t] - sites.points[root]);
    rounding_ = std::max(rounding_, 1e-14 * norm(points_[t]));
    lists_[subset_of(t)] = {{{0, {}}}, {{branch_of(points_[t], sites_.weights[t])}}};
    least_bounds_[subset_of(t)] = 0;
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

bool BranchLists::draw(Subset set, const Entry& entry, const AtEnds& heading, int direction,
                       BranchLayout& layout) const {
  if (entry.branch.is_terminal) return true;
  const AtEnds tip = tip_of(entry.branch, heading);
  const auto draw_side = [&](Subset side, Index index, const AtEnds& turned, int turned_direction) {
    const Entry& next = lists_[side].entries[index];
    return layout.add({tip, tip_of(next.branch, turned), turned_direction}) &&
           draw(side, next, turned, turned_direction, layout);
  };
  return draw_side(entry.right_set, entry.right, {right60(heading[0]), right60(heading[1])}, direction - 1) &&
         draw_side(set ^ entry.right_set, entry.left, {left60(heading[0]), left60(heading[1])}, direction + 1);
}

/// A tenth of the length at which `FullComponent::construct` sees an edge vanish leaves room for rounding. Some edge
/// vanishes at each end of the arc, so throughout one that is as narrow.
bool BranchLists::may_be_plane(Subset set, const Entry& entry) const {
  constexpr double vanished = 1e-10;
  const AtEnds heading{unit(entry.branch.first), unit(entry.branch.last)};
  BranchLayout layout(vanished * std::min(dot(entry.branch.length, heading[0]), dot(entry.branch.length, heading[1])));
  return cross(heading[0], heading[1]) > vanished && draw(set, entry, heading, 0, layout);
}

void BranchLists::find_forks(Subset right_set, Subset left_set, double cap, Found& found) const {
  const List& rights = lists_[right_set];
  const List& lefts = lists_[left_set];
  const Subset set = right_set | left_set;
  const Subset others = subset_below(root_ + 1) ^ set;
  const bool both_have_arcs = has_several(right_set) && has_several(left_set);
  for (Index r = 0; r < rights.summaries.size() && rights.summaries[r].lower_bound + least_bounds_[left_set] <= cap;
       ++r) {
    const Summary right = rights.summaries[r];
    const Arc wanted = right.arc.turned(Arc::third);
    for (Index l = 0; l < lefts.summaries.size() && right.lower_bound + lefts.summaries[l].lower_bound <= cap; ++l) {
      const Summary left = lefts.summaries[l];
      if (both_have_arcs && !wanted.overlaps(left.arc)) continue;
      const Branch& right_branch = rights.entries[r].branch;
      const Branch& left_branch = lefts.entries[l].branch;
      const auto fork = fork_of(right_branch, left_branch);
      if (!fork) continue;
      const double lower_bound = lower_bound_of(*fork, sites_.weights[root_]) - rounding(set);
      if (!(lower_bound <= cap) || !leads_on(*fork, right_branch.target, left_branch.target, others)) continue;
      const Entry entry{*fork, right_set, r, l};
      if (may_be_plane(set, entry))
        found.emplace_back(std::max(lower_bound, right.lower_bound + left.lower_bound), entry);
    }
    if (found.size() + size_ > most_branches_) return;
  }
}

void BranchLists::fill_one(Subset set, double cap, Found& found) {
  if (cap < 0) return;
  found.clear();
  for_subsets(set & (set - 1), [&](Subset part) {
    if (least_bounds_[part] + least_bounds_[set ^ part] > cap) return;
    find_forks(part, set ^ part, cap, found);
    find_forks(set ^ part, part, cap, found);
  });
  if ((size_ += found.size()) > most_branches_ || found.empty()) return;
  std::vector<std::pair<double, Index>> order(found.size());
  for (Index i = 0; i < found.size(); ++i) order[i] = {found[i].first, i};
  std::ranges::sort(order);
  List& list = lists_[set];
  list.summaries.reserve(found.size());
  list.entries.reserve(found.size());
  for (const auto& [lower_bound, index] : order) {
    list.summaries.push_back({lower_bound, arc_of(list.entries.emplace_back(found[index].second).branch)});
  }
  least_bounds_[set] = order[0].first;
}

bool BranchLists::fill(std::span<const Subset> sets, const Cap& cap, const Monitor& monitor) {
  for_blocks(sets.size(), 32, [&](std::size_t begin, std::size_t end) {
    if (monitor.stopped()) return;
    Found found;
    for (std::size_t i = begin; i < end && size_ <= most_branches_; ++i) fill_one(sets[i], cap(sets[i]), found);
  });
  return size_ <= most_branches_ && !monitor.stopped();
}

double BranchLists::thin_out(std::span<const Subset> sets, std::size_t count) {
  std::vector<double> bounds;
  for (const Subset set : sets) {
    for (const Summary& summary : lists_[set].summaries) bounds.push_back(summary.lower_bound);
  }
  if (bounds.size() <= count) return infinity;
  std::ranges::nth_element(bounds, bounds.begin() + static_cast<std::ptrdiff_t>(count));
  for (const Subset set : sets) {
    auto& [summaries, entries] = lists_[set];
    size_ -= std::erase_if(summaries, [&](const Summary& summary) { return summary.lower_bound >= bounds[count]; });
    entries.resize(summaries.size());
    summaries.shrink_to_fit();
    entries.shrink_to_fit();
    if (entries.empty()) least_bounds_[set] = infinity;
  }
  return bounds[count];
}

void BranchLists::append(Subset set, Index index, Topology& topology) const {
  if (!has_several(set)) return topology.push_back(lowest_of(set));
  const Entry& entry = lists_[set].entries[index];
  topology.push_back(fork_mark);
  append(entry.right_set, entry.right, topology);
  append(set ^ entry.right_set, entry.left, topology);
}

bool BranchLists::lay_out(Subset set, Index index, FullComponent& component) const {
  Topology topology{root_};
  append(set, index, topology);
  bool is_plane = component.construct_plane(view(topology), sites_);
  for (Index t = 0; is_plane && t < sites_.terminals(); ++t) is_plane = !runs_over(component, t, sites_.points[t]);
  return is_plane;
}

}  // namespace wsmt
