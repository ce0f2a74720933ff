// Inputs from files, and from Python's memory.
#pragma once

#include "wsmt/formats/zone_file.hpp"

namespace wsmt::python {

/// Messages place row 0 of what is in memory on this line. The line before it stands for the whole.
inline constexpr std::size_t first_row_line = 2;

struct Source {
  Input input;
  /// A datafile's own text, for Evolver.
  std::optional<Text> datafile;
};

/// A file, or with a content, text in memory under that name.
struct Origin {
  std::string name;
  std::optional<std::string> content;
};

Source source_of(const Origin& origin, const ReadOptions& options, const Monitor& monitor);

/// Each row has `width` numbers: x, y and perhaps a weight.
Source source_of(std::span<const double> rows, std::size_t width, const std::string& crs);

ZoneFile zones_of(const Origin& origin, const Labels& labels, const ZoneOptions& options, const Monitor& monitor);

/// Replaces the weights of a list of points.
void reweigh(Input& input, std::span<const double> weights);

}  // namespace wsmt::python
