// Handing a stranger's datafile to Evolver safely.
#pragma once

#include "wsmt/formats/text.hpp"

namespace wsmt {

/// A datafile as Evolver may be given it.
struct InertDatafile {
  /// The words that define its network, as written, with includes and macros expanded. The command section and all
  /// that the reader ignores are left out, so nothing in it can run.
  std::string text;
  /// The named quantities that add to the edges' tension.
  std::vector<std::string> length_quantities;
};

InertDatafile inert_datafile(const Text& text);

}  // namespace wsmt
