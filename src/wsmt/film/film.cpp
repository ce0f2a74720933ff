#include "wsmt/film/film.hpp"

#include <fmt/format.h>

#include <cassert>

#include "wsmt/film/moves.hpp"
#include "wsmt/film/shrink.hpp"
#include "wsmt/tree/requirements.hpp"

namespace wsmt {
namespace {

Film settled_film(const FilmState& state, const Tree& start) {
  Film film = state.snapshot(start.weights);
  // No move joins or splits parts. There is one, unless the exact method starts from bare terminals.
  assert(film.tree.points.size() - film.tree.edges.size() == start.points.size() - start.edges.size());
  return film;
}

}  // namespace

Film soap_film(const Tree& start, const FilmOptions& options, const Monitor& monitor) {
  require_tree(start);
  return shrink_film(start, options, monitor);
}

Film shrink_film(const Tree& start, const FilmOptions& options, const Monitor& monitor) {
  FilmState film(start);
  const double settled = settled_cosine(options.tolerance_percent);
  const auto show = [&](FilmStep step, bool changed) {
    if (changed && options.on_step) options.on_step(step, film.snapshot(start.weights).tree);
    return changed;
  };
  const auto settle = [&](FilmStep step) {
    tidy(film);
    show(step, relax(film));
  };

  monitor.report("film", 0);
  thin_out_hubs(film);
  settle(FilmStep::relax);
  std::vector<Index> stuck;  // cannot slide, so they wait for the first detachment
  const auto only_slide = [&](const Corner& corner) {
    if (slide(film, corner)) return true;
    stuck.push_back(corner.b);
    return false;
  };
  while (show(FilmStep::slide, pass_over_terminals(film, settled, only_slide))) continue;
  film.unsettled = std::move(stuck);
  settle(FilmStep::relax);

  // Every step shortens the tree, so only rounding could repeat one for ever. This bounds that too.
  std::vector<std::uint8_t> detached(start.terminals());
  const auto slide_or_detach = [&](const Corner& corner) {
    if (slide(film, corner)) return true;
    if (film.around(corner.b).size() > 4) return detach(film, corner);
    return detached[corner.b] < 200 && detach(film, corner) && ++detached[corner.b] > 0;
  };
  const std::size_t most_rounds = 1000 + 100 * std::size_t{start.vertices()};
  Uncrosser uncrosser;
  for (std::size_t round = 0; round < most_rounds; ++round) {
    monitor.report("film", 1 - 8 / (10 + static_cast<double>(round)));
    if (show(FilmStep::detach, pass_over_terminals(film, settled, slide_or_detach))) {
      settle(FilmStep::relax);
      continue;
    }
    const bool blown = blow(film);
    if (!blown && !show(FilmStep::uncross, uncrosser.uncross(film))) return settled_film(film, start);
    settle(blown ? FilmStep::blow : FilmStep::relax);  // a blow is a gain only once relaxed, so it is shown then
  }
  throw UnsettledFilm(
      fmt::format("the film does not settle after {} uncrossings and {} blows: terminals lie too "
                  "close together for the precision of their coordinates",
                  film.counts.uncrossings, film.counts.blows));
}

}  // namespace wsmt
