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
  below_.resize(component.size());
  above_.resize(component.size());
  for (Index i = component.size(); i-- > 0;) {
    const Index t = component.nodes[i].terminal;
    below_[i] = t == fork_mark ? both(below_[i + 1], below_[component.left_child(i)])
                               : branch_of(sites.points[t], sites.weights[t]);
  }
  above_[0] = below_[component.nodes[0].end];
  above_[component.nodes[0].end] = below_[0];
  insertion_points.clear();
  for (Index i = 0; i < component.size(); ++i) {
    if (component.nodes[i].terminal == fork_mark) {
      const Index left = component.left_child(i);
      above_[i + 1] = both(below_[left], above_[i]);
      above_[left] = both(above_[i], below_[i + 1]);
    }
    if (i == 0) continue;
    if (const auto branch = both(below_[i], above_[i])) insertion_points.push_back({*branch, i, true});
    if (const auto branch = both(above_[i], below_[i])) insertion_points.push_back({*branch, i, false});
  }
}

}  // namespace wsmt
