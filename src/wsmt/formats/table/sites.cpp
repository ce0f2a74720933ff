#include "wsmt/formats/table/sites.hpp"

#include <fmt/format.h>

#include "wsmt/earth/date_line.hpp"
#include "wsmt/formats/table/cells.hpp"
#include "wsmt/geometry/geos.hpp"

namespace wsmt {

void SiteCollector::lacks_point(std::size_t line, const Message& cause) {
  if (!skips_)
    refuse(text_, line, phrase("{}; {} skips and counts those that have no point", cause, option::skip_missing));
  input_.skipped_rows.push_back(static_cast<Index>(input_.network.vertices.size() + skipped_));
  if (skipped_++ == 0) first_skipped_ = line;
}

void SiteCollector::is_no_point(std::size_t line, const std::string& what, bool is_polygon) {
  Message cause = phrase("this is {}, but only points can be terminals", what);
  if (is_polygon && !takes_centroids_) cause += phrase("; {} takes a point within each polygon", option::centroids);
  lacks_point(line, cause);
}

std::optional<Point> SiteCollector::centroid_of(Polygons polygons, std::size_t line) const {
  std::erase_if(polygons, [](const Polygon& polygon) { return polygon[0].empty(); });
  if (polygons.empty()) return std::nullopt;
  for (const Polygon& polygon : polygons) {
    if (!has_usable_coordinates(polygon)) text_.fail(line, "the coordinates must be numbers of at most 1e100 in size");
  }
  try {
    // The system is not known yet. But only in degrees does a side leap from nearly 180 to nearly -180.
    Polygons unwrapped = polygons;
    double leap = 0;
    for (Polygon& polygon : unwrapped) {
      const bool may_be_degrees = encloses({{-180, -90}, {180, 90}}, box_of_rings(polygon));
      leap = std::max(leap, may_be_degrees ? unwrap(polygon, 360) : 0);
    }
    if (leap == 0 || leap > 5) return geos::point_within(polygons);
    const Point point = geos::point_within(unwrapped);
    return Point{std::remainder(point.x, 360), point.y};
  } catch (const geos::Error& error) {
    text_.fail(line, error.what());
  }
}

bool SiteCollector::lacks_coordinate(std::size_t line, std::string_view x, std::string_view y) {
  if (!is_missing(x) && !is_missing(y)) return false;
  const auto [axis, cell] = is_missing(x) ? std::pair('x', x) : std::pair('y', y);
  lacks_point(line, cell.empty() ? fmt::format("{} is missing from this row", axis)
                                 : fmt::format("{} is {}, which is not a finite number", axis, cited(cell)));
  return true;
}

void SiteCollector::require_flat(std::size_t line, double height, const std::function<Message()>& remedy) {
  if (is_in_space_) return;
  has_uneven_heights_ = has_uneven_heights_ || height != height_.value_or(height);
  if (has_uneven_heights_ && source_of_heights_ == nullptr)
    refuse(
        text_, line,
        phrase(
            "z varies, so the points are three-dimensional; to use x and y alone, give {}, and for a tree in space, {}",
            remedy(), in_space()));
  height_ = height;
}

void SiteCollector::add(Point at, const Site& site) {
  if (is_in_space_ && !site.z)
    refuse(text_, site.line,
           phrase("this point has no z; if a column has it, choose that as in {}, and if not, leave {} out",
                  option::columns.with("z=HEADING"), in_space()));
  input_.add_point_at({at, is_in_space_ ? site.z : std::nullopt}, site.weight, site.line, site.name);
  if (!input_.has_demands || site.id.empty()) return;
  input_.keys.resize(input_.network.vertices.size());
  input_.keys.back() = site.id;
}

void SiteCollector::add_position(const Coordinates& at, Site site, const ColumnChoice& choice) {
  const bool counts = !choice.names(Role::skipped, "z");
  if (counts && at.z.value_or(0) != height_)
    require_flat(site.line, at.z.value_or(0), [&] { return choice.with({{Role::skipped, "z"}}); });
  if (counts && at.z && !choice.names(Role::z)) {
    if (is_in_space_ && site.z.value_or(*at.z) != at.z && !std::exchange(has_two_heights_, true))
      input_.warn(site.line, phrase("z is that of the geometry, and a column has another; {} takes that",
                                    option::columns.with("z=HEADING")));
    site.z = at.z;
  }
  add(at.level, site);
}

void SiteCollector::add_wkt(std::size_t line, std::string_view cell, const SiteReader& read_site,
                            const ColumnChoice& choice) {
  if (is_missing(cell)) return lacks_point(line, "this row has no geometry");
  std::optional<WktPoints> geometry = parse_wkt(cell);
  if (!geometry) text_.fail(line, fmt::format("{} is no well-known text such as POINT (1 2)", cited(cell)));
  const bool is_polygon = geometry->type.find("POLYGON") != std::string::npos;
  if (is_polygon && takes_centroids_) {
    std::optional<Polygons> polygons = geos::polygons_in_text(std::string(cell.substr(cell.find(';') + 1)));
    if (!polygons)
      text_.fail(line, fmt::format("{} is no well-known text of a polygon with closed rings", cited(cell)));
    if (const std::optional<Point> centroid = centroid_of(std::move(*polygons), line)) {
      geometry->points = {*centroid};
      geometry->heights = {height_};
    }
  }
  if (geometry->points.empty()) return is_no_point(line, cited(cell), is_polygon);
  if (geometry->srid != srid_.value_or(geometry->srid)) text_.fail(line, "this point has another SRID than the first");
  srid_ = geometry->srid;
  for (std::size_t i = 0; i < geometry->points.size(); ++i)
    add_position({geometry->points[i], geometry->heights[i]}, read_site(), choice);
}

StatedCrs SiteCollector::finish(StatedCrs stated) {
  if (skipped_ > 0) {
    input_.warn(first_skipped_, skipped_ == 1 ? "1 row or feature has no point, and is skipped"
                                              : fmt::format("{} rows or features have no point, and are skipped; this "
                                                            "is the first",
                                                            skipped_));
  }
  if (has_uneven_heights_ && not_terminals_ == 0)
    input_.note(1, phrase("the points' own z is not used; they get their heights from {}", *source_of_heights_));
  if (not_terminals_ > 0) {
    input_.note(1, not_terminals_ == 1
                       ? "1 feature with \"terminal\": false is skipped"
                       : fmt::format("{} features with \"terminal\": false are skipped", not_terminals_));
  }
  if (!srid_ || srid_->empty() || *srid_ == "0") return stated;
  return {StatedCrs::By::name, crs_named("EPSG:" + *srid_), stated.line};
}

Message weight_or_height(double weight, std::span<const Role> roles) {
  const Message or_demand = weight == 0 ? phrase("; a demand may be 0, in a run with {}", with_flows()) : Message();
  if (has(roles, Role::z))
    return phrase("the weight is {}, but must be positive; if it is none, give {}{}", weight,
                  columns_option(roles, Role::weight), or_demand);
  return phrase("the weight is {}, but must be positive; if it is a height, give {}, or for a tree in space, {}{}",
                weight, columns_option(roles, Role::weight), in_space(), or_demand);
}

}  // namespace wsmt
