// What a solver gives. It is plain data, and all that the writers and the pictures see.
#pragma once

#include "wsmt/core/message.hpp"
#include "wsmt/core/priced_tree.hpp"
#include "wsmt/geometry/polygon.hpp"

namespace wsmt {

/// What Evolver can do for a method.
enum class EvolverPart {
  none,
  // It finds the result itself, from the start:
  film,
  relax,
  load,
  // It is given the result, and confirms:
  equilibrium,     // the paper's weights and totals, and that nothing moves
  energy,          // the energy, with the factors as tensions; the terminals must have equal weights, or demands
  energy_at_rest,  // the same, and that no vertex moves which the ground does not hold
};

inline bool runs_in_evolver(EvolverPart part) { return part >= EvolverPart::film && part <= EvolverPart::load; }

/// The outcome of comparing with the real Evolver.
struct Verdict {
  enum class Status { agree, differ, skipped };

  Status status = Status::skipped;
  /// What differs, or why there was no check.
  Message reason = "not asked for";
  std::optional<PricedTree> evolver{};

  [[nodiscard]] std::string_view status_name() const {
    return std::array{"agree", "differ", "skipped"}.at(static_cast<std::size_t>(status));
  }
};

/// What a picture shows beneath the tree.
struct Backdrop {
  /// The styles let it read in greyscale too.
  struct Look {
    std::string caption;
    std::string colour;
    bool is_hatched = false;
    bool is_dashed = false;
    /// If it is not 0, the rings are lines, which are neither closed nor filled.
    double line_width = 0;
  };
  struct Area {
    Look look;
    /// In the plane of the tree: the outline, and then the holes.
    std::vector<Ring> rings;
  };

  struct Image {
    Box box{};
    std::size_t width = 0;
    /// Three bytes for each, row by row from the top.
    std::string pixels{};
  };

  /// The id of its group in a figure.
  std::string name;
  /// In the order of drawing.
  std::vector<Area> areas{};
  std::vector<Look> legend{};
  /// It lies beneath the areas.
  std::optional<Image> image{};

  /// In one row of the legend.
  static constexpr std::size_t most_looks = 6;

  /// Adds the look to the legend too.
  void add_lines(const Look& look, std::vector<Polyline> lines);
  static Look faint_lines(std::string caption) { return {std::move(caption), "#d3d6db", false, false, 1}; }
  /// What a picture of the trees may show.
  static Box box_round(const Tree& start, const Tree& result);
};

struct Solution {
  /// A tree on the way, which the report shows.
  struct Step {
    std::string title;
    PricedTree priced;
  };
  /// The totals of another method's tree, to set beside the result.
  struct Baseline {
    std::string name;
    Totals totals;
  };
  /// How often the method did something.
  struct Count {
    std::string singular;
    std::string plural;
    std::size_t value = 0;
  };
  /// How well the independent runs of a search agree with its result.
  struct Runs {
    std::size_t count = 0;
    /// Those that ended at its cost.
    std::size_t at_best = 0;
    /// The share by which the most expensive ended above it.
    double spread = 0;
  };
  /// A point of the input that the tree leaves out, in the input's coordinates.
  struct Skipped {
    std::int64_t id = 0;
    std::string name;
    Point at;
  };

  PricedTree result;
  PricedTree start{};
  std::vector<Step> stages{};
  std::vector<Baseline> baselines{};
  std::vector<Count> counts{};
  /// Those that apply to the method: it was stopped before its end; it has proved that no tree is cheaper; no tree
  /// costs less than this.
  std::optional<bool> stopped_early{};
  std::optional<bool> optimal{};
  std::optional<double> lower_bound{};
  std::optional<Runs> runs{};
  /// What went wrong on the way without spoiling the result.
  std::vector<std::string> warnings{};
  /// Sentences for the end of the summary.
  std::vector<Message> advice{};
  /// What the summary calls a vertex that is neither a terminal nor a bend.
  std::string junction = "Steiner point";
  std::optional<std::vector<Skipped>> skipped{};
  /// If the solver gives none, it is the model's.
  std::optional<Backdrop> backdrop{};

  // A solver leaves the rest to `Model::solve` and to the job.
  std::string method{};
  std::string engine = "native";
  EvolverPart evolver_part = EvolverPart::none;
  Labels labels{};
  /// The totals are geodesic metres.
  bool geodesic = false;
  Verdict check{};
};

}  // namespace wsmt
