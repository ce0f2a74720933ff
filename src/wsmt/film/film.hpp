// The soap-film heuristic of Botelho, Zampirolli and Batista, "An Evolver program for weighted Steiner trees".
// docs/model.md states its steps. evolver_scripts/h takes the same steps in the same order, but relaxes numerically and
// tests crossings with a tolerance, so the two can part where a decision hangs on the last digits.
#pragma once

#include <stdexcept>

#include "wsmt/tree/monitor.hpp"
#include "wsmt/tree/tree.hpp"

namespace wsmt {

enum class FilmStep { slide, detach, relax, blow, uncross };

struct FilmOptions {
  /// An angle within this many percent of 120 degrees is settled.
  double tolerance_percent = 0;
  /// Receives the tree after each pass that changed it. Each call copies the tree.
  std::function<void(FilmStep, Tree)> on_step;
};

struct FilmCounts {
  std::size_t slides = 0;
  std::size_t detachments = 0;
  std::size_t blows = 0;
  std::size_t uncrossings = 0;
};

struct Film {
  Tree tree;
  /// The film weight of every vertex, which the paper's total uses.
  std::vector<double> weights;
  FilmCounts counts;
};

/// Rounding keeps the film from settling.
class UnsettledFilm : public std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Lets the film shrink from `start`, which must be a tree but may have crossings and free vertices of any degree.
/// Throws `std::invalid_argument` for any other.
Film soap_film(const Tree& start, const FilmOptions& options = {}, const Monitor& monitor = {});

}  // namespace wsmt
