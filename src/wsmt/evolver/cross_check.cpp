#include "wsmt/evolver/cross_check.hpp"

#include <cassert>
#include <numeric>

#include "wsmt/core/ground.hpp"
#include "wsmt/evolver/jobs.hpp"
#include "wsmt/geometry/tolerances.hpp"
#include "wsmt/support/strings.hpp"
#include "wsmt/tree/validity.hpp"

namespace wsmt {
namespace {

class Differences {
 public:
  /// `floor` is the size below which a total counts as zero.
  void compare(std::string_view name, std::optional<double> ours, std::optional<double> theirs, double floor = 0) {
    if (!ours || !theirs || std::abs(*ours - *theirs) <= tolerance::agreement * std::max({*ours, *theirs, floor}))
      return;
    add(fmt::format("{} is {:.10g} natively and {:.10g} in Evolver", name, *ours, *theirs));
  }
  void add(std::string difference) { found_.push_back(std::move(difference)); }

  /// Notes the first vertex that stands elsewhere or weighs otherwise. Equal totals could hide a mirror image.
  void compare_vertices(std::string_view kind, std::span<const Network::Vertex> ours,
                        std::span<const Network::Vertex> theirs) {
    if (ours.size() != theirs.size())
      return add(fmt::format("Evolver has {} {}s, not {}", theirs.size(), kind, ours.size()));
    double extent = 0;
    for (const Network::Vertex& vertex : ours) {
      for (std::size_t axis = 0; axis < 3; ++axis)
        extent = std::max(extent, std::abs(vertex.at[axis] - ours[0].at[axis]));
    }
    const auto same_place = [&](double a, double b) {
      return std::abs(a - b) <= tolerance::agreement * extent + 1e-14 * std::abs(a);
    };
    const auto [one, other] = std::ranges::mismatch(ours, theirs, [&](const auto& a, const auto& b) {
      return std::ranges::equal(a.at, b.at, same_place) && a.fixed == b.fixed &&
             (!a.fixed || std::abs(a.weight - b.weight) <= tolerance::agreement * a.weight);
    });
    if (one == ours.end()) return;
    const auto shown = [](const Network::Vertex& v) {
      return fmt::format("({:.10g}, {:.10g}, {:.10g}), {}", v.at[0], v.at[1], v.at[2],
                         v.fixed ? fmt::format("weight {:.10g}", v.weight) : "free");
    };
    add(fmt::format("{} {} is at {} natively and at {} in Evolver", kind, one - ours.begin() + 1, shown(*one),
                    shown(*other)));
  }

  void compare_places(const PricedTree& ours, const PricedTree& theirs) {
    double moved = 0;
    for (Index v = 0; v < ours.tree.vertices(); ++v) moved = std::max(moved, distance(ours.place(v), theirs.place(v)));
    if (moved * ours.tree.vertices() > tolerance::valid_angle * ours.totals.length)
      add(fmt::format("Evolver moved a Steiner point by {:.3g}", moved));
  }

  [[nodiscard]] Verdict verdict(PricedTree evolver) const {
    return {found_.empty() ? Verdict::Status::agree : Verdict::Status::differ, joined(found_, "; "),
            std::move(evolver)};
  }

