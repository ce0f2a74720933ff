#include "wsmt/models/roads/network.hpp"

#include "wsmt/core/ground.hpp"

namespace wsmt::roads {
namespace {

double tolerance_among(const Box& terminals) {
  const double largest = std::max({-terminals.low.x, -terminals.low.y, terminals.high.x, terminals.high.y});
  return std::max(1e-10 * terminals.extent(), 16 * std::numeric_limits<double>::epsilon() * largest);
}

}  // namespace

RoadNetwork::RoadNetwork(const Tree& terminals, const PlaneLines& roads, std::span<const double> factors)
    : terminals_(terminals.terminals()),
      points_(terminals.points.begin(), terminals.points.begin() + terminals_),
      index_(roads.points, roads.segments),
      tolerance_(tolerance_among(box_of_terminals(terminals))) {
  points_.insert(points_.end(), roads.points.begin(), roads.points.end());
  for (const auto [a, b] : roads.segments) segments_.push_back({terminals_ + a, terminals_ + b});
  for (const Index feature : roads.features) factors_.push_back(factors[feature]);
}

Index RoadNetwork::vertex_on(Index segment, Point at) {
  for (const Index end : {segments_[segment].a, segments_[segment].b}) {
    if (distance(points_[end], at) <= tolerance_) return end;
  }
  const double along = distance(points_[segments_[segment].a], at);
  const auto next = cuts_.lower_bound({segment, along - tolerance_});
  if (next != cuts_.end() && next->first <= std::pair(segment, along + tolerance_)) return next->second;
  points_.push_back(at);
  return cuts_[{segment, along}] = static_cast<Index>(points_.size() - 1);
}

Index RoadNetwork::add_tap(Point at) {
  points_.push_back(at);
  return taps_.emplace_back(static_cast<Index>(points_.size() - 1));
}

void RoadNetwork::add_edge(Edge ends, Kind kind, double factor) { added_.push_back({ends, kind, factor}); }

std::vector<RoadNetwork::PricedEdge> RoadNetwork::all_edges() const {
  std::vector<PricedEdge> edges;
  edges.reserve(segments_.size() + cuts_.size() + added_.size());
  auto cut = cuts_.begin();
  for (Index s = 0; s < segments_.size(); ++s) {
    Index from = segments_[s].a;
    for (; cut != cuts_.end() && cut->first.first == s; ++cut)
      edges.push_back({{std::exchange(from, cut->second), cut->second}, Kind::road, factors_[s]});
    edges.push_back({{from, segments_[s].b}, Kind::road, factors_[s]});
  }
  edges.insert(edges.end(), added_.begin(), added_.end());
  return edges;
}

DisjointSets RoadNetwork::pieces() const {
  DisjointSets sets(points_.size());
  for (const PricedEdge& edge : all_edges()) sets.unite(edge.ends.a, edge.ends.b);
  for (const Index tap : taps_) sets.unite(tap, taps_[0]);
  return sets;
}

RoadGraph RoadNetwork::graph(const Labels& labels) const {
  // An added edge without length makes its ends one vertex, unless they are terminals, or it is a link and must show.
  DisjointSets same(points_.size());
  for (const auto& [ends, kind, factor] : added_) {
    if (kind != Kind::link && distance(points_[ends.a], points_[ends.b]) <= tolerance_ &&
        std::max(same.find(ends.a), same.find(ends.b)) >= terminals_)
      same.unite(ends.a, ends.b);
  }
  RoadGraph built;
  Tree whole{points_, std::vector<double>(terminals_, 1), {}};
  for (const auto& [ends, kind, factor] : all_edges()) {
    if (same.find(ends.a) == same.find(ends.b)) continue;
    whole.edges.push_back({same.find(ends.a), same.find(ends.b)});
    built.kinds.push_back(kind);
    built.factors.push_back(factor);
  }
  std::vector<double> costs = lengths_of(whole, labels);
  std::ranges::transform(costs, built.factors, costs.begin(), std::multiplies());

  const Index existing = whole.vertices();
  built.is_tap.resize(taps_.empty() ? 0 : existing);
  std::vector<Edge> edges;
  for (const Index tap : taps_) {
    built.is_tap[same.find(tap)] = true;
    edges.push_back({same.find(tap), existing});
  }
  built.edges_to_taps = static_cast<Index>(edges.size());
  costs.insert(costs.begin(), edges.size(), 0);
  edges.insert(edges.end(), whole.edges.begin(), whole.edges.end());
  std::vector<Index> terminals(terminals_);
  std::iota(terminals.begin(), terminals.end(), Index{0});
  if (!taps_.empty()) terminals.push_back(existing);
  built.graph = {existing + 1, std::move(edges), std::move(costs), terminals};
  built.points = std::move(whole.points);
  return built;
}

}  // namespace wsmt::roads
