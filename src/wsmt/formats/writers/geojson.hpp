// The features of a result, apart or together, for GeoJSON and for what GDAL makes of that.
#pragma once

#include "wsmt/core/ground.hpp"
#include "wsmt/earth/crs.hpp"

namespace wsmt {

class Features {
 public:
  enum class Part { vertices, edges, all };

  Features(const PricedTree& priced, const Labels& labels);

  /// That of the input, unless no GIS would know it.
  [[nodiscard]] const Crs& crs() const { return crs_; }
  /// Whether an edge is cut in two at the date line.
  [[nodiscard]] bool has_cut_edge() const;
  /// A FeatureCollection. It names the coordinate system `crs_name`, if that is not empty.
  [[nodiscard]] std::string collection(Part part, std::string_view crs_name) const;

 private:
  [[nodiscard]] bool is_cut(Edge edge) const;
  [[nodiscard]] std::string geometry_of(Edge edge) const;

  const PricedTree& priced_;
  const Labels& labels_;
  Crs crs_;
  Places places_;
  double turn_ = infinity;       // how much x grows once round the Earth
  double tolerance_ = infinity;  // of an edge's course, which matters where a tree bends with the ground
};

}  // namespace wsmt