 private:
  std::vector<std::string> found_;
};

std::vector<Network::Vertex> terminals_of(const PricedTree& priced) {
  std::vector<Network::Vertex> terminals(priced.tree.terminals());
  for (Index t = 0; t < terminals.size(); ++t) {
    const Point3 at = priced.place(t);
    terminals[t] = {priced.network ? priced.network->vertices[t].at : std::array{at.x, at.y, at.z}, true,
                    priced.tree.weights[t]};
  }
  return terminals;
}

/// Has Evolver load the user's datafile, and compares every vertex and edge with what the reader here made of it.
void compare_reading(const Start& start, const EvolverOptions& options, const Monitor& monitor,
                     Differences& differences) {
  const Network& ours = options.datafile->network;
  const Report report = run_job(start, EvolverPart::load, options, monitor);
  std::vector<Network::Vertex> theirs;
  for (const Report::Vertex& vertex : report.vertices) theirs.push_back(vertex.state);
  differences.compare_vertices("datafile vertex", ours.vertices, theirs);
  // Evolver numbers the vertices from 1, in the order of the file.
  const auto same_ends = [](const Network::String& string, const auto& ends) {
    return string.ends.a + 1 == ends.first && string.ends.b + 1 == ends.second;
  };
  if (!std::ranges::equal(ours.strings, report.edges, same_ends))
    differences.add("Evolver reads other edges in the datafile");
}

PricedTree relaxed_by_evolver(const Start& loaded, EvolverOptions options, const Monitor& monitor) {
  options.datafile.reset();
  return evolvers_tree(loaded, EvolverPart::relax, options, monitor);
}

PricedTree compare_equilibrium(const Solution& native, const EvolverOptions& options, const Monitor& monitor,
                               Differences& differences) {
  const PricedTree& ours = native.result;
  const Start loaded{.tree = ours.tree, .labels = native.labels, .heights = ours.heights};
  PricedTree theirs = relaxed_by_evolver(loaded, options, monitor);
  differences.compare("the length", ours.totals.length, theirs.totals.length);
  // Weights exert no force, so the least shift of a Steiner point changes the weighted length in proportion. It is
  // therefore taken where our points stand, with the weights that Evolver gives them.
  PricedTree reweighed = priced_as_given(loaded);
  reweighed.weights = theirs.weights;
  reweighed.totals = reweighed.sum();
  theirs.totals.weighted_length = on_ground(reweighed, native.labels).totals.weighted_length;
  differences.compare("the weighted length", ours.totals.weighted_length, theirs.totals.weighted_length);
  differences.compare_places(ours, theirs);
  return {.tree = std::move(theirs.tree),
          .weights = std::move(theirs.weights),
          .lengths = std::move(theirs.lengths),
          .totals = theirs.totals,
          .heights = std::move(theirs.heights),
          .course = theirs.course};
}

/// Evolver gets the factors as densities. It may move what the ground does not hold, if that is meant to be at rest.
PricedTree compare_energy(const Solution& native, const EvolverOptions& options, const Monitor& monitor,
                          Differences& differences) {
  const PricedTree& ours = native.result;
  assert(ours.has_flows() || has_equal_weights(ours.tree));
  const double weight = ours.has_flows() ? 1 : ours.weights[0];
  const bool is_straight = ours.course == PricedTree::Course::straight;
  const auto is_fixed = [&](Index v) { return ours.is_fixed(v) || native.evolver_part == EvolverPart::energy; };
  std::vector<Index> order(ours.tree.vertices());
  std::iota(order.begin(), order.end(), Index{0});
  std::stable_partition(order.begin(), order.end(), is_fixed);
  std::vector<Index> numbers(order.size());
  Start loaded;
  for (const Index v : order) {
    numbers[v] = loaded.tree.vertices();
    loaded.tree.points.push_back(ours.tree.points[v]);
    if (is_fixed(v)) loaded.tree.weights.push_back(weight);
  }
  for (const Edge e : ours.tree.edges) loaded.tree.edges.push_back({numbers[e.a], numbers[e.b]});
  PricedTree renumbered = priced_in_plane(loaded.tree, ours.factors);
  renumbered.lengths = ours.lengths;
  renumbered.course = ours.course;
  for (const Index v : std::span(order).first(ours.heights.size())) renumbered.heights.push_back(ours.heights[v]);
  loaded.network = as_network(renumbered);
  const PricedTree relaxed = relaxed_by_evolver(loaded, options, monitor);
  const double energy = relaxed.figure("energy").value_or(0);
  PricedTree theirs = ours;
  for (Index v = 0; v < numbers.size(); ++v) theirs.tree.points[v] = relaxed.tree.points[numbers[v]];
  for (Index v = 0; is_straight && v < numbers.size(); ++v)
    theirs.heights[v] = relaxed.network.value().vertices[numbers[v]].at[2];
  theirs.figures = relaxed.figures;
  theirs.totals = {relaxed.totals.length, weight * energy};
  if (ours.course == PricedTree::Course::winding) theirs.totals.length = energy;
  // Over heights, the tensions have the lengths on the ground in them.
  if (ours.heights.empty() || is_straight) theirs = on_ground(std::move(theirs), native.labels);
  differences.compare("the energy", ours.figure("energy"), energy);
  differences.compare("the weighted length", ours.totals.weighted_length, theirs.totals.weighted_length);
  differences.compare_places(ours, theirs);
  return theirs;
}

void compare_trees(const Solution& native, const PricedTree& theirs, Differences& differences) {
  const PricedTree& ours = native.result;
  differences.compare_vertices("terminal", terminals_of(ours), terminals_of(theirs));
  if (native.evolver_part == EvolverPart::relax) {
    // The least energy is unique. The positions that reach it need not be, and so neither are the lengths.
    return differences.compare("the energy", ours.figure("energy"), theirs.figure("energy"),
                               1e-3 * native.start.figure("energy").value_or(0));
  }
  if (!same_edges(ours.tree, theirs.tree)) differences.add("the trees have different edges");
  differences.compare("the length", ours.totals.length, theirs.totals.length);
  differences.compare("the weighted length", ours.totals.weighted_length, theirs.totals.weighted_length);
  for (const Figure& figure : ours.figures)
    differences.compare("the " + figure.title, figure.value, theirs.figure(figure.name));
}

}  // namespace

Verdict compared_with(const Solution& native, PricedTree evolver) {
  Differences differences;
  compare_trees(native, evolver, differences);
  return differences.verdict(std::move(evolver));
}

Verdict evolvers_verdict(const Start& start, const Solution& native, const EvolverOptions& options,
                         const Monitor& monitor) {
  const EvolverPart part = native.evolver_part;
  assert(part != EvolverPart::none);
  Differences differences;
  if (options.datafile && !options.datafile->network.vertices.empty()) {
    // Where Evolver works its own way from the datafile to the answer, the answers show any difference that matters.
    const bool works_from_it =
        runs_in_evolver(part) && part != EvolverPart::load && starts_from(start, *options.datafile);
    if (!works_from_it) compare_reading(start, options, monitor, differences);
  }
  if (!runs_in_evolver(part)) {
    const auto compare = part == EvolverPart::equilibrium ? compare_equilibrium : compare_energy;
    return differences.verdict(compare(native, options, monitor, differences));
  }
  PricedTree theirs = evolvers_tree(start, part, options, monitor);
  compare_trees(native, theirs, differences);
  return differences.verdict(std::move(theirs));
}

}  // namespace wsmt
