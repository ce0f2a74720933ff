#include <fmt/format.h>

#include <numeric>

#include "wsmt/evolver/jobs.hpp"
#include "wsmt/geometry/tolerances.hpp"
#include "wsmt/solve/ground.hpp"
#include "wsmt/solve/methods.hpp"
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

  void compare_places(const Answer& ours, const Tree& theirs) {
    double moved = 0;
    for (Index v = 0; v < ours.tree.vertices(); ++v)
      moved = std::max(moved, distance(ours.tree.points[v], theirs.points[v]));
    if (moved * ours.tree.vertices() > tolerance::valid_angle * ours.totals.length)
      add(fmt::format("Evolver moved a Steiner point by {:.3g}", moved));
  }

  [[nodiscard]] Check verdict(Answer evolver) const {
    return {found_.empty() ? Check::Status::agree : Check::Status::differ, joined(found_, "; "), std::move(evolver)};
  }

 private:
  std::vector<std::string> found_;
};

std::vector<Network::Vertex> terminals_of(const Answer& answer) {
  std::vector<Network::Vertex> terminals(answer.tree.terminals());
  for (Index t = 0; t < terminals.size(); ++t) {
    const Point at = answer.tree.points[t];
    terminals[t] = {answer.network ? answer.network->vertices[t].at : std::array{at.x, at.y, 0.0}, true,
                    answer.tree.weights[t]};
  }
  return terminals;
}

/// Has Evolver load the user's datafile, and compares every vertex and edge with what the reader here made of it.
void compare_reading(const Problem& problem, const EvolverOptions& options, const Monitor& monitor,
                     Differences& differences) {
  const Network& ours = options.datafile->network;
  const Report report = run_job(problem, Method::start, options, monitor);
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

Answer compare_equilibrium(const Answer& ours, const Labels& labels, EvolverOptions options, const Monitor& monitor,
                           Differences& differences) {
  Problem loaded;
  loaded.start = ours.tree;
  loaded.labels = labels;
  options.datafile.reset();
  Answer theirs = solve_with_evolver(loaded, Method::relax, options, monitor).answer;
  differences.compare("the length", ours.totals.length, theirs.totals.length);
  // Weights exert no force, so the least shift of a Steiner point changes the weighted length in proportion. It is
  // therefore taken where our points stand, with the weights that Evolver gives them.
  const Answer reweighed{ours.tree, theirs.weights, totals(ours.tree, theirs.weights), {}, {}, {}};
  theirs.totals.weighted_length = on_ground(reweighed, labels).totals.weighted_length;
  differences.compare("the weighted length", ours.totals.weighted_length, theirs.totals.weighted_length);
  differences.compare_places(ours, theirs.tree);
  theirs.energy.reset();
  theirs.network.reset();
  return theirs;
}

/// Evolver gets the cost factors as densities. It may move the junctions on open ground, if they are meant to be at
/// rest.
Answer compare_over_zones(const Result& result, const Labels& labels, EvolverOptions options, const Monitor& monitor,
                          Differences& differences) {
  const Answer& ours = result.answer;
  const Network network = network_of(ours.tree, ours.course.value());
  const auto is_fixed = [&](Index v) { return network.vertices[v].fixed || result.method == Method::start; };
  std::vector<Index> order(network.vertices.size());
  std::iota(order.begin(), order.end(), Index{0});
  std::stable_partition(order.begin(), order.end(), is_fixed);
  std::vector<Index> numbers(order.size());
  Problem loaded;
  for (const Index v : order) {
    numbers[v] = loaded.start.vertices();
    loaded.start.points.push_back(ours.tree.points[v]);
    if (is_fixed(v)) loaded.start.weights.push_back(ours.weights[v]);
  }
  for (const Edge e : ours.tree.edges) loaded.start.edges.push_back({numbers[e.a], numbers[e.b]});
  Network& handed = loaded.network.emplace(network_of(loaded.start));
  for (std::size_t e = 0; e < handed.strings.size(); ++e) handed.strings[e].tension = ours.factor(e);
  options.datafile.reset();
  const Answer relaxed = solve_with_evolver(loaded, Method::relax, options, monitor).answer;
  Answer theirs = ours;
  for (Index v = 0; v < numbers.size(); ++v) theirs.tree.points[v] = relaxed.tree.points[numbers[v]];
  theirs.energy = relaxed.energy;
  theirs.totals = {relaxed.totals.length, ours.weights[0] * relaxed.energy.value_or(0)};
  theirs = on_ground(std::move(theirs), labels);
  differences.compare("the energy", ours.energy, theirs.energy);
  differences.compare("the weighted length", ours.totals.weighted_length, theirs.totals.weighted_length);
  differences.compare_places(ours, theirs.tree);
  return theirs;
}

void compare_answers(const Result& native, const Answer& evolver, Differences& differences) {
  const Answer& ours = native.answer;
  differences.compare_vertices("terminal", terminals_of(ours), terminals_of(evolver));
  if (native.method == Method::relax) {
    // The least energy is unique. The positions that reach it need not be, and so neither are the lengths.
    return differences.compare("the energy", ours.energy, evolver.energy, 1e-3 * native.start_energy.value_or(0));
  }
  if (!same_edges(ours.tree, evolver.tree)) differences.add("the trees have different edges");
  differences.compare("the length", ours.totals.length, evolver.totals.length);
  differences.compare("the weighted length", ours.totals.weighted_length, evolver.totals.weighted_length);
  differences.compare("the film-weighted length", ours.film_weighted_length, evolver.film_weighted_length);
}

}  // namespace

Check compare_engines(const Result& native, Answer evolver) {
  Differences differences;
  compare_answers(native, evolver, differences);
  return differences.verdict(std::move(evolver));
}

Check cross_check(const Problem& problem, const Result& result, const EvolverOptions& options, const Monitor& monitor) {
  Differences differences;
  const bool runs_in_evolver = info_of(result.method).runs_in_evolver && !problem.zones;
  if (options.datafile && !options.datafile->network.vertices.empty()) {
    // Where Evolver works its own way from the datafile to the answer, the answers show any difference that matters.
    const bool works_from_it =
        runs_in_evolver && result.method != Method::start && starts_from(problem, *options.datafile);
    if (!works_from_it) compare_reading(problem, options, monitor, differences);
  }
  if (problem.zones)
    return differences.verdict(compare_over_zones(result, problem.labels, options, monitor, differences));
  if (!runs_in_evolver)
    return differences.verdict(compare_equilibrium(result.answer, problem.labels, options, monitor, differences));
  Answer theirs = solve_with_evolver(problem, result.method, options, monitor).answer;
  compare_answers(result, theirs, differences);
  return differences.verdict(std::move(theirs));
}

}  // namespace wsmt
