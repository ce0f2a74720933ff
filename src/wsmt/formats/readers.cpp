// Telling the format of a text, and handing it to its reader.
#include "wsmt/formats/readers.hpp"

#include <fmt/core.h>

#include <utility>

namespace wsmt {

double number_at(const Text& text, std::size_t line, std::string_view word, std::string_view what) {
  const std::optional<double> value = parse_number(word);
  if (!value) text.fail(line, fmt::format("{} is {}, which is not a number", what, cited(word)));
  return *value;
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

Format format_of(const Text& text) {
  const std::string extension = lower_case(std::filesystem::path(text.name).extension().string());
  if (extension == ".fe" || extension == ".dmp") return Format::datafile;
  Lines lines(std::string_view(text.content).substr(0, limit::line_bytes));
  bool first = true;
  bool has_sought_edges = false;
  int rows = 0;
  while (const auto line = lines.next()) {
    if (line->empty()) continue;
    if (std::exchange(first, false) && line->starts_with('{')) return Format::json;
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
  return Format::table;
}

Input parse_input(const Text& text, const ReadOptions& options) {
  Input input;
  input.files.push_back(text.name);
  const Format format = input.format = format_of(text);
  if (!options.instance.empty() && format != Format::stp)
    text.fail(1, "--instance applies to STP files, and this is none");
  if (!options.columns.empty() && format != Format::table && format != Format::json) {
    text.fail(1, "--columns applies to tables and GeoJSON, and this is neither");
  }
  switch (format) {
    case Format::table:
      read_table(text, options, input);
      break;
    case Format::stp:
      read_stp(text, options, input);
      break;
    case Format::tsplib:
      read_tsplib(text, input);
      break;
    case Format::json:
      read_json(text, options, input);
      break;
    case Format::datafile:
      read_datafile(text, input);
      break;
  }
  if (input.network.vertices.empty()) text.fail(1, "there are no points in it");
  if (text.guessed_code_page && !input.labels.names.empty()) {
    input.remark({0, 1}, "note: the text is not UTF-8, so names are read as Windows-1252");
  }
  return input;
}

}  // namespace wsmt
