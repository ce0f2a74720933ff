// From points and zones as read to one problem.
#include <fmt/format.h>

#include "wsmt/earth/chart.hpp"
#include "wsmt/formats/zone_file.hpp"
#include "wsmt/solve/ground.hpp"
#include "wsmt/zones/projection.hpp"
#include "wsmt/zones/terrain/box_index.hpp"
#include "wsmt/zones/terrain/polygons.hpp"

namespace wsmt {
namespace {

/// A result of ours has its densities and its fixed bends from the zones, which are about to be applied afresh.
void forget_earlier_zones(Input& input) {
  for (const Index v : input.border_vertices) input.network.vertices[v].fixed = false;
  input.border_vertices.clear();
  for (Network::String& string : input.network.strings) string.tension = 1;
}

void require_suitable_terminals(const Input& input) {
  const auto& vertices = input.network.vertices;
  const auto first = std::ranges::find_if(vertices, &Network::Vertex::fixed);
  std::size_t terminals = 0;
  for (std::size_t v = 0; v < vertices.size(); ++v) {
    if (!vertices[v].fixed) continue;
    if (++terminals > most_terminals_among_zones)
      input.fail(input.vertex_places[v], fmt::format("--zones takes at most {} terminals", most_terminals_among_zones));
    if (vertices[v].weight == first->weight) continue;
    input.fail(
        input.vertex_places[v],
        fmt::format("--zones needs terminals of equal weight, but this has {} and the first {}; leave the weights "
                    "out, as with --columns x,y,-, or do without --zones",
                    vertices[v].weight, first->weight));
  }
}

std::vector<Zone> in_plane(std::vector<Zone> all, const std::string& crs_name, const Problem& problem) {
  const auto& [own, projection] = *problem.labels.chart;
  const Crs named = crs_named(crs_name);
  const Crs& crs = named.needs_projecting() ? named : own;
  if (!crs.holds_angles())
    zones::mark_touches(all, crs.kind == own.kind ? problem.labels.given : std::span<const Point>());
  for (Index z = 0; z < all.size(); ++z) {
    for (Ring& ring : all[z].rings) {
      for (Point& corner : ring) {
        if (!is_on_globe(crs.to_lonlat(corner)))
          throw ZoneError(
              "its corner {place} is not on the globe, though the points are; name the zones' own system in their file",
              z, no_index, corner);
        corner = crs.to_lonlat(corner);
      }
    }
  }
  std::vector<Point> terminals = lonlats_of(problem.start, problem.labels);
  terminals.resize(problem.start.terminals());
  return zones::projected(std::move(all), std::move(terminals), projection.value());
}

bool any_is_near(std::span<const Zone> all, const Tree& tree) {
  Box terminals;
  for (Index t = 0; t < tree.terminals(); ++t) terminals.add(tree.points[t]);
  return tree.terminals() < 2 || std::ranges::any_of(all, [&](const Zone& zone) {
           return zones::box_round({&zone, 1}).overlaps(zones::padded(terminals, terminals.extent()));
         });
}

FileError located(const ZoneError& error, std::span<const Zone> all, const std::string& terminal,
                  const std::string& file) {
  return {error.zone == no_index || all[error.zone].name.empty() ? file : all[error.zone].name, 0,
          error.cause_with(terminal)};
}

}  // namespace

bool needs_converting(const ZoneFile& file, const Labels& labels) {
  if (file.crs.empty() || file.zones.empty() || !labels.chart || labels.chart->crs.name == file.crs) return false;
  return !is_geodesic(labels) || !crs_named(file.crs).needs_projecting();
}

Problem make_problem(Input& input, ZoneFile file, Method method, const Monitor& monitor) {
  if (needs_converting(file, input.labels))
    throw FileError(
        file.name, 0,
        fmt::format("the zones are in {} and the points in {}", cited(file.crs), cited(input.labels.chart->crs.name)));
  forget_earlier_zones(input);
  require_suitable_terminals(input);
  // Either method makes its own tree, as a search does.
  Problem problem = make_problem(input, method == Method::start ? Method::search : method, monitor);
  try {
    zones::require_sound(file.zones);
    problem.zones = is_geodesic(problem.labels) ? in_plane(file.zones, file.crs, problem) : file.zones;
  } catch (const ZoneError& error) {
    throw located(error, file.zones, "", file.name);
  }
  input.remarks.insert(input.remarks.end(), file.remarks.begin(), file.remarks.end());
  if (!file.zones.empty() && !any_is_near(*problem.zones, problem.start)) {
    input.remarks.push_back(FileError::located(file.name, 0,
                                               "warning: the zones lie nowhere near the points; they must be in the "
                                               "same coordinates, unless both files name their systems"));
  }
  return problem;
}

FileError located(const ZoneError& error, const Problem& problem, const std::string& points_file,
                  const std::string& zones_file) {
  const std::string_view name = problem.labels.name(error.terminal);
  const std::string terminal = error.terminal == no_index
                                   ? ""
                                   : fmt::format("terminal {}{} of {}", problem.labels.id(error.terminal),
                                                 name.empty() ? "" : fmt::format(" ({})", cited(name)), points_file);
  return located(error, problem.zones.value(), terminal, zones_file);
}

}  // namespace wsmt
