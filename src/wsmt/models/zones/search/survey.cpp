#include "wsmt/models/zones/search/survey.hpp"

#include <utility>

namespace wsmt::zones {

void Survey::find_paths(const Web& web) {
  order = {0};
  parents.assign(web.size(), no_index);
  depths.assign(web.size(), 0);
  paths.assign(web.size(), no_index);
  path_costs.clear();
  for (std::size_t i = 0; i < order.size(); ++i) {
    const Index v = order[i];
    for (const Link& link : web.links(v)) {
      if (link.to == parents[v]) continue;
      const bool goes_on = !web.is_fixed(v) && web.links(v).size() == 2;
      if (!goes_on) path_costs.push_back(0);
      order.push_back(link.to);
      parents[link.to] = v;
      depths[link.to] = depths[v] + 1;
      paths[link.to] = goes_on ? paths[v] : static_cast<Index>(path_costs.size() - 1);
      path_costs[paths[link.to]] += web.cost(v, link);
    }
  }
}

std::vector<Foothold> Survey::footholds_of(const Spot& from, const Spot& to, double factor) const {
  constexpr Index nodes_at_each_stop = 3;
  const Line line(from.at, to.at);
  std::vector<Foothold> found;
  std::vector<Index> near;
  double way = std::min(line.length, roadmap_.gap_at(from.at)) / 2;
  while (way <= line.length) {
    roadmap_.nearest(line.at(way), nodes_at_each_stop, near);
    way += roadmap_.gap_at(line.at(way));
    for (const Index node : near) {
      if (std::ranges::count(found, node, &Foothold::node) > 0) continue;
      const double along = line.along(roadmap_.spot(node).at);
      const double margin = 8 * terrain_.tolerance();
      const Spot spot = along <= margin                 ? from
                        : along >= line.length - margin ? to
                                                        : terrain_.spot_near(line.at(along), factor);
      if (const double cost = terrain_.cost(roadmap_.spot(node), spot); cost < infinity)
        found.push_back({node, spot, cost});
    }
  }
  return found;
}

std::size_t Survey::update(const Web& web) {
  find_paths(web);
  for (const Foothold& foothold : footholds) first_at_[foothold.node] = no_index;
  footholds.clear();
  next_at_.clear();
  std::size_t work = web.size() / 8;
  std::map<Key, std::vector<Foothold>> earlier = std::exchange(known_, {});
  const auto add = [&](Edge edge, double factor) {
    const Point a = web.at(edge.a);
    const Point b = web.at(edge.b);
    const Key key = std::min(Key{a.x, a.y, b.x, b.y}, Key{b.x, b.y, a.x, a.y});
    auto entry = known_.insert(earlier.extract(key)).position;
    if (entry == known_.end()) {
      entry = known_.emplace(key, footholds_of(web.spot(edge.a), web.spot(edge.b), factor)).first;
      work += entry->second.size();
    }
    for (const Foothold& foothold : entry->second) {
      next_at_.push_back(std::exchange(first_at_[foothold.node], static_cast<Index>(footholds.size())));
      footholds.emplace_back(foothold).edge = edge;
    }
  };
  for (Index v = 0; v < web.fixed(); ++v) add({v, v}, 1);
  web.for_edges([&](Index v, const Link& link) {
    add(parents[v] == link.to ? Edge{v, link.to} : Edge{link.to, v}, link.factor);
  });
  return work;
}

}  // namespace wsmt::zones
