// From an input to a checked result, as `wsmt-run` and the Python package both go.
#pragma once

#include <chrono>

#include "wsmt/evolver/engine.hpp"
#include "wsmt/formats/zone_file.hpp"
#include "wsmt/solve/solve.hpp"

namespace wsmt {

enum class Checking { if_quick, always, never };

struct JobOptions {
  SolveOptions solve;
  Engine engine = Engine::native;
  Checking checking = Checking::if_quick;
  /// The program; see `find_evolver`.
  std::string evolver;
  /// The file of a user's own `h`.
  std::string script;
  /// Seconds from the making of the job.
  double time_limit = infinity;
  /// Infinity leaves it to the size of the input.
  double evolver_timeout = infinity;
};

/// Throws `std::invalid_argument` for options that contradict each other.
void validate(const JobOptions& options, bool has_zones);

/// Its steps are taken in this order. They are apart so that a front end can let go of the text, show the remarks, and
/// treat an interruption as each step deserves.
class Job {
 public:
  explicit Job(JobOptions options);

  /// Keeps the text that the input was read from, if Evolver will be given it.
  void keep_datafile(const Text& text, const Input& input);

  /// Makes the problem, and adds its warnings to `input.remarks`.
  void pose(Input& input, std::optional<ZoneFile> zones, const Monitor& monitor);
  [[nodiscard]] const Problem& problem() const { return problem_; }

  /// A method that asks the monitor whether to stop has a tree to give when it does. The result is empty if only
  /// Evolver's is wanted.
  [[nodiscard]] Result solve_natively(const Monitor& monitor) const;

  /// The native result with its cross-check, or Evolver's own. Throws `EvolverError` if Evolver is required and fails.
  [[nodiscard]] Result consult_evolver(Result native, const Monitor& monitor) const;

 private:
  [[nodiscard]] Method method() const { return options_.solve.method; }
  [[nodiscard]] bool insists_on_check() const { return options_.checking == Checking::always; }
  [[nodiscard]] bool needs_evolver() const { return insists_on_check() || options_.engine == Engine::evolver; }
  [[nodiscard]] bool checks(std::size_t vertices) const;
  [[nodiscard]] double evolver_seconds() const;
  [[nodiscard]] Check check_of(const Result& native, const Monitor& monitor) const;

  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  JobOptions options_;
  EvolverOptions evolver_;
  std::size_t check_size_ = 0;  // the vertices that Evolver would have to load
  std::string points_name_;
  std::string zones_name_;
  Problem problem_;
};

}  // namespace wsmt
