// From an instance to a checked solution, as every front end goes.
#pragma once

#include <chrono>

#include "wsmt/evolver/options.hpp"
#include "wsmt/job/choice.hpp"
#include "wsmt/job/options.hpp"

namespace wsmt {

/// Its steps are taken in this order. They are apart so that a front end can let go of the text, show the remarks, and
/// treat an interruption as each step deserves.
class Job {
 public:
  /// What a front end wants beside the user's settings.
  struct Preferences {
    /// Evolver checks a small input even if it was not asked to.
    bool checks_if_quick = false;
    bool keeps_stages = false;
  };

  /// The time limit counts from here. Throws `OptionError` for options that contradict each other.
  Job(Settings settings, Preferences preferences);

  [[nodiscard]] const Settings& settings() const { return settings_; }
  /// Those that options name, and that are read.
  [[nodiscard]] std::vector<std::string> input_files() const;

  /// Keeps the text that the instance was read from, if Evolver will be given it.
  void keep_datafile(const Text& text, const Instance& input);

  /// Adds the layers, and any other file that the options name. A graph chooses its model here.
  void read_layers(Instance& input, const Monitor& monitor);

  /// Has the model take the instance, and add its remarks to it.
  void pose(Instance& input, const Monitor& monitor);
  [[nodiscard]] const Start& start() const { return model_->start(); }

  /// A solver that asks the monitor whether to stop has a tree to give when it does. The solution is empty if only
  /// Evolver's is wanted.
  [[nodiscard]] Solution solve_natively(const Monitor& monitor) const;

  /// The native solution with its cross-check, or Evolver's own. Throws `EvolverError` if Evolver is required and
  /// fails.
  [[nodiscard]] Solution consult_evolver(Solution native, const Monitor& monitor) const;
  /// A solution needs nothing of the model, whose memory can then serve for writing.
  void release_model() { model_.reset(); }

 private:
  /// Each with the settings that are its own.
  [[nodiscard]] std::vector<std::pair<Option, Settings>> layers() const;
  [[nodiscard]] EvolverPart part() const { return choice_.solver->evolver_part; }
  [[nodiscard]] bool insists_on_check() const { return settings_.has(option::check); }
  [[nodiscard]] bool is_native() const { return settings_.text(option::engine) == "native"; }
  [[nodiscard]] bool needs_evolver() const { return insists_on_check() || !is_native(); }
  [[nodiscard]] bool checks(std::size_t vertices) const;
  [[nodiscard]] double evolver_seconds() const;
  [[nodiscard]] Verdict verdict_on(const Solution& native, const Monitor& monitor) const;

  std::chrono::steady_clock::time_point began_ = std::chrono::steady_clock::now();
  Settings settings_;
  Preferences preferences_;
  SolverChoice choice_;
  EvolverOptions evolver_;
  std::size_t check_size_ = 0;  // the vertices that Evolver would have to load
  /// If the weights look like demands, but are not taken so.
  std::string heading_of_demands_;
  std::shared_ptr<const Model> model_;
};

}  // namespace wsmt
