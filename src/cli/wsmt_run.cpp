// wsmt-run: a datafile or points in, a better tree out, cross-checked against Evolver.
#include "cli/programs.hpp"
#include "cli/signals.hpp"
#include "wsmt/formats/text/output_file.hpp"
#include "wsmt/formats/writers/text_formats.hpp"
#include "wsmt/job/job.hpp"
#include "wsmt/output/output_formats.hpp"
#include "wsmt/support/parallel.hpp"

namespace wsmt::cli {
namespace {

/// Throws `OptionError` for a wrong extension.
Job::Preferences preferences_for(const Settings& settings) try {
  bool keeps_stages = false;
  for (const std::string& path : settings.all(of_run::output))
    keeps_stages = output_format_of(path).shows_stages || keeps_stages;
  return {!settings.has(of_run::no_check), keeps_stages};
} catch (const std::invalid_argument& error) {
  throw OptionError(error.what());
}

class Run {
 public:
  explicit Run(const Settings& settings)
      : settings_(settings),
        file_(settings.text(of_run::file)),
        outputs_(settings.all(of_run::output)),
        progress_(!settings.has(quiet)),
        job_(settings, preferences_for(settings)) {}

  int operator()() {
    require_files_apart();
    load();
    try {
      solution_ = solve_natively();
      run_interruptible(progress_,
                        [&](const Monitor& m) { solution_ = job_.consult_evolver(std::move(solution_), m); });
    } catch (const EvolverError& error) {
      progress_.clear();
      fmt::print(stderr, "wsmt-run: {}\n", error.what());
      return evolver_failed;
    }
    if (settings_.has(of_run::no_check) && solution_.engine == "native")
      solution_.check.reason = phrase("{} was given", of_run::no_check);
    job_.release_model();
    write();
    if (solution_.check.status != Verdict::Status::differ) return done;
    if (settings_.has(of_run::json) || settings_.has(quiet))
      fmt::print(stderr, "wsmt-run: the engines differ: {}\n", solution_.check.reason.spelled());
    return settings_.has(option::check) ? engines_differ : done;
  }

 private:
  void require_files_apart() const {
    std::vector<std::string> inputs = job_.input_files();
    inputs.push_back(file_);
    if (std::ranges::count(inputs, "-") > 1) throw OptionError("two inputs cannot both come from standard input");
    try {
      for (const std::string& path : outputs_) require_apart(path, inputs);
    } catch (const std::invalid_argument& error) {
      throw OptionError(error.what());
    }
  }

  Instance read_input() {
    const Text text = open_input(file_, settings_, progress_);
    Instance input = read_instance(text, settings_, Graphs::taken);
    job_.keep_datafile(text, input);
    return input;
  }

  void load() {
    Instance input = read_input();
    run_interruptible(progress_, [&](const Monitor& m) { job_.read_layers(input, m); });
    job_.pose(input, progress_.monitor());
    progress_.clear();
    print_remarks(input);
    for (const std::string& path : outputs_) require_savable(path, job_.start().labels);
  }

  /// Until the method asks whether to stop, a signal ends the run.
  Solution solve_natively() {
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
    for (const std::string& warning : solution_.warnings) fmt::print(stderr, "wsmt-run: warning: {}\n", warning);
    if (settings_.has(of_run::json)) {
      write_standard_output(json_of(solution_));
    } else if (!settings_.has(quiet)) {
      write_standard_output(summary_of(solution_).spelled());
    }
    const std::string title = std::filesystem::path(file_).filename().string();
    run_interruptible(progress_, [&](const Monitor& m) { save_all(outputs_, solution_, title, m); });
  }

  const Settings& settings_;
  std::string file_;
  std::vector<std::string> outputs_;
  ProgressLine progress_;
  Job job_;
  Solution solution_;
};

int run(const Settings& settings) {
  int status = done;
  on_threads(static_cast<int>(settings.whole(option::threads)), [&] { status = Run(settings)(); });
  return status;
}

}  // namespace
}  // namespace wsmt::cli

int main(int argc, char** argv) { return run_program(wsmt::cli::wsmt_run_line(), argc, argv, wsmt::cli::run); }
