// The Voronoi regions of some nodes of the lattice, and the cheapest path from each to each of its neighbours.
//
// The regions are grown within tiles, apart from each other. Ground that no base of its tile reaches gets a base of its
// own, so regions are linked just if the lattice joins them, however narrow the way.
#pragma once

#include "wsmt/models/terrain/search/lattice.hpp"
#include "wsmt/support/random.hpp"

namespace wsmt::terrain {

class Regions {
 public:
  /// An edge of the lattice between two regions, and the cost of the path over it from base to base.
  struct Link {
    Edge ends;
    double cost = infinity;
  };

  /// The bases are the terminals, the taps, and a cheap node in each square block of that side. If the monitor stops
  /// it, it has no links.
  Regions(const Lattice& lattice, int block, const Random& random, const Monitor& monitor);

  /// A node that no base reaches has none.
  const Lattice::Label& operator[](Index node) const { return labels_[node]; }
  [[nodiscard]] const std::vector<Link>& links() const { return links_; }
  /// The nodes from base to base.
  [[nodiscard]] std::vector<Index> path_over(const Link& link) const;

 private:
  struct Tile;

  [[nodiscard]] Index sample_in(GridPoint low, GridPoint end, Random& random) const;
  void grow(const Tile& tile, int block, Random random);
  [[nodiscard]] std::vector<Link> links_from(const Tile& tile) const;

  const Lattice& lattice_;
  std::vector<Lattice::Label> labels_;
  std::vector<Link> links_;
};

}  // namespace wsmt::terrain
