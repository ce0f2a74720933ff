// The terminals at every degree of coarseness: one cluster, which is split in two again and again.
#pragma once

#include <span>
#include <vector>

#include "wsmt/flows/price.hpp"
#include "wsmt/geometry/point3.hpp"
#include "wsmt/support/random.hpp"

namespace wsmt::flows {

/// A terminal, or a cluster of them at the centre of their demand.
struct Sink {
  Point3 at;
  double demand = 0;
};

/// Split k divides a cluster with a lower number into one that keeps that number, and the cluster k. Split 0 makes the
/// first out of nothing.
struct Split {
  Index divided = 0;
  Sink kept;
  Sink added;
  /// What it is worth to place the halves well: their distance, times what they save by sharing an edge. It never
  /// grows from one split to the next.
  double scale = 0;
};

struct Hierarchy {
  std::vector<Split> splits;
  /// For each cluster, the sink that it is after the last split.
  std::vector<Index> sinks;
};

/// The sinks must be at distinct places.
Hierarchy hierarchy_of(std::span<const Sink> sinks, const TabledPrice& price, Random random);

}  // namespace wsmt::flows
