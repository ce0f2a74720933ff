// The places at which a full component can take one more branch.
#pragma once

#include "wsmt/search/components/full_component.hpp"

namespace wsmt {

/// Where one more edge can join a component: a new Steiner point on one side of one of its edges.
struct InsertionPoint {
  Branch branch;
  Index node = 0;
  bool below_first = true;

  void append_to(Topology& topology, const FullComponent& component) const;
};

/// Finds the insertion points that some heading makes feasible. The component itself need not exist.
class InsertionPointFinder {
 public:
  void find(const FullComponent& component, const Tree& sites, std::vector<InsertionPoint>& insertion_points);

 private:
  std::vector<std::optional<Branch>> below_;
  std::vector<std::optional<Branch>> above_;
};

}  // namespace wsmt
