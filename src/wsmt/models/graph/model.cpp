#include "wsmt/models/graph/model.hpp"

#include <map>

#include "wsmt/core/graph_options.hpp"
#include "wsmt/core/ground.hpp"
#include "wsmt/core/lines.hpp"
#include "wsmt/core/subtree.hpp"
#include "wsmt/graph/construction.hpp"
#include "wsmt/models/graph/layout.hpp"

namespace wsmt {
namespace {

graph::Graph graph_of(const Instance& input) {
  const Network& network = input.network;
  std::vector<Edge> edges(network.strings.size());
  std::vector<double> costs(edges.size());
  std::ranges::transform(network.strings, edges.begin(), &Network::String::ends);
  std::ranges::transform(network.strings, costs.begin(), &Network::String::tension);
  std::vector<Index> terminals;
  for (Index v = 0; v < network.vertices.size(); ++v) {
    if (network.vertices[v].fixed) terminals.push_back(v);
  }
  std::ranges::sort(terminals, {}, [&](Index t) { return input.vertex_places[t].line; });
  return {static_cast<Index>(network.vertices.size()), std::move(edges), std::move(costs), terminals};
}

void require_connected(const graph::Graph& graph, const Instance& input) {
  const std::vector<Index> apart = graph::unreachable_terminals(graph);
  if (apart.empty()) return;
  const auto name_of = [&](Index t) {
    return input.labels.name(t).empty() ? std::to_string(input.labels.id(t)) : cited(input.labels.name(t));
  };
  const Index joined = *std::ranges::mismatch(apart, graph.terminals()).in2;
  input.fail(input.vertex_places[apart[0]],
             phrase("terminal {} cannot be reached from terminal {}{}; add an edge, or leave it out", name_of(apart[0]),
                    name_of(joined), apart.size() > 1 ? fmt::format(", nor can {} more", apart.size() - 1) : ""));
}

/// Marks the edges of the graph that an earlier tree has. Of parallel edges it marks the cheapest.
std::vector<bool> edges_of_result(const Instance& result, const graph::Graph& graph, const Labels& labels) {
  const auto ids_of = [](Edge edge, const Labels& own) { return std::minmax({own.id(edge.a), own.id(edge.b)}); };
  std::map<std::pair<std::int64_t, std::int64_t>, Index> cheapest;
  for (const Network::String& string : result.network.strings) cheapest[ids_of(string.ends, result.labels)] = no_index;
  for (Index e = 0; e < graph.edge_count(); ++e) {
    const auto found = cheapest.find(ids_of(graph.edges()[e], labels));
    if (found != cheapest.end() && (found->second == no_index || graph.costs()[e] < graph.costs()[found->second]))
      found->second = e;
  }
  std::vector<bool> is_marked(graph.edge_count());
  for (std::size_t i = 0; i < result.network.strings.size(); ++i) {
    const auto ids = ids_of(result.network.strings[i].ends, result.labels);
    if (cheapest[ids] == no_index)
      result.fail(result.edge_places[i], phrase("the graph has no edge from {} to {}; give a result in the same graph",
                                                ids.first, ids.second));
    is_marked[cheapest[ids]] = true;
  }
  return is_marked;
}

class GraphModel final : public Model {
 public:
  GraphModel(Instance& input, const Request& /*request*/) : GraphModel(checked(input), graph_of(input)) {}

  [[nodiscard]] Solution search(const Request& request) const {
    const graph::BoundedTree found = graph::cheapest_tree(graph_, resumed_.cost < spanning_.cost ? resumed_ : spanning_,
                                                          search_options(request.settings), request.monitor);
    Solution solution = solution_of(found.tree);
    take_status(solution, found, 1);
    return solution;
  }

  [[nodiscard]] Solution spanning(const Request& /*request*/) const { return solution_of(spanning_); }

 private:
  GraphModel(Instance& input, graph::Graph graph) : Model(terminals_of(input, graph)), graph_(std::move(graph)) {
    require_connected(graph_, input);
    spanning_ = graph::spanning_tree_of_paths(graph_);
    if (input.resumed) resumed_ = graph::tree_along(graph_, edges_of_result(*input.resumed, graph_, input.labels));
    for (const Network::Vertex& vertex : input.network.vertices) points_.push_back(point_of(vertex));
    labels_ = std::move(input.labels);
  }

  static Instance& checked(Instance& input) {
    if (input.is_graph) return input;
    input.fail({}, phrase("this is no graph, so {} and {} do not apply; to go on from a result, give that as the input",
                          option::graph, option::resume));
  }

  static Start terminals_of(const Instance& input, const graph::Graph& graph) {
    Start start;
    for (const Index t : graph.terminals()) start.tree.points.push_back(point_of(input.network.vertices[t]));
    start.tree.weights.assign(start.tree.points.size(), 1);
    start.labels.has_coordinates = input.labels.has_coordinates;
    return start;
  }

  [[nodiscard]] PricedTree priced(const Subtree& subtree) const {
    PricedTree priced{{{}, start().tree.weights, subtree.edges}, std::vector<double>(subtree.vertices.size(), 1)};
    for (const Index v : subtree.vertices) priced.tree.points.push_back(points_[v]);
    Column& rows =
        priced.edge_columns.emplace_back(Column{.name = "row", .plural = "rows", .values = {}, .is_whole = true});
    for (const Index e : subtree.origins) {
      priced.lengths.push_back(graph_.costs()[e]);
      rows.values.push_back(e);
    }
    priced.totals = priced.sum();
    priced.find_bends();
    return priced;
  }

  [[nodiscard]] Solution solution_of(const graph::SteinerTree& tree) const {
    const Subtree subtree(graph_, graph_.terminals(), tree.edges);
    Solution solution{priced(subtree), priced({graph_, graph_.terminals(), spanning_.edges})};
    solution.labels.has_coordinates = labels_.has_coordinates;
    for (const Index v : subtree.vertices) {
      solution.labels.ids.push_back(labels_.id(v));
      if (!labels_.names.empty()) solution.labels.names.emplace_back(labels_.name(v));
    }
    if (labels_.has_coordinates) {
      const Box box = Backdrop::box_round(solution.start.tree, solution.result.tree);
      solution.backdrop.emplace(Backdrop{"graph"})
          .add_lines(Backdrop::faint_lines("edges"), polylines_in(points_, graph_.edges(), box));
      return solution;
    }
    // The start has no place in a drawing of another tree, so only its totals are kept.
    Tree& drawn = solution.result.tree;
    drawn.points = radial_layout(drawn.vertices(), drawn.edges, solution.result.lengths);
    solution.start = {{{drawn.points.begin(), drawn.points.begin() + drawn.terminals()}, drawn.weights, {}},
                      drawn.weights,
                      {},
                      {},
                      solution.start.totals};
    return solution;
  }

  graph::Graph graph_;
  graph::SteinerTree spanning_;
  graph::SteinerTree resumed_;
  std::vector<Point> points_;
  Labels labels_;
};

}  // namespace

const ModelType& graph_model() {
  static const ModelType type{
      .task = "keep to a graph",
      .options = {option::of_graphs.begin(), option::of_graphs.end()},
      .solvers = {{"search", "", run_by(&GraphModel::search)}, {"start", "", run_by(&GraphModel::spanning)}},
      .pose = construct<GraphModel>,
      .takes_graphs = true};
  return type;
}

}  // namespace wsmt
