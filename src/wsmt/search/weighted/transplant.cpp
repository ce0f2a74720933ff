#include "wsmt/search/weighted/transplant.hpp"

namespace wsmt {
namespace {

using Part = Forest::Part;

/// The terminals that `from` is joined to without passing through `avoided`.
TerminalSet reach(const Forest& forest, TerminalSet from, TerminalSet avoided) {
  for (TerminalSet before = 0; before != from;) {
    before = from;
    for (const Part* part : forest.parts()) from |= (part->terminals & from) != 0 ? part->terminals & ~avoided : 0;
  }
  return from;
}

class Transplanter {
 public:
  Transplanter(Forest& forest, std::span<const FullComponent> donor) : forest_(forest) {
    for (const FullComponent& component : donor) {
      const TerminalSet terminals = terminals_of(component);
      const auto same = [&](const Part* part) {
        return part->terminals == terminals && std::abs(part->component.cost / component.cost - 1) < 1e-9;
      };
      if (std::ranges::none_of(forest.parts(), same)) offered_.push_back(&component);
    }
  }

  bool run(Random& random) {
    TerminalSet wanted = ~TerminalSet{0};
    const double more = 1 - 0.8 * random.uniform();
    do {
      const auto unwanted = std::stable_partition(
          offered_.begin(), offered_.end(), [&](const FullComponent* c) { return (terminals_of(*c) & wanted) != 0; });
      if (unwanted == offered_.begin()) break;
      const auto chosen = offered_.begin() + random.below(static_cast<std::size_t>(unwanted - offered_.begin()));
      const FullComponent& graft = **chosen;
      offered_.erase(chosen);
      if (!make_room(graft)) return false;
      grafts_.push_back(forest_.insert(graft));
      // The donor's components at terminals that fell off come next, since they tend to fill the hole exactly.
      wanted = forest_.loosened() & ~reach(forest_, grafts_[0]->terminals, 0);
      if (wanted == 0) wanted = forest_.loosened();
    } while (random.chance(more));
    return !grafts_.empty();
  }

 private:
  [[nodiscard]] bool is_graft(const Part* part) const { return std::ranges::find(grafts_, part) != grafts_.end(); }

  /// What is left of a cut part moves, and may get in the way again.
  bool make_room(const FullComponent& graft) {
    for (int cuts = 0; cuts < 200; ++cuts) {
      if (!break_a_cycle(graft) && !clear_a_crossing(graft)) return !has_cycle_;
    }
    return false;
  }

  /// Detaches the heaviest terminal of the graft that is already joined to another of them.
  bool break_a_cycle(const FullComponent& graft) {
    const TerminalSet members = terminals_of(graft);
    const std::vector<double>& weights = forest_.region().sites.weights;
    std::vector<Index> by_weight;
    for_each_of(members, [&](Index t) { by_weight.push_back(t); });
    std::ranges::stable_sort(by_weight, std::greater{}, [&](Index t) { return weights[t]; });
    has_cycle_ = false;
    for (const Index t : by_weight) {
      for (Part* part : forest_.parts()) {
        if ((part->terminals & only(t)) == 0 || (reach(forest_, part->terminals & ~only(t), only(t)) & members) == 0)
          continue;
        has_cycle_ = true;
        if (is_graft(part)) continue;
        forest_.cut(part, part->component.edge_of(t));
        return true;
      }
    }
    return false;
  }

  bool clear_a_crossing(const FullComponent& graft) {
    for (Part* part : forest_.parts()) {
      if (is_graft(part)) continue;
      Index edge = meeting_edge(part->component, graft);
      for (std::size_t i = 0; edge == 0 && !part->checked && i < grafts_.size(); ++i)
        edge = meeting_edge(part->component, grafts_[i]->component);
      if (edge == 0) continue;
      forest_.cut(part, edge);
      return true;
    }
    return false;
  }

  Forest& forest_;
  std::vector<const FullComponent*> offered_;
  std::vector<const Part*> grafts_;
  bool has_cycle_ = false;
};

}  // namespace

bool transplant(Forest& forest, std::span<const FullComponent> donor, Random& random) {
  return Transplanter(forest, donor).run(random);
}

}  // namespace wsmt
