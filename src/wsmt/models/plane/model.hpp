// The paper's model: in the open plane, an edge costs its length times the mean weight of its ends. See docs/model.md.
#pragma once

#include "wsmt/core/film_report.hpp"

namespace wsmt {

const ModelType& plane_model();

class PlaneModel final : public Model {
 public:
  using Model::Model;
  PlaneModel(Instance& input, const Request& request);

  [[nodiscard]] Solution film(const Request& request) const;
  [[nodiscard]] Solution search(const Request& request) const;
  /// The start may be bare terminals. A time limit of 0 says that it is not known.
  [[nodiscard]] Solution exact(const Request& request) const;
  [[nodiscard]] Solution unchanged(const Request& request) const;
};

}  // namespace wsmt
