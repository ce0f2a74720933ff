// Terminals among layers. The layers are clipped to a box round the terminals, which grows as long as the tree needs
// it.
#pragma once

#include "wsmt/core/solution.hpp"
#include "wsmt/core/start.hpp"
#include "wsmt/models/zones/clip_box.hpp"
#include "wsmt/models/zones/solver.hpp"
#include "wsmt/zones/exits.hpp"
#include "wsmt/zones/layers/layer_stack.hpp"
#include "wsmt/zones/options.hpp"

namespace wsmt::zones {

/// Its functions throw `InputError`.
class LayeredProblem {
 public:
  /// Finds the start. Terminals that are skipped leave `start`. `file` is that of the terminals.
  LayeredProblem(LayerStack layers, Start& start, std::string file, Inside inside, std::vector<Remark>& remarks,
                 const Monitor& monitor);

  [[nodiscard]] const std::optional<std::vector<Solution::Skipped>>& skipped() const { return skipped_; }
  /// `start` is as the constructor has left it.
  [[nodiscard]] ZonedTrees trees(const Start& start, const std::optional<SearchOptions>& search,
                                 const Monitor& monitor) const;
  /// Those that a picture of the trees shows.
  [[nodiscard]] ClippedZones zones_round(const ZonedTrees& trees) const;

 private:
  /// The zones of one box, and the start on them.
  struct Attempt {
    ClipBox box;
    ClippedZones clipped{};
    std::shared_ptr<const ZoneSolver> solver{};

    /// Whether a tree with these points needs more of the layers. The box has then grown.
    bool grows_round(const std::vector<Point>& points) { return !clipped.is_whole && box.grow_round(points); }
    /// The same for the start, and for cheap ground that is within its reach.
    bool grows_for_start();
  };

  /// Returns whether its box has sufficed.
  bool tries_first(const Start& start, const Monitor& monitor);
  /// Whether the box must grow to hold existing lines that the terminals can reach. Throws if there are none.
  bool grows_for_existing(const ScaledGround& ground, std::span<const CutOff> cut_off);
  [[nodiscard]] ScaledGround ground_of(Attempt& attempt, const Start& start, const Monitor& monitor) const;
  [[nodiscard]] std::shared_ptr<const ZoneSolver> solver_on(ScaledGround ground, Tree sites, const Start& start,
                                                            const Monitor& monitor) const;
  [[noreturn]] void refuse(const ZoneError& error, const Start& start) const;

  LayerStack layers_;
  std::string file_;
  Inside inside_;
  Attempt first_;
  Sites sites_;
  double tolerance_ = 0;
  std::vector<std::string> said_;  // the warnings on the layers so far
  std::optional<std::vector<Solution::Skipped>> skipped_;
};

}  // namespace wsmt::zones
