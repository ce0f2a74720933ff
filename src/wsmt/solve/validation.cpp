#include "wsmt/solve/validation.hpp"

#include "wsmt/geometry/tolerances.hpp"
#include "wsmt/tree/requirements.hpp"

namespace wsmt {
namespace {

void require(bool holds, const char* what) {
  if (!holds) throw std::invalid_argument(what);
}

void require_network(const Network& network, const Tree& start) {
  require(network.dimension == 2 || network.dimension == 3, "the network must have two or three dimensions");
  require(network.vertices.size() == start.points.size(), "the network must have the vertices of the start");
  require(std::ranges::equal(
              network.strings, start.edges, {}, [](const Network::String& s) { return ordered(s.ends); }, ordered),
          "the network must have the edges of the start");
  const auto is_usable = [](double value) { return std::abs(value) <= tolerance::largest_magnitude; };
  for (const Network::Vertex& vertex : network.vertices)
    require(std::ranges::all_of(vertex.at, is_usable), "the network's coordinates must be at most 1e100 in size");
  for (const Network::String& string : network.strings)
    require(string.tension >= 0 && tolerance::in_range(string.tension), "a tension must be 0 or 1e-100 to 1e100");
}

bool is_flat(const Network& network, Axes axes) {
  const std::size_t across = 3 - axes[0] - axes[1];
  return std::ranges::all_of(network.vertices, [&](const Network::Vertex& vertex) {
    return vertex.at.at(across) == network.vertices[0].at.at(across);
  });
}

}  // namespace

void validate(const Problem& problem, Method method) {
  const auto [u, v] = problem.axes;
  require(u < 3 && v < 3 && u != v, "the axes must be two of 0, 1 and 2");
  if (problem.zones) {
    require(method == Method::search || method == Method::start, "zones take the methods search and start only");
    require(has_equal_weights(problem.start), "zones take terminals of equal weight only");
    require(!problem.network, "zones take no network");
  }
  if (problem.network) require_network(*problem.network, problem.start);
  if (method == Method::relax) {
    require(!problem.start.points.empty(), "there are no vertices");
    return require_numbers(problem.start);
  }
  require(!problem.network || is_flat(*problem.network, problem.axes), "only relax takes a network that is not flat");
  // The exact method and zones need no start, so they take bare terminals too.
  const bool is_bare = problem.start.edges.empty() && problem.start.points.size() == problem.start.weights.size();
  if (is_bare && (method == Method::exact || problem.zones)) return require_terminals(problem.start);
  require_tree(problem.start);
}

}  // namespace wsmt
