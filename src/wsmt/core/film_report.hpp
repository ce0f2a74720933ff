// What a solution says of a film, in the plane or in space.
#pragma once

#include "wsmt/core/model.hpp"
#include "wsmt/film/film.hpp"

namespace wsmt {

/// The paper's total, which goes by the film's weights.
inline Figure film_weighted_figure(double value) {
  return {"film_weighted_length", "film-weighted length", value, true};
}

std::vector<Solution::Count> film_counts(const FilmCounts& counts);

/// Adds what the user of a film should know.
void advise_on_film(Solution& solution);

/// Keeps every pass of a small film. Of a big one it keeps the end of the sliding and the first relaxation.
class StageRecorder {
 public:
  StageRecorder(const Request& request, Index terminals, std::vector<Solution::Step>& stages)
      : stages_(&stages), is_wanted_(request.keeps_stages && terminals <= 20000), takes_all_(terminals <= 300) {}

  [[nodiscard]] bool is_wanted() const { return is_wanted_; }
  /// If so, the tree after this step must be added next.
  bool takes(FilmStep step);
  void add(PricedTree priced);

 private:
  std::vector<Solution::Step>* stages_;
  bool is_wanted_;
  bool takes_all_;
  std::optional<FilmStep> last_;
};

}  // namespace wsmt
