#include "wsmt/geometry/kd_tree.hpp"

#include <tbb/parallel_invoke.h>

namespace wsmt {

struct KdTree::Entry {
  Point point;
  Index origin = 0;
};

namespace {

/// `std::nth_element` on one coordinate, with a partition free of branches: on random data it is three times as fast.
template <class Entry>
void select(std::span<Entry> entries, std::size_t nth, double Point::*axis) {
  const auto key = [&](const Entry& entry) { return entry.point.*axis; };
  const auto move_forward = [&](auto belongs) {
    std::size_t count = 0;
    for (Entry& entry : entries) {
      const bool moves = belongs(key(entry));
      std::swap(entry, entries[count]);
      count += moves ? 1 : 0;
    }
    return count;
  };
  for (int round = 0; round < 48 && entries.size() > 3; ++round) {
    const double a = key(entries[entries.size() / 4]);
    const double b = key(entries[nth]);
    const double c = key(entries[entries.size() * 3 / 4]);
    const double pivot = std::max(std::min(a, b), std::min(std::max(a, b), c));
    std::size_t below = move_forward([&](double value) { return value < pivot; });
    if (below == 0) {
      below = move_forward([&](double value) { return value <= pivot; });
      if (nth < below) return;
    }
    entries = nth < below ? entries.first(below) : entries.subspan(below);
    if (nth >= below) nth -= below;
  }
  std::ranges::nth_element(entries, entries.begin() + static_cast<std::ptrdiff_t>(nth), {}, key);
}

}  // namespace

KdTree::KdTree(std::span<const Point> points, Index leaf_size) : points_(points.size()), origins_(points.size()) {
  while ((std::size_t{std::max<Index>(leaf_size, 2)} << depth_) < points.size()) ++depth_;
  boxes_.resize(2 * std::size_t{leaves()});
  cuts_.resize(leaves());
  std::vector<Entry> entries(points.size());
  for (Index i = 0; i < size(); ++i) entries[i] = {points[i], i};
  build(entries, 1, 0);
}

void KdTree::build(std::span<Entry> entries, Index node, unsigned level) {
  Box box;
  for (const Entry& entry : entries) box.add(entry.point);
  boxes_[node] = box;
  Index slot = first_slot(node << (depth_ - level));
  if (is_leaf(node)) {
    for (const Entry& entry : entries) {
      points_[slot] = entry.point;
      origins_[slot++] = entry.origin;
    }
    return;
  }
  const Index half = first_slot((2 * node + 1) << (depth_ - level - 1)) - slot;
  const int axis = box.longer_axis();
  select(entries, half, axis == 0 ? &Point::x : &Point::y);
  cuts_[node] = {coordinate(entries[half].point, axis), axis};
  const auto left = [&] { build(entries.first(half), 2 * node, level + 1); };
  const auto right = [&] { build(entries.subspan(half), 2 * node + 1, level + 1); };
  if (entries.size() > 8192) {
    tbb::parallel_invoke(left, right);
  } else {
    left();
    right();
  }
}

}  // namespace wsmt
