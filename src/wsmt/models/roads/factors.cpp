#include "wsmt/models/roads/factors.hpp"

#include "wsmt/models/roads/options.hpp"

namespace wsmt::roads {
namespace {

constexpr std::string_view factor_range = "0, or a number from 1e-9 to 1e9";

bool is_factor(double number) { return number == 0 || (number >= 1e-9 && number <= 1e9); }

/// For a name that is no property.
double uniform_factor(const Layer& layer, const std::string& name, std::span<const std::string> keys) {
  const std::optional<double> number = parse_number(trimmed(name));
  if (!number) {
    throw InputError({layer.file, 1}, phrase("no road has the property {}{}", cited(name),
                                             keys.empty() ? "" : "; they have " + cited_list(keys)));
  }
  if (!is_factor(*number))
    throw OptionError(phrase("{}: the factor must be {}", option::road_cost.with(name), factor_range));
  return *number;
}

}  // namespace

std::vector<double> factors_of(Layer& layer, std::vector<Remark>& remarks) {
  std::vector<double> factors(layer.features.size(), 1);
  if (!layer.settings.has(option::road_cost) || factors.empty()) return factors;
  const std::string name = layer.settings.text(option::road_cost);
  if (const std::vector<std::string> keys = layer.keys(); std::ranges::count(keys, lower_case(name), lower_case) == 0) {
    std::ranges::fill(factors, uniform_factor(layer, name, keys));
    return factors;
  }
  std::vector<const Feature*> unpriced;
  for (std::size_t f = 0; f < factors.size(); ++f) {
    Feature& feature = layer.features[f];
    const std::string written(trimmed(feature.property(name)));
    const std::optional<double> factor = written.empty() ? 1 : parse_cost(written);
    if (!factor || !(is_factor(*factor) || *factor == infinity)) {
      throw InputError(feature.location, phrase("its {} must be {}, or the word barrier, and is {}", cited(name),
                                                factor_range, cited(written)));
    }
    if (written.empty()) unpriced.push_back(&feature);
    if (*factor == infinity) feature.lines.clear();
    factors[f] = *factor;
  }
  if (!unpriced.empty()) {
    remarks.push_back({Remark::Kind::warning, unpriced[0]->location,
                       phrase("this road has no {}, and so the factor 1{}", cited(name),
                              unpriced.size() > 1 ? fmt::format(", as do {} more", unpriced.size() - 1) : "")});
  }
  return factors;
}

}  // namespace wsmt::roads
