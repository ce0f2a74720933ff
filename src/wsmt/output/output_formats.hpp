// The formats in which a result can be saved, chosen by a file's extension.
#pragma once

#include <filesystem>

#include "wsmt/core/solution.hpp"
#include "wsmt/gis/export.hpp"
#include "wsmt/output/outputs.hpp"

namespace wsmt {

struct OutputFormat {
  std::string_view extension;
  /// Null for a format that GDAL writes.
  std::string (*render)(const Solution&, std::string_view title);
  /// It shows `Solution::stages`, which a method records only on request.
  bool shows_stages = false;
  std::optional<GisFormat> gis{};
};

/// Throws `std::invalid_argument` if no format has the path's extension.
const OutputFormat& output_format_of(const std::filesystem::path& path);

/// Throws `std::invalid_argument` if saving as `path` would overwrite one of the inputs, or there is no such format.
void require_apart(const std::filesystem::path& path, std::span<const std::string> inputs);

/// Throws `FileError` if it is plain already that a solution with these labels could not be saved as `path`.
void require_savable(const std::filesystem::path& path, const Labels& labels);

/// Writes all the files or none. The monitor can stop it.
void save_all(std::span<const std::string> paths, const Solution& solution, std::string_view title,
              const Monitor& monitor);

/// Saves a solution that was made from the files `inputs`, the first of which gives the title. Throws as those above.
void save_as(const std::filesystem::path& path, const Solution& solution, std::span<const std::string> inputs,
             const Monitor& monitor);

/// The content of a file with that extension. Throws `std::invalid_argument` unless it is one of a text format.
std::string text_in_format(std::string_view extension, const Solution& solution);

/// The extensions as a phrase: ".fe, .json or .csv".
std::string output_extensions();

}  // namespace wsmt
