// Polygons of ground that is forbidden, or costs more or less than the rest. docs/zones.md states the model.
#pragma once

#include "wsmt/core/model.hpp"
#include "wsmt/zones/zone.hpp"

namespace wsmt {

const ModelType& zones_model();
/// The same with existing lines, and no zones.
const ModelType& existing_model();

class ZonesModel : public Model {
 public:
  using Model::Model;

  [[nodiscard]] Solution search(const Request& request) const {
    return solved(search_options(request.settings), request.monitor);
  }
  /// The spanning tree of cheapest paths.
  [[nodiscard]] Solution spanning(const Request& request) const { return solved(std::nullopt, request.monitor); }

 private:
  [[nodiscard]] virtual Solution solved(const std::optional<SearchOptions>& options, const Monitor& monitor) const = 0;
};

/// For zones in the plane of the start, which are taken as they stand. Its solvers throw `ZoneError`, whose place is in
/// the input's coordinates.
std::unique_ptr<Model> model_of_zones(Start start, std::vector<Zone> zones);

/// The start of the instance, whose earlier prices are forgotten.
Start start_among_zones(Instance& input, const Request& request);

}  // namespace wsmt
