#include "wsmt/relax/network.hpp"

#include <Eigen/SparseCholesky>

#include "wsmt/relax/newton.hpp"
#include "wsmt/support/disjoint_sets.hpp"

namespace wsmt {
namespace {

using Space = Strings<3>;

Space::Vector position(const Network::Vertex& vertex) { return {vertex.at[0], vertex.at[1], vertex.at[2]}; }
void place(Network::Vertex& vertex, const Space::Vector& at) { vertex.at = {at.x(), at.y(), at.z()}; }

void minimise_sparse(Space& net) {
  const auto size = static_cast<Eigen::Index>(3 * net.free);
  Eigen::SparseMatrix<double> matrix(size, size);
  Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> factors;
  std::vector<Eigen::Triplet<double>> entries;
  const auto add_block = [&](Index row, Index column, const Space::Matrix& block) {
    if (row >= net.free || column >= net.free) return;
    for (int i = 0; i < 9; ++i) entries.emplace_back(3 * row + i / 3, 3 * column + i % 3, block(i / 3, i % 3));
  };
  net.minimise(1e-12, [&](std::vector<Space::Vector>& step) {
    const bool first = entries.empty();
    entries.clear();
    for (const Space::String& string : net.strings) {
      const auto [a, b] = ordered(string.ends);
      // The surplus outweighs the rounding in eliminating a vanished edge, which could make a pivot negative.
      add_block(a, a, (1 + 1e-15) * string.stiffness);
      add_block(b, b, (1 + 1e-15) * string.stiffness);
      add_block(b, a, -string.stiffness);
    }
    matrix.setFromTriplets(entries.begin(), entries.end());
    if (first) factors.analyzePattern(matrix);
    factors.factorize(matrix);
    Eigen::Map<Eigen::VectorXd> flat(step.front().data(), size);
    flat = factors.info() == Eigen::Success ? Eigen::VectorXd(factors.solve(flat)) : Eigen::VectorXd::Zero(size);
  });
}

/// Minimises with every vertex tied to its `leader`. Only vertices that are `loose` and their own leaders are unknowns.
void minimise(Network& network, const std::vector<Index>& leader, const std::vector<bool>& loose, double scale) {
  const auto count = static_cast<Index>(network.vertices.size());
  const Space::Vector origin = position(network.vertices.front());
  Space net;
  std::vector<Index> slot(count);
  for (const bool moving : {true, false}) {
    for (Index v = 0; v < count; ++v) {
      if (leader[v] != v || loose[v] != moving) continue;
      slot[v] = static_cast<Index>(net.points.size());
      net.points.emplace_back((position(network.vertices[v]) - origin) / scale);
    }
    if (moving) net.free = net.points.size();
  }
  for (const Network::String& string : network.strings) {
    const Edge ends{slot[leader[string.ends.a]], slot[leader[string.ends.b]]};
    if (ends.a != ends.b && string.tension > 0) net.strings.push_back({ends, string.tension});
  }
  if (net.free > 0) minimise_sparse(net);
  for (Index v = 0; v < count; ++v) {
    if (!loose[v]) continue;
    const Index lead = leader[v];
    place(network.vertices[v],
          loose[lead] ? origin + scale * net.points[slot[lead]] : position(network.vertices[lead]));
  }
}

/// Shrinks each part without a fixed vertex to a point, and returns which vertices are left to move.
std::vector<bool> shrink_floating_parts(Network& network) {
  const auto count = static_cast<Index>(network.vertices.size());
  DisjointSets parts(count);
  for (const Network::String& string : network.strings) {
    if (string.tension > 0) parts.unite(string.ends.a, string.ends.b);
  }
  std::vector<bool> anchored(count);
  std::vector<Eigen::Vector4d> sums(count, Eigen::Vector4d::Zero());
  for (Index v = 0; v < count; ++v) {
    const Network::Vertex& vertex = network.vertices[v];
    if (vertex.fixed) anchored[parts.find(v)] = true;
    sums[parts.find(v)] += Eigen::Vector4d(vertex.at[0], vertex.at[1], vertex.at[2], 1);
  }
  std::vector<bool> loose(count);
  for (Index v = 0; v < count; ++v) {
    const Index part = parts.find(v);
    loose[v] = anchored[part] && !network.vertices[v].fixed;
    if (!anchored[part]) place(network.vertices[v], sums[part].head<3>() / sums[part].w());
  }
  return loose;
}

/// Groups the ends of edges shorter than `limit`. A group holds at most one fixed vertex, which leads it.
std::vector<Index> contract(const Network& network, double limit) {
  const auto count = static_cast<Index>(network.vertices.size());
  DisjointSets groups(count);
  std::vector<Index> anchor(count);
  for (Index v = 0; v < count; ++v) anchor[v] = network.vertices[v].fixed ? v : no_index;
  for (const Network::String& string : network.strings) {
    const auto [a, b] = ordered({groups.find(string.ends.a), groups.find(string.ends.b)});
    if (string.tension == 0 || network.length(string) >= limit || std::max(anchor[a], anchor[b]) != no_index) continue;
    groups.unite(a, b);
    anchor[a] = std::min(anchor[a], anchor[b]);
  }
  std::vector<Index> leader(count);
  for (Index v = 0; v < count; ++v)
    leader[v] = anchor[groups.find(v)] != no_index ? anchor[groups.find(v)] : groups.find(v);
  return leader;
}

}  // namespace

double Network::length(const String& string) const {
  return (position(vertices[string.ends.a]) - position(vertices[string.ends.b])).norm();
}

double Network::length() const {
  return std::accumulate(strings.begin(), strings.end(), 0.0,
                         [&](double sum, const String& s) { return sum + length(s); });
}

double Network::energy() const {
  return std::accumulate(strings.begin(), strings.end(), 0.0,
                         [&](double sum, const String& s) { return sum + s.tension * length(s); });
}

Network relaxed(Network network) {
  const std::vector<bool> loose = shrink_floating_parts(network);
  const auto mean_length = [&] { return network.length() / static_cast<double>(network.strings.size()); };
  // A start far from the minimum gives a wrong scale, so repeat until the scale holds.
  double scale = infinity;
  for (int round = 0; round < 8 && network.length() > 0 && mean_length() < scale / 10; ++round) {
    scale = mean_length();
    minimise(network, contract(network, 0), loose, scale);
  }
  if (scale == infinity) return network;
  // The blur leaves vanished edges a trace of length. Closing them removes the last of the error.
  Network closed = network;
  minimise(closed, contract(network, 1e-7 * scale), loose, scale);
  return closed.energy() <= network.energy() * (1 + 1e-15) ? closed : network;
}

}  // namespace wsmt
