// OR-Library's own layout (J. E. Beasley, 1990): the number of instances, then for each a count and its points.
#include <fmt/format.h>

#include "wsmt/formats/readers.hpp"

namespace wsmt {
namespace {

std::optional<std::string_view> next_filled(Lines& lines) {
  auto line = lines.next();
  while (line && (line->empty() || line->starts_with('#'))) line = lines.next();
  return line;
}

}  // namespace

bool is_or_library(const Text& text) {
  Lines lines(text.content);
  for (int counts = 0; counts < 2; ++counts) {
    const auto line = next_filled(lines);
    if (!line || !std::ranges::all_of(*line, is_digit)) return false;
  }
  return words_of(next_filled(lines).value_or("")).size() >= 2;
}

void read_or_library(const Text& text, const Settings& settings, Instance& input) {
  Lines lines(text.content);
  const bool has_z = is_in_space(settings);
  const auto next = [&](std::size_t size, const char* what) {
    const auto line = next_filled(lines);
    if (!line) text.fail(lines.number(), fmt::format("this OR-Library file ends where {} should follow", what));
    std::vector<std::string_view> words = words_of(*line);
    if (size == 2 && words.size() == 3)
      refuse(text, lines.number(),
             phrase("this point of an OR-Library file has three coordinates; give {}", in_space()));
    if (words.size() != size)
      text.fail(lines.number(), fmt::format("expected {} of an OR-Library file, found {}", what, cited(*line)));
    return words;
  };
  const auto count = [&](const char* what) {
    const std::string_view word = next(1, what)[0];
    return count_at(text, lines.number(), word);
  };
  std::vector<std::string> names;
  for (const std::size_t instances = count("the number of instances"); names.size() < instances;) {
    names.push_back(std::to_string(names.size() + 1));
    const bool is_wanted =
        settings.text(option::instance).empty() ? instances == 1 : settings.text(option::instance) == names.back();
    for (std::size_t left = count("the number of points"); left > 0; --left) {
      const std::vector<std::string_view> words = has_z ? next(3, "a point 'x y z'") : next(2, "a point 'x y'");
      const std::size_t line = lines.number();
      if (is_wanted) input.add_point_at(coordinates_at(text, line, words), 1, line);
    }
  }
  if (next_filled(lines)) text.fail(lines.number(), "there is more after the last instance of this OR-Library file");
  instance_named(text, names, settings.text(option::instance));
}

}  // namespace wsmt
