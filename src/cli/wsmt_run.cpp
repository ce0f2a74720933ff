// wsmt-run: a datafile or points in, a better tree out, cross-checked against Evolver.
#include <fmt/core.h>
#include <tbb/global_control.h>

#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "cli/run_options.hpp"
#include "cli/signals.hpp"
#include "wsmt/evolver/engine.hpp"
#include "wsmt/formats/text/output_file.hpp"
#include "wsmt/formats/writers.hpp"
#include "wsmt/gis/source.hpp"
#include "wsmt/output/output_formats.hpp"
#include "wsmt/search/exact.hpp"
#include "wsmt/solve/validation.hpp"

namespace wsmt::cli {
namespace {

class Run {
 public:
  explicit Run(RunOptions options) : options_(std::move(options)), progress_(!options_.quiet) {}

  int operator()() {
    load();
    try {
      result_ = options_.engine == Engine::evolver ? with_evolver() : natively();
    } catch (const EvolverError& error) {
      progress_.clear();
      fmt::print(stderr, "wsmt-run: {}\n", error.what());
      return evolver_failed;
    } catch (const ZoneError& error) {
      progress_.clear();
      throw located(error, problem_, files_.first, files_.second);
    }
    progress_.clear();
    write();
    if (result_.check.status != Check::Status::differ) return done;
    if (options_.json || options_.quiet) fmt::print(stderr, "wsmt-run: the engines differ: {}\n", result_.check.reason);
    return options_.check ? engines_differ : done;
  }

 private:
  [[nodiscard]] Method method() const { return options_.solve.method; }
  [[nodiscard]] bool needs_evolver() const { return options_.check || options_.engine == Engine::evolver; }
  [[nodiscard]] bool wants_check() const {
    return options_.check || (!options_.no_check && check_size_ <= quick_check_limit(method()));
  }

  void load() {
    std::optional<Text> text = open_input(options_.file, options_.read, progress_);
    Input input = parse_input(*text, options_.read);
    check_size_ = input.network.vertices.size();
    // Evolver gets the user's own datafile, unless that holds degrees which are yet to be projected.
    const bool is_for_evolver =
        input.format == Format::datafile && (!is_geodesic(input.labels) || !input.labels.given.empty());
    if (is_for_evolver && (needs_evolver() || wants_check())) {
      evolver_.datafile = inert_datafile(*text);
      // Evolver makes room for every id up to the largest, and 20,000 of those take as long as a vertex.
      check_size_ = std::max(check_size_, static_cast<std::size_t>(evolver_.datafile->largest_id / 20000));
    }
    text.reset();
    if (method() == Method::exact) refuse_too_many_for_exact(input);
    problem_ = options_.zones.empty() ? make_problem(input, method(), progress_.monitor()) : zoned_problem(input);
    if (input.format != Format::datafile) check_size_ = problem_.start.vertices();
    progress_.clear();
    print_remarks(input);
    for (const auto& path : options_.outputs) require_savable(path, problem_);
    if (!options_.script.empty()) evolver_.script = read_text(options_.script).content;
    evolver_.program = options_.evolver;
    evolver_.tolerance_percent = options_.solve.tolerance_percent;
    evolver_.seconds = evolver_seconds();
    options_.solve.record_stages =
        std::ranges::any_of(options_.outputs, [](const auto& path) { return output_format_of(path).shows_stages; });
  }

  Problem zoned_problem(Input& input) {
    ZoneFile file;
    run_interruptible(progress_, [&](const Monitor& m) {
      file = read_zones(options_.zones, input.labels, options_.zone_options, m);
    });
    files_ = {input.files[0], file.name};
    return make_problem(input, std::move(file), method(), progress_.monitor());
  }

  /// Before the spanning tree is built, which takes long on a large input.
  static void refuse_too_many_for_exact(const Input& given) {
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

  [[nodiscard]] double evolver_seconds() const {
    if (options_.evolver_timeout < infinity) return options_.evolver_timeout;
    const double thousands = problem_.start.vertices() / 1000.0;
    const double usual = needs_evolver() ? 20 + 300 * thousands * (1 + thousands) : 10;
    return method() == Method::search ? usual : std::min(usual, options_.time_limit);
  }

  /// A method that asks whether to stop has a result to give when it does. Until it asks, a signal ends the run.
  Result solve_natively() {
    std::optional<DeferredSignals> deferred;
    std::once_flag asked;
    Monitor monitor = progress_.monitor();
    monitor.should_stop = [&] {
      std::call_once(asked, [&] { deferred.emplace(); });
      return DeferredSignals::received() ||
             std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count() > options_.time_limit;
    };
    return solve_valid(problem_, options_.solve, monitor);
  }

  /// A signal ends the run as soon as the other program and its folder are gone.
  template <class Job>
  auto in_other_program(Job job) {
    decltype(job(Monitor())) outcome;
    run_interruptible(progress_, [&](const Monitor& monitor) { outcome = job(monitor); });
    return outcome;
  }

  Result with_evolver() {
    const Result native = options_.check ? solve_natively() : Result{};
    Result result =
        in_other_program([&](const Monitor& m) { return solve_with_evolver(problem_, method(), evolver_, m); });
    if (options_.check) result.check = compare_engines(native, result.answer);
    return result;
  }

  Result natively() {
    if (options_.check) find_evolver(options_.evolver);  // before a long run, not after it
    Result result = solve_natively();
    if (problem_.zones) check_size_ = std::max<std::size_t>(check_size_, result.answer.tree.vertices() * 2 / 3);
    if (options_.no_check) {
      result.check.reason = "--no-check was given";
    } else if (!wants_check()) {
      result.check.reason = "the input is too large for Evolver to check in about a second; --check insists";
    } else {
      try {
        result.check = in_other_program([&](const Monitor& m) { return cross_check(problem_, result, evolver_, m); });
      } catch (const EvolverError& error) {
        if (options_.check) throw;
        result.check.reason = error.what();
      }
    }
    return result;
  }

  void write() {
    for (const std::string& warning : result_.warnings) fmt::print(stderr, "wsmt-run: warning: {}\n", warning);
    if (options_.json || !options_.quiet)
      write_standard_output(options_.json ? to_json(result_, problem_.labels) : summary(result_));
    const Subject subject{problem_, result_, std::filesystem::path(options_.file).filename().string()};
    std::vector<Output> outputs;
    for (const auto& path : options_.outputs) {
      std::vector<Output> files = in_other_program([&](const Monitor& m) { return rendered(path, subject, m); });
      std::ranges::move(files, std::back_inserter(outputs));
    }
    write_outputs(outputs);
  }

  const std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  RunOptions options_;
  ProgressLine progress_;
  EvolverOptions evolver_;
  std::size_t check_size_ = 0;                 // the vertices that Evolver would have to load
  std::pair<std::string, std::string> files_;  // of the points and the zones, as messages name them
  Problem problem_;
  Result result_;
};

int run(const RunOptions& options) {
  validate(options);
  std::optional<tbb::global_control> threads;
  if (options.threads > 0) threads.emplace(tbb::global_control::max_allowed_parallelism, options.threads);
  return Run(options)();
}

}  // namespace
}  // namespace wsmt::cli

int main(int argc, char** argv) {
  CLI::App app(
      "Improves a tree on weighted points: by the soap-film heuristic, or by a search for the cheapest tree.\n"
      "Cross-checks the result against Surface Evolver when that is installed.",
      "wsmt-run");
  wsmt::cli::RunOptions options;
  wsmt::cli::describe(app, options);
  return wsmt::cli::run_program(app, argc, argv, [&] { return wsmt::cli::run(options); });
}
