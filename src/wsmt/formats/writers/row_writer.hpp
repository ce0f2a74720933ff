// Formatting long lists on all cores.
#pragma once

#include <fmt/compile.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <string>

#include "wsmt/support/parallel.hpp"

namespace wsmt {

/// Appends what `write(out, i)` formats for each i below `count`, with `separator` in between. The rows are formatted
/// in batches, so that a long text is never in memory twice.
template <class Write>
void append_rows(std::string& text, std::size_t count, std::string_view separator, Write&& write) {
  constexpr std::size_t block_rows = 4096;
  constexpr std::size_t batch_rows = 32 * block_rows;
  for (std::size_t first = 0; first < count; first += batch_rows) {
    const std::size_t rows = std::min(batch_rows, count - first);
    const auto format_block = [&](std::size_t begin, std::size_t end, std::string& block) {
      fmt::memory_buffer buffer;
      for (std::size_t i = first + begin; i < first + end; ++i) {
        if (i > 0) buffer.append(separator);
        write(fmt::appender(buffer), static_cast<std::uint32_t>(i));
      }
      block.assign(buffer.data(), buffer.size());
    };
    const auto blocks = map_blocks<std::string>(rows, block_rows, format_block);
    std::size_t size = 0;
    for (const std::string& block : blocks) size += block.size();
    const std::size_t expected = text.size() + size * (count - first) / rows;
    if (expected > text.capacity()) text.reserve(expected + expected / 2);
    for (const std::string& block : blocks) text += block;
  }
}

}  // namespace wsmt
