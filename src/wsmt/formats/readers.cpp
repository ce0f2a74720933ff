// Telling the format of a text, and handing it to its reader.
#include "wsmt/formats/readers.hpp"

#include <fmt/format.h>

#include <utility>

#include "wsmt/core/height_options.hpp"
#include "wsmt/formats/points/molecules.hpp"
#include "wsmt/formats/text/signatures.hpp"
#include "wsmt/support/strings.hpp"

namespace wsmt {
namespace {

[[noreturn]] void refuse_molecule(const Text& text) {
  refuse(text, 1, phrase("this is a molecule, whose atoms are in space; give {}", in_space()));
}

/// In the plane, an XYZ file may pass for a table with a count and a title.
StatedCrs read_as_table(const Text& text, const Settings& settings, Instance& input) try {
  return read_table(text, settings, input);
} catch (const FileError&) {
  if (is_xyz(text) && !settings.has(option::columns)) refuse_molecule(text);
  throw;
}

}  // namespace

double number_at(const Text& text, std::size_t line, std::string_view word, std::string_view what) {
  const std::optional<double> value = parse_number(word);
  if (!value) text.fail(line, fmt::format("{} is {}, which is not a number", what, cited(word)));
  return *value;
}

Coordinates coordinates_at(const Text& text, std::size_t line, std::span<const std::string_view> words) {
  const Point level{number_at(text, line, words[0], "x"), number_at(text, line, words[1], "y")};
  return {level, words.size() > 2 ? std::optional(number_at(text, line, words[2], "z")) : std::nullopt};
}

std::size_t count_at(const Text& text, std::size_t line, std::string_view word) {
  const double count = number_at(text, line, word, "the count");
  if (!(count >= 0) || count != std::floor(count))
    text.fail(line, fmt::format("{} is no count of points", cited(word)));
  if (count > limit::terminals) {
    text.fail(line, fmt::format("the count {} is over the limit of {} terminals", cited(word), limit::terminals));
  }
  return static_cast<std::size_t>(count);
}

std::size_t instance_named(const Text& text, std::span<const std::string> names, const std::string& wanted) {
  if (names.size() <= 1 && wanted.empty()) return 0;
  const auto matches = std::ranges::count(names, wanted);
  if (matches == 1 && !wanted.empty())
    return static_cast<std::size_t>(std::ranges::find(names, wanted) - names.begin());
  std::vector<std::string> shown;
  for (const std::string& name : names.first(std::min<std::size_t>(names.size(), 200))) shown.push_back(cited(name));
  const std::string problem = wanted.empty() ? fmt::format("it holds {} instances", names.size())
                                             : fmt::format("it holds {} instances named {}", matches, cited(wanted));
  refuse(text, 1, phrase("{}; pick one with {}: {}", problem, option::instance.with("NAME"), joined(shown, " ")));
}

Format detect_format(const Text& text) {
  const std::string extension = lower_case(std::filesystem::path(text.name).extension().string());
  if (extension == ".fe" || extension == ".dmp") return Format::datafile;
  if (is_json(text)) return Format::json;
  Lines lines(std::string_view(text.content).substr(0, limit::line_bytes));
  bool has_sought_edges = false;
  int rows = 0;
  while (const auto line = lines.next()) {
    if (line->empty()) continue;
    const std::string lower = lower_case(line->substr(0, std::min(line->find("//"), line->find("/*"))));
    const std::string_view key = trimmed(std::string_view(lower).substr(0, lower.find(':')));
    const auto words = words_of(lower);
    if (words.empty()) continue;
    if (words[0] == "33d32945" ||
        (words.size() == 2 && words[0] == "section" && is_one_of(words[1], "graph coordinates"))) {
      return Format::stp;
    }
    if (is_one_of(key, "node_coord_section edge_weight_type edge_weight_section")) return Format::tsplib;
    if (is_one_of(words[0], "space_dimension surface_dimension vertices_predicted") ||
        lower.starts_with("#include \"") || (words.size() == 1 && is_one_of(words[0], "string soapfilm"))) {
      return Format::datafile;
    }
    if (words.size() == 1 && words[0] == "vertices" && !std::exchange(has_sought_edges, true) &&
        lower_case(text.content).find("\nedges") != std::string::npos) {
      return Format::datafile;
    }
    if (is_digit(lower[0]) && ++rows > 100) break;
  }
  if (is_or_library(text)) return Format::or_library;
  return has_tuples(text) ? Format::tuples : Format::table;
}

Instance read_instance(const Text& text, const Settings& settings, Graphs graphs) {
  Instance input;
  input.files.push_back(text.name);
  input.has_demands = has_demands(settings);
  if (const Signature* foreign = signature_of(text.content, text.name)) text.fail(1, foreign->refusal());
  const bool is_molecule = is_pdb(text) || (is_in_space(settings) && is_xyz(text));
  if (is_molecule && !is_in_space(settings)) refuse_molecule(text);
  const Format format = input.format = is_molecule ? Format::table : detect_format(text);
  const bool has_instances = format == Format::stp || format == Format::or_library;
  if (settings.has(option::instance) && !has_instances && !is_molecule)
    refuse(text, 1, phrase("{} applies to STP and OR-Library files, and this is neither", option::instance));
  if (settings.has(option::columns) && (has_instances || format == Format::datafile))
    refuse(text, 1,
           phrase("this is {}, to which {} does not apply",
                  has_instances ? "an STP or OR-Library file" : "an Evolver datafile", option::columns));
  if (settings.has(option::centroids) && format != Format::json && format != Format::table)
    refuse(text, 1, phrase("this file holds no polygons; leave {} out", option::centroids));
  StatedCrs stated;
  switch (format) {
    case Format::table:
      if (is_molecule) read_molecule(text, settings, input);
      if (!is_molecule) stated = read_as_table(text, settings, input);
      break;
    case Format::stp:
      read_stp(text, settings, graphs, input);
      break;
    case Format::tsplib:
      stated = read_tsplib(text, settings, input);
      break;
    case Format::json:
      stated = read_json(text, settings, input);
      break;
    case Format::datafile:
      stated = read_datafile(text, input);
      break;
    case Format::tuples:
      stated = read_tuples(text, settings, input);
      break;
    case Format::or_library:
      read_or_library(text, settings, input);
      break;
  }
  if (input.network.vertices.empty()) text.fail(1, "there are no points in it");
  for (const Option& option : {option::crs, option::geodesic}) {
    if (input.is_graph && settings.has(option))
      refuse(text, 1, phrase("this is a graph, whose edges bring their own weights; leave {} out", option));
  }
  if (source_of_heights(settings) != nullptr && !is_in_space(settings)) input.drop_heights();
  if (is_in_space(settings) && input.network.dimension != 3 && !input.is_graph)
    input.fail(input.vertex_places[0], phrase("the points have no z; leave {} out", in_space()));
  if (!input.is_graph) settle_crs(input, std::move(stated), settings);
  if (text.guessed_code_page && !input.labels.names.empty()) {
    input.note(1, "the text is not UTF-8, so names are read as Windows-1252");
  }
  return input;
}

}  // namespace wsmt
