// One interface for every model: what wsmt-run does, as a function. docs/library.md shows its use.
#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "wsmt/evolver/process.hpp"
#include "wsmt/geometry/point.hpp"
#include "wsmt/support/file_error.hpp"
#include "wsmt/tree/monitor.hpp"

namespace wsmt {

/// Those of wsmt-run, without their dashes, as in `{{"method", "search"}, {"check", ""}}`.
using RunOptions = std::vector<std::pair<std::string, std::string>>;

/// A tree with its figures. It never changes, and copies share it.
class RunResult {
 public:
  struct State;
  explicit RunResult(std::shared_ptr<const State> state) : state_(std::move(state)) {}

  /// Pairs of vertices, which count from 0 with the terminals first.
  [[nodiscard]] const std::vector<Edge>& edges() const;
  /// `x`, `y` and any `z` in the input's coordinates, `id`, `weight`, or one of the model's. Empty if there is none.
  [[nodiscard]] std::vector<double> vertex_column(std::string_view name) const;
  /// `length`, `cost`, or one of the model's. Empty if there is none.
  [[nodiscard]] std::vector<double> edge_column(std::string_view name) const;
  /// A number of the JSON result by its key, such as `weighted_length` or `start/length`. True is 1, and false 0.
  [[nodiscard]] std::optional<double> figure(std::string_view key) const;
  /// The warnings and notes that wsmt-run would print.
  [[nodiscard]] const std::vector<std::string>& warnings() const;
  [[nodiscard]] std::string summary() const;
  /// The content of a file with that extension, such as `.json`, for any format that needs no GDAL.
  [[nodiscard]] std::string text(std::string_view extension) const;
  /// Writes any output format, whole or not at all. It refuses to overwrite a file that was read.
  void save(const std::filesystem::path& path) const;

 private:
  std::shared_ptr<const State> state_;
};

/// Evolver runs only if an option asks for it. Throws `FileError` for bad input, `std::invalid_argument` for bad
/// options, and `EvolverError` if Evolver fails or differs.
RunResult run_on_file(const std::filesystem::path& path, const RunOptions& options = {}, const Monitor& monitor = {});

/// The same for rows of x, y and perhaps a weight.
RunResult run_on_rows(const std::vector<std::vector<double>>& rows, const RunOptions& options = {},
                      const Monitor& monitor = {});

}  // namespace wsmt
