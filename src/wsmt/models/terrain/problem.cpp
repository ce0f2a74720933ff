#include "wsmt/models/terrain/problem.hpp"

#include "wsmt/core/ground.hpp"
#include "wsmt/models/terrain/options.hpp"
#include "wsmt/models/terrain/refusals.hpp"
#include "wsmt/models/terrain/search/spanning.hpp"
#include "wsmt/models/terrain/window.hpp"
#include "wsmt/spanning/of_sites.hpp"
#include "wsmt/zones/cut_off_terminals.hpp"
#include "wsmt/zones/subdivision/polygons.hpp"

namespace wsmt::terrain {
namespace {

/// In longest edges of the spanning tree. On even ground half as much would do.
constexpr double first_margin = 0.7;

}  // namespace

Problem::Problem(Instance& input, Start& start, const Request& request)
    : file_(input.files[0]),
      existing_file_(request.settings.text(option::existing)),
      inside_(static_cast<Inside>(request.settings.choice(option::inside))),
      sites_{start.tree, std::vector<Index>(start.tree.terminals())} {
  std::iota(sites_.of_terminal.begin(), sites_.of_terminal.end(), Index{0});
  const Monitor monitor{request.monitor.on_progress, {}};  // there is no tree to give before the start
  take_layers(input, start, request.settings);
  find_window(start, monitor);
  if (existing_ && !lattice_->is_tap(lattice_->terminal(lattice_->terminals()))) {
    throw InputError({existing_file_},
                     phrase("its lines all lie within barriers, on no data or off the rasters, where they "
                            "cannot be tapped; leave {} out",
                            option::existing));
  }
  const bool joins_all = inside_ == Inside::exit;
  const std::vector<zones::CutOff> cut_off = cut_off_terminals(roadmap(), sites_.tree, joins_all);
  if (!cut_off.empty()) {
    const bool has_remedy = joins_all ? std::isfinite(norm(cut_off[0].exit))
                                      : inside_ == Inside::skip && cut_off.size() < start.tree.terminals();
    if (!has_remedy) refuse_cut_off(sources_, terrain(), start, file_, cut_off, inside_);
    sites_ = zones::sites_for(start.tree, cut_off, joins_all, tolerance());
    lay_roadmap(monitor);
  }
  input.remarks.insert(input.remarks.end(), remarks_.begin(), remarks_.end());
  if (inside_ == Inside::skip) skipped_ = zones::skip_cut_off(start, file_, sites_, input.remarks);
  if (graph::unreachable_terminals(roadmap().graph()).empty()) spanning_ = spanning_forest(roadmap(), monitor);
  if (spanning_.cost == infinity)
    throw InputError({file_},
                     "a terminal can be reached only by a way that is too narrow for the digits of its coordinates; "
                     "move it to open ground");
}

void Problem::take_layers(Instance& input, const Start& start, const Settings& settings) {
  if (PlaneLines lines = take_existing(input, start); !lines.segments.empty()) existing_.emplace(std::move(lines));
  for (Layer& layer : std::exchange(input.layers, {})) {
    if (!layer.raster && !layer.formula) {
      input.layers.push_back(std::move(layer));
    } else {
      std::optional<Source>& source = layer.option == option::cost_raster.name ? sources_.costs : sources_.heights;
      require_one_on(source.emplace(std::move(layer), start, input.remarks), start);
    }
  }
  if (sources_.heights)
    sources_.scale_of_heights = scale_of_heights(*sources_.heights, settings, start.labels, input.remarks);
  sources_.critical_slope = settings.real(option::critical_slope) / 100;
  const double metre = metre_in_plane(start.labels);
  sources_.course_tolerance = metre * course_tolerance(box_of_terminals(start.tree).extent() / metre) / 2;
  if (input.layers.empty()) return;
  const std::span<const Point> terminals = terminal_points(start.tree);
  layers_.emplace(zones::take_layers(input, start), start.labels.chart.get(),
                  std::vector(terminals.begin(), terminals.end()), settings.real(option::clearance), input.remarks);
}

void Problem::lay_ground(const CellWindow& window, const Monitor& monitor) {
  roadmap_.reset();
  lattice_.reset();
  terrain_.reset();
  remarks_.clear();
  monitor.report("terrain", 0);
  Terrain& ground =
      terrain_.emplace(Terrain{{sources_, window, remarks_, monitor}, std::nullopt, existing_ ? &*existing_ : nullptr});
  if (!layers_) return;
  const Box box = ground.surface.box_in_plane();
  std::ranges::copy(layers_->judge(box), std::back_inserter(remarks_));
  zones::ClippedZones clipped = layers_->to_solve(box);
  require_only_barriers(clipped, layers_->first_file());
  try {
    zones::require_few_corners(clipped.zones);
    if (!clipped.zones.empty()) ground.barriers.emplace(std::move(clipped), terminal_points(sites_.tree), box);
  } catch (const ZoneError& error) {
    throw InputError({layers_->first_file()}, error.cause_with("a terminal"));
  }
}

void Problem::lay_roadmap(const Monitor& monitor) {
  roadmap_.reset();
  std::vector<Point> places;
  for (const Point point : terminal_points(sites_.tree)) {
    const Point at = terrain().from_plane(point);
    places.push_back(std::isfinite(norm(at)) ? at : Point{-1, -1});
  }
  roadmap_.emplace(lattice_.emplace(terrain(), places, shortest_spanning_tree(sites_.tree).edges), Random(0), monitor);
}

void Problem::find_window(const Start& start, const Monitor& monitor) {
  std::vector<Point> points(start.tree.points.begin(), start.tree.points.begin() + start.tree.terminals());
  double longest = 0;
  for (const auto [a, b] : shortest_spanning_tree(start.tree).edges)
    longest = std::max(longest, distance(points[a], points[b]));
  if (existing_) {
    Gap nearest;
    for (const Point point : points)
      nearest = std::ranges::min(nearest, existing_->index.nearest(point), {}, &Gap::length);
    points.push_back(nearest.to);
    longest = 2 * std::max(longest, nearest.length);
  }
  GrowingWindow growing(sources_.first(), points, first_margin * longest);
  while (true) {
    lay_ground(growing.window(), monitor);
    lay_roadmap(monitor);
    const Sides sides = sides_that_matter(roadmap(), growing.open_sides());
    if (sides == Sides{}) return;
    if (growing.grow(sides)) continue;
    const CellWindow window = growing.window();
    remarks_.push_back(
        {Remark::Kind::warning, sources_.first().location(),
         sources_.first().is_formula()
             ? "ways that stray very far from the terminals are not tried, though one might be cheaper"
             : fmt::format("only {} by {} cells round the terminals are used, as the limit is {} million, though a "
                           "way beyond them might be cheaper; a coarser raster would tell",
                           window.columns, window.rows, most_cells / 1'000'000)});
    return;
  }
}

}  // namespace wsmt::terrain
