#include "wsmt/formats/text.hpp"

#include <algorithm>

#include "wsmt/core/message.hpp"

namespace wsmt {

void Text::fail(std::size_t line, const std::string& cause) const { throw InputError({name, line}, cause); }

std::size_t Text::line_at(std::size_t offset) const {
  return 1 + static_cast<std::size_t>(std::ranges::count(std::string_view(content).substr(0, offset), '\n'));
}

std::optional<std::string_view> Lines::next() {
  if (rest_.empty()) return std::nullopt;
  const std::string_view line = rest_.substr(0, rest_.find('\n'));
  rest_.remove_prefix(std::min(line.size() + 1, rest_.size()));
  ++number_;
  return trimmed(line);
}

}  // namespace wsmt
