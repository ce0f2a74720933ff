#include "wsmt/search/components/insertion_points.hpp"

namespace wsmt {

void InsertionPoint::append_to(Topology& topology, const FullComponent& component) const {
  topology.push_back(fork_mark);
  if (below_first) component.append_below(node, topology);
  component.append_above(node, topology);
  if (!below_first) component.append_below(node, topology);
}

void InsertionPointFinder::find(const FullComponent& component, const Tree& sites,
                                std::vector<InsertionPoint>& insertion_points) {
  const auto both = [](const std::optional<Branch>& right, const std::optional<Branch>& left) {
    return right && left ? fork_of(*right, *left) : std::nullopt;
  };
  const auto leaf = [&](Index node) -> std::optional<Branch> {
    const Index t = component.nodes[node].terminal;
    return branch_of(sites.points[t], sites.weights[t]);
  };
  component.build_sides(below_, above_, leaf, both);
  insertion_points.clear();
  for (Index i = 1; i < component.size(); ++i) {
    if (const auto branch = both(below_[i], above_[i])) insertion_points.push_back({*branch, i, true});
    if (const auto branch = both(above_[i], below_[i])) insertion_points.push_back({*branch, i, false});
  }
}

}  // namespace wsmt
