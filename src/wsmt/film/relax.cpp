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

/// The terminal of the patch that the Steiner point has ended on, or `no_index`.
Index landing_place(const Patch& patch, Index s, ComponentRelaxer::Outcome outcome) {
  const Junction& steiner = patch.junctions[s];
  std::array<std::pair<double, Index>, 3> edges;
  for (std::size_t k = 0; k < 3; ++k) {
    edges[k] = {distance(steiner.at, patch.junctions[steiner.around[k]].at), steiner.around[k]};
  }
  std::ranges::sort(edges);
  const double limit = std::max({tolerance::vanished * edges[1].first, tolerance::resolution(steiner.at),
                                 outcome.exact ? 0 : 1e-9 * outcome.length / patch.steiner_points});
  for (const auto& [length, v] : edges) {
    if (length <= limit && v >= patch.steiner_points) return v;
  }
  return no_index;
}

void relax_patch(Soap& soap, Patch& patch, ComponentRelaxer& relaxer, Relaxed& out) {
  const ComponentRelaxer::Outcome outcome = relaxer.relax(patch.junctions, patch.steiner_points);
  for (Index s = 0; s < patch.steiner_points; ++s) {
    const Point at = soap[patch.vertices[s]].at = patch.junctions[s].at;
    if (const Index t = landing_place(patch, s, outcome); t != no_index) {
      out.landings.push_back({patch.vertices[s], patch.vertices[t], outcome.exact && at == patch.junctions[t].at});
    } else {
      out.moved.push_back(patch.vertices[s]);
    }
  }
  for (const Index t : std::span(patch.vertices).subspan(patch.steiner_points)) {
    if (soap.around(t).size() > 1) out.unsettled.push_back(t);
  }
}

}  // namespace

bool relax(Soap& soap) {
  const bool any = !soap.unrelaxed.empty();
  while (!soap.unrelaxed.empty()) {
    const SortedWork work(soap.unrelaxed);
    const auto seeds = work.list();
    const auto blocks = map_blocks<Relaxed>(seeds.size(), 1024, [&](std::size_t begin, std::size_t end, Relaxed& out) {
      Patch patch;
      ComponentRelaxer relaxer;
      for (std::size_t i = begin; i < end; ++i) {
        soap.prefetch(seeds, i);
        if (patch.load(soap, seeds[i], work)) relax_patch(soap, patch, relaxer, out);
      }
    });
    for (const Relaxed& block : blocks) {
      soap.unsettled.insert(soap.unsettled.end(), block.unsettled.begin(), block.unsettled.end());
      soap.unblown.insert(soap.unblown.end(), block.moved.begin(), block.moved.end());
      if (soap.tracks_edges) soap.unchecked.insert(soap.unchecked.end(), block.moved.begin(), block.moved.end());
      for (const Landing& landing : block.landings) {
        const std::size_t listed = soap.unrelaxed.size();
        soap.merge(landing.steiner, landing.terminal);
        if (landing.exact) soap.unrelaxed.resize(listed);
      }
    }
  }
  return any;
}

}  // namespace wsmt
