// Any network of strings in two or three dimensions, and its least energy.
#pragma once

#include <array>
#include <vector>

#include "wsmt/geometry/point.hpp"

namespace wsmt {

struct Network {
  struct Vertex {
    std::array<double, 3> at{};
    bool fixed = false;
    double weight = 1;
  };
  struct String {
    Edge ends;
    double tension = 1;  // its energy per unit of length, zero or more
  };

  int dimension = 2;
  std::vector<Vertex> vertices;
  std::vector<String> strings;

  [[nodiscard]] double length(const String& string) const;
  [[nodiscard]] double length() const;
  [[nodiscard]] double energy() const;
};

/// Moves the free vertices to the least energy, keeping every edge. A part with no fixed vertex shrinks to its
/// centroid.
Network relaxed(Network network);

}  // namespace wsmt
