// wsmt-run: a datafile or points in, a better tree out, cross-checked against Evolver.
#include <fmt/core.h>
#include <tbb/global_control.h>

#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <list>

#include "cli/run_options.hpp"
#include "wsmt/evolver/engine.hpp"
#include "wsmt/formats/text/output_file.hpp"
#include "wsmt/formats/writers.hpp"
#include "wsmt/output/output_formats.hpp"
#include "wsmt/search/exact.hpp"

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
      DeferredSignals::obey();
      fmt::print(stderr, "wsmt-run: {}\n", error.what());
      return evolver_failed;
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
  [[nodiscard]] bool wants_check(std::size_t vertices) const {
    return options_.check || (!options_.no_check && vertices <= quick_check_limit(method()));
  }

  void load() {
    std::optional<Text> text = read_text(options_.file);
    Input input = parse_input(*text, options_.read);
    const std::size_t vertices = input.network.vertices.size();
    if (input.format == Format::datafile && (needs_evolver() || wants_check(vertices)))
      evolver_.datafile = inert_datafile(*text);
    text.reset();
    if (method() == Method::exact) refuse_too_many_for_exact(input);
    problem_ = make_problem(input, method(), progress_.monitor());
    if (problem_.start.vertices() < vertices) evolver_.datafile.reset();  // h does not merge repeated terminals
    progress_.clear();
    print_remarks(input);
    if (!options_.script.empty()) evolver_.script = read_text(options_.script).content;
    evolver_.program = options_.evolver;
    evolver_.tolerance_percent = options_.solve.tolerance_percent;
    evolver_.seconds = evolver_seconds();
    options_.solve.record_stages =
        std::ranges::any_of(options_.outputs, [](const auto& path) { return output_format_of(path).shows_stages; });
  }

  static void refuse_too_many_for_exact(Input input) {
    if (const std::size_t count = take_terminals(input).size(); count > exact_limit) {
      input.fail({}, fmt::format("the method exact takes at most {} terminals, and there are {}; use --method search",
                                 exact_limit, count));
    }
  }

  [[nodiscard]] double evolver_seconds() const {
    if (options_.evolver_timeout < infinity) return options_.evolver_timeout;
    const double thousands = problem_.start.vertices() / 1000.0;
    const double usual = needs_evolver() ? 20 + 300 * thousands * (1 + thousands) : 10;
    return method() == Method::search ? usual : std::min(usual, options_.time_limit);
  }

  Monitor stoppable(double seconds = infinity) {
    Monitor monitor = progress_.monitor();
    monitor.should_stop = [this, seconds] {
      return DeferredSignals::received() ||
             std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count() > seconds;
    };
    return monitor;
  }

  Result with_evolver() {
    const Result native = options_.check ? solve(problem_, options_.solve) : Result{};
    const DeferredSignals deferred;
    Result result = solve_with_evolver(problem_, method(), evolver_, stoppable());
    if (options_.check) result.check = compare_engines(native, result.answer);
    return result;
  }

  Result natively() {
    if (options_.check) find_evolver(options_.evolver);  // before a long run, not after it
    std::optional<DeferredSignals> deferred;
    if (method() == Method::search) deferred.emplace();
    Result result = solve(problem_, options_.solve, stoppable(options_.time_limit));
    if (options_.no_check) {
      result.check.reason = "--no-check was given";
    } else if (!wants_check(problem_.start.vertices())) {
      result.check.reason = "the input is too large for Evolver to check in about a second; --check insists";
    } else {
      deferred.emplace();
      try {
        result.check = cross_check(problem_, result, evolver_, stoppable());
      } catch (const EvolverError& error) {
        if (options_.check || DeferredSignals::received()) throw;
        result.check.reason = error.what();
      }
    }
    return result;
  }

  /// No file is replaced until all are written.
  void write() const {
    if (options_.json || !options_.quiet)
      write_standard_output(options_.json ? to_json(result_, problem_.labels) : summary(result_));
    {
      const DeferredSignals deferred;
      std::list<OutputFile> files;
      const Subject subject{problem_, result_, std::filesystem::path(options_.file).filename().string()};
      for (const auto& path : options_.outputs) files.emplace_back(path, output_format_of(path).render(subject));
      for (OutputFile& file : files) file.commit();
    }
    DeferredSignals::obey();
  }

  const std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  RunOptions options_;
  ProgressLine progress_;
  EvolverOptions evolver_;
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
