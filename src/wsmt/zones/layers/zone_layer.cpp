#include "wsmt/zones/layers/zone_layer.hpp"

#include <map>
#include <set>
#include <utility>

#include "wsmt/core/ground.hpp"
#include "wsmt/support/strings.hpp"
#include "wsmt/zones/options.hpp"
#include "wsmt/zones/subdivision/polygons.hpp"

namespace wsmt::zones {
namespace {

constexpr std::string_view cost_range = "a positive number, from 1e-9 to 1e9";

/// Nothing if it does not say. In OpenStreetMap that property names the kind of fence round a place.
std::optional<bool> says_barrier(const Feature& feature) {
  const std::string word = lower_case(trimmed(feature.property("barrier")));
  if (is_one_of(word, "true 1 1.0 yes t y")) return true;
  return is_one_of(word, "false 0 0.0 no f n") ? std::optional(false) : std::nullopt;
}

class Pricing {
 public:
  Pricing(const Layer& layer, std::vector<Remark>& remarks)
      : layer_(layer),
        remarks_(remarks),
        key_(layer.settings.text(option::zone_cost)),
        keys_(layer.keys()),
        noun_(std::ranges::all_of(layer.features, [](const Feature& one) { return one.polygons.empty(); })
                  ? "line"
                  : "polygon") {
    const bool is_chosen = layer.settings.has(option::zone_cost);
    const bool is_property = std::ranges::count(keys_, lower_case(key_), lower_case) > 0;
    const bool has_classes = layer.settings.has(option::classes);
    const std::string offered = keys_.empty() ? "" : "; they have " + cited_list(keys_);
    if (!has_classes && (!is_property || lower_case(key_) == "barrier")) uniform_ = parse_cost(key_);
    if (uniform_ && *uniform_ != infinity && !is_cost_factor(*uniform_))
      throw OptionError(
          phrase("{}: the cost must be {}, or the word barrier", option::zone_cost.with(key_), cost_range));
    if (has_classes) take_classes();
    if (uniform_ || is_property || layer.features.empty()) return;
    if (is_chosen)
      throw InputError({layer.file, 1}, phrase("no {} has the property {}{}", noun_, cited(key_), offered));
    if (has_classes) {
      throw InputError({layer.file, 1}, phrase("{} needs {} to name the property that holds the classes{}",
                                               option::classes, option::zone_cost.with("NAME"), offered));
    }
    warn_of_unused_numbers();
  }

  ZoneLayer::Priced priced(const Feature& feature) {
    if (uniform_) return {feature.location, *uniform_};
    const std::optional<bool> is_barrier = says_barrier(feature);
    const std::string written(trimmed(feature.property(key_)));
    const bool has_classes = layer_.settings.has(option::classes);
    if (is_barrier.value_or(false) && !(has_classes && lower_case(key_) == "barrier")) return {feature.location};
    if (has_classes) {
      const auto found = classes_.find(class_key(written));
      if (found == classes_.end()) return {feature.location, 1, std::nullopt, written};
      used_.insert(found->first);
      return {feature.location, found->second};
    }
    if (written.empty()) return {feature.location, is_barrier ? 1 : infinity};
    if (!is_barrier) warn_of_tag(feature);
    const std::optional<double> cost = parse_cost(written);
    if (cost && (is_cost_factor(*cost) || *cost == infinity)) return {feature.location, *cost};
    const Message remedy = cost ? Message("for a barrier, leave it out")
                                : phrase("if that is a class, price it as in {}", option::classes.with(written + "=2"));
    return {feature.location, infinity,
            phrase("its cost must be {}, and is {}; {}", cost_range, cited(written), remedy)};
  }

  /// A file of classes may well serve other places too.
  void warn_of_unused_classes() {
    std::vector<std::string> unused;
    for (const CostClass& one : layer_.classes) {
      if (one.location.file.empty() && !used_.contains(class_key(one.value))) unused.push_back(one.value);
    }
    if (!unused.empty() && !layer_.features.empty())
      warn({layer_.file},
           phrase("{} lists {}, which no {} has as its {}", option::classes, cited_list(unused), noun_, cited(key_)));
  }

 private:
  void warn(const SourceLocation& location, Message text) {
    remarks_.push_back({Remark::Kind::warning, location, std::move(text)});
  }

