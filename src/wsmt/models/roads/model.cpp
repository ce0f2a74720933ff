#include "wsmt/models/roads/model.hpp"

#include "wsmt/core/ground.hpp"
#include "wsmt/core/subtree.hpp"
#include "wsmt/graph/construction.hpp"
#include "wsmt/models/roads/doubts.hpp"
#include "wsmt/models/roads/factors.hpp"
#include "wsmt/models/roads/joins.hpp"
#include "wsmt/models/roads/options.hpp"

namespace wsmt::roads {
namespace {

constexpr Index most_terminals = 1'000'000;

class RoadsModel final : public Model {
 public:
  RoadsModel(Instance& input, const Request& request)
      : Model(forest_to_improve(input, request.solver.method)), existing_(take_existing(input, start())) {
    request.monitor.report("roads", 0);
    const std::string file = input.layers.at(0).file;
    RoadNetwork network = network_of(std::move(input.layers[0]), input.remarks);
    if (request.settings.has(option::snap))
      snap_ends(network, roads_, request.settings.real(option::snap) * metre_in_plane(start().labels));
    std::optional<SegmentIndex> built;
    if (!existing_.segments.empty()) built.emplace(existing_.points, existing_.segments);
    warn_of_long_spurs(add_spurs(network, built ? &*built : nullptr), roads_, start(), file, input);
    if (built) add_taps(network, existing_, *built);
    warn_of_links(add_links(network), file, start().labels, input.remarks);
    network_ = network.graph(start().labels);
    spanning_ = graph::spanning_tree_of_paths(network_.graph);
  }

  [[nodiscard]] Solution search(const Request& request) const {
    const graph::BoundedTree found =
        graph::cheapest_tree(network_.graph, std::ranges::min(spanning_, resumed(), {}, &graph::SteinerTree::cost),
                             search_options(request.settings), request.monitor);
    Solution solution = solution_of(found.tree);
    take_status(solution, found, start().tree.weights[0]);
    return solution;
  }

  [[nodiscard]] Solution spanning(const Request& /*request*/) const { return solution_of(spanning_); }

 private:
  RoadNetwork network_of(Layer layer, std::vector<Remark>& remarks) {
    const std::vector<double> factors = factors_of(layer, remarks);
    roads_ = lines_in_plane(layer, start().labels, box_of_terminals(start().tree).extent(), remarks);
    if (roads_.segments.empty())
      throw InputError({layer.file}, phrase("it has no road to follow; give another, or leave {} out", option::roads));
    return {start().tree, roads_, factors};
  }

  /// The tree that keeps to the edges of the input, if that has any.
  [[nodiscard]] graph::SteinerTree resumed() const {
    const Tree& given = start().tree;
    if (given.edges.empty()) return {};
    const SegmentIndex index(given.points, given.edges);
    const double tolerance = 1e-8 * box_of_points(given.points).extent();
    const auto is_on_given = [&](Point point) { return index.nearest(point, tolerance).segment != no_index; };
    std::vector<bool> is_marked(network_.graph.edge_count(), true);
    for (Index e = network_.edges_to_taps; e < is_marked.size(); ++e) {
      const Point a = network_.points[network_.graph.edges()[e].a];
      const Point b = network_.points[network_.graph.edges()[e].b];
      is_marked[e] = is_on_given(a) && is_on_given(b) && is_on_given(0.5 * (a + b));
    }
    return graph::tree_along(network_.graph, is_marked);
  }

  [[nodiscard]] PricedTree priced(std::vector<Index> edges) const {
    std::erase_if(edges, [&](Index e) { return e < network_.edges_to_taps; });
    const std::vector<double>& weights = start().tree.weights;
    const Subtree subtree(network_.graph, std::span(network_.graph.terminals()).first(weights.size()),
                          std::move(edges));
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
    PricedTree priced =
        priced_by_factors(std::move(tree), std::move(factors), std::vector(subtree.vertices.size(), true));
    priced.edge_columns.push_back(std::move(spurs));
    priced.edge_columns.push_back(std::move(links));
    if (!is_tap.empty()) show_taps(priced, is_tap);
    return on_ground(std::move(priced), start().labels);
  }

  [[nodiscard]] Solution solution_of(const graph::SteinerTree& tree) const {
    Solution solution{priced(tree.edges), priced(spanning_.edges)};
    const Box box = Backdrop::box_round(solution.start.tree, solution.result.tree);
    Backdrop& backdrop = solution.backdrop.emplace(Backdrop{"roads"});
    backdrop.add_lines(Backdrop::faint_lines("roads"), polylines_in(roads_.points, roads_.segments, box));
    if (!existing_.segments.empty())
      backdrop.add_lines(existing_look(), polylines_in(existing_.points, existing_.segments, box));
    return solution;
  }

  PlaneLines existing_;
  PlaneLines roads_;
  RoadGraph network_;
  graph::SteinerTree spanning_;
};

}  // namespace
}  // namespace wsmt::roads

namespace wsmt {

const ModelType& roads_model() {
  using roads::RoadsModel;
  static const ModelType type{
      "follow roads",
      {option::of_roads.begin(), option::of_roads.end()},
      {{"search", "", run_by(&RoadsModel::search), EvolverPart::energy, roads::most_terminals, 0},
       {"start", "", run_by(&RoadsModel::spanning), EvolverPart::energy, roads::most_terminals, 0}},
      construct<RoadsModel>};
  return type;
}

}  // namespace wsmt
