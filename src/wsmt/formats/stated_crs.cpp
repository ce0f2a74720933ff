#include "wsmt/formats/stated_crs.hpp"

#include <fmt/format.h>

#include "wsmt/core/ground.hpp"
#include "wsmt/earth/chart.hpp"
#include "wsmt/support/parallel.hpp"

namespace wsmt {
namespace {

using By = StatedCrs::By;

bool has_whole_coordinates(const Network::Vertex& v) {
  return v.at[0] == std::floor(v.at[0]) && v.at[1] == std::floor(v.at[1]);
}

void obey_option(const Instance& input, StatedCrs& stated, const std::string& choice) {
  const Crs chosen = choice == "lonlat" ? wgs84() : crs_named(choice);
  const bool is_named = stated.by >= By::name && !stated.crs.name.empty();
  if (is_named && choice == "lonlat" && stated.crs.kind == Crs::Kind::unknown) stated.crs.kind = Crs::Kind::degrees;
  const bool agrees = chosen.name == stated.crs.name || (choice == "lonlat" && stated.crs.holds_angles());
  const auto fits = [](const Network::Vertex& vertex) { return is_on_globe(point_of(vertex)); };
  const bool has_degrees = stated.by == By::headings && std::ranges::all_of(input.network.vertices, fits);
  if (is_named ? !agrees : has_degrees && !chosen.holds_angles() && chosen.kind != Crs::Kind::unknown) {
    input.fail({0, static_cast<std::uint32_t>(stated.line)},
               phrase("the file gives its coordinates in {}, and {} does not convert them; leave it out",
                      is_named ? cited(stated.crs.name) : "degrees", option::crs));
  }
  if (!is_named) stated.crs = examined(chosen);
  stated.by = By::name;
}

/// The vertices that cannot be degrees in a system.
struct Strays {
  Strays(const Instance& input, const Crs& crs) {
    for (Index v = 0; v < input.network.vertices.size(); ++v) {
      const Point lonlat = crs.to_lonlat(point_of(input.network.vertices[v]));
      fit_swapped = fit_swapped && is_on_globe({lonlat.y, lonlat.x});
      if (is_on_globe(lonlat)) continue;
      far += std::max(std::abs(lonlat.x), std::abs(lonlat.y)) > 360 ? 1 : 0;
      if (!cause.empty()) continue;
      place = input.vertex_places[v];
      cause = std::abs(lonlat.y) > 90 ? fmt::format("the latitude {} is beyond 90", lonlat.y)
                                      : fmt::format("the longitude {} is beyond 360", lonlat.x);
    }
  }

