#include "wsmt/search/weighted_heuristic/forest/insertion.hpp"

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
bool Inserter::add(const FullComponent& insertion) {
  for (int cuts = 0; cuts < 200; ++cuts) {
    if (break_a_cycle(insertion) || clear_a_crossing(insertion)) continue;
    if (!has_cycle_) inserted_.push_back(forest_.insert(insertion));
    return !has_cycle_;
  }
  return false;
}

// Detaches the heaviest terminal of the insertion that is already joined to another of them.
bool Inserter::break_a_cycle(const FullComponent& insertion) {
  const TerminalSet members = terminals_of(insertion);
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
      if (is_inserted(part)) continue;
      forest_.cut(part, part->component.edge_of(t));
      return true;
    }
  }
  return false;
}

bool Inserter::clear_a_crossing(const FullComponent& insertion) {
  for (Part* part : forest_.parts()) {
    if (is_inserted(part)) continue;
    Index edge = meeting_edge(part->component, insertion);
    for (std::size_t i = 0; edge == 0 && !part->checked && i < inserted_.size(); ++i)
      edge = meeting_edge(part->component, inserted_[i]->component);
    if (edge == 0) continue;
    forest_.cut(part, edge);
    return true;
  }
  return false;
}

}  // namespace wsmt
