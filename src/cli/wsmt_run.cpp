// wsmt-run: a datafile or points in, a better tree out, cross-checked against Evolver.
#include <fmt/format.h>
#include <tbb/global_control.h>

#include "cli/run_options.hpp"
#include "cli/signals.hpp"
#include "wsmt/formats/text/output_file.hpp"
#include "wsmt/formats/writers.hpp"
#include "wsmt/gis/source.hpp"
#include "wsmt/output/output_formats.hpp"

namespace wsmt::cli {
namespace {

class Run {
 public:
  explicit Run(const RunOptions& options) : options_(options), progress_(!options.quiet), job_(options.job) {}

  int operator()() {
    load();
    try {
      result_ = solve_natively();
      run_interruptible(progress_, [&](const Monitor& m) { result_ = job_.consult_evolver(std::move(result_), m); });
    } catch (const EvolverError& error) {
      progress_.clear();
      fmt::print(stderr, "wsmt-run: {}\n", error.what());
      return evolver_failed;
    }
    if (options_.job.checking == Checking::never && result_.engine == Engine::native)
      result_.check.reason = "--no-check was given";
    write();
    if (result_.check.status != Check::Status::differ) return done;
    if (options_.json || options_.quiet) fmt::print(stderr, "wsmt-run: the engines differ: {}\n", result_.check.reason);
    return options_.job.checking == Checking::always ? engines_differ : done;
  }

 private:
  Input read_input() {
    const Text text = open_input(options_.file, options_.read, progress_);
    Input input = parse_input(text, options_.read);
    job_.keep_datafile(text, input);
    return input;
  }

  void load() {
    Input input = read_input();
    std::optional<ZoneFile> zones;
    if (!options_.zones.empty()) {
      run_interruptible(progress_, [&](const Monitor& m) {
        zones = read_zones(options_.zones, input.labels, options_.zone_options, m);
      });
    }
    job_.pose(input, std::move(zones), progress_.monitor());
    progress_.clear();
    print_remarks(input);
    for (const auto& path : options_.outputs) require_savable(path, job_.problem());
  }

  /// Until the method asks whether to stop, a signal ends the run.
  Result solve_natively() {
    std::optional<DeferredSignals> deferred;
    std::once_flag asked;
    Monitor monitor = progress_.monitor();
    monitor.should_stop = [&] {
      std::call_once(asked, [&] { deferred.emplace(); });
      return DeferredSignals::received();
    };
    return job_.solve_natively(monitor);
  }

  void write() {
    for (const std::string& warning : result_.warnings) fmt::print(stderr, "wsmt-run: warning: {}\n", warning);
    if (options_.json || !options_.quiet)
      write_standard_output(options_.json ? to_json(result_, job_.problem().labels) : summary(result_));
    const Subject subject{job_.problem(), result_, std::filesystem::path(options_.file).filename().string()};
    std::vector<Output> outputs;
    for (const auto& path : options_.outputs) {
      run_interruptible(progress_, [&](const Monitor& m) {
        std::ranges::move(rendered(path, subject, m), std::back_inserter(outputs));
      });
    }
    run_interruptible(progress_, [&](const Monitor& m) { write_outputs(outputs, m); });
  }

  const RunOptions& options_;
  ProgressLine progress_;
  Job job_;
  Result result_;
};

int run(RunOptions options) {
  settle(options);
  options.job.solve.record_stages =
      std::ranges::any_of(options.outputs, [](const auto& path) { return output_format_of(path).shows_stages; });
  std::optional<tbb::global_control> threads;
  if (options.threads > 0) threads.emplace(tbb::global_control::max_allowed_parallelism, options.threads);
  return Run(options)();
}

}  // namespace
}  // namespace wsmt::cli

int main(int argc, char** argv) {
  wsmt::cli::RunOptions options;
  return run_program(command_line_of(options), argc, argv, [&] { return wsmt::cli::run(options); });
}
