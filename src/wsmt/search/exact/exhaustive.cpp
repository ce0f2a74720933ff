// Enumerates every full component, then finds the cheapest plane concatenation by branch and bound.
#include "wsmt/search/exact.hpp"

#include <fmt/core.h>

#include "wsmt/search/components/full_component.hpp"
#include "wsmt/search/components/subset_join.hpp"
#include "wsmt/support/parallel.hpp"
#include "wsmt/tree/requirements.hpp"

namespace wsmt {
namespace {

using Set = std::uint32_t;

/// Every branch that can exist on each set of terminals. A component is its first terminal joined to a branch of later
/// ones, so no branch holds terminal 0.
class Branches {
 public:
  struct Entry {
    Branch branch;
    Set right_set = 0;
    Index right = 0;
    Index left = 0;
  };

  Branches(const Tree& sites, const Monitor& monitor) : entries_(std::size_t{1} << sites.terminals()) {
    for (Index t = 1; t < sites.terminals(); ++t) {
      entries_[1U << t].push_back({branch_of(sites.points[t] - sites.points[0], sites.weights[t])});
    }
    for (int size = 2; size < static_cast<int>(sites.terminals()); ++size) {
      monitor.report("exact", static_cast<double>(size) / sites.terminals());
      for_blocks(entries_.size() / 2, 1, [&](std::size_t half, std::size_t) {
        if (std::popcount(half) == size) fill(static_cast<Set>(2 * half));
      });
    }
  }

  [[nodiscard]] const std::vector<Entry>& on(Set set) const { return entries_[set]; }

  void append(Set set, Index index, Shape& shape) const {
    if (std::has_single_bit(set)) return shape.push_back(static_cast<Index>(std::countr_zero(set)));
    const Entry& entry = entries_[set][index];
    shape.push_back(fork_mark);
    append(entry.right_set, entry.right, shape);
    append(set ^ entry.right_set, entry.left, shape);
  }

 private:
  void fill(Set set) {
    for (Set right_set = (set - 1) & set; right_set != 0; right_set = (right_set - 1) & set) {
      const std::vector<Entry>& rights = entries_[right_set];
      const std::vector<Entry>& lefts = entries_[set ^ right_set];
      for (Index right = 0; right < rights.size(); ++right) {
        for (Index left = 0; left < lefts.size(); ++left) {
          if (const auto branch = fork_of(rights[right].branch, lefts[left].branch))
            entries_[set].push_back({*branch, right_set, right, left});
        }
      }
    }
  }

  std::vector<std::vector<Entry>> entries_;
};

/// For each set of terminals, its plane full components, the cheapest first.
std::vector<std::vector<FullComponent>> all_components(const Tree& sites, const Monitor& monitor) {
  const Branches branches(sites, monitor);
  std::vector<std::vector<FullComponent>> components(std::size_t{1} << sites.terminals());
  for_blocks(components.size(), 1, [&](std::size_t set, std::size_t) {
    if (std::popcount(set) < 2) return;
    const auto first = static_cast<Index>(std::countr_zero(set));
    const auto rest = static_cast<Set>(set & (set - 1));
    const Branch root = branch_of(sites.points[first] - sites.points[0], sites.weights[first]);
    FullComponent component;
    for (Index i = 0; i < branches.on(rest).size(); ++i) {
      if (joined_cost(root, branches.on(rest)[i].branch) == infinity) continue;
      Shape shape{first};
      branches.append(rest, i, shape);
      bool plane = component.construct(view(shape), sites) == 0 && !meets_itself(component);
      for (Index t = 0; plane && t < sites.terminals(); ++t) plane = !runs_over(component, t, sites.points[t]);
      if (plane) components[set].push_back(component);
    }
    std::ranges::stable_sort(components[set], {}, &FullComponent::cost);
  });
  return components;
}

class PlaneConcatenation {
 public:
  PlaneConcatenation(const Tree& sites, const Monitor& monitor)
      : terminals_(sites.terminals()), components_(all_components(sites, monitor)) {
    solve(std::vector<Index>(components_.size()));
  }

  [[nodiscard]] const std::vector<FullComponent>& best() const { return best_; }

 private:
  using Choice = std::pair<Set, const FullComponent*>;

  [[nodiscard]] bool allowed(Set set, const FullComponent& component) const {
    return std::ranges::find(banned_, &component) == banned_.end() &&
           std::ranges::all_of(kept_, [&](const Choice& kept) {
             return kept.second == &component ||
                    (std::popcount(set & kept.first) < 2 && meeting_edge(component, *kept.second) == 0);
           });
  }

  /// The cheapest tree that may have crossings bounds the rest. Where it has one, a plane tree either lacks one of the
  /// two components, or has it and nothing in its way. `first` holds each set's cheapest component not yet ruled out.
  void solve(std::vector<Index> first) {
    std::vector<Link> links;
    for (Set set = 0; set < components_.size(); ++set) {
      while (first[set] < components_[set].size() && !allowed(set, components_[set][first[set]])) ++first[set];
      if (first[set] < components_[set].size()) links.push_back({set, components_[set][first[set]].cost, set});
    }
    const double cost = joiner_.join(terminals_, links);
    if (cost >= best_cost_) return;
    std::vector<Choice> chosen;
    joiner_.for_chosen([&](Set set) { chosen.emplace_back(set, &components_[set][first[set]]); });
    std::ranges::stable_sort(chosen, {}, [](const Choice& choice) { return choice.second->size(); });
    const auto crossed = std::ranges::find_if(chosen, [&](const Choice& one) {
      return std::ranges::any_of(
          chosen, [&](const Choice& other) { return one != other && meeting_edge(*one.second, *other.second) != 0; });
    });
    if (crossed == chosen.end()) {
      best_cost_ = cost;
      best_.clear();
      for (const Choice& choice : chosen) best_.push_back(*choice.second);
      return;
    }
    kept_.push_back(*crossed);
    solve(first);
    kept_.pop_back();
    banned_.push_back(crossed->second);
    solve(std::move(first));
    banned_.pop_back();
  }

  Index terminals_;
  std::vector<std::vector<FullComponent>> components_;
  std::vector<Choice> kept_;
  std::vector<const FullComponent*> banned_;
  SubsetJoiner joiner_;
  std::vector<FullComponent> best_;
  double best_cost_ = infinity;
};

}  // namespace

Tree exact_tree(const Tree& sites, const Monitor& monitor) {
  if (sites.terminals() > exact_limit) {
    throw std::invalid_argument(
        fmt::format("the exact method takes at most {} terminals, and there are {}; use --method search", exact_limit,
                    sites.terminals()));
  }
  if (sites.terminals() > 0) require_terminals(sites);
  if (sites.terminals() < 2) return tree_of({}, sites);
  return tree_of(PlaneConcatenation(sites, monitor).best(), sites);
}

}  // namespace wsmt
