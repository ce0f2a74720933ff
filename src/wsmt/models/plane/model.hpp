// The paper's model: in the open plane, an edge costs its length times the mean weight of its ends. See docs/model.md.
#pragma once

#include "wsmt/core/model.hpp"
#include "wsmt/film/film.hpp"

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

/// The paper's total, which goes by the film's weights.
inline Figure film_weighted_figure(double value) {
  return {"film_weighted_length", "film-weighted length", value, true};
}

std::vector<Solution::Count> film_counts(const FilmCounts& counts);

/// Adds what the user of a film should know.
void advise_on_film(Solution& solution);

}  // namespace wsmt
