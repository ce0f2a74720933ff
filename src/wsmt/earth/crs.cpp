#include "wsmt/earth/crs.hpp"

#include <GeographicLib/Ellipsoid.hpp>
#include <cctype>
#include <charconv>
#include <map>
#include <mutex>
#include <optional>
#include <vector>

#include "wsmt/earth/epsg.hpp"
#include "wsmt/earth/geodesic.hpp"

namespace wsmt {
namespace {

using GeographicLib::Ellipsoid;
using Kind = Crs::Kind;

constexpr double degree = std::numbers::pi / 180;
constexpr double grad = 0.9;  // degrees

double equatorial_degree() { return Ellipsoid::WGS84().EquatorialRadius() * degree; }

/// The words of a name, in upper case. A dot does not split them, so that a version such as 6.6 is no number.
std::vector<std::string> words_in(std::string_view name) {
  std::vector<std::string> words(1);
  for (const char c : name) {
    if (std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '.') {
      words.back() += c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
    } else if (!words.back().empty()) {
      words.emplace_back();
    }
  }
  if (words.back().empty()) words.pop_back();
  return words;
}

Kind kind_of(int code) {
  const auto is_in = [&](const auto& codes) { return std::ranges::count(codes, code) > 0; };
  if (is_in(epsg::web_mercator)) return Kind::web_mercator;
  if (is_in(epsg::world_mercator)) return Kind::world_mercator;
  if (is_in(epsg::plate_carree)) return Kind::plate_carree;
  if (epsg::is_geographic(code)) return Kind::degrees;
  return epsg::is_known(code) ? Kind::plane : Kind::unknown;
}

/// The first code after an authority's name. That of a compound system is its horizontal part.
std::optional<Crs> coded(const std::vector<std::string>& words) {
  std::string authority;
  for (const std::string& word : words) {
    if (word.starts_with("CRS84") || (word == "WGS84" && words.size() == 1)) return wgs84();
    if (word == "CRS83" || word == "CRS27") return crs_named(word == "CRS83" ? "EPSG:4269" : "EPSG:4267");
    if (word.starts_with("EPSG") || word == "ESRI") authority = word.substr(0, 4);
    int code = 0;
    const char* const end = word.data() + word.size();
    if (authority.empty() || std::from_chars(word.data(), end, code).ptr != end || code < 1000) continue;
    if (std::ranges::count(epsg::web_mercator, code) > 0) return Crs{"EPSG:3857", Kind::web_mercator};
    const std::string name = authority + ":" + std::to_string(code);
    if (authority != "EPSG") return Crs{name, Kind::unknown};
    return std::ranges::count(epsg::in_grads, code) > 0 ? Crs{name, Kind::other_angles, grad}
                                                        : Crs{name, kind_of(code)};
  }
  return std::nullopt;
}

/// The identifier that closes well-known text is that of the whole system; the others are its parts'.
std::optional<Crs> closing_code(std::string_view text) {
  const std::size_t open = text.rfind('[');
  const std::string_view before = text.substr(0, open);
  if (!(before.ends_with("ID") || before.ends_with("AUTHORITY")) || std::ranges::count(text.substr(open), ']') != 2)
    return std::nullopt;
  return coded(words_in(text.substr(open)));
}

Crs from_well_known_text(std::string_view text) {
  const auto has = [&](std::string_view part) { return text.find(part) != std::string_view::npos; };
  if (has("ENGCRS[") || has("LOCAL_CS[") || has("Undefined geographic SRS")) return {};
  const std::optional<Crs> code = closing_code(text);
  if (code && code->kind != Kind::unknown) return *code;
  const std::string name(text);
  if (has("Pseudo-Mercator") || has("Pseudo Mercator") || has("Mercator_Auxiliary_Sphere"))
    return {name, Kind::web_mercator};
  if (has("PROJCRS[") || has("PROJCS[")) return {name, Kind::plane};
  if (has("GEOGCRS[") || has("GEOGCS["))
    return has("\"grad\"") || has("\"Grad\"") ? Crs{name, Kind::other_angles, grad} : Crs{name, Kind::degrees};
  return {name, Kind::unknown};
}

double minutes_to_degrees(double value) { return std::trunc(value) + (value - std::trunc(value)) * 100 / 60; }
double degrees_to_minutes(double value) { return std::trunc(value) + (value - std::trunc(value)) * 60 / 100; }

Crs asked_of_proj(const Crs& crs) {
  const std::optional<proj::Description> description = proj::describe(crs.name);
  if (!description) return crs;
  if (description->base.empty())
    return std::abs(description->unit - 1) < 1e-9 ? Crs{crs.name, Kind::degrees}
                                                  : Crs{crs.name, Kind::other_angles, description->unit};
  const auto base = std::make_shared<const Crs>(examined(crs_named(description->base)));
  Crs map{crs.name, Kind::plane, description->unit, base, proj::Transformation::between(crs.name, description->base)};
  if (!map.to_base || !base->holds_angles()) return crs;
  // The maps of the whole world go by many names, so they are told by what they do.
  constexpr Point trial{5e6, 6e6};
  const Point lonlat = map.to_lonlat(trial);
  for (const Kind kind : {Kind::web_mercator, Kind::world_mercator, Kind::plate_carree}) {
    if (distance(Crs{"", kind}.to_lonlat(trial), lonlat) < 1e-7) return {crs.name, kind, 1, base};
  }
  return map;
}

}  // namespace

Crs examined(Crs crs) {
  const bool is_coded = crs.name.starts_with("EPSG:") || crs.is_tsplibs();
  if (crs.name.empty() || crs.base || (is_coded && crs.needs_projecting())) return crs;
  // Asking takes milliseconds. The answers are never destroyed, as PROJ may be gone before them.
  static auto& answers = *new std::map<std::string, Crs>();
  static std::recursive_mutex mutex;
  const std::lock_guard lock(mutex);
  const auto found = answers.find(crs.name);
  return found != answers.end() ? found->second : answers.emplace(crs.name, asked_of_proj(crs)).first->second;
}

// The squares of the scales on the ground are the eigenvalues of the metric, which three lengths determine.
Scales scales_at(const Crs& crs, Point point) {
  constexpr double metres = 10;
  const double step = metres / crs.unit;
  std::array<Point, 4> lonlats{point, point + Point{step, 0}, point + Point{0, step}, point + Point{step, step}};
  for (Point& place : lonlats) place = crs.to_lonlat(place);
  if (!std::ranges::all_of(lonlats, is_on_globe)) return {};
  const std::vector<double> lengths = geodesic_lengths(lonlats, std::array<Edge, 3>{{{0, 1}, {0, 2}, {0, 3}}});
  const auto square = [&](std::size_t i) { return lengths[i] * lengths[i] / (metres * metres); };
  const double mean = (square(0) + square(1)) / 2;
  const double spread = std::hypot((square(0) - square(1)) / 2, square(2) / 2 - mean);
  if (!(mean > spread)) return {};
  return {1 / std::sqrt(mean + spread), 1 / std::sqrt(mean - spread)};
}

double Crs::turn() const {
  return needs_projecting() && !to_base && !is_tsplibs() ? from_lonlat({360, 0}).x : infinity;
}

Crs Crs::geographic() const {
  if (base) return *base;
  return holds_angles() && !is_tsplibs() ? *this : wgs84();
}

Crs crs_named(std::string_view name) {
  if (name.empty()) return {};
  if (name.find('[') != std::string_view::npos) return from_well_known_text(name);
  if (name == "TSPLIB:GEO") return {std::string(name), Kind::tsplib_minutes};
  if (name == "TSPLIB:GEOM") return {std::string(name), Kind::tsplib_degrees};
  const std::vector<std::string> words = words_in(name);
  if (name.starts_with("+proj=") && words.size() > 1)
    return {std::string(name),
            words[1].starts_with("LONG") || words[1].starts_with("LATL") ? Kind::degrees : Kind::plane};
  return coded(words).value_or(Crs{std::string(name), Kind::unknown});
}

Point Crs::to_lonlat(Point given) const {
  if (kind == Kind::degrees) return given;
  if (kind == Kind::other_angles) return unit * given;
  if (to_base) return base->to_lonlat(to_base->forward(given));
  if (kind == Kind::tsplib_degrees) return {given.y, given.x};
  if (kind == Kind::tsplib_minutes) return {minutes_to_degrees(given.y), minutes_to_degrees(given.x)};
  const Point angles{given.x / equatorial_degree(), given.y / equatorial_degree()};
  if (kind == Kind::web_mercator) return {angles.x, std::atan(std::sinh(angles.y * degree)) / degree};
  if (kind == Kind::world_mercator) return {angles.x, Ellipsoid::WGS84().InverseIsometricLatitude(angles.y)};
  return angles;
}

Point Crs::from_lonlat(Point lonlat) const {
  if (kind == Kind::degrees) return lonlat;
  if (kind == Kind::other_angles) return {lonlat.x / unit, lonlat.y / unit};
  if (to_base) return to_base->backward(base->from_lonlat(lonlat));
  if (kind == Kind::tsplib_degrees) return {lonlat.y, lonlat.x};
  if (kind == Kind::tsplib_minutes) return {degrees_to_minutes(lonlat.y), degrees_to_minutes(lonlat.x)};
  if (kind == Kind::web_mercator) lonlat.y = std::asinh(std::tan(lonlat.y * degree)) / degree;
  if (kind == Kind::world_mercator) lonlat.y = Ellipsoid::WGS84().IsometricLatitude(lonlat.y);
  return equatorial_degree() * lonlat;
}

}  // namespace wsmt
