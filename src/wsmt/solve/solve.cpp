#include "wsmt/solve/solve.hpp"

#include "wsmt/evolver/replay.hpp"
#include "wsmt/models/network/model.hpp"
#include "wsmt/models/plane/model.hpp"
#include "wsmt/models/zones/model.hpp"
#include "wsmt/solve/conversions.hpp"
#include "wsmt/solve/validation.hpp"
#include "wsmt/spanning/wmst.hpp"
#include "wsmt/tree/requirements.hpp"

namespace wsmt {
namespace {

Result solved(Start start, const std::optional<std::vector<Zone>>& zones, const SolveOptions& options,
              const Monitor& monitor) {
  Settings settings;
  settings.set_unchecked(option::tolerance, fmt::to_string(options.tolerance_percent));
  settings.set(option::effort,
               std::string(words_of(option::effort.choices).at(static_cast<std::size_t>(options.search.effort))));
  settings.set(option::seed, fmt::to_string(options.search.seed));
  settings.set_unchecked(option::time_limit, "0");  // the monitor may stop it at any time
  const Request request{*solver_for(options.method, zones.has_value()).solver, settings, monitor,
                        options.record_stages};
  if (zones) return to_result(model_of_zones(std::move(start), *zones)->solve(request), options.method);
  if (options.method == Method::relax) return to_result(NetworkModel(std::move(start)).solve(request), options.method);
  return to_result(PlaneModel(std::move(start)).solve(request), options.method);
}

}  // namespace

Answer starting_answer(const Problem& problem) { return to_answer(loaded_start(to_start(problem))); }

Result solve(const Problem& problem, const SolveOptions& options, const Monitor& monitor) {
  validate(problem, options.method);
  return solved(to_start(problem), problem.zones, options, monitor);
}

Result solve(std::span<const Terminal> terminals, const SolveOptions& options, const Monitor& monitor) {
  require_terminals(bare_tree(terminals));
  return solved({weighted_spanning_tree(terminals, Crossings::forbidden, monitor)}, std::nullopt, options, monitor);
}

}  // namespace wsmt
