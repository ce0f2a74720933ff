// Polygons of ground that is forbidden, or costs more or less than the rest. docs/zones.md states the model.
#pragma once

#include "wsmt/core/model.hpp"
#include "wsmt/models/zones/zone_layer.hpp"

namespace wsmt {

const ModelType& zones_model();

class ZonesModel final : public Model {
 public:
  /// The zones are in the plane of the start. With no files to name, the solvers throw `ZoneError`, whose place is in
  /// the input's coordinates.
  ZonesModel(Start start, std::vector<Zone> zones) : Model(std::move(start)), zones_(std::move(zones)) {}
  ZonesModel(Instance& input, ZoneLayer layer, const Request& request);
  ZonesModel(Instance& input, const Request& request);

  [[nodiscard]] const std::vector<Zone>& zones() const { return zones_; }
  [[nodiscard]] std::optional<Backdrop> backdrop() const override;

  [[nodiscard]] Solution search(const Request& request) const;
  /// The spanning tree of cheapest paths.
  [[nodiscard]] Solution spanning(const Request& request) const;

 private:
  [[nodiscard]] Solution solved(const std::optional<SearchOptions>& options, const Monitor& monitor) const;

  std::vector<Zone> zones_;
  std::string points_file_;
  std::optional<ZoneLayer> layer_;  // for the names of its features
};

/// Lets the outputs show the factors, and the energy that they give as tensions.
void show_factors(PricedTree& priced, std::optional<double> energy);

}  // namespace wsmt
