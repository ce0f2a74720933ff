#include "wsmt/search/weighted_heuristic/forest/forest.hpp"

#include <cassert>

namespace wsmt {
namespace {

/// The length of the branch that `topology` starts with.
std::size_t branch_size(std::span<const Index> topology) {
  std::size_t size = 0;
  for (int open = 1; open > 0; ++size) open += topology[size] == fork_mark ? 1 : -1;
  return size;
}

Topology concatenated(std::initializer_list<std::span<const Index>> pieces) {
  Topology topology;
  for (const auto piece : pieces) {
    for (const Index token : piece) topology.push_back(token);
  }
  return topology;
}

}  // namespace

Forest::Forest(const Region& region, std::span<const FullComponent> components) : region_(region) { reset(components); }

void Forest::reset(std::span<const FullComponent> components) {
  while (!parts_.empty()) remove(parts_.back());
  for (const FullComponent& component : components) {
    Part* const part = new_part();
    part->component = component;
    part->terminals = terminals_of(component);
    part->checked = true;
    add(part);
  }
  commit();
}

std::vector<FullComponent> Forest::components() const {
  std::vector<FullComponent> components;
  components.reserve(parts_.size());
  for (const Part* part : parts_) components.push_back(part->component);
  return components;
}

std::span<const InsertionPoint> Forest::insertion_points(Part& part) {
  if (!part.has_insertion_points) insertion_point_finder_.find(part.component, region_.sites, part.insertion_points);
  part.has_insertion_points = true;
  return part.insertion_points;
}

Forest::Part* Forest::new_part() {
  if (spare_.empty()) spare_.push_back(&storage_.emplace_back());
  Part* const part = created_.emplace_back(spare_.back());
  spare_.pop_back();
  part->checked = part->has_insertion_points = false;
  return part;
}

void Forest::add(Part* part) {
  parts_.push_back(part);
  cost_ += part->component.cost;
}

void Forest::remove(Part* part) {
  assert(std::ranges::count(parts_, part) == 1);
  *std::ranges::find(parts_, part) = parts_.back();
  parts_.pop_back();
  cost_ -= part->component.cost;
  loosened_ |= part->terminals;
  removed_.push_back(part);
  std::erase_if(infeasible_topologies_, [&](const InfeasibleTopology& infeasible) {
    return std::ranges::find(infeasible.pieces, part) != infeasible.pieces.end();
  });
}

void Forest::cut(Part* part, Index node) {
  remove(part);
  settle_sides(part->component, node);
}

void Forest::cut(const InfeasibleTopology& infeasible, Index node) {
  const InfeasibleTopology copy = infeasible;  // removing a piece erases the original
  for (Part* piece : copy.pieces) remove(piece);
  settle_sides(copy.part->component, node);
}

void Forest::settle_sides(const FullComponent& component, Index node) {
  for (const bool below : {true, false}) {
    Topology side;
    if (below) component.append_below(node, side);
    if (!below) component.append_above(node, side);
    if (side.size() == 1) continue;
    const std::size_t first_part = parts_.size();
    const std::size_t first_created = created_.size();
    settle(view(side).subspan(1), 2);
    if (parts_.size() > first_part + 1) {
      infeasible_topologies_.push_back(
          {created_[first_created], {parts_.begin() + static_cast<std::ptrdiff_t>(first_part), parts_.end()}});
    }
  }
}

// A topology that does not exist gives way at its worst edge, much as the film would: a Steiner point lands on its
// terminal, or two of them trade branches.
void Forest::settle(std::span<const Index> topology, int flips) {
  Part* const part = new_part();
  FullComponent& component = part->component;
  Index worst = component.construct(topology, region_.sites);
  part->terminals = terminals_of(component);
  if (worst == 0) return add(part);

  const auto is_inner = [&](Index i) {
    return topology[i] == fork_mark && topology[component.nodes[i].parent] == fork_mark;
  };
  while (flips == 0 && is_inner(worst)) ++worst;
  Topology one;
  Topology other;
  component.append_below(worst, one);
  component.append_above(worst, other);
  if (other.size() == 1) std::swap(one, other);
  const auto children = [](const Topology& branch) {
    const auto both = view(branch).subspan(1);
    return std::pair{both.first(branch_size(both)), both.subspan(branch_size(both))};
  };
  const auto [c, d] = children(other);
  if (one.size() == 1) {
    settle(view(concatenated({view(one), c})), flips);
    settle(view(concatenated({view(one), d})), flips);
  } else {
    const auto [a, b] = children(one);
    const auto mark = view(one).first(1);
    settle(view(concatenated({mark, b, c, mark, d, a})), flips - 1);
  }
}

bool Forest::fits(const Part& part, std::span<Part* const> ignored) const {
  const FullComponent& component = part.component;
  TerminalSet covered = part.terminals;
  for (const Part* other : parts_) {
    const bool near = other->component.box.overlaps(component.box);
    if (near && (other == &part || std::ranges::find(ignored, other) != ignored.end())) continue;
    if (near && meeting_edge(component, other->component) != 0) return false;
    covered |= other->terminals;
  }
  bool clear = true;
  for_each_of(loosened_ & ~covered,
              [&](Index t) { clear = clear && !runs_over(component, t, region_.sites.points[t]); });
  return clear && !meets_itself(component) && !region_.meets_frozen(component);
}

bool Forest::try_add(const Topology& topology, std::span<Part* const> replaced) {
  Part* const part = new_part();
  if (part->component.construct(view(topology), region_.sites) != 0) return false;
  part->terminals = terminals_of(part->component);
  if (!fits(*part, replaced)) return false;
  part->checked = true;
  for (Part* old : replaced) remove(old);
  add(part);
  return true;
}

bool Forest::is_plane() {
  return std::ranges::all_of(parts_, [&](Part* part) { return part->checked || (part->checked = fits(*part, {})); });
}

void Forest::commit() {
  for (Part* part : removed_) {
    if (std::ranges::find(created_, part) == created_.end()) spare_.push_back(part);
  }
  std::erase_if(created_, [&](Part* part) { return std::ranges::find(parts_, part) != parts_.end(); });
  committed_ = parts_;
  committed_cost_ = 0;
  for (const Part* part : parts_) committed_cost_ += part->component.cost;  // afresh, so that rounding does not pile up
  undo();
}

void Forest::undo() {
  spare_.insert(spare_.end(), created_.begin(), created_.end());
  created_.clear();
  removed_.clear();
  infeasible_topologies_.clear();
  parts_ = committed_;
  cost_ = committed_cost_;
  loosened_ = 0;
}

}  // namespace wsmt
