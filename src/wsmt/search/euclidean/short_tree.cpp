#include "wsmt/search/euclidean/short_tree.hpp"

#include "wsmt/film/film.hpp"
#include "wsmt/search/euclidean/concatenation.hpp"

namespace wsmt {

Tree short_tree(const Tree& given, Effort effort, const Random& random, const Monitor& monitor) {
  constexpr std::array<Breadth, 3> breadths{{{6, 8, 0.04}, {14, 8, 0.15}, {24, 16, 0.25}}};
  constexpr std::array<Annealing, 3> annealings{{{3, 1}, {30, 4}, {100, 12}}};
  Annealing annealing = annealings.at(static_cast<std::size_t>(effort));
  if (given.terminals() < 300 && effort != Effort::fast) annealing.runs *= 6;
  if (given.terminals() > 20000) annealing = {annealing.sweeps / 3 + 2, (annealing.runs + 1) / 2};

  const Bottlenecks bottlenecks(given);
  const std::vector<Candidate> candidates =
      generate_candidates(bottlenecks, breadths.at(static_cast<std::size_t>(effort)), monitor);
  std::vector<FullComponent> components;
  for (const Index index : concatenate(candidates, bottlenecks, annealing, random, monitor)) {
    FullComponent& component = components.emplace_back();
    component.construct({candidates[index].shape.data(), candidates[index].shape.size()}, bottlenecks.terminals());
    component.rename_terminals([&](Index t) { return bottlenecks.origin(t); });
  }
  // The film mends any crossing, and fuses components that meet at a narrow angle into larger ones.
  return soap_film(tree_of(components, given)).tree;
}

}  // namespace wsmt
