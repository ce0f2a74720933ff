// The moves of the film, under the paper's names, for `Point` and `Point3`. Each looks only at the places on the film's
// work lists.
#pragma once

#include <optional>
#include <set>

#include "wsmt/film/film_state.hpp"
#include "wsmt/geometry/crossings.hpp"

namespace wsmt {

/// The angle ABC at the vertex B, with A earlier than C.
struct Corner {
  Index a = 0;
  Index b = 0;
  Index c = 0;
  double cosine = -1;
};

/// The acutest angle at b; of tied ones, that with the earliest ends. Its cosine is -1 if there is none.
template <class At>
Corner acutest_corner(const FilmState<At>& film, Index b);

/// The cosine above which an angle is under 120 degrees by more than `tolerance_percent`.
double settled_cosine(double tolerance_percent);

/// One pass over the terminals in input order, calling `step` on each unsettled corner. Returns whether any call did
/// something.
template <class At>
bool pass_over_terminals(FilmState<At>& film, double settled, const std::function<bool(const Corner&)>& step);

/// If A is a terminal where the triangle has 120 degrees or more, replaces BC by AC; likewise for C.
template <class At>
bool slide(FilmState<At>& film, const Corner& corner);

/// Replaces AB and BC by three edges to a new Steiner point at the Fermat point of ABC.
template <class At>
void shed(FilmState<At>& film, const Corner& corner);

/// Sheds at a terminal, unless the Steiner point would be too near it to tell apart.
template <class At>
bool detach(FilmState<At>& film, const Corner& corner);

/// Rewires the neighbours of each free vertex of the start that has more than 100 edges as a spanning tree.
template <class At>
void thin_out_hubs(FilmState<At>& film);

/// Gives each changed free vertex three edges: drops loose ends, straightens bends, and splits crowded ones.
template <class At>
void tidy(FilmState<At>& film);

/// Moves the Steiner points to the least length, and merges those that end on a terminal. Returns whether any moved.
template <class At>
bool relax(FilmState<At>& film);

/// In each full component, pairs the edges around the first short inner edge anew if that makes it shorter.
template <class At>
bool blow(FilmState<At>& film);

/// Finds crossings as the film moves, and mends them one at a time.
class Uncrosser {
 public:
  /// Reconnects the two earliest edges that meet. Returns false if the film is plane.
  bool uncross(FilmState<Point>& film);

 private:
  void update(FilmState<Point>& film);

  std::optional<CrossingFinder> finder_;
  std::set<Crossing> crossings_;
};

}  // namespace wsmt
