#include "wsmt/output/output_formats.hpp"

#include <fmt/format.h>

#include <list>

#include "wsmt/formats/text.hpp"
#include "wsmt/formats/text/output_file.hpp"
#include "wsmt/formats/writers/text_formats.hpp"
#include "wsmt/process/contained.hpp"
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
    OutputFormat{".obj", [](const Solution& s, std::string_view) { return obj_of(s.result, s.labels); }},
    OutputFormat{".vtk", [](const Solution& s, std::string_view) { return vtk_of(s.result, s.labels); }},
    OutputFormat{".svg", [](const Solution& s, std::string_view) { return svg_of(s); }},
    OutputFormat{".html", html_of, true},
};

void require_coordinates(const OutputFormat& format, const Labels& labels) {
  if (labels.has_coordinates || is_one_of(format.extension, ".json .csv .svg .html")) return;
  throw std::invalid_argument(fmt::format(
      "a {} file needs coordinates, and the graph has none; save it as .json, .csv, .svg or .html", format.extension));
}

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
  require_coordinates(output_format_of(path), labels);
  if (const std::optional<GisFormat> gis = output_format_of(path).gis) require_writable(*gis, path, labels);
}

void save_all(std::span<const std::string> paths, const Solution& solution, std::string_view title,
              const Monitor& monitor) {
  std::vector<Output> outputs;
  // Text comes first: until there is a folder to clear away, a signal need not wait.
  for (const std::string& path : paths) {
    if (const OutputFormat& format = output_format_of(path); !format.gis)
      outputs.push_back({path, format.render(solution, title)});
  }
  std::list<PrivateFolder> folders;
  for (const std::string& path : paths) {
    const std::optional<GisFormat> gis = output_format_of(path).gis;
    if (!gis) continue;
    const auto made =
        make_gis_files(*gis, path, solution.result, solution.labels, folders.emplace_back(monitor).path(), monitor);
    const auto files = gis_paths(*gis, path);
    for (std::size_t i = 0; i < files.size(); ++i)
      outputs.push_back(std::filesystem::exists(made.at(i)) ? Output{files[i], OutputFile::Copy{made[i]}}
                                                            : Output{files[i]});
    for (const auto& file : outdated_indexes(*gis, path)) outputs.push_back({file});
  }
  write_outputs(outputs, monitor);
}

void save_as(const std::filesystem::path& path, const Solution& solution, std::span<const std::string> inputs,
             const Monitor& monitor) {
  require_apart(path, inputs);
  require_savable(path, solution.labels);
  const std::string title = inputs.empty() ? "points" : std::filesystem::path(inputs[0]).filename().string();
  save_all(std::array{path.string()}, solution, title, monitor);
}

std::string text_in_format(std::string_view extension, const Solution& solution) {
  const auto* const found = std::ranges::find(formats, extension, &OutputFormat::extension);
  if (found == formats.end() || found->render == nullptr)
    throw std::invalid_argument(fmt::format("{} is not the extension of a text format", cited(extension)));
  require_coordinates(*found, solution.labels);
  return found->render(solution, "points");
}

std::string output_extensions() {
  std::vector<std::string_view> extensions(formats.size());
  std::ranges::transform(formats, extensions.begin(), &OutputFormat::extension);
  return in_words(extensions, "or");
}

}  // namespace wsmt
