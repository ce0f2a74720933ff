// The moves of the film, under the paper's names. Each looks only at the places on the film's work lists.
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
Corner acutest_corner(const FilmState& film, Index b);

/// The cosine above which an angle is under 120 degrees by more than `tolerance_percent`.
double settled_cosine(double tolerance_percent);

/// One pass over the terminals in input order, calling `step` on each unsettled corner. Returns whether any call did
/// something.
bool pass_over_terminals(FilmState& film, double settled, const std::function<bool(const Corner&)>& step);

/// If A is a terminal where the triangle has 120 degrees or more, replaces BC by AC; likewise for C.
bool slide(FilmState& film, const Corner& corner);

/// Replaces AB and BC by three edges to a new Steiner point at the Fermat point of ABC.
void shed(FilmState& film, const Corner& corner);

/// Sheds at a terminal, unless the Steiner point would be too near it to tell apart.
bool detach(FilmState& film, const Corner& corner);

/// Rewires the neighbours of each free vertex of the start that has more than 100 edges as a spanning tree.
void thin_out_hubs(FilmState& film);

/// Gives each changed free vertex three edges: drops loose ends, straightens bends, and splits crowded ones.
void tidy(FilmState& film);

/// Moves the Steiner points to the least length, and merges those that end on a terminal. Returns whether any moved.
bool relax(FilmState& film);

/// In each full component, pairs the edges around the first short inner edge anew if that makes it shorter.
bool blow(FilmState& film);

/// Finds crossings as the film moves, and mends them one at a time.
class Uncrosser {
 public:
  /// Reconnects the two earliest edges that meet. Returns false if the film is plane.
  bool uncross(FilmState& film);

 private:
  void update(FilmState& film);

  std::optional<CrossingFinder> finder_;
  std::set<Crossing> crossings_;
};

}  // namespace wsmt
