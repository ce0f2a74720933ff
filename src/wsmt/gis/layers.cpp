#include "wsmt/gis/layers.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "wsmt/formats/text.hpp"

namespace wsmt {
namespace {

std::vector<LayerInfo> filtered(std::vector<LayerInfo> layers, const std::function<bool(const LayerInfo&)>& keep) {
  std::erase_if(layers, std::not_fn(keep));
  return layers;
}

std::string names_of(const std::vector<LayerInfo>& layers) {
  std::vector<std::string> names;
  names.reserve(layers.size());
  for (const LayerInfo& layer : layers) names.push_back(layer.name);
  return cited_list(names, 200);
}

bool may_hold(const LayerInfo& layer, const Sought& sought) {
  return layer.geometry.find(sought.type) != std::string::npos || layer.geometry.find("Unknown") != std::string::npos ||
         layer.geometry.find("Collection") != std::string::npos;
}

}  // namespace

std::vector<LayerInfo> layers_in(const Gdal& gdal, const std::string& source, const Sought& sought, bool only_those) {
  std::vector<std::string> arguments{"-ro", "-so", "-al", "-nomd", source};
  if (only_those)
    arguments.insert(arguments.end(),
                     {"-where", fmt::format("OGR_GEOMETRY IN ('{0}', 'Multi{0}', 'GeometryCollection')", sought.type)});
  const std::string report = gdal.ogrinfo(arguments);
  std::vector<LayerInfo> layers;
  Lines lines(report);
  while (const auto line = lines.next()) {
    const std::string_view value = line->substr(std::min(line->find(": ") + 2, line->size()));
    if (line->starts_with("Layer name: ")) layers.push_back({std::string(value)});
    if (layers.empty()) continue;
    if (line->starts_with("Geometry: ")) layers.back().geometry = value;
    if (line->starts_with("Feature Count: "))
      layers.back().features = static_cast<std::size_t>(std::clamp(parse_number(value).value_or(1), 0.0, 1e15));
    if (*line != "Layer SRS WKT:") continue;
    std::ptrdiff_t open_brackets = 0;
    do {
      const std::string_view part = lines.next().value_or("]");
      open_brackets += std::ranges::count(part, '[') - std::ranges::count(part, ']');
      if (part != "(unknown)") layers.back().crs += part;
    } while (open_brackets > 0);
  }
  return layers;
}

LayerInfo choose_layer(const std::vector<LayerInfo>& layers, const Sought& sought, const std::string& wanted,
                       const std::string& file) {
  if (!wanted.empty()) {
    auto named = filtered(layers, [&](const LayerInfo& layer) { return layer.name == wanted; });
    if (named.empty())
      named = filtered(layers, [&](const LayerInfo& layer) { return lower_case(layer.name) == lower_case(wanted); });
    if (named.size() == 1) return named[0];
    throw InputError({file},
                     fmt::format("it has no one layer named {}; its layers are {}", cited(wanted), names_of(layers)));
  }
  const auto filled = filtered(layers, [](const LayerInfo& layer) { return layer.features > 0; });
  auto candidates = filtered(filled, [&](const LayerInfo& layer) { return may_hold(layer, sought); });
  if (candidates.empty() && sought.is_points())
    candidates = filtered(filled, [](const LayerInfo& layer) { return layer.geometry == "None"; });
  if (candidates.size() == 1) return candidates[0];
  if (candidates.empty()) {
    throw InputError({file}, layers.empty()
                                 ? fmt::format("there are no {} in it", sought.plural)
                                 : fmt::format("none of its layers holds {}: {}", sought.plural, names_of(layers)));
  }
  throw InputError({file},
                   phrase("it has {} layers that may hold {}; pick one with {}: {}", candidates.size(), sought.plural,
                          OptionMention{std::string(sought.option), {"NAME"}}, names_of(candidates)));
}

}  // namespace wsmt
