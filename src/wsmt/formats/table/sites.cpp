#include "wsmt/formats/table/sites.hpp"

#include <fmt/format.h>

#include "wsmt/formats/table/cells.hpp"

namespace wsmt {

void SiteCollector::lacks_point(std::size_t line, const Message& cause) {
  if (!skips_)
    refuse(text_, line, phrase("{}; {} skips and counts those that have no point", cause, option::skip_missing));
  if (skipped_++ == 0) first_skipped_ = line;
}

bool SiteCollector::lacks_coordinate(std::size_t line, std::string_view x, std::string_view y) {
  if (!is_missing(x) && !is_missing(y)) return false;
  const auto [axis, cell] = is_missing(x) ? std::pair('x', x) : std::pair('y', y);
  lacks_point(line, cell.empty() ? fmt::format("{} is missing from this row", axis)
                                 : fmt::format("{} is {}, which is not a finite number", axis, cited(cell)));
  return true;
}

void SiteCollector::require_flat(std::size_t line, double height, const std::function<Message()>& remedy) {
  if (height != height_.value_or(height))
    refuse(text_, line,
           phrase("z varies, so the points are three-dimensional; to use x and y alone, give {}", remedy()));
  height_ = height;
}

void SiteCollector::require_flat(std::size_t line, double height, const ColumnChoice& choice) {
  if (height == height_ || choice.names(Role::skipped, "z")) return;
  require_flat(line, height, [&] { return choice.with({{Role::skipped, "z"}}); });
}

void SiteCollector::add_wkt(std::size_t line, std::string_view cell, const SiteReader& read_site,
                            const ColumnChoice& choice) {
  if (is_missing(cell)) return lacks_point(line, "this row has no geometry");
  const std::optional<WktPoints> geometry = parse_wkt(cell);
  if (!geometry) text_.fail(line, fmt::format("{} is no well-known text such as POINT (1 2)", cited(cell)));
  if (geometry->points.empty())
    return lacks_point(line, fmt::format("this is {}, but only points can be terminals", cited(cell)));
  if (geometry->srid != srid_.value_or(geometry->srid)) text_.fail(line, "this point has another SRID than the first");
  srid_ = geometry->srid;
  for (std::size_t i = 0; i < geometry->points.size(); ++i) {
    require_flat(line, geometry->heights[i], choice);
    add(geometry->points[i], read_site());
  }
}

StatedCrs SiteCollector::finish(StatedCrs stated) {
  if (skipped_ > 0) {
    input_.warn(first_skipped_, skipped_ == 1 ? "1 row or feature has no point, and is skipped"
                                              : fmt::format("{} rows or features have no point, and are skipped; this "
                                                            "is the first",
                                                            skipped_));
  }
  if (not_terminals_ > 0) {
    input_.note(1, not_terminals_ == 1
                       ? "1 feature with \"terminal\": false is skipped"
                       : fmt::format("{} features with \"terminal\": false are skipped", not_terminals_));
  }
  if (!srid_ || srid_->empty() || *srid_ == "0") return stated;
  return {StatedCrs::By::name, crs_named("EPSG:" + *srid_), stated.line};
}

Message weight_or_height(double weight, std::span<const Role> roles) {
  return phrase("the weight is {}, but must be positive; if it is a height, give {}", weight,
                columns_option(roles, Role::weight));
}

}  // namespace wsmt
