#include "wsmt/models/roads/routes.hpp"

#include "wsmt/core/ground.hpp"
#include "wsmt/core/subtree.hpp"
#include "wsmt/graph/construction.hpp"
#include "wsmt/models/roads/doubts.hpp"
#include "wsmt/models/roads/factors.hpp"
#include "wsmt/models/roads/joins.hpp"
#include "wsmt/models/roads/options.hpp"

namespace wsmt::roads {

Routes::Routes(Instance& input, const Start& start, const Request& request)
    : start_(start), existing_(take_existing(input, start)) {
  request.monitor.report("roads", 0);
  const std::string file = input.layers.at(0).file;
  RoadNetwork network = network_of(std::move(input.layers[0]), input.remarks);
  if (request.settings.has(option::snap))
    snap_ends(network, roads_, request.settings.real(option::snap) * metre_in_plane(start_.labels));
  std::optional<SegmentIndex> built;
  if (!existing_.segments.empty()) built.emplace(existing_.points, existing_.segments);
  warn_of_long_spurs(add_spurs(network, built ? &*built : nullptr), roads_, start_, file, input);
  if (built) add_taps(network, existing_, *built);
  warn_of_links(add_links(network), file, start_.labels, input.remarks);
  network_ = network.graph(start_.labels);
  spanning_ = graph::spanning_tree_of_paths(network_.graph);
}

RoadNetwork Routes::network_of(Layer layer, std::vector<Remark>& remarks) {
  const std::vector<double> factors = factors_of(layer, remarks);
  roads_ = lines_in_plane(layer, start_.labels, box_of_terminals(start_.tree).extent(), remarks);
  if (roads_.segments.empty())
    throw InputError({layer.file}, phrase("it has no road to follow; give another, or leave {} out", option::roads));
  return {start_.tree, roads_, factors};
}

std::vector<bool> Routes::marks_of_input() const {
  const Tree& given = start_.tree;
  const SegmentIndex index(given.points, given.edges);
  const double tolerance = 1e-8 * box_of_points(given.points).extent();
  const auto is_on_given = [&](Point point) { return index.nearest(point, tolerance).segment != no_index; };
  std::vector<bool> is_marked(network_.graph.edge_count(), true);
  for (Index e = network_.edges_to_taps; e < is_marked.size(); ++e) {
    const Point a = network_.points[network_.graph.edges()[e].a];
    const Point b = network_.points[network_.graph.edges()[e].b];
    is_marked[e] = is_on_given(a) && is_on_given(b) && is_on_given(0.5 * (a + b));
  }
  return is_marked;
}

std::vector<Index> Routes::given_edges() const {
  return start_.tree.edges.empty() ? spanning_.edges : graph::edges_along(graph(), marks_of_input());
}

graph::BoundedTree Routes::shortest_tree(std::span<const Index> given, const SearchOptions& options,
                                         const Monitor& monitor) const {
  const graph::SteinerTree resumed = start_.tree.edges.empty()
                                         ? graph::SteinerTree{}
                                         : graph::tree_through(graph(), graph::vertices_of(graph(), given));
  return graph::cheapest_tree(graph(), std::ranges::min(spanning_, resumed, {}, &graph::SteinerTree::cost), options,
                              monitor);
}

PricedTree Routes::drawn(std::vector<Index> edges) const {
  std::erase_if(edges, [&](Index e) { return e < network_.edges_to_taps; });
  const std::vector<double>& weights = start_.tree.weights;
  const Subtree subtree(network_.graph, std::span(network_.graph.terminals()).first(weights.size()), std::move(edges));
  Tree tree{{}, weights, subtree.edges};
  std::vector<bool> is_tap;
  for (const Index v : subtree.vertices) {
    tree.points.push_back(network_.points[v]);
    if (!network_.is_tap.empty()) is_tap.push_back(network_.is_tap[v]);
  }
  std::vector<double> factors;
  Column spurs{"spur", "spurs", {}, true, "spur"};
  Column links{"link", "links", {}, true, "link between pieces"};
  for (const Index e : subtree.origins) {
    factors.push_back(network_.factors[e - network_.edges_to_taps]);
    spurs.values.push_back(network_.kinds[e - network_.edges_to_taps] == Kind::spur ? 1 : 0);
    links.values.push_back(network_.kinds[e - network_.edges_to_taps] == Kind::link ? 1 : 0);
  }
  PricedTree priced{
      .tree = std::move(tree), .factors = std::move(factors), .held = std::vector(subtree.vertices.size(), true)};
  priced.find_bends();
  priced.edge_columns.push_back(std::move(spurs));
  priced.edge_columns.push_back(std::move(links));
  if (!is_tap.empty()) show_taps(priced, is_tap);
  return priced;
}

void Routes::add_backdrop(Solution& solution) const {
  const Box box = Backdrop::box_round(solution.start.tree, solution.result.tree);
  Backdrop& backdrop = solution.backdrop.emplace(Backdrop{"roads"});
  backdrop.add_lines(Backdrop::faint_lines("roads"), polylines_in(roads_.points, roads_.segments, box));
  if (!existing_.segments.empty())
    backdrop.add_lines(existing_look(), polylines_in(existing_.points, existing_.segments, box));
}

}  // namespace wsmt::roads
