#include <fmt/format.h>

#include "wsmt/evolver/engine.hpp"
#include "wsmt/geometry/tolerances.hpp"
#include "wsmt/solve/methods.hpp"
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

  [[nodiscard]] Check verdict(Answer evolver) const {
    return {found_.empty() ? Check::Status::agree : Check::Status::differ, fmt::format("{}", fmt::join(found_, "; ")),
            std::move(evolver)};
  }

 private:
  std::vector<std::string> found_;
};

Check check_equilibrium(const Answer& ours, EvolverOptions options, const Monitor& monitor) {
  Problem loaded;
  loaded.start = ours.tree;
  options.datafile.reset();
  Answer theirs = solve_with_evolver(loaded, Method::relax, options, monitor).answer;
  Differences differences;
  differences.compare("the length", ours.totals.length, theirs.totals.length);
  double moved = 0;
  for (Index v = 0; v < ours.tree.vertices(); ++v)
    moved = std::max(moved, distance(ours.tree.points[v], theirs.tree.points[v]));
  if (moved * ours.tree.vertices() > tolerance::valid_angle * ours.totals.length) {
    differences.add(fmt::format("Evolver moved a Steiner point by {:.3g}", moved));
  }
  theirs.energy.reset();
  theirs.network.reset();
  return differences.verdict(std::move(theirs));
}

}  // namespace

Check compare_engines(const Result& native, Answer evolver) {
  const Answer& ours = native.answer;
  Differences differences;
  if (native.method == Method::relax) {
    // The least energy is unique. The positions that reach it need not be, and so neither are the lengths.
    differences.compare("the energy", ours.energy, evolver.energy, 1e-3 * native.start_energy.value_or(0));
    return differences.verdict(std::move(evolver));
  }
  if (!same_edges(ours.tree, evolver.tree)) differences.add("the trees have different edges");
  differences.compare("the length", ours.totals.length, evolver.totals.length);
  differences.compare("the weighted length", ours.totals.weighted_length, evolver.totals.weighted_length);
  differences.compare("the film-weighted length", ours.film_weighted_length, evolver.film_weighted_length);
  return differences.verdict(std::move(evolver));
}

Check cross_check(const Problem& problem, const Result& result, const EvolverOptions& options, const Monitor& monitor) {
  if (!info_of(result.method).runs_in_evolver) return check_equilibrium(result.answer, options, monitor);
  return compare_engines(result, solve_with_evolver(problem, result.method, options, monitor).answer);
}

}  // namespace wsmt
