// Reading zones, and laying them in the plane of a problem. docs/zones.md describes the files.
#pragma once

#include "wsmt/formats/input.hpp"

namespace wsmt {

struct ZoneOptions {
  /// The property that holds the cost, if not `cost`.
  std::string cost_property;
  /// The layer that `read_zones` takes from a GIS file.
  std::string layer;
};

/// A file as read. Its coordinates are its own.
struct ZoneFile {
  std::string name;
  /// One for each part of a feature, named as `file:line: feature 3`.
  std::vector<Zone> zones;
  /// The coordinate system, if the file names one.
  std::string crs;
  /// Warnings, each as `file:line: ...`.
  std::vector<std::string> remarks;
};

/// Takes GeoJSON.
ZoneFile parse_zones(const Text& text, const ZoneOptions& options = {});

/// Whether the zones are in another system than the points, and only `read_zones` can convert them.
bool needs_converting(const ZoneFile& file, const Labels& labels);

/// As `make_problem`, for the methods `search` and `start`. The zones' warnings join `input.remarks`.
Problem make_problem(Input& input, ZoneFile file, Method method, const Monitor& monitor = {});

/// The fault as the user should hear of it: with the zone's name, and the terminal's name and file.
FileError located(const ZoneError& error, const Problem& problem, const std::string& points_file,
                  const std::string& zones_file);

}  // namespace wsmt
