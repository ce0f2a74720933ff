// TSPLIB's format (G. Reinelt, 1991).
#include <fmt/core.h>

#include "wsmt/formats/readers.hpp"

namespace wsmt {
namespace {

constexpr auto three_dimensional = "the coordinates are three-dimensional, but the tree must lie in a plane";

void check_distance_type(const Text& text, std::size_t line, const std::string& type, Input& input) {
  if (type.ends_with("_3d") || type == "threed_coords") text.fail(line, three_dimensional);
  if (type == "explicit" || type == "no_coords") text.fail(line, "it gives a table of distances and no coordinates");
  if (type.starts_with("geo")) {
    input.warn_of_degrees(line);
  } else if (!is_one_of(type, "euc_2d ceil_2d twod_coords")) {
    input.warn(line, fmt::format("distances are Euclidean here, not {}", cited(type)));
  }
}

void read_node(const Text& text, std::size_t line, const std::vector<std::string_view>& words, Input& input) {
  if (words.size() == 4 && parse_number(words[3])) text.fail(line, three_dimensional);
  if (words.size() != 3) text.fail(line, "expected 'number x y'");
  const bool in_order = count_at(text, line, words[0]) == input.network.vertices.size() + 1;
  input.add_point({number_at(text, line, words[1], "x"), number_at(text, line, words[2], "y")}, 1, line,
                  in_order ? "" : words[0]);
}

}  // namespace

void read_tsplib(const Text& text, Input& input) {
  std::size_t promised = 0;
  std::size_t promise_line = 0;
  std::string section;
  Lines lines(text.content);
  while (const auto line = lines.next()) {
    if (line->empty() || line->starts_with('#')) continue;
    if (section == "eof") text.fail(lines.number(), "there is more after EOF");
    const std::size_t colon = line->find(':');
    const std::string key = is_letter(line->front()) ? lower_case(trimmed(line->substr(0, colon))) : "";
    if (key.ends_with("_section") || key == "eof") {
      section = key;
      if (!is_one_of(key, "node_coord_section eof"))
        input.warn(lines.number(), fmt::format("{} is ignored", cited(*line)));
    } else if (!key.empty() && colon != std::string_view::npos) {
      const std::string value = lower_case(trimmed(line->substr(colon + 1)));
      if (is_one_of(key, "edge_weight_type node_coord_type")) check_distance_type(text, lines.number(), value, input);
      if (key == "dimension") promised = count_at(text, promise_line = lines.number(), value);
    } else if (section == "node_coord_section") {
      read_node(text, lines.number(), words_of(*line), input);
    } else if (section.empty()) {
      text.fail(lines.number(), fmt::format("expected 'KEYWORD : value', found {}", cited(*line)));
    }
  }
  const std::size_t found = input.network.vertices.size();
  if (found == 0) text.fail(lines.number(), "it has no coordinates (no NODE_COORD_SECTION)");
  if (promise_line != 0 && promised != found) {
    text.fail(promise_line, fmt::format("DIMENSION is {}, but {} points follow", promised, found));
  }
}

}  // namespace wsmt
