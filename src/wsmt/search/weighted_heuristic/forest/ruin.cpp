#include "wsmt/search/weighted_heuristic/forest/ruin.hpp"

#include "wsmt/search/weighted_heuristic/tuning.hpp"

namespace wsmt {
namespace {

using Part = Forest::Part;
constexpr WeightedTuning::Ruin ruin_tuning = weighted_tuning.ruin;

Part* random_part_at(const Forest& forest, Index terminal, Random& random) {
  boost::container::small_vector<Part*, 8> found;
  for (Part* part : forest.parts()) {
    if ((part->terminals & only(terminal)) != 0) found.push_back(part);
  }
  return found.empty() ? nullptr : found[random.below(found.size())];
}

/// A random edge that shares a Steiner point with that of `node`, which must have one.
Index next_edge(const FullComponent& component, Index node, Random& random) {
  const Index parent = component.nodes[node].parent;
  const Index steiner = component.nodes[parent].terminal == fork_mark &&
                                (component.nodes[node].terminal != fork_mark || random.chance(0.5))
                            ? parent
                            : node;
  const std::array edges{steiner == 0 ? component.nodes[0].parent : steiner, steiner + 1,
                         component.left_child(steiner)};
  const Index pick = edges.at(random.below(2));
  return pick == node ? edges[2] : pick;
}

/// Cuts the edge of `terminal`, or with the chance `inner` one further in. Returns a terminal next to the cut.
/// Cutting an infeasible topology in place of its pieces lets a second cut undo the twist that the first gave a long
/// component.
Index cut_near(Forest& forest, Index terminal, double inner, Random& random) {
  const auto infeasible = std::ranges::find_if(
      forest.infeasible_topologies(),
      [&](const Forest::InfeasibleTopology& g) { return (g.part->terminals & only(terminal)) != 0; });
  const bool cuts_infeasible =
      infeasible != forest.infeasible_topologies().end() && random.chance(ruin_tuning.through_infeasible);
  Part* const part = cuts_infeasible ? infeasible->part : random_part_at(forest, terminal, random);
  if (part == nullptr) return terminal;
  const FullComponent& component = part->component;
  Index edge = component.edge_of(terminal);
  while (component.size() > 2 && random.chance(inner)) edge = next_edge(component, edge, random);
  Index next = edge;
  const auto leaf_of = [&](Index node) {
    return std::min(component.nodes[node].terminal, component.nodes[component.nodes[node].parent].terminal);
  };
  while (component.size() > 2 && (next == edge || leaf_of(next) == fork_mark))
    next = next_edge(component, next, random);
  if (cuts_infeasible) forest.cut(*infeasible, edge);
  if (!cuts_infeasible) forest.cut(part, edge);
  return leaf_of(next);
}

}  // namespace

void ruin(Forest& forest, const Neighbourhoods& near, Index focus, Random& random) {
  if (random.chance(ruin_tuning.whole_component)) {
    if (Part* const part = random_part_at(forest, focus, random)) forest.remove(part);
    if (random.chance(ruin_tuning.nothing_more)) return;
  }
  Index terminal = focus;
  do {
    const Index next = cut_near(forest, terminal, ruin_tuning.further_in, random);
    terminal = random.chance(ruin_tuning.next_along)
                   ? next
                   : near.neighbour(random.chance(ruin_tuning.around_focus) ? focus : terminal,
                                    static_cast<Index>(random.allowance(ruin_tuning.mean_rank)));
  } while (random.chance(ruin_tuning.another_cut));
}

}  // namespace wsmt
