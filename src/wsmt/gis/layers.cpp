#include "wsmt/gis/layers.hpp"

#include "wsmt/formats/read_options.hpp"

namespace wsmt {
namespace {

std::vector<GisLayer> filtered(std::vector<GisLayer> layers, const std::function<bool(const GisLayer&)>& keep) {
  std::erase_if(layers, std::not_fn(keep));
  return layers;
}

std::string names_of(const std::vector<GisLayer>& layers) {
  std::vector<std::string> names(layers.size());
  std::ranges::transform(layers, names.begin(), &GisLayer::name);
  return cited_list(names, 200);
}

bool has_part(const Gdal& gdal, void* geometry, GeometryKind kind) {
  const GeometryKind own = geometry_kind(gdal, gdal->geometry_type(geometry));
  for (int i = 0; own == GeometryKind::mixed && i < gdal->part_count(geometry); ++i) {
    if (has_part(gdal, gdal->part(geometry, i), kind)) return true;
  }
  return own == kind;
}

/// Whether a row has two numbers or a geometry, as those of a sheet of notes have not.
bool may_list_points(Gdal& gdal, const GisLayer& table) {
  const int columns = gdal->field_count(gdal->layer_fields(table.handle));
  int numbers = 0;
  for_features(gdal, table, [&](void* row) {
    numbers = 0;
    for (int i = 0; i < columns; ++i) {
      const std::string cell = lower_case(gdal->text_value(row, i));
      if (std::ranges::any_of(cell, is_digit)) numbers += cell.find('(') != std::string::npos ? 2 : 1;
    }
    return numbers < 2;
  });
  return numbers >= 2;
}

GisLayer layer_named(const Gdal& gdal, const std::vector<GisLayer>& layers, const std::string& wanted) {
  auto named = filtered(layers, [&](const GisLayer& layer) { return layer.name == wanted; });
  if (named.empty()) {
    named = filtered(
        layers, [&](const GisLayer& layer) { return lower_case(trimmed(layer.name)) == lower_case(trimmed(wanted)); });
  }
  if (named.size() == 1) return named[0];
  throw InputError({gdal.file()},
                   fmt::format("it has no one layer named {}; its layers are {}", cited(wanted), names_of(layers)));
}

}  // namespace

GeometryKind geometry_kind(const Gdal& gdal, unsigned type) {
  using enum GeometryKind;
  // By the codes of well-known binary, from Geometry to Triangle.
  constexpr std::array kinds{mixed, points,   lines, polygons, points, lines,    polygons, mixed,    lines,
                             lines, polygons, lines, polygons, lines,  polygons, polygons, polygons, polygons};
  const unsigned flat = gdal->flat_type(type);
  return flat < kinds.size() ? kinds.at(flat) : none;
}

void for_features(Gdal& gdal, const GisLayer& layer, const std::function<bool(void*)>& visit) {
  constexpr std::size_t between_reports = 4096;
  gdal->layer_system(layer.handle);  // it is read with the first feature, and may report harmless errors
  gdal.forget_errors();
  gdal->rewind(layer.handle);
  for (std::size_t count = 1;; ++count) {
    const Gdal::Owned feature(gdal->next_feature(layer.handle), gdal->free_feature);
    gdal.require_no_error();
    if (!feature || !visit(feature.get())) return;
    if (count % between_reports == 0) gdal.heed_monitor();
  }
}

bool holds(Gdal& gdal, const GisLayer& layer, GeometryKind kind) {
  const GeometryKind stated = geometry_kind(gdal, gdal->layer_type(layer.handle));
  if (stated != kind && (stated != GeometryKind::mixed || kind == GeometryKind::none)) return false;
  bool is_found = false;
  for_features(gdal, layer, [&](void* feature) {
    void* const geometry = gdal->geometry(feature);
    is_found = stated == kind || (geometry != nullptr && has_part(gdal, geometry, kind));
    return !is_found;
  });
  return is_found;
}

GisLayer choose_layer(Gdal& gdal, const std::vector<GisLayer>& layers, const Sought& sought) {
  if (!sought.wanted.empty()) return layer_named(gdal, layers, sought.wanted);
  const auto holding = [&](GeometryKind kind) {
    return filtered(layers, [&](const GisLayer& layer) { return holds(gdal, layer, kind); });
  };
  for (const GeometryKind kind : sought.kinds) {
    std::vector<GisLayer> candidates = holding(kind);
    if (kind == GeometryKind::none && candidates.size() > 1) {
      auto likely = filtered(candidates, [&](const GisLayer& table) { return may_list_points(gdal, table); });
      if (!likely.empty()) candidates = std::move(likely);
    }
    if (candidates.size() == 1) return candidates[0];
    if (candidates.empty()) continue;
    throw InputError({gdal.file()},
                     phrase("it has {} layers that may hold {}; pick one with {}: {}", candidates.size(), sought.plural,
                            OptionMention{std::string(sought.option), {"NAME"}}, names_of(candidates)));
  }
  if (layers.empty()) throw InputError({gdal.file()}, fmt::format("there are no {} in it", sought.plural));
  Message refusal = phrase("none of its layers holds {}: {}", sought.plural, names_of(layers));
  if (sought.takes(GeometryKind::points) && !holding(GeometryKind::polygons).empty())
    refusal += phrase("; {} takes a point within each polygon", option::centroids);
  throw InputError({gdal.file()}, refusal);
}

}  // namespace wsmt
