// The formats in which a result can be saved, chosen by a file's extension.
#pragma once

#include <filesystem>

#include "wsmt/solve/problem.hpp"

namespace wsmt {

/// All that a format may draw on.
struct Subject {
  const Problem& problem;
  const Result& result;
  std::string title;
};

struct OutputFormat {
  std::string_view extension;
  std::string (*render)(const Subject&);
  /// It shows `Result::stages`, which a method records only on request.
  bool shows_stages = false;
};

/// Throws `std::invalid_argument` if no format has the path's extension.
const OutputFormat& output_format_of(const std::filesystem::path& path);

/// The extensions as a phrase: ".fe, .json or .csv".
std::string output_extensions();

}  // namespace wsmt
