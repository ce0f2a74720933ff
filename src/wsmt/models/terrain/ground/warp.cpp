#include "wsmt/models/terrain/ground/warp.hpp"

#include <array>
#include <utility>

namespace wsmt::terrain {
namespace {

constexpr int fewest_intervals = 8;
constexpr int most_intervals = 512;

/// Lagrange's weights for the nodes 0 to 3.
std::array<double, 4> cubic_weights(double t) {
  const double low = t * (t - 1);
  const double high = (t - 2) * (t - 3);
  return {(1 - t) * high / 6, t * high / 2, low * (3 - t) / 2, low * (t - 2) / 6};
}

template <class Map>
Affine tangent_of(const Map& map, Point at, Point step) {
  const Point along_x = 0.5 / step.x * (map(at + Point{step.x, 0}) - map(at - Point{step.x, 0}));
  const Point along_y = 0.5 / step.y * (map(at + Point{0, step.y}) - map(at - Point{0, step.y}));
  return {map(at) - at.x * along_x - at.y * along_y, along_x, along_y};
}

}  // namespace

std::optional<Warp> Warp::of(const std::function<Point(Point)>& exact, Point size, double tolerance) {
  Warp warp(tangent_of(exact, 0.5 * size, 0.5 * size));
  warp.size_ = size;
  const auto is_within = [&](double error, int intervals) {
    // Near the rim and in between, where the table errs most.
    for (const double x : {0.4, 0.25 * intervals + 0.5, 0.5 * intervals + 0.5, intervals - 0.4}) {
      for (const double y : {0.4, 0.25 * intervals + 0.5, 0.5 * intervals + 0.5, intervals - 0.4}) {
        const Point p{x / intervals * size.x, y / intervals * size.y};
        if (!(distance(warp(p), exact(p)) <= error)) return false;
      }
    }
    return true;
  };
  if (is_within(1e-7 * warp.affine_.shortest_step(), fewest_intervals)) return warp;
  for (int intervals = fewest_intervals; intervals <= most_intervals; intervals *= 2) {
    warp.tabulate(exact, intervals);
    if (!std::ranges::all_of(warp.nodes_, [](Point p) { return std::isfinite(norm(p)); })) break;
    if (!is_within(tolerance / (intervals < most_intervals / 8 ? 1e4 : 1), intervals)) continue;
    warp.longest_straight_ = std::sqrt(8 * tolerance / warp.greatest_second_derivative());
    return warp;
  }
  return std::nullopt;
}

void Warp::tabulate(const std::function<Point(Point)>& exact, int intervals) {
  intervals_ = intervals;
  spacing_ = 1.0 / intervals * size_;
  nodes_.clear();
  for (int row = 0; row <= intervals; ++row) {
    for (int column = 0; column <= intervals; ++column) nodes_.push_back(exact(place(column, row)));
  }
}

Point Warp::interpolated(Point p) const {
  const Point steps{p.x / spacing_.x, p.y / spacing_.y};
  const auto first = [&](double value) {
    return static_cast<int>(std::min(std::max(0.0, value - 1), intervals_ - 3.0));
  };
  const int column = first(steps.x);
  const int row = first(steps.y);
  const std::array<double, 4> across = cubic_weights(steps.x - column);
  const std::array<double, 4> down = cubic_weights(steps.y - row);
  const Point base = node(column, row);  // differences keep the digits of large coordinates
  Point sum;
  for (int k = 0; k < 4; ++k) {
    Point line;
    for (int i = 0; i < 4; ++i) line = line + across[i] * (node(column + i, row + k) - base);
    sum = sum + down[k] * line;
  }
  return base + sum;
}

double Warp::greatest_second_derivative() const {
  double greatest = 0;
  for (int row = 1; row < intervals_; ++row) {
    for (int column = 1; column < intervals_; ++column) {
      const auto near = [&](int i, int k) { return node(column + i, row + k) - node(column, row); };
      const double xx = norm(near(-1, 0) + near(1, 0)) / (spacing_.x * spacing_.x);
      const double yy = norm(near(0, -1) + near(0, 1)) / (spacing_.y * spacing_.y);
      const double xy = norm(near(1, 1) + near(-1, -1) - near(1, -1) - near(-1, 1)) / (4 * spacing_.x * spacing_.y);
      greatest = std::max(greatest, std::max(xx, yy) + xy);
    }
  }
  return greatest;
}

// Newton's method. The derivative is kept while the steps shrink fast.
Point Warp::inverse(Point image) const {
  if (nodes_.empty()) return affine_.inverse(image);
  constexpr int most_steps = 40;
  const Box reach{-1 * spacing_, size_ + spacing_};
  Affine tangent{{}, affine_.along_x, affine_.along_y};
  Point p = 0.5 * size_;
  double last = infinity;
  for (int i = 0; i < most_steps; ++i) {
    const Point step = tangent.inverse(image - interpolated(p));
    const Point next{std::clamp(p.x + step.x, reach.low.x, reach.high.x),
                     std::clamp(p.y + step.y, reach.low.y, reach.high.y)};
    const double moved = distance(std::exchange(p, next), next);
    if (moved < 1e-11 || (moved < 1e-6 && moved > last / 2)) return norm(step) < 1e-5 ? p : Point{infinity, infinity};
    if (moved > std::exchange(last, moved) / 16) {
      tangent = tangent_of(*this, p, 0.01 * spacing_);
      tangent.origin = {};
    }
  }
  return {infinity, infinity};
}

}  // namespace wsmt::terrain
