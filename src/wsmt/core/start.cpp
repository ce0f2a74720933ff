#include "wsmt/core/start.hpp"

#include <unordered_set>

#include "wsmt/core/dimension.hpp"
#include "wsmt/core/ground.hpp"
#include "wsmt/core/solver_options.hpp"
#include "wsmt/spanning/space.hpp"
#include "wsmt/spanning/wmst.hpp"
#include "wsmt/support/disjoint_sets.hpp"

namespace wsmt {
namespace {

Message use_relax() { return phrase("{} takes any network", option::method.with("relax")); }

/// The two axes along which the network extends, and the first vertex off that plane, if any.
std::pair<Axes, Index> plane_of(const Network& network) {
  Index latest = 0;
  for (const auto& [flat, axes] : {std::pair{2U, Axes{0, 1}}, std::pair{1U, Axes{0, 2}}, std::pair{0U, Axes{1, 2}}}) {
    Index v = 0;
    while (v < network.vertices.size() && network.vertices[v].at[flat] == network.vertices[0].at[flat]) ++v;
    if (v == network.vertices.size()) return {axes, no_index};
    latest = std::max(latest, v);
  }
  return {{0, 1}, latest};
}

Axes require_plane(Instance& input) {
  const auto [axes, off_plane] = plane_of(input.network);
  if (off_plane != no_index) {
    input.fail(input.vertex_places[off_plane],
               phrase("the network is three-dimensional: it lies in no coordinate plane; give {}, or {}", in_space(),
                      use_relax()));
  }
  if (axes[1] == 2) {
    input.note(input.vertex_places[0],
               fmt::format("the network is flat, and its {} and z are reported as x and y", "xy"[axes[0]]));
  }
  return axes;
}

/// The vertices as those of a tree, fixed ones first.
struct Numbering {
  Tree tree;
  std::vector<Index> index_of;
  Labels labels;
  std::vector<double> heights{};
};

/// For each of these vertices, the first at the same spot.
std::vector<Index> firsts_among(const Network& network, std::span<const Index> order, std::span<const Point> points,
                                bool is_in_space) {
  if (!is_in_space) return first_at_same_spot(points.first(order.size()));
  std::vector<Point3> places(order.size());
  for (std::size_t i = 0; i < order.size(); ++i)
    places[i] = {points[i].x, points[i].y, network.vertices[order[i]].at[2]};
  return first_at_same_place(places);
}

/// The vertex has the index of an earlier one. A source that merges keeps its name and its id.
void merge_into(Numbering& out, const Instance& input, Index v) {
  const Index kept = out.index_of[v];
  double& weight = out.tree.weights[kept];
  const double more = input.network.vertices[v].weight;
  weight = input.source == no_index ? std::min(weight, more) : weight + more;
  if (v != input.source) return;
  out.labels.ids[kept] = input.labels.id(v);
  out.labels.names.resize(std::max<std::size_t>(out.labels.names.size(), kept + 1));
  out.labels.names[kept] = input.labels.name(v);
}

void warn_of_repeat(Instance& input, Index v, Index first) {
  const SourceLocation earlier = input.location(input.vertex_places[first]);
  input.warn(input.vertex_places[v],
             phrase("this point repeats that of {}; they merge, {}", LineMention{earlier.file, earlier.line},
                    input.source == no_index ? "with the least weight" : "and their demands add up"));
}

enum class Repeats { merge, keep };

/// Without the axes of a plane, they are in space.
Numbering number_vertices(Instance& input, std::optional<Axes> plane, Repeats repeats) {
  const Axes axes = plane.value_or(Axes{0, 1});
  const auto& vertices = input.network.vertices;
  std::vector<Index> order(vertices.size());
  std::iota(order.begin(), order.end(), Index{0});
  const auto fixed = static_cast<std::size_t>(
      std::stable_partition(order.begin(), order.end(), [&](Index v) { return vertices[v].fixed; }) - order.begin());
  std::vector<Point> points;
  points.reserve(order.size());
  for (const Index v : order) points.push_back({vertices[v].at[axes[0]], vertices[v].at[axes[1]]});
  const std::vector<Index> first =
      firsts_among(input.network, std::span(order).first(repeats == Repeats::merge ? fixed : 0), points, !plane);

  Numbering out{{}, std::vector<Index>(order.size()), {}};
  out.tree.points.reserve(order.size());
  out.labels.chart = input.labels.chart;
  const bool has_given = is_geodesic(input.labels);
  if (has_given) out.labels.given.reserve(fixed);
  const bool keeps_ids = input.has_edges || input.source != no_index;
  std::size_t merged = 0;
  for (Index i = 0; i < order.size(); ++i) {
    const Index v = order[i];
    if (i < first.size() && first[i] != i) {
      out.index_of[v] = out.index_of[order[first[i]]];
      merge_into(out, input, v);
      if (++merged <= 5) warn_of_repeat(input, v, order[first[i]]);
      continue;
    }
    out.index_of[v] = out.tree.vertices();
    if (!input.labels.name(v).empty()) {
      out.labels.names.resize(out.tree.vertices());
      out.labels.names.emplace_back(input.labels.name(v));
    }
    out.tree.points.push_back(points[i]);
    if (!plane) out.heights.push_back(vertices[v].at[2]);
    if (i < fixed) out.tree.weights.push_back(vertices[v].weight);
    if (i < fixed && has_given) out.labels.given.push_back(input.labels.given[v]);
    if (keeps_ids) out.labels.ids.push_back(input.labels.id(v));
  }
  if (repeats == Repeats::merge && !input.border_vertices.empty()) {
    input.warn(
        input.vertex_places[input.border_vertices[0]],
        phrase("without {}, this vertex on a border counts as a terminal, as do any others", OptionMention{"zones"}));
  }
  if (merged > 5) input.warn(0, fmt::format("{} repeated points merge in all", merged));
  if (keeps_ids) out.labels.next_id = std::ranges::max(out.labels.ids) + 1;
  if (fixed == 0 && repeats == Repeats::merge) {
    input.fail(input.vertex_places[0], "no vertex is fixed, so there are no terminals");
  }
  if (out.tree.terminals() > limit::terminals) {
    input.fail(input.vertex_places.back(), fmt::format("more terminals than the limit of {}", limit::terminals));
  }
  return out;
}

/// Copies the edges into the tree, and refuses them unless they form one.
void add_tree_edges(const Instance& input, Numbering& numbering, Edges edges) {
  const auto& strings = input.network.strings;
  DisjointSets parts(input.network.vertices.size());
  DisjointSets merged_parts(numbering.tree.vertices());
  const bool has_merged = numbering.tree.vertices() < input.network.vertices.size();
  numbering.tree.edges.reserve(strings.size());
  for (std::size_t i = 0; i < strings.size(); ++i) {
    const auto [a, b] = strings[i].ends;
    if (strings[i].tension != strings[0].tension) {
      input.fail(input.edge_places[i], phrase("the edges have unequal densities ({} and {}); {}", strings[0].tension,
                                              strings[i].tension, use_relax()));
    }
    const Edge edge{numbering.index_of[a], numbering.index_of[b]};
    if (merged_parts.unite(edge.a, edge.b)) numbering.tree.edges.push_back(edge);
    // A cycle that only the merging of repeated terminals closes just loses its last edge.
    if (has_merged ? !parts.unite(a, b) : numbering.tree.edges.size() <= i) {
      input.fail(input.edge_places[i],
                 phrase("the edge from vertex {} to {} closes a cycle, but the start must be a tree; {}",
                        input.labels.id(a), input.labels.id(b), use_relax()));
    }
  }
  if (edges == Edges::forest || numbering.tree.edges.size() + 1 == numbering.tree.vertices()) return;
  Index apart = 0;
  while (merged_parts.find(numbering.index_of[apart]) == merged_parts.find(numbering.index_of[0])) ++apart;
  input.fail(
      input.vertex_places[apart],
      phrase("the start is disconnected: no path leads from vertex {} to {}; wsmt2fe joins the fixed vertices, and {}",
             input.labels.id(apart), input.labels.id(0), use_relax()));
}

/// New Steiner points are numbered on from the largest id, unless that could pass the largest that Evolver reads.
void reserve_steiner_ids(Labels& labels) {
  const std::size_t terminals = labels.ids.size();
  if (labels.next_id + static_cast<std::int64_t>(terminals) <= limit::datafile_id) return;
  const std::unordered_set<std::int64_t> taken(labels.ids.begin(), labels.ids.end());
  for (std::int64_t id = 1; labels.ids.size() < 2 * terminals; ++id) {
    if (!taken.contains(id)) labels.ids.push_back(id);
  }
}

void note_fixed_edges(Instance& input, std::string_view method) {
  if (input.fixed_edges.empty()) return;
  const std::size_t more = input.fixed_edges.size() - 1;
  input.note(input.edge_places[input.fixed_edges[0]],
             phrase("this edge is fixed{}, but the method {} does not keep fixed edges; {} keeps every edge",
                    more > 0 ? fmt::format(", as are {} more", more) : "", method, option::method.with("relax")));
}

Start given_edges(Instance& input, Edges edges) {
  project(input);
  const Axes axes = require_plane(input);
  Numbering numbering = number_vertices(input, axes, Repeats::merge);
  add_tree_edges(input, numbering, edges);
  return {std::move(numbering.tree), std::nullopt, axes, std::move(numbering.labels)};
}

Start with_labels_of_terminals(Start start, Instance& input, std::string_view method) {
  start.labels.ids.resize(start.tree.terminals());
  start.labels.names.resize(std::min<std::size_t>(start.labels.names.size(), start.tree.terminals()));
  reserve_steiner_ids(start.labels);
  note_fixed_edges(input, method);
  return start;
}

}  // namespace

std::vector<Terminal> distinct_terminals(Instance& input) {
  project(input);
  Numbering numbering = number_vertices(input, require_plane(input), Repeats::merge);
  std::vector<Terminal> terminals(numbering.tree.terminals());
  for (Index v = 0; v < terminals.size(); ++v) terminals[v] = {numbering.tree.points[v], numbering.tree.weights[v]};
  input.labels = {{}, std::move(numbering.labels.names), 1, numbering.labels.chart, std::move(numbering.labels.given)};
  input.labels.names.resize(std::min(input.labels.names.size(), terminals.size()));
  input.network = {};
  return terminals;
}

Start given_tree(Instance& input, const Monitor& monitor) {
  if (input.has_edges) return given_edges(input, Edges::tree);
  Tree tree = weighted_spanning_tree(distinct_terminals(input), Crossings::forbidden, monitor);
  return {.tree = std::move(tree), .labels = input.labels};
}

Start tree_to_improve(Instance& input, std::string_view method, const Monitor& monitor) {
  Start start = given_tree(input, monitor);
  return input.has_edges ? with_labels_of_terminals(std::move(start), input, method) : std::move(start);
}

Start forest_to_improve(Instance& input, std::string_view method) {
  forget_prices(input);
  if (input.has_edges) return with_labels_of_terminals(given_edges(input, Edges::forest), input, method);
  Tree tree = bare_tree(distinct_terminals(input));
  return {.tree = std::move(tree), .labels = input.labels};
}

Start spanning_tree_in_space(Instance& input, const Metric& metric, const Monitor& monitor) {
  project(input);
  Numbering numbering = number_vertices(input, std::nullopt, Repeats::merge);
  input.network = {};
  Start start{.tree = std::move(numbering.tree), .heights = std::move(numbering.heights)};
  const Index terminals = start.tree.terminals();
  start.labels = {{}, std::move(numbering.labels.names), 1, numbering.labels.chart, std::move(numbering.labels.given)};
  start.labels.names.resize(std::min<std::size_t>(start.labels.names.size(), terminals));
  start.tree.points.resize(terminals);
  start.heights.resize(terminals);
  start.tree.edges = spanning_edges_in_space(Tree3::over(start.tree, start.heights), metric, monitor);
  return start;
}

Start tree_in_space(Instance& input, std::string_view method, const Metric& metric, const Monitor& monitor) {
  if (!input.has_edges) return spanning_tree_in_space(input, metric, monitor);
  if (input.is_in_space) forget_prices(input);
  project(input);
  Numbering numbering = number_vertices(input, std::nullopt, Repeats::merge);
  add_tree_edges(input, numbering, Edges::tree);
  Start start{.tree = std::move(numbering.tree),
              .labels = std::move(numbering.labels),
              .heights = std::move(numbering.heights)};
  return method == "start" ? std::move(start) : with_labels_of_terminals(std::move(start), input, method);
}

Start fed_tree(Instance& input, std::string_view method, bool is_in_space, Edges edges) {
  project(input);
  const std::optional<Axes> plane = is_in_space ? std::nullopt : std::optional(require_plane(input));
  Numbering numbering = number_vertices(input, plane, Repeats::merge);
  if (input.has_edges) add_tree_edges(input, numbering, edges);
  Start start{.tree = std::move(numbering.tree),
              .axes = plane.value_or(Axes{0, 1}),
              .labels = std::move(numbering.labels),
              .heights = std::move(numbering.heights),
              .source = numbering.index_of[input.source]};
  const bool keeps_vertices = !input.has_edges || (method == "start" && edges == Edges::tree);
  return keeps_vertices ? std::move(start) : with_labels_of_terminals(std::move(start), input, method);
}

PricedTree priced_as_given(const Start& start) {
  return start.heights.empty() ? priced_in_plane(start.tree) : priced_in_space(Tree3::over(start.tree, start.heights));
}

Start given_network(Instance& input, const Monitor& monitor) {
  if (input.network.dimension == 3 && is_geodesic(input.labels))
    input.fail({}, phrase("a network of three dimensions cannot be relaxed on the Earth; give {}",
                          OptionMention{"crs", {"plane"}}));
  if (!input.has_edges) {
    Start start =
        input.network.dimension == 3 ? spanning_tree_in_space(input, {}, monitor) : given_tree(input, monitor);
    start.network = as_network(priced_as_given(start));
    start.heights.clear();
    return start;
  }
  project(input);
  const Axes axes = plane_of(input.network).first;
  Numbering numbering = number_vertices(input, axes, Repeats::keep);
  Network network = input.network;
  for (Index v = 0; v < network.vertices.size(); ++v)
    network.vertices[numbering.index_of[v]] = input.network.vertices[v];
  for (Network::String& string : network.strings) {
    string.ends = {numbering.index_of[string.ends.a], numbering.index_of[string.ends.b]};
    numbering.tree.edges.push_back(string.ends);
  }
  return {std::move(numbering.tree), std::move(network), axes, std::move(numbering.labels)};
}

void forget_prices(Instance& input) {
  for (const Index v : input.border_vertices) input.network.vertices[v].fixed = false;
  input.border_vertices.clear();
  for (Network::String& string : input.network.strings) string.tension = 1;
}

}  // namespace wsmt
