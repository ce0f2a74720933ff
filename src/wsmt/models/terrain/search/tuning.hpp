// The numbers of the search over terrain.
#pragma once

#include "wsmt/search/search.hpp"

namespace wsmt::terrain::tuning {

/// The lattice parts each cell until it has so many nodes, and so many more for each terminal.
inline constexpr double least_nodes = 60'000;
inline constexpr double nodes_per_terminal = 40;
/// It follows finer heights up to this size.
inline constexpr double most_nodes_for_heights = 4e6;
/// To how many others a terminal, a tap or a point of a barrier is linked.
inline constexpr Index linked_points = 8;

/// The vertices of a roadmap, and how many of the nearest each has a straight edge to.
inline constexpr double least_samples = 4'000;
inline constexpr double samples_per_terminal = 40;
inline constexpr double nodes_per_further_sample = 600;
inline constexpr double most_samples = 200'000;
inline constexpr Index straight_edges = 20;
inline constexpr Index straight_edges_on_slopes = 36;
/// A sample is the cheapest node of its block, once each cost is raised by up to this share.
inline constexpr double sample_noise = 0.3;
/// In nodes. A tile's labels fit a processor's cache.
inline constexpr int tile_side = 192;

/// A path of the roadmap may cost this many times the true one, or so it is assumed in choosing the start.
inline constexpr double roadmap_stretch = 1.12;

/// In nodes along an axis.
struct BandSize {
  /// To each side, at least.
  int width;
  /// 2 gives 16 directions, 3 gives 32, and 5 gives 80.
  int longest_step;
};
inline constexpr int least_band_width = 4;
inline constexpr int band_step = 3;
/// On slopes a wide band with few directions finds the route, and a narrow one with many its zigzags.
inline constexpr int wide_band_step_on_slopes = 2;
inline constexpr BandSize fine_band_on_slopes{3, 5};

/// A bend must save this share of the cost of an average edge.
inline constexpr double worth_of_bend = 1e-4;
inline constexpr double worth_of_bend_on_slopes = 4e-3;
inline constexpr std::array first_worths_on_formula{1e-2, 5e-4, 3e-5};
inline constexpr double worth_of_bend_on_formula = 2e-6;
/// The last step of the relaxation, as a share of an average edge's length.
inline constexpr double last_step = 1e-3;
inline constexpr double last_step_of_few_bends = 1e-6;
/// A formula has no cells, so its edges may be this share of the shortest on a raster.
inline constexpr double shortest_edge_on_formula = 0.25;

/// With a step of one size.
struct Moves {
  int most;
  /// As a share of the worth of a bend.
  double least_gain;
};
inline constexpr Moves moves_on_rasters{6, 1.0 / 30};
inline constexpr Moves moves_on_formula{48, 1e-3};

/// Of inserting junctions, and relaxing.
inline constexpr int most_rounds = 4;
inline constexpr double least_gain_of_round = 2e-5;

/// The plane search's tree is relaxed if it costs at most so many times the start.
inline constexpr double promising_plane_tree = 1.1;

struct Budget {
  Index generations = 1;
  /// In each. Each has a roadmap of its own.
  Index runs = 1;
};

/// A large lattice has fewer runs, and a run on slopes takes twice the time.
inline Budget budget_of(Effort effort, Index nodes, bool has_slopes) {
  if (effort == Effort::fast) return {};
  const Index runs = nodes <= 2'000'000 ? 4 : (has_slopes && nodes > 8'000'000 ? 1 : 2);
  return {effort == Effort::normal ? 1U : 6U, runs};
}

}  // namespace wsmt::terrain::tuning
