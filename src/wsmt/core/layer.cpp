#include "wsmt/core/layer.hpp"

#include <set>

namespace wsmt {

std::string Feature::property(std::string_view key) const {
  auto found = std::ranges::find_if(properties, [&](const auto& entry) { return entry.first == key; });
  if (found == properties.end())
    found = std::ranges::find(properties, lower_case(key), [](const auto& entry) { return lower_case(entry.first); });
  return found == properties.end() ? "" : found->second;
}

std::vector<std::string> Layer::keys() const {
  std::set<std::string> all;
  for (const Feature& feature : features) {
    for (const auto& property : feature.properties) all.insert(property.first);
  }
  return {all.begin(), all.end()};
}

bool Layer::has_lines() const {
  return std::ranges::any_of(features, [](const Feature& feature) { return !feature.lines.empty(); });
}

std::optional<double> parse_cost(std::string_view text) {
  return lower_case(trimmed(text)) == "barrier" ? infinity : parse_number(trimmed(text));
}

}  // namespace wsmt
