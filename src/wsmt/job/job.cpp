#include "wsmt/job/job.hpp"

#include <fmt/format.h>

#include "wsmt/search/exact.hpp"
#include "wsmt/solve/methods.hpp"
#include "wsmt/solve/validation.hpp"

namespace wsmt {
namespace {

/// Before the spanning tree is built, which takes long on a large input.
void refuse_too_many_for_exact(const Input& given) {
  const auto& vertices = given.network.vertices;
  if (std::ranges::adjacent_find(vertices, std::not_equal_to{}, &Network::Vertex::weight) == vertices.end()) return;
  Input input = given;
  const Tree sites = bare_tree(take_terminals(input));
  if (sites.terminals() <= exact_limit || has_equal_weights(sites)) return;
  input.fail(
      {}, fmt::format(
              "the method exact takes at most {} terminals of unequal weights, and there are {}; use --method search",
              exact_limit, sites.terminals()));
}

}  // namespace

void validate(const JobOptions& options, bool has_zones) {
  const MethodInfo& method = info_of(options.solve.method);
  if (has_zones && !method.takes_zones) {
    throw std::invalid_argument(fmt::format(
        "the method {} cannot follow zones; use --method search or start, or leave --zones out", method.name));
  }
  if (has_zones && options.engine == Engine::evolver)
    throw std::invalid_argument(
        "Evolver cannot follow zones; leave --engine out, and give --check to have it confirm the tree");
  if (options.engine == Engine::evolver && !method.runs_in_evolver)
    throw std::invalid_argument("Evolver runs the methods film, relax and start only");
  if (!options.script.empty() && method.method != Method::film)
    throw std::invalid_argument("--script applies to the method film only");
}

Job::Job(JobOptions options) : options_(std::move(options)) {}

bool Job::checks(std::size_t vertices) const {
  return insists_on_check() || (options_.checking == Checking::if_quick && vertices <= quick_check_limit(method()));
}

double Job::evolver_seconds() const {
  if (options_.evolver_timeout < infinity) return options_.evolver_timeout;
  const double thousands = problem_.start.vertices() / 1000.0;
  const double usual = needs_evolver() ? 20 + 300 * thousands * (1 + thousands) : 10;
  return method() == Method::search ? usual : std::min(usual, options_.time_limit);
}

void Job::keep_datafile(const Text& text, const Input& input) {
  // Evolver gets the user's own datafile, unless that holds degrees which are yet to be projected.
  if (input.format != Format::datafile || (is_geodesic(input.labels) && input.labels.given.empty())) return;
  if (!needs_evolver() && !checks(input.network.vertices.size())) return;
  // Evolver makes room for every id up to the largest, and so many of those take as long as a vertex.
  constexpr std::int64_t ids_per_vertex = 20000;
  check_size_ = static_cast<std::size_t>(evolver_.datafile.emplace(inert_datafile(text)).largest_id / ids_per_vertex);
}

void Job::pose(Input& input, std::optional<ZoneFile> zones, const Monitor& monitor) {
  const std::size_t given = input.network.vertices.size();
  if (method() == Method::exact) refuse_too_many_for_exact(input);
  points_name_ = input.files[0];
  if (zones) zones_name_ = zones->name;
  problem_ = zones ? make_problem(input, std::move(*zones), method(), monitor) : make_problem(input, method(), monitor);
  check_size_ = input.format == Format::datafile ? std::max(check_size_, given) : problem_.start.vertices();
  evolver_.program = options_.evolver;
  evolver_.tolerance_percent = options_.solve.tolerance_percent;
  if (!options_.script.empty()) evolver_.script = read_text(options_.script).content;
  evolver_.seconds = evolver_seconds();
}

Result Job::solve_natively(const Monitor& monitor) const {
  if (options_.engine == Engine::evolver && !insists_on_check()) return {};
  if (insists_on_check()) find_evolver(options_.evolver);  // before a long run, not after it
  Monitor timed = monitor;
  timed.should_stop = [&] {
    return monitor.stopped() ||
           std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count() > options_.time_limit;
  };
  try {
    return solve_valid(problem_, options_.solve, timed, options_.time_limit);
  } catch (const ZoneError& error) {
    throw located(error, problem_, points_name_, zones_name_);
  }
}

Check Job::check_of(const Result& native, const Monitor& monitor) const {
  const auto skipped = [](std::string reason) { return Check{Check::Status::skipped, std::move(reason), {}}; };
  if (options_.checking == Checking::never) return {};
  // Over zones, Evolver loads the result with all its bends.
  if (!checks(std::max<std::size_t>(check_size_, problem_.zones ? native.answer.tree.vertices() * 2 / 3 : 0)))
    return skipped("the input is too large for Evolver to check in about a second; --check insists");
  try {
    return cross_check(problem_, native, evolver_, monitor);
  } catch (const EvolverError& error) {
    if (insists_on_check()) throw;
    return skipped(error.what());
  }
}

Result Job::consult_evolver(Result native, const Monitor& monitor) const {
  if (options_.engine == Engine::native) {
    native.check = check_of(native, monitor);
    return native;
  }
  Result result = solve_with_evolver(problem_, method(), evolver_, monitor);
  if (insists_on_check()) result.check = compare_engines(native, result.answer);
  return result;
}

}  // namespace wsmt
