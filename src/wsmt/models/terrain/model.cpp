#include "wsmt/models/terrain/model.hpp"

#include "wsmt/core/ground.hpp"
#include "wsmt/models/terrain/backdrop.hpp"
#include "wsmt/models/terrain/options.hpp"
#include "wsmt/models/terrain/problem.hpp"
#include "wsmt/models/terrain/search/search.hpp"
#include "wsmt/search/stop_latch.hpp"
#include "wsmt/support/parallel.hpp"
#include "wsmt/zones/shading.hpp"

namespace wsmt::terrain {
namespace {

constexpr Index most_terminals = 20'000;

class TerrainModel final : public Model {
 public:
  TerrainModel(Start start, std::unique_ptr<const Problem> problem)
      : Model(std::move(start)), problem_(std::move(problem)), terrain_(problem_->terrain()) {}

  [[nodiscard]] Solution search(const Request& request) const {
    const StopLatch latch(request.monitor);
    Solution solution = solution_of(cheapest_forest(problem_->roadmap(), problem_->spanning(), problem_->sites().tree,
                                                    search_options(request.settings), latch.monitor()));
    solution.stopped_early = latch.has_stopped();
    return solution;
  }

  [[nodiscard]] Solution spanning(const Request& /*request*/) const { return solution_of(problem_->spanning()); }

 private:
  [[nodiscard]] bool has_exits() const { return problem_->inside() == Inside::exit; }

  /// Its factors are yet to be found.
  [[nodiscard]] ZonedTree with_all_terminals(const Forest& forest) const {
    ZonedTree zoned{tree_in_plane(terrain_, forest, problem_->sites().tree), {}, {}};
    zoned.is_on_border.resize(zoned.tree.vertices());
    if (terrain_.existing != nullptr) (zoned.is_tap = forest.is_tap).resize(zoned.tree.vertices());
    return has_exits() ? zones::with_exits(zoned, start().tree, problem_->sites().of_terminal, problem_->tolerance())
                       : zoned;
  }

  /// A vertex off the heights is level with the end of its exit.
  [[nodiscard]] std::vector<double> heights_of(const Tree& tree, std::span<const Position> positions) const {
    std::vector<double> heights(tree.vertices());
    std::ranges::transform(positions, heights.begin(), [&](const Position& at) { return terrain_.surface.height(at); });
    for (const auto [a, b] : tree.edges) {
      if (std::isnan(heights[a])) heights[a] = heights[b];
    }
    std::ranges::replace_if(
        heights, [](double height) { return std::isnan(height); }, 0);
    return heights;
  }

  [[nodiscard]] PricedTree priced(const Forest& forest) const {
    const ZonedTree zoned = with_all_terminals(forest);
    const Tree& tree = zoned.tree;
    PricedTree priced = priced_in_plane(tree, std::vector<double>(tree.edges.size(), 1));
    priced.find_bends();
    priced.held.assign(tree.vertices(), true);
    priced.lengths = lengths_of(tree, start().labels);
    std::vector<Position> positions;
    for (const Point point : tree.points) positions.push_back(terrain_.position(terrain_.from_plane(point)));
    if (terrain_.surface.has_heights()) priced.heights = heights_of(tree, positions);
    for_blocks(tree.edges.size(), 256, [&](std::size_t begin, std::size_t end) {
      for (std::size_t e = begin; e < end; ++e) {
        const auto [a, b] = tree.edges[e];
        double& length = priced.lengths[e];
        if (has_exits() && zoned.is_exit[e]) {
          if (!priced.heights.empty()) length = std::hypot(length, priced.heights[a] - priced.heights[b]);
        } else if (length > 0) {
          const Totals totals = terrain_.surface.totals(positions[a], positions[b], length);
          length = totals.length;
          priced.factors[e] = totals.weighted_length / totals.length;
        }
      }
    });
    priced.totals = priced.sum();
    show_factors(priced, std::nullopt);
    if (!zoned.is_tap.empty()) show_taps(priced, zoned.is_tap);
    if (has_exits()) zones::show_exits(priced, zoned.is_exit);
    return priced;
  }

  [[nodiscard]] Backdrop backdrop_round(const Solution& solution) const {
    const Box box = Backdrop::box_round(solution.start.tree, solution.result.tree);
    Backdrop backdrop = problem_->layers() ? shaded_zones(problem_->layers()->to_draw(box)) : Backdrop{};
    backdrop.name = "terrain";
    if (const ExistingLines* const existing = terrain_.existing)
      backdrop.add_lines(existing_look(), polylines_in(existing->lines.points, existing->lines.segments, box));
    add_image(backdrop, terrain_.surface, padded(box, -0.22 * box.extent()));
    return backdrop;
  }

  [[nodiscard]] Solution solution_of(const Forest& forest) const {
    Solution solution{priced(forest), priced(problem_->spanning())};
    // The search prices a little more roughly.
    if (solution.start.totals.weighted_length < solution.result.totals.weighted_length)
      solution.result = solution.start;
    solution.backdrop = backdrop_round(solution);
    solution.skipped = problem_->skipped();
    if (has_exits()) solution.advice.push_back(zones::account_of_exits(solution.result));
    return solution;
  }

  std::unique_ptr<const Problem> problem_;
  const Terrain& terrain_;
};

std::unique_ptr<Model> pose(Instance& input, const Request& request) {
  adopt_system(input, request.settings);
  Start start = forest_to_improve(input, request.solver.method);
  auto problem = std::make_unique<const Problem>(input, start, request);
  return std::make_unique<TerrainModel>(std::move(start), std::move(problem));
}

std::vector<Option> all_options() {
  std::vector<Option> all(option::of_terrain.begin(), option::of_terrain.end());
  all.insert(all.end(), option::of_zones.begin(), option::of_zones.end());
  return all;
}

}  // namespace
}  // namespace wsmt::terrain

namespace wsmt {

const ModelType& terrain_model() {
  using terrain::TerrainModel;
  static const ModelType type{
      "follow terrain",
      terrain::all_options(),
      {{"search", "", run_by(&TerrainModel::search), EvolverPart::energy, terrain::most_terminals, 0},
       {"start", "", run_by(&TerrainModel::spanning), EvolverPart::energy, terrain::most_terminals, 0}},
      terrain::pose};
  return type;
}

}  // namespace wsmt
