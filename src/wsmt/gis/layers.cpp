#include "wsmt/gis/layers.hpp"

#include <fmt/format.h>

#include "wsmt/formats/table/unused_columns.hpp"

namespace wsmt {
namespace {

std::vector<Layer> filtered(std::vector<Layer> layers, const std::function<bool(const Layer&)>& keep) {
  std::erase_if(layers, std::not_fn(keep));
  return layers;
}

std::string names_of(const std::vector<Layer>& layers) {
  std::vector<std::string> names;
  names.reserve(layers.size());
  for (const Layer& layer : layers) names.push_back(layer.name);
  return cited_list(names, 200);
}

bool may_hold(const Layer& layer, const Sought& sought) {
  return layer.geometry.find(sought.type) != std::string::npos || layer.geometry.find("Unknown") != std::string::npos ||
         layer.geometry.find("Collection") != std::string::npos;
}

}  // namespace

std::vector<Layer> layers_in(const Gdal& gdal, const std::string& source, const Sought& sought, bool only_those) {
  std::vector<std::string> arguments{"-ro", "-so", "-al", "-nomd", source};
  if (only_those)
    arguments.insert(arguments.end(),
                     {"-where", fmt::format("OGR_GEOMETRY IN ('{0}', 'Multi{0}', 'GeometryCollection')", sought.type)});
  const std::string report = gdal.ogrinfo(arguments);
  std::vector<Layer> layers;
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

Layer choose_layer(const std::vector<Layer>& layers, const Sought& sought, const std::string& wanted,
                   const std::string& file) {
  if (!wanted.empty()) {
    auto named = filtered(layers, [&](const Layer& layer) { return layer.name == wanted; });
    if (named.empty())
      named = filtered(layers, [&](const Layer& layer) { return lower_case(layer.name) == lower_case(wanted); });
    if (named.size() == 1) return named[0];
    throw FileError(file, 0,
                    fmt::format("it has no one layer named {}; its layers are {}", cited(wanted), names_of(layers)));
  }
  const auto filled = filtered(layers, [](const Layer& layer) { return layer.features > 0; });
  auto candidates = filtered(filled, [&](const Layer& layer) { return may_hold(layer, sought); });
  if (candidates.empty() && sought.type == points_sought.type)
    candidates = filtered(filled, [](const Layer& layer) { return layer.geometry == "None"; });
  if (candidates.size() == 1) return candidates[0];
  if (candidates.empty()) {
    throw FileError(file, 0,
                    layers.empty() ? fmt::format("there are no {} in it", sought.plural)
                                   : fmt::format("none of its layers holds {}: {}", sought.plural, names_of(layers)));
  }
  throw FileError(file, 0,
                  fmt::format("it has {} layers that may hold {}; pick one with {} NAME: {}", candidates.size(),
                              sought.plural, sought.option, names_of(candidates)));
}

}  // namespace wsmt
