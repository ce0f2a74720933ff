#include "wsmt/solve/problem.hpp"

#include "wsmt/solve/methods.hpp"

namespace wsmt {

std::string_view name_of(Method method) { return info_of(method).name; }

std::string_view name_of(Engine engine) { return engine == Engine::native ? "native" : "evolver"; }

std::string_view name_of(Check::Status status) {
  constexpr std::array names{"agree", "differ", "skipped"};
  return names.at(static_cast<std::size_t>(status));
}

Answer answer_of(Tree tree) {
  Answer answer;
  answer.weights = vertex_weights(tree);
  answer.totals = totals(tree, answer.weights);
  answer.tree = std::move(tree);
  return answer;
}

Answer answer_of(const Problem& problem, Network network) {
  Answer answer;
  answer.tree = problem.start;
  answer.weights = vertex_weights(answer.tree);
  std::ranges::replace(answer.weights, infinity, 1.0);  // free vertices that reach no fixed one
  // A network of two dimensions is in the plane of `start` already, wherever the input had that.
  const Axes axes = network.dimension == 3 || problem.network ? problem.axes : Axes{0, 1};
  for (Index v = 0; v < answer.tree.vertices(); ++v) {
    answer.tree.points[v] = {network.vertices[v].at[axes[0]], network.vertices[v].at[axes[1]]};
  }
  answer.totals.length = network.length();
  for (const Network::String& string : network.strings) {
    const auto [a, b] = string.ends;
    answer.totals.weighted_length += edge_cost(answer.weights[a], answer.weights[b], network.length(string));
  }
  answer.energy = network.energy();
  answer.network = std::move(network);
  return answer;
}

Network network_of(const Tree& tree) {
  Network network;
  const std::vector<double> weights = vertex_weights(tree);
  for (Index v = 0; v < tree.vertices(); ++v) {
    network.vertices.push_back({{tree.points[v].x, tree.points[v].y, 0}, tree.is_terminal(v), weights[v]});
  }
  for (const Edge e : tree.edges) network.strings.push_back({e});
  return network;
}

Network network_of(const Tree& tree, const Course& course) {
  Network network = network_of(tree);
  for (Index v = tree.terminals(); v < tree.vertices(); ++v) network.vertices[v].fixed = course.is_on_border[v];
  for (std::size_t e = 0; e < network.strings.size(); ++e) network.strings[e].tension = course.factors[e];
  return network;
}

Network starting_network(const Problem& problem) {
  return problem.network ? *problem.network : network_of(problem.start);
}

}  // namespace wsmt
