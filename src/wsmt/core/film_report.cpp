#include "wsmt/core/film_report.hpp"

namespace wsmt {

std::vector<Solution::Count> film_counts(const FilmCounts& counts) {
  return {{"slide", "slides", counts.slides},
          {"detachment", "detachments", counts.detachments},
          {"blow", "blows", counts.blows},
          {"uncrossing", "uncrossings", counts.uncrossings}};
}

void advise_on_film(Solution& solution) {
  if (solution.result.totals.weighted_length <= solution.start.totals.weighted_length * (1 + 1e-9)) return;
  solution.advice.push_back(
      phrase("The film shortened the tree, but its weighted length is above the start's. For a cheaper tree, use {}.",
             option::method.with("search")));
}

bool StageRecorder::takes(FilmStep step) {
  if (!takes_all_) {
    if ((step != FilmStep::slide && step != FilmStep::relax) || last_ == FilmStep::relax) return false;
    if (last_ == step) stages_->pop_back();
  }
  last_ = step;
  return true;
}

void StageRecorder::add(PricedTree priced) {
  constexpr std::array titles{"Slide", "Detach", "Relax", "Blow", "Uncross"};
  stages_->push_back({titles.at(static_cast<std::size_t>(last_.value())), std::move(priced)});
}

}  // namespace wsmt
