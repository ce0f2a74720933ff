#include "wsmt/film/moves.hpp"
#include "wsmt/geometry/tolerances.hpp"
#include "wsmt/relax/component.hpp"
#include "wsmt/support/parallel.hpp"

namespace wsmt {
namespace {

struct Landing {
  Index steiner;
  Index terminal;
  bool exact;  // merging it leaves its neighbours in equilibrium
};

struct Relaxed {
  std::vector<Index> unsettled;
  std::vector<Index> moved;
  std::vector<Landing> landings;
};

/// The terminal of the component that the Steiner point has ended on, or `no_index`.
template <class At>
Index landing_place(const ComponentCopy<At>& component, Index s, ComponentRelaxer::Outcome outcome) {
  const JunctionAt<At>& steiner = component.junctions[s];
  std::array<std::pair<double, Index>, 3> edges;
  for (std::size_t k = 0; k < 3; ++k) {
    edges[k] = {distance(steiner.at, component.junctions[steiner.around[k]].at), steiner.around[k]};
  }
  std::ranges::sort(edges);
  const double limit = std::max({tolerance::vanished * edges[1].first, resolution_at(steiner.at),
                                 outcome.exact ? 0 : 1e-9 * outcome.length / component.steiner_points});
  for (const auto& [length, v] : edges) {
    if (length <= limit && v >= component.steiner_points) return v;
  }
  return no_index;
}

template <class At>
void relax_component(FilmState<At>& film, ComponentCopy<At>& component, RelaxerOf<At>& relaxer, Relaxed& out) {
  const ComponentRelaxer::Outcome outcome = relaxer.relax(component.junctions, component.steiner_points);
  for (Index s = 0; s < component.steiner_points; ++s) {
    const At at = film[component.vertices[s]].at = component.junctions[s].at;
    if (const Index t = landing_place(component, s, outcome); t != no_index) {
      out.landings.push_back(
          {component.vertices[s], component.vertices[t], outcome.exact && at == component.junctions[t].at});
    } else {
      out.moved.push_back(component.vertices[s]);
    }
  }
  for (const Index t : std::span(component.vertices).subspan(component.steiner_points)) {
    if (film.around(t).size() > 1) out.unsettled.push_back(t);
  }
}

}  // namespace

template <class At>
bool relax(FilmState<At>& film) {
  const bool any = !film.unrelaxed.empty();
  while (!film.unrelaxed.empty()) {
    const SortedWork work(film.unrelaxed);
    const auto seeds = work.list();
    const auto blocks = map_blocks<Relaxed>(seeds.size(), 1024, [&](std::size_t begin, std::size_t end, Relaxed& out) {
      ComponentCopy<At> component;
      RelaxerOf<At> relaxer;
      for (std::size_t i = begin; i < end; ++i) {
        film.prefetch(seeds, i);
        if (component.load(film, seeds[i], work)) relax_component(film, component, relaxer, out);
      }
    });
    for (const Relaxed& block : blocks) {
      film.unsettled.insert(film.unsettled.end(), block.unsettled.begin(), block.unsettled.end());
      film.unblown.insert(film.unblown.end(), block.moved.begin(), block.moved.end());
      if (film.tracks_edges) film.unchecked.insert(film.unchecked.end(), block.moved.begin(), block.moved.end());
      for (const Landing& landing : block.landings) {
        const std::size_t listed = film.unrelaxed.size();
        film.merge(landing.steiner, landing.terminal);
        if (landing.exact) film.unrelaxed.resize(listed);
      }
    }
  }
  return any;
}

template bool relax(FilmState<Point>&);
template bool relax(FilmState<Point3>&);

}  // namespace wsmt
