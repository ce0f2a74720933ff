// The points of GeoJSON (RFC 7946), with the `crs` member of its 2008 version.
#pragma once

#include "wsmt/formats/json/document.hpp"
#include "wsmt/formats/points/records.hpp"

namespace wsmt {

/// Whether a value is a feature, a collection of them or a geometry.
bool is_geojson(const Json& value);

/// What a `crs` member names, in any of its forms.
std::string name_of_crs(const Json& crs);

/// Adds the polygons and the lines of a geometry. Throws `std::invalid_argument`.
void add_parts_of(const Json& geometry, Feature& feature);

class FeatureReader {
 public:
  FeatureReader(const Text& text, RecordReader& records) : text_(text), records_(records) {}

  /// Takes anything that `is_geojson`.
  void read(const Json& value, std::size_t line);
  void read_feature(const Json& feature, std::size_t line);

  [[nodiscard]] bool has_read() const { return has_read_; }
  [[nodiscard]] StatedCrs stated_crs() const;

 private:
  void read_geometry(const Json& geometry, const Json& feature, std::size_t line);
  [[nodiscard]] std::optional<Point> centroid_of(const Json& geometry, std::size_t line) const;
  void take_crs(const Json& crs, std::size_t line);
  void note_edge(const Json& feature);

  const Text& text_;
  RecordReader& records_;
  std::optional<StatedCrs> named_;
  bool has_read_ = false;
  std::int64_t plane_votes_ = 0;  // edges of ours that were measured in the plane, less those that were not
};

}  // namespace wsmt
