// What the features of a layer mean as zones.
#pragma once

#include "wsmt/core/lines.hpp"
#include "wsmt/core/start.hpp"

namespace wsmt::zones {

/// Its polygons are in its own coordinates, and its lines in the plane.
struct ZoneLayer {
  struct Priced {
    SourceLocation location;
    double cost = infinity;
    /// Why it has no cost. That matters only if it lies near the terminals.
    std::optional<Message> fault{};
    /// Its class, if that is not listed.
    std::optional<std::string> unlisted{};
  };
  struct Part {
    Polygon polygon;
    Index feature;
  };

  std::string file;
  std::string crs;
  bool is_plain_geojson = false;
  /// Its polygons are no zones, but what the tree must not leave.
  bool is_area = false;
  std::vector<Priced> features{};
  std::vector<Part> parts{};
  PlaneLines lines{};
  /// In metres on the Earth.
  double line_width = 0;
  /// Its lines are the existing ones, as one feature of the cost 0.
  bool is_existing = false;

  [[nodiscard]] const Priced& feature_of(Index part) const { return features[parts[part].feature]; }
};

/// Prices each feature as the layer's settings say. It takes the polygons, and leaves the lines. Throws `InputError` or
/// `OptionError`, and adds to the remarks.
ZoneLayer priced_layer(Layer& layer, std::vector<Remark>& remarks);

/// The same for all layers that the instance has left, with their lines in the plane of the start.
std::vector<ZoneLayer> take_layers(Instance& input, const Start& start);

}  // namespace wsmt::zones
