#include "wsmt/earth/conversion.hpp"

#include <stdexcept>

namespace wsmt {

Conversion::Conversion(const std::string& crs, const Chart* chart) {
  if (chart == nullptr) return;
  chart_ = *chart;
  source_ = chart_.crs;
  if (crs.empty() || crs == chart_.crs.name) return;
  source_ = examined(crs_named(crs));
  target_ = chart_.projection ? chart_.crs.geographic() : (chart_.crs = examined(chart_.crs));
  const bool both_have_lonlats = chart_.projection && source_.needs_projecting();
  if (both_have_lonlats && source_.geographic().name == target_.name) return;
  transformation_ = proj::Transformation::between(source_.name, target_.name);
  is_direct_ = ignores_datum_ = !transformation_;
  if (!transformation_ && !both_have_lonlats) throw std::invalid_argument(std::string(proj::unmet_need()));
}

Point Conversion::to_plane(Point given) const {
  if (!is_direct_) given = transformation_->forward(given);
  return chart_.projection ? chart_.projection->forward((is_direct_ ? source_ : target_).to_lonlat(given)) : given;
}

Point Conversion::from_plane(Point point) const {
  if (chart_.projection) point = (is_direct_ ? source_ : target_).from_lonlat(chart_.projection->reverse(point));
  return is_direct_ ? point : transformation_->backward(point);
}

bool is_on_earth(const Chart* chart) {
  if (chart == nullptr) return false;
  return examined(chart->crs).has_lonlats() || chart->projection ||
         (proj::is_definition(chart->crs.name) && !proj::is_installed());
}

}  // namespace wsmt
