#include "wsmt/output/output_formats.hpp"

#include <fmt/format.h>

#include "wsmt/formats/text.hpp"
#include "wsmt/formats/text/output_file.hpp"
#include "wsmt/formats/writers.hpp"
#include "wsmt/view/report.hpp"
#include "wsmt/view/svg.hpp"

namespace wsmt {
namespace {

constexpr std::array formats{
    OutputFormat{".fe", [](const Subject& s) { return to_datafile(s.result.answer, s.problem.labels); }},
    OutputFormat{".json", [](const Subject& s) { return to_json(s.result, s.problem.labels); }},
    OutputFormat{".csv", [](const Subject& s) { return to_csv(s.result.answer, s.problem.labels); }},
    OutputFormat{".geojson", [](const Subject& s) { return to_geojson(s.result.answer, s.problem.labels); }},
    OutputFormat{".gpkg", nullptr, false, GisFormat::geopackage},
    OutputFormat{".shp", nullptr, false, GisFormat::shapefile},
    OutputFormat{".kml", nullptr, false, GisFormat::kml},
    OutputFormat{".svg", [](const Subject& s) { return to_svg(s.problem, s.result); }},
    OutputFormat{".html", [](const Subject& s) { return to_html(s.problem, s.result, s.title); }, true},
};

}  // namespace

const OutputFormat& output_format_of(const std::filesystem::path& path) {
  const auto* const found = std::ranges::find(formats, lower_case(path.extension().string()), &OutputFormat::extension);
  if (found != formats.end()) return *found;
  throw std::invalid_argument(fmt::format("{} must end in {}", cited(path.string()), output_extensions()));
}

void require_apart(const std::filesystem::path& path, std::span<const std::string> inputs) {
  const std::optional<GisFormat> gis = output_format_of(path).gis;
  for (const std::filesystem::path& file : gis ? gis_paths(*gis, path) : std::vector{path}) {
    if (std::ranges::any_of(inputs, [&](const std::string& input) { return !input.empty() && same_file(file, input); }))
      throw std::invalid_argument(fmt::format("writing {} would overwrite an input", cited(path.string())));
  }
}

void require_savable(const std::filesystem::path& path, const Problem& problem) {
  if (const std::optional<GisFormat> gis = output_format_of(path).gis) require_writable(*gis, path, problem.labels);
}

std::vector<Output> rendered(const std::filesystem::path& path, const Subject& subject, const Monitor& monitor) {
  const OutputFormat& format = output_format_of(path);
  std::vector<Output> outputs;
  if (!format.gis) {
    outputs.push_back({path, format.render(subject)});
    return outputs;
  }
  std::vector<std::string> contents =
      gis_contents(*format.gis, path, subject.result.answer, subject.problem.labels, monitor);
  for (const auto& file : gis_paths(*format.gis, path))
    outputs.push_back({file, std::move(contents.at(outputs.size()))});
  for (const auto& file : outdated_indexes(*format.gis, path)) outputs.push_back({file, std::nullopt});
  return outputs;
}

std::string output_extensions() {
  std::string phrase;
  for (const OutputFormat& format : formats) {
    if (!phrase.empty()) phrase += &format == &formats.back() ? " or " : ", ";
    phrase += format.extension;
  }
  return phrase;
}

}  // namespace wsmt
