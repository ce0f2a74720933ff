#include "wsmt/core/layer.hpp"

namespace wsmt {

std::string Feature::property(std::string_view key) const {
  auto found = std::ranges::find_if(properties, [&](const auto& entry) { return entry.first == key; });
  if (found == properties.end())
    found = std::ranges::find(properties, lower_case(key), [](const auto& entry) { return lower_case(entry.first); });
  return found == properties.end() ? "" : found->second;
}

std::optional<double> parse_cost(std::string_view text) {
  return lower_case(trimmed(text)) == "barrier" ? infinity : parse_number(trimmed(text));
}

}  // namespace wsmt
