// Taking the polygons of a layer to the plane of the terminals, as far as they lie in a box of that plane.
#pragma once

#include <set>

#include "wsmt/core/labels.hpp"
#include "wsmt/earth/conversion.hpp"
#include "wsmt/geometry/box_index.hpp"
#include "wsmt/geometry/chords.hpp"
#include "wsmt/geometry/polygon.hpp"

namespace wsmt {

/// How chords stand for the sides of a polygon: as for any; so that none of it is lost, as of a barrier; or as closely
/// as edges are saved, as of a bridge, whose sides are those of a barrier too.
enum class Fit { usual, covering, close };

/// A valid polygon, and the caller's number for it.
struct Patch {
  Polygon polygon;
  Index origin = 0;
  Fit fit = Fit::usual;
};

struct Placed {
  std::vector<Patch> pieces{};
  /// The origins of those that reach beyond the box.
  std::vector<Index> clipped{};
  /// Ground near the antipode of a projection was left out, as it has no place in the plane.
  bool lacks_far_side = false;

  /// Adds what lies in the box.
  void add(Patch piece, const Box& box);
};

/// A polygon cannot be converted.
struct PlacementError : std::runtime_error {
  explicit PlacementError(Index its_origin)
      : std::runtime_error("a polygon has no place in the plane"), origin(its_origin) {}

  Index origin;
};

/// For one coordinate system. A side is straight in that, and is followed closely, the more so near a terminal.
class Placement {
 public:
  Placement(Conversion conversion, std::vector<Point> terminals);

  [[nodiscard]] const Conversion& conversion() const { return conversion_; }

  /// The box in the layer's coordinates that holds all that may lie in a box of the plane.
  [[nodiscard]] Box source_box(const Box& box) const;
  /// Whether the box of a polygon overlaps a source box, also by way of the date line.
  [[nodiscard]] bool meets(const Box& source, const Box& own) const { return !shifts_into(source, own).empty(); }

  /// The rings must have no jumps at the date line.
  [[nodiscard]] Placed placed(const std::vector<Patch>& pieces, const Box& box) const;
  /// What is in the box, and in none of the pieces.
  [[nodiscard]] Placed outside(const std::vector<Patch>& pieces, const Box& box) const;

 private:
  /// That of a curved side on which its chords keep.
  enum class Side { outer, inner };
  using Segments = std::set<std::array<double, 4>>;
  /// Finite boxes in the layer's coordinates, each of which maps to the plane one to one once `left_out` is gone.
  struct Tiling {
    std::vector<Box> tiles;
    std::optional<Box> left_out;
  };

  [[nodiscard]] std::vector<double> shifts_into(const Box& source, const Box& own) const;
  [[nodiscard]] bool holds_a_pole(const Box& box, double latitude) const;
  [[nodiscard]] std::optional<Box> far_side(const Box& source) const;
  /// `all` holds the polygons.
  [[nodiscard]] Tiling tiling_of(Box source, Box all) const;
  /// In the layer's coordinates.
  [[nodiscard]] std::vector<Point> terminals_near(const Box& tile) const;
  [[nodiscard]] std::vector<Patch> in_tile(const std::vector<Patch>& pieces, const Box& tile,
                                           const std::optional<Box>& left_out, Placed& placed) const;
  [[nodiscard]] bool is_near_enough(const Chord& chord, double stray) const;
  [[nodiscard]] Polygon in_plane(const Patch& piece, Side erring, const Segments& close) const;
  [[nodiscard]] Placed converted(const std::vector<Patch>& pieces, const Box& box, Side erring) const;

  Conversion conversion_;
  double turn_;
  std::vector<Point> terminals_;
  Box bounds_;
  BoxIndex index_;
};

}  // namespace wsmt
