// A tree with what it costs. Every model states its prices in these terms, so an edge is priced in just one place.
#pragma once

#include <optional>

#include "wsmt/core/labels.hpp"
#include "wsmt/relax/network.hpp"
#include "wsmt/tree/tree3.hpp"

namespace wsmt {

/// A number for each vertex or for each edge.
struct Column {
  std::string name;
  /// The key of the whole list in a JSON result.
  std::string plural;
  std::vector<double> values;
  /// The tables of CSV and GIS files have it too.
  bool is_in_tables = true;
  /// If this is not empty, the values are 1 for the edges that it describes, and 0 for the rest. Files then have true
  /// and false, and pictures set those edges off.
  std::string mark{};
  /// Pictures draw an edge the wider, the greater its value.
  bool is_width = false;
  /// Files and Python have the values as integers.
  bool is_whole = false;
};

/// A total beside the length and the cost.
struct Figure {
  /// Its key, and what people call it.
  std::string name;
  std::string title;
  double value = 0;
  /// It is another measure of cost, on the ground, and is set against the start's. Any other holds in the plane.
  bool is_cost = false;
  bool is_in_legend = true;
};

inline Figure energy_figure(double value) { return {"energy", "energy", value}; }

/// It may be a forest.
struct PricedTree {
  /// In the plane, or as seen on it.
  Tree tree;
  /// One for each vertex.
  std::vector<double> weights{};
  /// One for each edge, or none: the factors are then 1, and the lengths those in the plane.
  std::vector<double> factors{};
  std::vector<double> lengths{};
  Totals totals{};
  std::vector<Figure> figures{};
  std::vector<Column> vertex_columns{};
  std::vector<Column> edge_columns{};
  /// One for each vertex, or none where edges never bend: whether it is no terminal and has two edges, and whether the
  /// ground holds it in its place.
  std::vector<bool> bends{};
  std::vector<bool> held{};
  /// The network that the tree is a view of, if it came as one.
  std::optional<Network> network{};
  /// One for each vertex, or none without existing lines: whether it is no terminal, and on one of them.
  std::vector<bool> taps{};
  /// One for each vertex, or none in the plane: its z. The edges then have `lengths`, and run so between their ends.
  std::vector<double> heights{};
  enum class Course { on_ground, straight, winding };
  Course course = Course::on_ground;
  /// The terminal that feeds the others, if any. The weights are then demands, and only the factors price an edge.
  Index source = no_index;

  [[nodiscard]] bool has_flows() const { return source != no_index; }
  [[nodiscard]] std::string_view word_for_weight() const { return has_flows() ? "demand" : "weight"; }
  [[nodiscard]] Point3 place(Index v) const {
    return {tree.points[v].x, tree.points[v].y, heights.empty() ? 0 : heights[v]};
  }
  [[nodiscard]] double factor(std::size_t edge) const { return factors.empty() ? 1 : factors[edge]; }
  [[nodiscard]] double length(std::size_t edge) const {
    return lengths.empty() ? distance(tree.points[tree.edges[edge].a], tree.points[tree.edges[edge].b]) : lengths[edge];
  }
  [[nodiscard]] double cost(std::size_t edge) const {
    if (has_flows()) return factor(edge) * length(edge);
    return factor(edge) * edge_cost(weights[tree.edges[edge].a], weights[tree.edges[edge].b], length(edge));
  }
  /// The totals, added up afresh.
  [[nodiscard]] Totals sum() const;
  [[nodiscard]] std::optional<double> figure(std::string_view name) const;

  /// Fills `bends`.
  void find_bends();
  [[nodiscard]] bool is_bend(Index v) const { return !bends.empty() && bends[v]; }
  [[nodiscard]] bool is_fixed(Index v) const { return tree.is_terminal(v) || (!held.empty() && held[v]); }
  [[nodiscard]] Index bend_count() const { return static_cast<Index>(std::ranges::count(bends, true)); }
  [[nodiscard]] bool is_tap(Index v) const { return !taps.empty() && taps[v]; }
  [[nodiscard]] Index tap_count() const { return static_cast<Index>(std::ranges::count(taps, true)); }
  /// Those of `tree`, less the bends and the taps.
  [[nodiscard]] Index steiner_points() const { return tree.steiner_points() - bend_count() - tap_count(); }
  /// Its heights are its own, and not the ground's.
  [[nodiscard]] bool is_in_space() const { return course != Course::on_ground; }
  [[nodiscard]] bool is_spatial() const { return !heights.empty() || (network && network->dimension == 3); }

  /// The invariant: every list has its size, and the edges end on vertices.
  [[nodiscard]] bool is_consistent() const;
};

/// In the plane, by the paper's weights and any factors.
PricedTree priced_in_plane(Tree tree, std::vector<double> factors = {});

/// In space, with straight edges.
PricedTree priced_in_space(Tree3 tree);

/// Makes the lengths of the edges, which are level, those between their `heights`.
void add_rises(std::vector<double>& lengths, const PricedTree& priced);

/// In the plane, for terminals of equal weight, with its bends. The outputs show the factors.
PricedTree priced_by_factors(Tree tree, std::vector<double> factors, std::vector<bool> held);
/// The same for one that has its tree and its factors.
void price_by_factors(PricedTree& priced);

/// Lets the outputs show the factors, and the energy that they give as tensions.
void show_factors(PricedTree& priced, std::optional<double> energy);

/// As Evolver takes it: the factors are tensions, and what the ground holds is fixed. Its edges are straight, so where
/// ours are not, their tensions make up for that.
Network as_network(const PricedTree& priced);

}  // namespace wsmt
