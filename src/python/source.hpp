// Instances from files, and from Python's memory.
#pragma once

#include "wsmt/formats/reading.hpp"
#include "wsmt/tree/monitor.hpp"

namespace wsmt::python {

struct Source {
  Instance input;
  /// A datafile's own text, for Evolver.
  std::optional<Text> datafile{};
};

Source source_in_file(const std::string& path, const Settings& settings, const Monitor& monitor);

/// The text is JSON that the package has made of the argument `points`.
Source source_in_text(const std::string& text, const Settings& settings);

/// Gives each point in memory that has no name that of its row.
void name_rows(Instance& input, std::span<const std::string> names);

/// Replaces the weights of a list of points. Rows that were skipped may have theirs too.
void reweigh(Instance& input, std::span<const double> weights);

}  // namespace wsmt::python
