#include "wsmt/search/weighted/forest/graft.hpp"

namespace wsmt {

TerminalSet reach(const Forest& forest, TerminalSet from, TerminalSet avoided) {
  for (TerminalSet before = 0; before != from;) {
    before = from;
    for (const Forest::Part* part : forest.parts())
      from |= (part->terminals & from) != 0 ? part->terminals & ~avoided : 0;
  }
  return from;
}

// What is left of a cut part moves, and may get in the way again.
bool Grafter::add(const FullComponent& graft) {
  for (int cuts = 0; cuts < 200; ++cuts) {
    if (break_a_cycle(graft) || clear_a_crossing(graft)) continue;
    if (!has_cycle_) grafts_.push_back(forest_.insert(graft));
    return !has_cycle_;
  }
  return false;
}

// Detaches the heaviest terminal of the graft that is already joined to another of them.
bool Grafter::break_a_cycle(const FullComponent& graft) {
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

bool Grafter::clear_a_crossing(const FullComponent& graft) {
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

}  // namespace wsmt
