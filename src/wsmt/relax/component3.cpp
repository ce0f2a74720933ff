#include "wsmt/relax/component.hpp"

namespace wsmt {

ComponentRelaxer::Outcome ComponentRelaxer3::relax(std::span<JunctionAt<Point3>> junctions, Index steiner_points,
                                                   double give_up_at) {
  if (steiner_points == 1) {
    junctions[0].at = fermat_point(junctions[1].at, junctions[2].at, junctions[3].at);
    return {component_length(junctions, 1)};
  }
  nodes_.clear();
  order_.clear();
  Index first = 0;
  while (std::ranges::max(junctions[first].around) < steiner_points) ++first;
  const Index root = std::ranges::max(junctions[first].around);
  const auto add = [&](Index v, Index parent) {
    nodes_.push_back({junctions[v].at, parent, v < steiner_points});
    order_.push_back(v);
  };
  add(root, no_index);
  add(first, 0);
  for (Index i = 1; i < order_.size(); ++i) {
    for (std::size_t k = 0; k < 3 && nodes_[i].is_free; ++k) {
      if (const Index v = junctions[order_[i]].around[k]; v != order_[nodes_[i].parent]) add(v, i);
    }
  }
  const double length = relaxer_->relax(nodes_, {.give_up_at = give_up_at}).upper;
  if (length == infinity) return {give_up_at};
  const double vanished = 2 * SpaceRelaxer::vanished * length / static_cast<double>(nodes_.size() - 1);
  bool exact = true;
  for (SpaceRelaxer::Node& node : std::span(nodes_).subspan(1)) {
    SpaceRelaxer::Node& parent = nodes_[node.parent];
    if (const Point3 span = node.at - parent.at; dot(span, span) > vanished * vanished) continue;
    exact = exact && node.is_free != parent.is_free;
    if (node.is_free != parent.is_free) node.at = parent.at = (node.is_free ? parent : node).at;
  }
  for (std::size_t i = 1; i < nodes_.size(); ++i) junctions[order_[i]].at = nodes_[i].at;
  return {length, exact};
}

}  // namespace wsmt
