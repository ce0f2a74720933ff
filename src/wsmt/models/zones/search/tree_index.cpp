#include "wsmt/models/zones/search/tree_index.hpp"

#include <utility>

namespace wsmt::zones {

TreeIndex::TreeIndex(const Subdivision& subdivision, const Roadmap& roadmap)
    : subdivision_(subdivision), roadmap_(roadmap), first_at_(roadmap.size(), no_index) {
  for (const Index node : roadmap.tap_nodes()) {
    first_at_[node] = static_cast<Index>(attachments.size());
    next_at_.push_back(no_index);
    attachments.push_back({node, roadmap.location(node), 0, {no_index, no_index}});
  }
}

void TreeIndex::find_paths(const EmbeddedForest& forest) {
  order = has_existing() ? forest.taps() : std::vector<Index>{0};
  parents.assign(forest.size(), no_index);
  depths.assign(forest.size(), 0);
  paths.assign(forest.size(), no_index);
  path_costs.clear();
  for (std::size_t i = 0; i < order.size(); ++i) {
    const Index v = order[i];
    for (const Link& link : forest.links(v)) {
      if (link.to == parents[v]) continue;
      const bool goes_on = !forest.is_anchored(v) && forest.links(v).size() == 2;
      if (!goes_on) path_costs.push_back(0);
      order.push_back(link.to);
      parents[link.to] = v;
      depths[link.to] = depths[v] + 1;
      paths[link.to] = goes_on ? paths[v] : static_cast<Index>(path_costs.size() - 1);
      path_costs[paths[link.to]] += forest.cost(v, link);
    }
  }
  edges.clear();
  for (Index v = 0; v < forest.size(); ++v) {
    if (parents[v] != no_index) edges.push_back(v);
  }
}

std::vector<Attachment> TreeIndex::attachments_of(const Location& from, const Location& to, double factor) const {
  constexpr Index nodes_at_each_stop = 3;
  const Line line(from.at, to.at);
  std::vector<Attachment> found;
  std::vector<Index> near;
  double way = std::min(line.length, roadmap_.gap_at(from.at)) / 2;
  while (way <= line.length) {
    roadmap_.nearest(line.at(way), nodes_at_each_stop, near);
    way += roadmap_.gap_at(line.at(way));
    for (const Index node : near) {
      if (std::ranges::count(found, node, &Attachment::node) > 0) continue;
      const double along = line.along(roadmap_.location(node).at);
      const double margin = 8 * subdivision_.tolerance();
      const Location location = along <= margin                 ? from
                                : along >= line.length - margin ? to
                                                                : subdivision_.locate_near(line.at(along), factor);
      if (const double cost = subdivision_.cost(roadmap_.location(node), location); cost < infinity)
        found.push_back({node, location, cost});
    }
  }
  return found;
}

std::size_t TreeIndex::update(const EmbeddedForest& forest) {
  find_paths(forest);
  for (; attachments.size() > roadmap_.tap_nodes().size(); attachments.pop_back(), next_at_.pop_back())
    first_at_[attachments.back().node] = next_at_.back();
  std::size_t work = forest.size() / 8;
  std::map<Key, std::vector<Attachment>> earlier = std::exchange(known_, {});
  const auto add = [&](Edge edge, double factor) {
    const Point a = forest.at(edge.a);
    const Point b = forest.at(edge.b);
    const Key key = std::min(Key{a.x, a.y, b.x, b.y}, Key{b.x, b.y, a.x, a.y});
    auto entry = known_.insert(earlier.extract(key)).position;
    if (entry == known_.end()) {
      entry = known_.emplace(key, attachments_of(forest.location(edge.a), forest.location(edge.b), factor)).first;
      work += entry->second.size();
    }
    for (const Attachment& attachment : entry->second) {
      next_at_.push_back(std::exchange(first_at_[attachment.node], static_cast<Index>(attachments.size())));
      attachments.emplace_back(attachment).edge = edge;
    }
  };
  for (Index v = 0; v < forest.fixed(); ++v) add({v, v}, 1);
  forest.for_edges([&](Index v, const Link& link) {
    add(parents[v] == link.to ? Edge{v, link.to} : Edge{link.to, v}, link.factor);
  });
  return work;
}

}  // namespace wsmt::zones
