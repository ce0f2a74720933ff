#include "wsmt/output/output_formats.hpp"

#include <fmt/format.h>

#include "wsmt/formats/text.hpp"
#include "wsmt/formats/text/output_file.hpp"
#include "wsmt/formats/writers/text_formats.hpp"
#include "wsmt/support/strings.hpp"
#include "wsmt/view/pictures.hpp"

namespace wsmt {
namespace {

constexpr std::array formats{
    OutputFormat{".fe", [](const Solution& s, std::string_view) { return datafile_of(s.result, s.labels); }},
    OutputFormat{".json", [](const Solution& s, std::string_view) { return json_of(s); }},
    OutputFormat{".csv", [](const Solution& s, std::string_view) { return csv_of(s.result, s.labels); }},
    OutputFormat{".geojson", [](const Solution& s, std::string_view) { return geojson_of(s.result, s.labels); }},
    OutputFormat{".gpkg", nullptr, false, GisFormat::geopackage},
    OutputFormat{".shp", nullptr, false, GisFormat::shapefile},
    OutputFormat{".kml", nullptr, false, GisFormat::kml},
    OutputFormat{".svg", [](const Solution& s, std::string_view) { return svg_of(s); }},
    OutputFormat{".html", html_of, true},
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

void require_savable(const std::filesystem::path& path, const Labels& labels) {
  if (const std::optional<GisFormat> gis = output_format_of(path).gis) require_writable(*gis, path, labels);
}

std::vector<Output> rendered(const std::filesystem::path& path, const Solution& solution, std::string_view title,
                             const Monitor& monitor) {
  const OutputFormat& format = output_format_of(path);
  std::vector<Output> outputs;
  if (!format.gis) {
    outputs.push_back({path, format.render(solution, title)});
    return outputs;
  }
  std::vector<std::string> contents = gis_contents(*format.gis, path, solution.result, solution.labels, monitor);
  for (const auto& file : gis_paths(*format.gis, path))
    outputs.push_back({file, std::move(contents.at(outputs.size()))});
  for (const auto& file : outdated_indexes(*format.gis, path)) outputs.push_back({file, std::nullopt});
  return outputs;
}

void save_as(const std::filesystem::path& path, const Solution& solution, std::span<const std::string> inputs,
             const Monitor& monitor) {
  require_apart(path, inputs);
  require_savable(path, solution.labels);
  const std::string title = inputs.empty() ? "points" : std::filesystem::path(inputs[0]).filename().string();
  write_outputs(rendered(path, solution, title, monitor), monitor);
}

std::string text_in_format(std::string_view extension, const Solution& solution) {
  const auto* const found = std::ranges::find(formats, extension, &OutputFormat::extension);
  if (found == formats.end() || found->render == nullptr)
    throw std::invalid_argument(fmt::format("{} is not the extension of a text format", cited(extension)));
  return found->render(solution, "points");
}

std::string output_extensions() {
  std::vector<std::string_view> extensions(formats.size());
  std::ranges::transform(formats, extensions.begin(), &OutputFormat::extension);
  return in_words(extensions, "or");
}

}  // namespace wsmt