  std::string cause;  // of the first; empty if there is none
  Place place;
  std::size_t far = 0;  // no slip of the hand would give these
  bool fit_swapped = true;
};

/// Where the file leaves room for doubt, its numbers decide.
void judge_by_numbers(Instance& input, StatedCrs& stated) {
  const Strays strays(input, wgs84());
  const bool fit = strays.cause.empty();
  if (stated.by == By::omission) {
    if (fit && !std::ranges::all_of(input.network.vertices, has_whole_coordinates))
      input.warn(stated.line, phrase("no coordinate system is named, so this is read as a plane; for degrees give {}",
                                     option::crs.with("lonlat")));
  } else if (stated.by == By::custom) {
    stated.crs = fit ? wgs84() : Crs{};
    if (!fit && strays.far == 0)
      input.warn(strays.place, fmt::format("{}, so the points are read as a plane", strays.cause));
  } else {
    stated.crs.kind = fit ? Crs::Kind::degrees : Crs::Kind::plane;
    if (!fit) return;
    input.warn(stated.line, phrase("the system {} is not known here, and is taken for degrees; if it is a plane, "
                                   "give {}",
                                   cited(stated.crs.name), option::crs.with("plane")));
  }
}

/// Bare numbers are a plane. But few planes are a small patch of fractions, far from the origin and yet on the globe.
void hint_at_degrees(Instance& input, std::size_t line) {
  constexpr double least_remoteness = 10;  // in widths of the patch
  Box box;
  for (const Network::Vertex& vertex : input.network.vertices) {
    const Point at = point_of(vertex);
    if (!is_on_globe(at) || has_whole_coordinates(vertex)) return;
    box.add(at);
  }
  if (input.network.vertices.size() < 3 || box.distance_to({0, 0}) < least_remoteness * box.extent()) return;
  input.note(line, phrase("x and y are read as a plane; if they are degrees, give {}", option::crs.with("lonlat")));
}

void require_globe(Instance& input, StatedCrs& stated, bool is_insisted_on) {
  const Strays strays(input, stated.crs);
  if (strays.cause.empty()) return;
  if (!is_insisted_on && 2 * strays.far > input.network.vertices.size()) {
    stated.crs = {};
    return input.warn(strays.place, phrase("{}, so the points are read as a plane; {} says so", strays.cause,
                                           option::crs.with("plane")));
  }
  const Message swap = stated.swapping ? phrase("if the columns are swapped, give {}, and ", *stated.swapping)
                                       : "the longitude must come first, and ";
  input.fail(strays.place, phrase("{}; {}if these are no degrees, give {}", strays.cause,
                                  strays.fit_swapped ? swap : Message(), option::crs.with("plane")));
}

Point centre_of_terminals(const Instance& input, const Crs& crs) {
  const bool has_fixed = std::ranges::any_of(input.network.vertices, &Network::Vertex::fixed);
  std::vector<Point> lonlats;
  lonlats.reserve(input.network.vertices.size());
  for (const Network::Vertex& vertex : input.network.vertices) {
    if (vertex.fixed || !has_fixed) lonlats.push_back(crs.to_lonlat(point_of(vertex)));
  }
  return centre_of(lonlats);
}

/// A datafile is in the plane already. Its comments give each terminal's coordinates, unless that has since been moved.
void complete_given(Instance& input, const Crs& crs, const Stereographic& projection) {
  constexpr double unmoved = 1e-6;  // metres
  std::vector<Point>& given = input.labels.given;
  given.resize(input.network.vertices.size(), {infinity, infinity});
  for_blocks(given.size(), 8192, [&](std::size_t begin, std::size_t end) {
    for (std::size_t v = begin; v < end; ++v) {
      const Point at = point_of(input.network.vertices[v]);
      if (!(distance(projection.forward(crs.to_lonlat(given[v])), at) <= unmoved))
        given[v] = crs.from_lonlat(projection.reverse(at));
    }
  });
}

/// At terminals that are spread through the input, and at the outermost.
Scales scales_over(const Instance& input, const Crs& crs) {
  constexpr std::size_t samples = 200;
  const auto& vertices = input.network.vertices;
  Scales all;
  const auto add = [&](const Network::Vertex& vertex) {
    const Scales here = scales_at(crs, point_of(vertex));
    all = {std::min(all.least, here.least), std::max(all.greatest, here.greatest)};
  };
  for (std::size_t v = 0; v < vertices.size(); v += 1 + vertices.size() / samples) add(vertices[v]);
  for (const Point way : {Point{1, 0}, Point{1, 1}, Point{0, 1}, Point{-1, 1}}) {
    const auto [first, last] =
        std::ranges::minmax_element(vertices, {}, [&](const Network::Vertex& v) { return dot(way, point_of(v)); });
    add(*first);
    add(*last);
  }
  return all;
}

void warn_of_distortion(Instance& input, const StatedCrs& stated) {
  constexpr double tolerable = 0.01;
  if (stated.crs.needs_projecting() || !stated.crs.base) return;
  const Scales scales = scales_over(input, stated.crs);
  if (const double distortion = std::max(scales.greatest - 1, 1 - scales.least); distortion > tolerable) {
    input.warn(stated.line,
               phrase("the system {} distorts lengths here by up to {} %; {} finds and measures the tree on "
                      "the Earth instead",
                      cited(stated.crs.name), fmt::format("{:.1f}", 100 * distortion), option::geodesic));
  }
}

/// A projected system is to be projected anew.
void measure_on_earth(const Instance& input, StatedCrs& stated) {
  if (stated.crs.needs_projecting()) return;
  stated.crs.kind = Crs::Kind::other_map;
  if (stated.crs.base) return;
  input.fail({0, static_cast<std::uint32_t>(stated.line)},
             !stated.crs.name.empty() && !proj::is_installed()
                 ? phrase("measuring {} on the Earth needs {}", cited(stated.crs.name), proj::missing)
                 : phrase("{} needs points in a known system; name it with {}, or leave that out", option::geodesic,
                          option::crs.with("EPSG:N")));
}

}  // namespace

void check_crs_option(std::string_view value) {
  require_filled(value);
  const std::string lower = lower_case(value);
  const std::string_view code = std::string_view(lower).substr(lower.starts_with("epsg:") ? 5 : lower.size());
  const bool is_code = code.size() >= 4 && code.size() <= 6 && code[0] != '0' && std::ranges::all_of(code, is_digit);
  if (!is_code && !is_one_of(lower, "lonlat plane"))
    throw std::invalid_argument(fmt::format("{} is none of lonlat, plane and EPSG:N", cited(value)));
}

void settle_crs(Instance& input, StatedCrs stated, const Settings& settings) {
  const std::string choice = lower_case(settings.text(option::crs));
  const bool is_in_metres = input.format == Format::datafile && stated.centre;
  if (!is_in_metres || choice == "plane") input.labels.given.clear();
  const bool wants_earth = settings.has(option::geodesic);
  if (choice == "plane" && wants_earth)
    throw OptionError(phrase("{} excludes {}", option::geodesic, option::crs.with("plane")));
  if (choice == "plane" || (choice.empty() && !wants_earth && stated.by == By::result && !stated.centre)) {
    if (!stated.crs.name.empty() && !stated.crs.holds_angles() && !is_in_metres)
      input.labels.chart = std::make_shared<Chart>(Chart{stated.crs});
    return;
  }
  stated.crs = examined(std::move(stated.crs));
  if (stated.centre && stated.crs.kind == Crs::Kind::unknown) stated.crs.kind = Crs::Kind::degrees;
  if (!choice.empty()) obey_option(input, stated, choice);
  if (stated.by == By::omission || stated.by == By::custom || stated.crs.kind == Crs::Kind::unknown)
    judge_by_numbers(input, stated);
  if (wants_earth || (stated.centre && !stated.crs.name.empty() && (stated.crs.base || !proj::is_installed())))
    measure_on_earth(input, stated);
  warn_of_distortion(input, stated);
  if (stated.by == By::nothing) hint_at_degrees(input, stated.line);
  if (stated.crs.needs_projecting() && !is_in_metres) require_globe(input, stated, !choice.empty() || wants_earth);
  if (stated.by == By::headings && stated.crs.holds_angles() && !stated.doubt.empty())
    input.warn(stated.line, phrase("{}; if they are a plane, give {}, and if not, {}", stated.doubt,
                                   option::crs.with("plane"), option::crs.with("lonlat")));

  const Place place{0, static_cast<std::uint32_t>(stated.line)};
  if (stated.centre && (!stated.crs.needs_projecting() || !is_on_globe(*stated.centre)))
    input.fail(place, phrase("the projection does not fit its coordinate system; {} does without it",
                             option::crs.with("plane")));
  if (stated.crs.name.empty()) return;
  Chart chart{stated.crs};
  if (stated.crs.needs_projecting()) {
    if (input.network.dimension != 2 && !is_in_space(settings) && !input.is_in_space)
      input.fail(place, phrase("a network of three dimensions is projected only with {}; give that, or {}", in_space(),
                               option::crs.with("plane")));
    const Stereographic& projection =
        chart.projection.emplace(stated.centre ? *stated.centre : centre_of_terminals(input, chart.crs));
    if (is_in_metres) complete_given(input, chart.crs, projection);
  }
  input.labels.chart = std::make_shared<Chart>(std::move(chart));
}

}  // namespace wsmt
