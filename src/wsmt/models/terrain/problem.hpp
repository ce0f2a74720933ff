// Terminals on terrain. Only a window round them is read, which grows as long as ground beyond it could matter.
#pragma once

#include "wsmt/core/model.hpp"
#include "wsmt/models/terrain/reach.hpp"
#include "wsmt/zones/exits.hpp"
#include "wsmt/zones/layers/layer_stack.hpp"
#include "wsmt/zones/options.hpp"

namespace wsmt::terrain {

/// Its parts refer to each other, so it stays where it is.
class Problem {
 public:
  /// Takes the layers of the instance, and finds the start. Terminals that are skipped leave `start`. Throws
  /// `InputError`.
  Problem(Instance& input, Start& start, const Request& request);
  Problem(const Problem&) = delete;
  Problem& operator=(const Problem&) = delete;

  [[nodiscard]] const Terrain& terrain() const { return terrain_.value(); }
  [[nodiscard]] const Roadmap& roadmap() const { return roadmap_.value(); }
  [[nodiscard]] const std::optional<zones::LayerStack>& layers() const { return layers_; }
  [[nodiscard]] Inside inside() const { return inside_; }
  /// The terminals that the search gets, in the plane.
  [[nodiscard]] const zones::Sites& sites() const { return sites_; }
  /// Within which, in the plane, an exit is on a site.
  [[nodiscard]] double tolerance() const { return 4 * terrain().tolerance() * terrain().cell(); }
  [[nodiscard]] const std::optional<std::vector<Solution::Skipped>>& skipped() const { return skipped_; }
  [[nodiscard]] const Forest& spanning() const { return spanning_; }

 private:
  void take_layers(Instance& input, const Start& start, const Settings& settings);
  void lay_ground(const CellWindow& window, const Monitor& monitor);
  void lay_roadmap(const Monitor& monitor);
  /// Lays the ground and the roadmap.
  void find_window(const Start& start, const Monitor& monitor);

  std::string file_;
  std::string existing_file_;
  Inside inside_;
  Sources sources_;
  std::optional<ExistingLines> existing_;
  std::optional<zones::LayerStack> layers_;
  zones::Sites sites_;
  /// Those on the window as it is.
  std::vector<Remark> remarks_;
  std::optional<Terrain> terrain_;
  std::optional<Lattice> lattice_;
  std::optional<Roadmap> roadmap_;
  std::optional<std::vector<Solution::Skipped>> skipped_;
  Forest spanning_;
};

}  // namespace wsmt::terrain
