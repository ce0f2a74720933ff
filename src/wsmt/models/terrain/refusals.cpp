#include "wsmt/models/terrain/refusals.hpp"

#include "wsmt/core/ground.hpp"
#include "wsmt/models/terrain/options.hpp"
#include "wsmt/zones/cut_off_terminals.hpp"

namespace wsmt::terrain {
namespace {

bool is_on(const Source& source, Point point) {
  const CellWindow whole = source.window_of(whole_plane);
  const Point at = source.to_cells(point);
  return std::isfinite(norm(at)) &&
         padded({corner_of(whole), corner_of(whole) + size_of(whole)}, 1e-7).overlaps({at, at});
}

std::pair<SourceLocation, std::string> cause_of(const Sources& sources, const Terrain& terrain, Point point,
                                                bool is_inside) {
  for (const std::optional<Source>* source : {&sources.costs, &sources.heights}) {
    if (*source && !is_on(**source, point)) return {(*source)->location(), "lies off this raster"};
  }
  const Surface& surface = terrain.surface;
  const Position position = terrain.position(terrain.from_plane(point));
  if (surface.lacks_height(position))
    return {sources.heights->location(),
            surface.has_formula() ? "lies where this formula has no value" : "lies on a cell with no data"};
  if (surface.factor(position) == infinity) {
    const bool has_classes = sources.first().layer().settings.has(option::classes);
    const bool is_on_corner = distance(position.at, {std::round(position.at.x), std::round(position.at.y)}) < 1e-5;
    return {sources.first().location(),
            fmt::format("lies {} no data{}", is_on_corner ? "on a corner between cells with" : "on a cell with",
                        has_classes ? ", or of a class that is a barrier" : "")};
  }
  const std::string_view others = terrain.existing != nullptr ? "the existing lines" : "the others";
  const std::string_view gaps = surface.has_formula() ? "ground where the formula has no value" : "cells with no data";
  if (!terrain.barriers) return {sources.first().location(), fmt::format("is walled off from {} by {}", others, gaps)};
  const auto [origin, is_area] = terrain.barriers->origin_round(point);
  if (is_inside) return {origin, is_area ? "lies outside this area" : "lies inside this barrier"};
  return {origin, fmt::format("is walled off from {} by barriers such as this, or by {}", others, gaps)};
}

}  // namespace

void require_one_on(const Source& source, const Start& start) {
  const std::span terminals = terminal_points(start.tree);
  if (std::ranges::any_of(terminals, [&](Point point) { return is_on(source, point); })) return;
  const Raster& raster = source.raster();
  const Box box = box_of(raster.to_map({}), raster.to_map(size_of({0, 0, raster.columns, raster.rows})));
  const Point first = input_point(terminals[0], start.labels);
  const bool are_both_named = start.labels.chart && !source.layer().crs.empty();
  throw InputError(
      source.location(),
      phrase("every terminal lies off this raster: it reaches from {}, and the first is at {}; {}",
             fmt::format("({:.10g}, {:.10g}) to ({:.10g}, {:.10g})", box.low.x, box.low.y, box.high.x, box.high.y),
             fmt::format("({:.10g}, {:.10g})", first.x, first.y),
             source.layer().crs.empty()
                 ? Message("if it is in another system than the points, name that, as with gdal_translate -a_srs")
                 : phrase("if the points are in another system than {}, name theirs with {}",
                          cited(are_both_named ? start.labels.chart->crs.name : source.layer().crs),
                          OptionMention{"crs"})));
}

void refuse_cut_off(const Sources& sources, const Terrain& terrain, const Start& start, const std::string& file,
                    std::span<const zones::CutOff> cut_off, Inside inside) {
  SourceLocation first;
  Message lines;
  for (const zones::CutOff& one : cut_off) {
    const auto [location, cause] = cause_of(sources, terrain, start.tree.points[one.terminal], one.is_inside);
    if (&one == cut_off.data()) first = location;
    if (&one != cut_off.data()) lines += phrase("{}: ", location);
    lines += phrase("{} {}\n", zones::terminal_with_place(start, file, one.terminal), cause);
  }
  lines += inside == Inside::exit ? "there is no open ground round the terminals; give a raster that has data there"
                                  : zones::remedies_for_cut_off(cut_off.size(), start.tree.terminals());
  throw InputError(first, lines);
}

void require_only_barriers(const zones::ClippedZones& clipped, const std::string& file) {
  const auto refuse = [&](const SourceLocation& location, double cost) {
    throw InputError(location,
                     phrase("on terrain, zones can only be barriers, and this has the cost {}; burn the costs into "
                            "a {} with gdal_rasterize, or give {}",
                            cost, option::cost_raster, option::zone_cost.with("barrier")));
  };
  for (std::size_t z = 0; z < clipped.zones.size(); ++z) {
    if (const double cost = clipped.zones[z].cost; cost != 1 && cost < infinity) refuse(*clipped.origins[z], cost);
  }
  if (!clipped.lines.empty()) refuse({file}, clipped.lines[0].cost);
}

}  // namespace wsmt::terrain
