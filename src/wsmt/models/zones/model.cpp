#include "wsmt/models/zones/model.hpp"

#include "wsmt/core/ground.hpp"
#include "wsmt/earth/chart.hpp"
#include "wsmt/geometry/adjacency.hpp"
#include "wsmt/models/zones/options.hpp"
#include "wsmt/models/zones/shading.hpp"
#include "wsmt/models/zones/zoned_tree.hpp"

namespace wsmt {
namespace {

Start start_among_zones(Instance& input, const Request& request) {
  forget_prices(input);
  return tree_to_improve(input, request.solver.method, request.monitor);
}

PricedTree priced_over_zones(ZonedTree zoned, const Labels& labels) {
  PricedTree priced = priced_in_plane(std::move(zoned.tree));
  const Tree& tree = priced.tree;
  const auto around = adjacency(tree.vertices(), tree.edges);
  priced.bends.resize(tree.vertices());
  for (Index v = tree.terminals(); v < tree.vertices(); ++v) priced.bends[v] = around[v].size() == 2;
  priced.factors = std::move(zoned.factors);
  priced.held = std::move(zoned.is_on_border);
  const double energy = as_network(priced).energy();
  priced.totals.weighted_length = tree.weights[0] * energy;
  show_factors(priced, energy);
  return on_ground(std::move(priced), labels);
}

}  // namespace

const ModelType& zones_model() {
  constexpr Index most = most_terminals_among_zones;
  static const ModelType type{"follow zones",
                              {option::of_zones.begin(), option::of_zones.end()},
                              {{"search", "", run_by(&ZonesModel::search), EvolverPart::energy_at_rest, most, 0},
                               {"start", "", run_by(&ZonesModel::spanning), EvolverPart::energy, most, 0}},
                              construct<ZonesModel>};
  return type;
}

ZonesModel::ZonesModel(Instance& input, ZoneLayer layer, const Request& request)
    : Model(start_among_zones(input, request)),
      zones_(zones_in_plane(layer, start(), input.remarks)),
      points_file_(input.files[0]),
      layer_(ZoneLayer{.file = std::move(layer.file), .crs = {}, .features = std::move(layer.features)}) {}

ZonesModel::ZonesModel(Instance& input, const Request& request)
    : ZonesModel(input, priced_zones(input.layer(option::zones), request.settings), request) {}

std::optional<Backdrop> ZonesModel::backdrop() const { return shaded_zones(zones_); }

Solution ZonesModel::search(const Request& request) const {
  return solved(search_options(request.settings), request.monitor);
}

Solution ZonesModel::spanning(const Request& request) const { return solved(std::nullopt, request.monitor); }

Solution ZonesModel::solved(const std::optional<SearchOptions>& options, const Monitor& monitor) const {
  const Labels& labels = start().labels;
  ZonedTrees trees;
  try {
    trees = zoned_trees(start().tree, zones_, options, monitor);
  } catch (const ZoneError& in_plane) {
    Point place = in_plane.place;
    if (is_geodesic(labels)) place = labels.chart->crs.from_lonlat(labels.chart->projection.value().reverse(place));
    const Index t = in_plane.terminal;
    if (!layer_) throw ZoneError(in_plane.cause, in_plane.zone, t, place);
    throw layer_->located(ZoneError(in_plane.cause, in_plane.zone, t, place), zones_,
                          {points_file_, labels.id(t), std::string(labels.name(t))});
  }
  Solution solution{priced_over_zones(std::move(trees.best), labels),
                    priced_over_zones(std::move(trees.start), labels)};
  if (options) solution.stopped_early = trees.stopped_early;
  solution.warnings = std::move(trees.warnings);
  for (const std::string& warning : solution.warnings) monitor.warn(warning);
  return solution;
}

void show_factors(PricedTree& priced, std::optional<double> energy) {
  priced.edge_columns.push_back({"factor", "factors", priced.factors});
  // In a legend it would only repeat the cost.
  if (energy) priced.figures.emplace_back(energy_figure(*energy)).is_in_legend = false;
}

}  // namespace wsmt
