#include <GeographicLib/Geodesic.hpp>

#include "support/inputs.hpp"
#include "wsmt/earth/crs.hpp"
#include "wsmt/earth/geodesic.hpp"
#include "wsmt/earth/stereographic.hpp"
#include "wsmt/support/random.hpp"

namespace wsmt::test {
namespace {

Point travel(Point from, double azimuth, double metres) {
  Point to;
  GeographicLib::Geodesic::WGS84().Direct(from.y, from.x, azimuth, metres, to.y, to.x);
  return to;
}

double apart(Point one, Point other) {
  double metres = 0;
  GeographicLib::Geodesic::WGS84().Inverse(one.y, one.x, other.y, other.x, metres);
  return metres;
}

Point any_centre() {
  return GENERATE(Point{0, 0}, Point{1.4, 53}, Point{180, -17}, Point{-100, 70}, Point{30, 90}, Point{0, -89.99});
}

}  // namespace

TEST_CASE("the plane keeps angles, has the scale that it states, and leads back", "[earth]") {
  const Stereographic plane(any_centre());
  CHECK(norm(plane.forward(plane.centre())) < 1e-8);
  CHECK(plane.scale({0, 0}) == Approx(1).epsilon(1e-12));
  Random random(1);
  for (int i = 0; i < 200; ++i) {
    const Point place = travel(plane.centre(), 360 * random.uniform(), 12e6 * std::pow(random.uniform(), 4));
    const Point at = plane.forward(place);
    CHECK(apart(plane.reverse(at), place) < 1e-7);
    const double azimuth = 360 * random.uniform();
    const auto step = [&](double turn) {
      return plane.forward(travel(place, azimuth + turn, 10)) - plane.forward(travel(place, azimuth + turn, -10));
    };
    CHECK(distance(right60(step(0)), step(60)) < 1e-6);
    CHECK(norm(step(0)) == Approx(20 * plane.scale(at)).epsilon(1e-8));
  }
}

TEST_CASE("lengths are those of GeographicLib's geodesics, from a metre to half the Earth", "[earth]") {
  Random random(2);
  for (int i = 0; i < 20000; ++i) {
    const Point from{360 * random.uniform() - 180, 180 * random.uniform() - 90};
    const double metres = std::pow(19e6, random.uniform());
    const std::array ends{from, travel(from, 360 * random.uniform(), metres)};
    REQUIRE(geodesic_lengths(ends, std::array{Edge{0, 1}})[0] == Approx(metres).epsilon(1e-9).margin(1e-8));
  }
}

TEST_CASE("the centre of places is their middle, at the date line and the poles too", "[earth]") {
  const Point middle = any_centre();
  std::vector<Point> ring;
  for (int azimuth = 0; azimuth < 360; azimuth += 10) ring.push_back(travel(middle, azimuth, 500e3));
  CHECK(apart(centre_of(ring), middle) < 5e3);
}

TEST_CASE("places all over the Earth stay clear of the centre's antipode", "[earth]") {
  const std::vector<Point> places{{0, 0}, {180, 0}, {90, 0}, {-90, 0}, {0, 90}, {0, -90}};
  for (const std::size_t count : {2, 6}) {
    const Stereographic plane(centre_of(std::span(places).first(count)));
    for (const Point place : std::span(places).first(count)) CHECK(plane.scale(plane.forward(place)) < 6);
  }
}

TEST_CASE("systems are known by their codes and by their well-known text", "[earth]") {
  using Kind = Crs::Kind;
  const auto [text, name, kind] = GENERATE(table<std::string, std::string, Kind>(
      {{"urn:ogc:def:crs:EPSG:6.6:4269", "EPSG:4269", Kind::degrees},
       {"http://www.opengis.net/gml/srs/epsg.xml#27700", "EPSG:27700", Kind::plane},
       {"urn:ogc:def:crs,crs:EPSG::4326,crs:EPSG::5773", "EPSG:4326", Kind::degrees},
       {"ESRI:102100", "EPSG:3857", Kind::web_mercator},
       {"EPSG:10176", "EPSG:10176", Kind::unknown},
       {R"(PROJCRS["a",BASEGEOGCRS["b",ID["EPSG",4326]],ID["EPSG",32633]])", "EPSG:32633", Kind::plane},
       {R"(PROJCS["a",GEOGCS["b",AUTHORITY["EPSG","4326"]],UNIT["metre",1,AUTHORITY["EPSG","9001"]]])", "",
        Kind::plane},
       {R"(GEOGCS["b",UNIT["degree",0.0174532925199433]])", "", Kind::degrees},
       {"+proj=longlat +datum=WGS84", "", Kind::degrees}}));
  CHECK(crs_named(text).name == (name.empty() ? text : name));
  CHECK(crs_named(text).kind == kind);
}

}  // namespace wsmt::test
