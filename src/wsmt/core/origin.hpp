// Where in which kind of file something was read.
#pragma once

#include <cstdint>

namespace wsmt {

/// A line of the input, or of a file that it includes.
struct Place {
  std::uint32_t file = 0;
  std::uint32_t line = 0;
};

enum class Format { table, stp, tsplib, json, datafile, tuples, or_library };

}  // namespace wsmt
