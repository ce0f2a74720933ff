#include "wsmt/film/film.hpp"

#include <fmt/format.h>

#include <cassert>

#include "wsmt/film/moves.hpp"
#include "wsmt/film/shrink.hpp"
#include "wsmt/tree/requirements.hpp"

namespace wsmt {
namespace {

template <class At>
FilmOf<At> settled_film(const FilmState<At>& state, const TreeOf<At>& start) {
  FilmOf<At> film = state.snapshot(start.weights);
  // No move joins or splits parts. There is one, unless the exact method starts from bare terminals.
  assert(film.tree.points.size() - film.tree.edges.size() == start.points.size() - start.edges.size());
  return film;
}

template <class At, class Options>
FilmOf<At> shrunk(const TreeOf<At>& start, const Options& options, const Monitor& monitor) {
  FilmState<At> film(start);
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
  const auto uncross = [&] {
    if constexpr (is_in_plane<At>) return uncrosser.uncross(film);
    return false;
  };
  for (std::size_t round = 0; round < most_rounds; ++round) {
    monitor.report("film", 1 - 8 / (10 + static_cast<double>(round)));
    if (show(FilmStep::detach, pass_over_terminals(film, settled, slide_or_detach))) {
      settle(FilmStep::relax);
      continue;
    }
    const bool blown = blow(film);
    if (!blown && !show(FilmStep::uncross, uncross())) return settled_film(film, start);
    settle(blown ? FilmStep::blow : FilmStep::relax);  // a blow is a gain only once relaxed, so it is shown then
  }
  throw UnsettledFilm(
      fmt::format("the film does not settle after {} uncrossings and {} blows: terminals lie too "
                  "close together for the precision of their coordinates",
                  film.counts.uncrossings, film.counts.blows));
}

/// The film of a start that has the same coordinate everywhere along one axis.
Film3 flat_film(const Tree3& start, std::size_t axis, const FilmOptions3& options, const Monitor& monitor) {
  const auto lifted = [&](const Tree& tree) {
    Tree3 all{{}, tree.weights, tree.edges};
    const double own = start.points[0][axis];
    for (const auto [u, v] : tree.points)
      all.points.push_back(std::array<Point3, 3>{{{own, u, v}, {u, own, v}, {u, v, own}}}.at(axis));
    return all;
  };
  Tree flat{{}, start.weights, start.edges};
  for (const Point3 at : start.points) flat.points.push_back({at[axis == 0 ? 1 : 0], at[axis == 2 ? 1 : 2]});
  FilmOptions its_options{options.tolerance_percent, {}};
  if (options.on_step)
    its_options.on_step = [&](FilmStep step, const Tree& tree) { options.on_step(step, lifted(tree)); };
  Film film = shrink_film(flat, its_options, monitor);
  return {lifted(film.tree), std::move(film.weights), film.counts};
}

}  // namespace

Film soap_film(const Tree& start, const FilmOptions& options, const Monitor& monitor) {
  require_tree(start);
  return shrink_film(start, options, monitor);
}

Film shrink_film(const Tree& start, const FilmOptions& options, const Monitor& monitor) {
  return shrunk<Point>(start, options, monitor);
}

Film3 film_in_space(const Tree3& start, const FilmOptions3& options, const Monitor& monitor) {
  for (const std::size_t axis : {2U, 1U, 0U}) {
    if (std::ranges::all_of(start.points, [&](Point3 at) { return at[axis] == start.points[0][axis]; }))
      return flat_film(start, axis, options, monitor);
  }
  return shrunk<Point3>(start, options, monitor);
}

Tree3 relaxed_in_space(const Tree3& start) {
  FilmState<Point3> film(start);
  tidy(film);
  relax(film);
  return settled_film(film, start).tree;
}

}  // namespace wsmt
