// Formatting long lists on all cores.
#pragma once

#include <fmt/compile.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <string>

#include "wsmt/support/parallel.hpp"

namespace wsmt {

/// Appends what `write(out, i)` formats for each i below `count`, with `separator` in between.
template <class Write>
void append_rows(std::string& text, std::size_t count, std::string_view separator, Write&& write) {
  const auto blocks = map_blocks<std::string>(count, 8192, [&](std::size_t begin, std::size_t end, std::string& block) {
    fmt::memory_buffer buffer;
    for (std::size_t i = begin; i < end; ++i) {
      if (i > 0) buffer.append(separator);
      write(fmt::appender(buffer), static_cast<std::uint32_t>(i));
    }
    block.assign(buffer.data(), buffer.size());
  });
  std::size_t size = text.size();
  for (const std::string& block : blocks) size += block.size();
  if (size > text.capacity()) text.reserve(size + size / 2);
  for (const std::string& block : blocks) text += block;
}

}  // namespace wsmt
