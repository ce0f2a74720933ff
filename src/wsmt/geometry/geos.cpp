#include "wsmt/geometry/geos.hpp"

#include <geos_c.h>

#include <memory>

namespace wsmt::geos {
namespace {

/// Each thread needs its own.
struct Context {
  Context() {
    GEOSContext_setErrorMessageHandler_r(
        handle, [](const char* text, void* to) { *static_cast<std::string*>(to) = text; }, &error);
  }
  Context(const Context&) = delete;
  Context& operator=(const Context&) = delete;
  ~Context() { GEOS_finish_r(handle); }

  GEOSContextHandle_t handle = GEOS_init_r();
  std::string error;
};

Context& context() {
  thread_local Context own;
  return own;
}

GEOSContextHandle_t handle() { return context().handle; }

struct Destroy {
  void operator()(GEOSGeometry* geometry) const { GEOSGeom_destroy_r(handle(), geometry); }
};
using Geometry = std::unique_ptr<GEOSGeometry, Destroy>;

Geometry owned(GEOSGeometry* geometry) {
  if (geometry == nullptr) throw Error("GEOS fails on these polygons: " + context().error);
  return Geometry(geometry);
}

GEOSCoordSequence* sequence_of(const std::vector<Point>& points, bool is_ring) {
  const auto size = static_cast<unsigned>(points.size() + (is_ring && points[0] != points.back() ? 1 : 0));
  GEOSCoordSequence* const sequence = GEOSCoordSeq_create_r(handle(), size, 2);
  if (sequence == nullptr) throw std::bad_alloc();
  for (unsigned i = 0; i < size; ++i)
    GEOSCoordSeq_setXY_r(handle(), sequence, i, points[i % points.size()].x, points[i % points.size()].y);
  return sequence;
}

std::vector<GEOSGeometry*> released(std::span<Geometry> geometries) {
  std::vector<GEOSGeometry*> pointers;
  for (Geometry& geometry : geometries) pointers.push_back(geometry.release());
  return pointers;
}

/// Without the rings that have no area.
Geometry geometry_of(const Polygon& polygon) {
  if (polygon.empty() || !has_area(polygon[0])) return owned(GEOSGeom_createEmptyPolygon_r(handle()));
  std::vector<Geometry> rings;
  for (const Ring& ring : polygon) {
    if (has_area(ring)) rings.push_back(owned(GEOSGeom_createLinearRing_r(handle(), sequence_of(ring, true))));
  }
  std::vector<GEOSGeometry*> all = released(rings);
  return owned(GEOSGeom_createPolygon_r(handle(), all[0], all.data() + 1, static_cast<unsigned>(all.size() - 1)));
}

Geometry union_of(std::span<const Polygon> polygons) {
  if (polygons.size() == 1) return geometry_of(polygons[0]);
  std::vector<Geometry> parts;
  for (const Polygon& polygon : polygons) parts.push_back(geometry_of(polygon));
  const Geometry all = owned(GEOSGeom_createCollection_r(handle(), GEOS_GEOMETRYCOLLECTION, released(parts).data(),
                                                         static_cast<unsigned>(parts.size())));
  return owned(GEOSUnaryUnion_r(handle(), all.get()));
}

Ring ring_of(const GEOSGeometry* geometry) {
  const GEOSCoordSequence* const sequence = GEOSGeom_getCoordSeq_r(handle(), geometry);
  unsigned size = 0;
  GEOSCoordSeq_getSize_r(handle(), sequence, &size);
  Ring ring(size);
  for (unsigned i = 0; i < size; ++i) GEOSCoordSeq_getXY_r(handle(), sequence, i, &ring[i].x, &ring[i].y);
  return ring;
}

void add_polygons(const GEOSGeometry* geometry, Polygons& polygons) {
  const int type = GEOSGeomTypeId_r(handle(), geometry);
  if (type == GEOS_MULTIPOLYGON || type == GEOS_GEOMETRYCOLLECTION) {
    for (int i = 0; i < GEOSGetNumGeometries_r(handle(), geometry); ++i)
      add_polygons(GEOSGetGeometryN_r(handle(), geometry, i), polygons);
  }
  if (type != GEOS_POLYGON || GEOSisEmpty_r(handle(), geometry) != 0) return;
  Polygon& polygon = polygons.emplace_back(Polygon{ring_of(GEOSGetExteriorRing_r(handle(), geometry))});
  for (int i = 0; i < GEOSGetNumInteriorRings_r(handle(), geometry); ++i)
    polygon.push_back(ring_of(GEOSGetInteriorRingN_r(handle(), geometry, i)));
}

/// In a normal form, so that the same ground gives the same rings however it came about.
Polygons polygons_of(const Geometry& geometry) {
  GEOSNormalize_r(handle(), geometry.get());
  Polygons polygons;
  add_polygons(geometry.get(), polygons);
  return polygons;
}

}  // namespace

bool is_valid(const Polygon& polygon) {
  return !polygon.empty() && std::ranges::all_of(polygon, has_area) &&
         GEOSisValid_r(handle(), geometry_of(polygon).get()) == 1;
}

Polygons repaired(const Polygon& polygon) {
  const Geometry given = geometry_of(polygon);
  GEOSMakeValidParams* const parameters = GEOSMakeValidParams_create_r(handle());
  GEOSMakeValidParams_setMethod_r(handle(), parameters, GEOS_MAKE_VALID_STRUCTURE);
  GEOSMakeValidParams_setKeepCollapsed_r(handle(), parameters, 0);
  GEOSGeometry* const valid = GEOSMakeValidWithParams_r(handle(), given.get(), parameters);
  GEOSMakeValidParams_destroy_r(handle(), parameters);
  return polygons_of(owned(valid));
}

Polygons made_valid(Polygon polygon) { return is_valid(polygon) ? Polygons{std::move(polygon)} : repaired(polygon); }

Point point_within(std::span<const Polygon> polygons) {
  Polygons valid;
  for (const Polygon& polygon : polygons) std::ranges::move(made_valid(polygon), std::back_inserter(valid));
  if (valid.empty()) return polygons[0][0][0];
  const Geometry all = union_of(valid);
  Geometry point = owned(GEOSGetCentroid_r(handle(), all.get()));
  if (GEOSContains_r(handle(), all.get(), point.get()) != 1) point = owned(GEOSPointOnSurface_r(handle(), all.get()));
  const Ring place = ring_of(point.get());
  return place.empty() ? valid[0][0][0] : place[0];
}

std::optional<Polygons> polygons_in_text(const std::string& text) {
  GEOSWKTReader* const reader = GEOSWKTReader_create_r(handle());
  const Geometry geometry(GEOSWKTReader_read_r(handle(), reader, text.c_str()));
  GEOSWKTReader_destroy_r(handle(), reader);
  if (!geometry) return std::nullopt;
  Polygons polygons;
  add_polygons(geometry.get(), polygons);
  return polygons;
}

Polygons merged(std::span<const Polygon> polygons) { return polygons_of(union_of(polygons)); }

Polygons intersection(const Polygon& one, const Polygon& other) {
  return polygons_of(owned(GEOSIntersection_r(handle(), geometry_of(one).get(), geometry_of(other).get())));
}

Polygons difference(const Polygon& polygon, std::span<const Polygon> others) {
  if (others.empty()) return {polygon};
  return polygons_of(owned(GEOSDifference_r(handle(), geometry_of(polygon).get(), union_of(others).get())));
}

double area(std::span<const Polygon> polygons) {
  double sum = 0;
  for (const Polygon& polygon : polygons) {
    for (const Ring& ring : polygon) sum += (&ring == polygon.data() ? 1 : -1) * std::abs(signed_area(ring));
  }
  return sum;
}

Polygons buffer(const Polygon& polygon, double distance, int chords) {
  return polygons_of(owned(GEOSBuffer_r(handle(), geometry_of(polygon).get(), distance, chords)));
}

Polygons buffer_of_line(const std::vector<Point>& line, double distance, int chords) {
  const Geometry geometry = owned(GEOSGeom_createLineString_r(handle(), sequence_of(line, false)));
  return polygons_of(owned(GEOSBuffer_r(handle(), geometry.get(), distance, chords)));
}

}  // namespace wsmt::geos
