#include "wsmt/search/weighted_exact/plane_join.hpp"

#include "wsmt/search/weighted_exact/completion.hpp"

namespace wsmt {
namespace {

/// The components on one set, the cheapest first. A tree has at most one of them.
struct Choice {
  Subset terminals;
  std::span<const FullComponent> components;
};
using Choices = std::vector<Choice>;

/// Branch and bound, where the cheapest completion that may cross is the bound. A tree is grown from its largest
/// component, which leaves the least room for crossings to deceive that bound.
class PlaneJoin {
 public:
  PlaneJoin(Index terminals, double limit, const Monitor& monitor)
      : all_(subset_below(terminals)), limit_(limit), monitor_(monitor) {}

  std::vector<FullComponent> run(Choices choices) && {
    const auto total = static_cast<double>(choices.size());
    while (!choices.empty() && !monitor_.stopped()) {
      monitor_.report("exact, tree", 1 - static_cast<double>(choices.size()) / total);
      bound_by(choices);
      std::erase_if(choices, [&](const Choice& choice) { return bound(0, 0, choice) >= limit_; });
      Index largest = 0;
      for (const Choice& choice : choices) largest = std::max(largest, size_of(choice.terminals));
      try_each(0, 0, choices, [&](Subset terminals) { return size_of(terminals) == largest; });
    }
    return std::move(best_);
  }

 private:
  void bound_by(const Choices& choices) {
    SubsetCosts least(std::size_t{all_} + 1, infinity);
    for (const Choice& choice : choices) least[choice.terminals] = choice.components[0].cost;
    completions_ = completion_costs(least);
  }

  [[nodiscard]] double bound(Subset grown, double cost, const Choice& next) const {
    return next.components.empty() ? infinity : cost + next.components[0].cost + completions_[grown | next.terminals];
  }

  /// Drops the cheapest components while they meet a chosen one. Returns whether the choice can still pay.
  bool trim(Subset grown, double cost, Choice& choice) const {
    const auto is_met = [&](const FullComponent* chosen) { return meeting_edge(choice.components[0], *chosen) != 0; };
    for (; bound(grown, cost, choice) < limit_; choice.components = choice.components.subspan(1)) {
      if (std::ranges::none_of(chosen_, is_met)) return true;
    }
    return false;
  }

  /// Tries each choice that `is_next` as the next component, and takes it out of `choices`: all trees with it are done.
  template <class IsNext>
  void try_each(Subset grown, double cost, Choices& choices, const IsNext& is_next) {
    Choices next;
    std::erase_if(choices, [&](Choice choice) {
      if (!is_next(choice.terminals)) return false;
      if (trim(grown, cost, choice)) next.push_back(choice);
      return true;
    });
    std::ranges::stable_sort(next, {}, [&](const Choice& choice) { return bound(grown, cost, choice); });
    for (auto choice = next.begin(); choice != next.end() && !monitor_.stopped(); ++choice) {
      const Subset larger = grown | choice->terminals;
      const auto closes_no_cycle = [&](const Choice& other) { return !has_several(other.terminals & larger); };
      Choices rest;
      std::ranges::copy_if(choices, std::back_inserter(rest), closes_no_cycle);
      std::copy_if(choice + 1, next.end(), std::back_inserter(rest), closes_no_cycle);
      for (; trim(grown, cost, *choice); choice->components = choice->components.subspan(1)) {
        chosen_.push_back(choice->components.data());
        grow(larger, cost + chosen_.back()->cost, rest);
        chosen_.pop_back();
      }
    }
  }

  void grow(Subset grown, double cost, Choices choices) {
    Subset within_reach = grown;
    for (const Choice& choice : choices) within_reach |= choice.terminals;
    if (within_reach != all_) return;
    if (grown != all_)
      return try_each(grown, cost, choices, [&](Subset terminals) { return (terminals & grown) != 0; });
    limit_ = cost * (1 - proof_tolerance);
    best_.clear();
    for (const FullComponent* component : chosen_) best_.push_back(*component);
  }

  Subset all_;
  double limit_;
  const Monitor& monitor_;
  SubsetCosts completions_;
  std::vector<const FullComponent*> chosen_;
  std::vector<FullComponent> best_;
};

}  // namespace

std::vector<FullComponent> cheapest_plane_join(const CandidatesBySet& candidates, Index terminals, double limit,
                                               const Monitor& monitor) {
  Choices choices;
  for (const auto& [set, components] : candidates) choices.push_back({set, components});
  return PlaneJoin(terminals, limit, monitor).run(std::move(choices));
}

}  // namespace wsmt
