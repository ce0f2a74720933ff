#include "wsmt/models/terrain/ground/terrain.hpp"

namespace wsmt::terrain {

double Terrain::cost(const Position& from, const Position& to) const {
  const auto of_piece = [&](const Position& start, const Position& end) {
    return barriers && barriers->blocks(start.in_plane, end.in_plane) ? infinity : surface.cost(start, end);
  };
  if (!from.is_on_rasters || !to.is_on_rasters) return infinity;
  const int pieces = surface.pieces(from.at, to.at);
  if (pieces == 1) return of_piece(from, to);
  double sum = 0;
  Position start = from;
  for (int i = 1; i < pieces && sum < infinity; ++i) {
    const Position end = position(from.at + 1.0 * i / pieces * (to.at - from.at));
    sum += of_piece(start, end);
    start = end;
  }
  return sum + of_piece(start, to);
}

}  // namespace wsmt::terrain
