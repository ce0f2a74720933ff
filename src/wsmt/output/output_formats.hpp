// The formats in which a result can be saved, chosen by a file's extension.
#pragma once

#include <filesystem>

#include "wsmt/gis/export.hpp"
#include "wsmt/output/outputs.hpp"

namespace wsmt {

/// All that a format may draw on.
struct Subject {
  const Problem& problem;
  const Result& result;
  std::string title;
};

struct OutputFormat {
  std::string_view extension;
  /// Null for a format that GDAL writes.
  std::string (*render)(const Subject&);
  /// It shows `Result::stages`, which a method records only on request.
  bool shows_stages = false;
  std::optional<GisFormat> gis{};
};

/// Throws `std::invalid_argument` if no format has the path's extension.
const OutputFormat& output_format_of(const std::filesystem::path& path);

/// Throws `std::invalid_argument` if saving as `path` would overwrite one of the inputs, or there is no such format.
void require_apart(const std::filesystem::path& path, std::span<const std::string> inputs);

/// Throws `FileError` if it is plain already that the problem's result could not be saved as `path`.
void require_savable(const std::filesystem::path& path, const Problem& problem);

/// The files of a result that is saved as `path`. The monitor can stop GDAL.
std::vector<Output> rendered(const std::filesystem::path& path, const Subject& subject, const Monitor& monitor = {});

/// The extensions as a phrase: ".fe, .json or .csv".
std::string output_extensions();

}  // namespace wsmt