  void take_classes() {
    for (const CostClass& one : layer_.classes) {
      if (one.cost == infinity || is_cost_factor(one.cost)) continue;
      refuse_class(
          one, option::classes,
          phrase("the cost of {} must be {}, or the word barrier, and is {}", cited(one.value), cost_range, one.cost));
    }
    classes_ = costs_of_classes(layer_.classes, option::classes);
  }

  void warn_of_tag(const Feature& feature) {
    const std::string tag(trimmed(feature.property("barrier")));
    if (tag.empty() || std::exchange(has_warned_of_tag_, true)) return;
    warn(feature.location,
         phrase("\"barrier\" is {}, which is neither true nor false, so the cost holds here and wherever "
                "that is so",
                cited(tag)));
  }

  /// Whether a property may have been meant as the cost: by its name, or as its numbers are like factors.
  [[nodiscard]] bool may_be_cost(const std::string& key, bool by_name) const {
    const std::string name = lower_case(key);
    if (by_name != holds_any_of(name, "cost factor price weight toll penal frict mult resist imped")) return false;
    if (!by_name && (name.ends_with("id") || holds_any_of(name, "index code rank zoom level area leng barrier")))
      return false;
    bool has_number = false;
    for (const Feature& feature : layer_.features) {
      const std::string written = feature.property(key);
      if (trimmed(written).empty()) continue;
      const double number = parse_number(trimmed(written)).value_or(0);
      if (!by_name && !(number >= 0.01 && number <= 100)) return false;
      has_number = has_number || number > 0;
    }
    return has_number;
  }

  void warn_of_unused_numbers() {
    if (std::ranges::all_of(layer_.features, [](const Feature& one) { return says_barrier(one).has_value(); })) return;
    for (const bool by_name : {true, false}) {
      const auto key = std::ranges::find_if(keys_, [&](const std::string& one) { return may_be_cost(one, by_name); });
      if (key == keys_.end()) continue;
      return warn({layer_.file, 1},
                  phrase("its {}s have no cost, and so are barriers; if {} holds their costs, give {}, "
                         "and if not, {}",
                         noun_, cited(*key), option::zone_cost.with(*key), option::zone_cost.with("barrier")));
    }
  }

  const Layer& layer_;
  std::vector<Remark>& remarks_;
  std::string key_;
  std::vector<std::string> keys_;
  std::string_view noun_;
  std::optional<double> uniform_;
  std::map<std::string, double> classes_;
  std::set<std::string> used_;
  bool has_warned_of_tag_ = false;
};

}  // namespace

ZoneLayer priced_layer(Layer& layer, std::vector<Remark>& remarks) {
  ZoneLayer priced{layer.file, layer.crs, layer.is_plain_geojson, layer.option == option::within.name};
  if (priced.is_area && layer.features.empty())
    throw InputError({layer.file, 1}, "it has no polygon for the tree to stay within");
  std::optional<Pricing> pricing;
  if (!priced.is_area) pricing.emplace(layer, remarks);
  for (Feature& feature : layer.features) {
    for (Polygon& polygon : feature.polygons)
      priced.parts.push_back({std::move(polygon), static_cast<Index>(priced.features.size())});
    priced.features.push_back(pricing ? pricing->priced(feature) : ZoneLayer::Priced{feature.location});
  }
  if (pricing) pricing->warn_of_unused_classes();
  if (!layer.settings.has(option::zone_width)) return priced;
  priced.line_width = layer.settings.real(option::zone_width);
  if (!layer.has_lines())
    remarks.push_back(
        {Remark::Kind::warning, {layer.file}, phrase("it has no lines, so {} has no effect", option::zone_width)});
  return priced;
}

std::vector<ZoneLayer> take_layers(Instance& input, const Start& start) {
  std::vector<ZoneLayer> layers;
  for (Layer& layer : std::exchange(input.layers, {})) {
    ZoneLayer& priced = layers.emplace_back(priced_layer(layer, input.remarks));
    if (layer.has_lines())
      priced.lines = lines_in_plane(layer, start.labels, box_of_terminals(start.tree).extent(), input.remarks);
  }
  return layers;
}

}  // namespace wsmt::zones
