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

std::string class_key(std::string_view value) {
  const std::optional<double> number = parse_number(trimmed(value));
  return number ? fmt::to_string(*number) : lower_case(trimmed(value));
}

void refuse_class(const CostClass& one, const Option& option, const Message& cause) {
  if (one.location.file.empty()) throw OptionError(phrase("{}: {}", option, cause));
  throw InputError(one.location, cause);
}

std::map<std::string, double> costs_of_classes(std::span<const CostClass> classes, const Option& option) {
  std::map<std::string, double> costs;
  for (const CostClass& one : classes) {
    if (costs.emplace(class_key(one.value), one.cost).first->second != one.cost)
      refuse_class(one, option, phrase("the class {} is listed twice, with different costs", cited(one.value)));
  }
  return costs;
}

std::optional<double> parse_cost(std::string_view text) {
  return lower_case(trimmed(text)) == "barrier" ? infinity : parse_number(trimmed(text));
}

}  // namespace wsmt
