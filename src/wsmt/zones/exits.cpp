#include "wsmt/zones/exits.hpp"

#include "wsmt/support/disjoint_sets.hpp"
#include "wsmt/zones/subdivision/noding.hpp"

namespace wsmt::zones {
namespace {

/// An edge for each terminal that is not at its site. Of several on one line, each goes only as far as the next.
std::vector<Edge> exit_edges(const Tree& tree, std::span<const Index> ends, double tolerance) {
  std::vector<Index> order;
  for (Index t = 0; t < ends.size(); ++t) {
    if (ends[t] != t) order.push_back(t);
  }
  const auto way = [&](Index t) { return tree.points[t] - tree.points[ends[t]]; };
  std::ranges::sort(order, {}, [&](Index t) { return std::tuple(ends[t], std::atan2(way(t).y, way(t).x), t); });
  const auto are_in_line = [&](Index a, Index b) {
    return ends[a] == ends[b] && dot(way(a), way(b)) > 0 &&
           std::abs(cross(way(a), way(b))) <= tolerance * std::max(norm(way(a)), norm(way(b)));
  };
  std::vector<Edge> edges;
  for (auto first = order.begin(); first != order.end();) {
    const auto end = std::find_if(first + 1, order.end(), [&](Index t) { return !are_in_line(*first, t); });
    std::ranges::sort(first, end, {}, [&](Index t) { return norm(way(t)); });
    for (auto t = first; t != end; ++t) edges.push_back({*t, t == first ? ends[*t] : *(t - 1)});
    first = end;
  }
  return edges;
}

}  // namespace

Sites sites_for(const Tree& given, std::span<const CutOff> cut_off, bool joins_all, double tolerance) {
  std::vector<Index> numbers(given.vertices(), 0);
  for (const CutOff& one : cut_off) numbers[one.terminal] = no_index;
  Noding places(tolerance);
  for (Index t = 0; t < given.terminals(); ++t) {
    if (numbers[t] != no_index) numbers[t] = places.add_apart(given.points[t]);
  }
  for (const CutOff& one : cut_off.first(joins_all ? cut_off.size() : 0)) numbers[one.terminal] = places.add(one.exit);
  const std::size_t terminals = places.points.size();
  // A result that is gone on from has its exits among its further vertices.
  for (Index v = given.terminals(); v < given.vertices(); ++v) numbers[v] = places.add(given.points[v]);
  Tree tree{std::move(places.points), std::vector(terminals, given.weights[0]), {}};
  DisjointSets parts(tree.vertices());
  for (const auto [a, b] : given.edges) {
    if (numbers[a] != no_index && numbers[b] != no_index && parts.unite(numbers[a], numbers[b]))
      tree.edges.push_back({numbers[a], numbers[b]});
  }
  numbers.resize(given.terminals());
  return {std::move(tree), std::move(numbers)};
}

ZonedTree with_exits(const ZonedTree& on_sites, const Tree& given, std::span<const Index> site_of, double tolerance) {
  const Tree& found = on_sites.tree;
  ZonedTree whole{{{given.points.begin(), given.points.begin() + given.terminals()}, given.weights, {}},
                  on_sites.factors,
                  std::vector<bool>(given.terminals())};
  Tree& tree = whole.tree;
  std::vector<Index> numbers(found.vertices(), no_index);
  for (Index t = 0; t < given.terminals(); ++t) {
    if (found.points[site_of[t]] != given.points[t]) continue;
    numbers[site_of[t]] = t;
    whole.is_on_border[t] = on_sites.is_on_border[site_of[t]];
  }
  for (Index v = 0; v < found.vertices(); ++v) {
    if (numbers[v] != no_index) continue;
    numbers[v] = tree.vertices();
    tree.points.push_back(found.points[v]);
    whole.is_on_border.push_back(on_sites.is_on_border[v] || found.is_terminal(v));
  }
  if (!on_sites.is_tap.empty()) whole.is_tap.resize(tree.vertices());
  for (Index v = 0; v < on_sites.is_tap.size(); ++v) whole.is_tap[numbers[v]] = on_sites.is_tap[v];
  for (const auto [a, b] : found.edges) tree.edges.push_back({numbers[a], numbers[b]});
  std::vector<Index> ends(given.terminals());
  std::ranges::transform(site_of, ends.begin(), [&](Index site) { return numbers[site]; });
  std::vector<Edge> exits = exit_edges(tree, ends, tolerance);
  // Terminals that all leave along one line are joined before they are out.
  if (found.vertices() == 1 && whole.is_tap.empty() && !tree.is_terminal(numbers[0]) &&
      std::ranges::count(exits, numbers[0], &Edge::b) == 1) {
    exits.erase(std::ranges::find(exits, numbers[0], &Edge::b));
    tree.points.pop_back();
    whole.is_on_border.pop_back();
  }
  whole.is_exit.resize(tree.edges.size(), false);
  tree.edges.insert(tree.edges.end(), exits.begin(), exits.end());
  whole.is_exit.resize(tree.edges.size(), true);
  whole.factors.resize(tree.edges.size(), 1);
  return whole;
}

void show_exits(PricedTree& priced, const std::vector<bool>& is_exit) {
  priced.edge_columns.push_back({"exit", "exits", {is_exit.begin(), is_exit.end()}, true, "exit to open ground"});
}

Message account_of_exits(const PricedTree& priced) {
  double length = 0;
  for (std::size_t e = 0; e < priced.tree.edges.size(); ++e)
    length += priced.edge_columns.back().values[e] * priced.length(e);
  if (length == 0) return "No terminal needs an exit.";
  return fmt::format("Exits to open ground make up {:.10g} of the length.", length);
}

}  // namespace wsmt::zones
