#include "wsmt/search/components/ports.hpp"

namespace wsmt {

void Port::append_to(Shape& shape, const FullComponent& component) const {
  shape.push_back(fork_mark);
  if (below_first) component.append_below(node, shape);
  component.append_above(node, shape);
  if (!below_first) component.append_below(node, shape);
}

void PortFinder::find(const FullComponent& component, const Tree& sites, std::vector<Port>& ports) {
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
  ports.clear();
  for (Index i = 0; i < component.size(); ++i) {
    if (component.nodes[i].terminal == fork_mark) {
      const Index left = component.left_child(i);
      above_[i + 1] = both(below_[left], above_[i]);
      above_[left] = both(above_[i], below_[i + 1]);
    }
    if (i == 0) continue;
    if (const auto branch = both(below_[i], above_[i])) ports.push_back({*branch, i, true});
    if (const auto branch = both(above_[i], below_[i])) ports.push_back({*branch, i, false});
  }
}

}  // namespace wsmt
