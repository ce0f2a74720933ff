#include "wsmt/formats/points/molecules.hpp"

#include <map>

#include "wsmt/support/strings.hpp"

namespace wsmt {
namespace {

struct Atom {
  Coordinates at;
  std::size_t line;
  std::string name;
};
using Molecule = std::vector<Atom>;

bool is_whole(std::string_view word) { return !word.empty() && std::ranges::all_of(word, is_digit); }

bool is_atom_record(std::string_view line) {
  return line.starts_with("HETATM") || (line.starts_with("ATOM ") && line.size() > 10 && is_digit(line[10]));
}

/// Only the wanted frame gets its atoms.
std::vector<Molecule> xyz_frames(const Text& text, std::size_t wanted, Instance& input) {
  std::vector<Molecule> frames;
  Lines lines(text.content);
  while (const auto head = lines.next()) {
    if (head->empty()) continue;
    const std::size_t head_line = lines.number();
    if (!is_whole(*head))
      text.fail(head_line, fmt::format("{} follows the last atom; correct the count", cited(*head)));
    const std::size_t count = count_at(text, head_line, *head);
    Molecule& frame = frames.emplace_back();
    lines.next();
    for (std::size_t i = 0; i < count; ++i) {
      const auto line = lines.next();
      if (!line) text.fail(head_line, fmt::format("the count is {}, but {} atoms follow", count, i));
      const std::vector<std::string_view> words = words_of(*line);
      if (words.size() < 4) text.fail(lines.number(), fmt::format("expected 'element x y z', found {}", cited(*line)));
      if (frames.size() != wanted) continue;
      if (i == 0 && words.size() > 4) input.note(lines.number(), "the values after x, y and z are not used");
      frame.push_back({coordinates_at(text, lines.number(), std::span(words).subspan(1, 3)), lines.number(),
                       std::string(words[0])});
    }
  }
  return frames;
}

/// The fields are in fixed columns, and may touch.
std::vector<Molecule> pdb_models(const Text& text, std::size_t wanted, Instance& input) {
  std::vector<Molecule> models(1);
  bool has_ended = false;
  std::map<std::string_view, char> first_location;  // by residue
  std::size_t left_out = 0;
  const std::string content = replaced(text.content, "\u00a0", " ");
  Lines lines(content);
  while (const auto line = lines.next()) {
    if (!line->empty() && !(line->front() >= 'A' && line->front() <= 'Z'))
      text.fail(lines.number(), fmt::format("{} is no record of a PDB file; correct or delete it", cited(*line)));
    has_ended = has_ended || line->starts_with("ENDMDL") || *line == "END";
    if (!line->starts_with("ATOM") && !line->starts_with("HETATM")) continue;
    if (std::exchange(has_ended, false)) models.emplace_back();
    if (models.size() != wanted) continue;
    if (line->size() < 54) text.fail(lines.number(), "this atom ends before its x, y and z, in the columns 31 to 54");
    const auto field = [&](std::size_t first, std::size_t last) {
      return trimmed(line->substr(first - 1, last - first + 1));
    };
    if (const char own = (*line)[16];
        own != ' ' && first_location.try_emplace(line->substr(21, 6), own).first->second != own) {
      ++left_out;
      continue;
    }
    models.back().push_back(
        {coordinates_at(text, lines.number(), std::array{field(31, 38), field(39, 46), field(47, 54)}), lines.number(),
         fmt::format("{} {} {}{}", field(13, 16), field(18, 20), field(22, 22), field(23, 27))});
  }
  if (left_out > 0)
    input.note(1, fmt::format("of atoms with alternative locations the first is taken, which leaves out {}", left_out));
  return models;
}

}  // namespace

bool is_xyz(const Text& text) {
  Lines lines(text.content);
  const std::string_view count = lines.next().value_or("");
  const std::vector<std::string_view> comment = words_of(lines.next().value_or(""));
  const std::vector<std::string_view> atom = words_of(lines.next().value_or(""));
  const auto has_place = [](std::span<const std::string_view> words) {
    return words.size() >= 4 && std::ranges::all_of(words.subspan(1, 3), [](std::string_view word) {
             return parse_number(word).has_value();
           });
  };
  if (!is_whole(count) || !has_place(atom)) return false;
  // A table may have a count too. Its second line is then a row, or a header.
  const bool is_named_so = lower_case(text.name).ends_with(".xyz") || lower_case(text.name).ends_with(".extxyz");
  const bool has_header = comment.size() == atom.size() && std::ranges::count(comment, "x", lower_case) == 1;
  if (has_place(comment) && comment.size() == atom.size()) return false;
  return is_letter(atom[0][0]) ? is_named_so || !has_header : is_named_so && is_whole(atom[0]) && !has_header;
}

bool is_pdb(const Text& text) {
  constexpr std::string_view records =
      "HEADER TITLE COMPND REMARK CRYST1 MODEL ATOM HETATM AUTHOR EXPDTA SEQRES HELIX SHEET";
  Lines lines(text.content);
  std::optional<std::string_view> line = lines.next();
  while (line && line->empty()) line = lines.next();
  if (!line || !is_one_of(trimmed(line->substr(0, 6)), records)) return false;
  while (line && !is_atom_record(*line)) line = lines.next();
  return line.has_value();
}

void read_molecule(const Text& text, const Settings& settings, Instance& input) {
  if (settings.has(option::columns))
    refuse(text, 1, phrase("this is a molecule, to which {} does not apply", option::columns));
  const std::string chosen = settings.text(option::instance);
  const double number = chosen.empty() ? 1 : (is_whole(chosen) ? parse_number(chosen).value_or(0) : 0);
  const auto wanted = static_cast<std::size_t>(std::min(number, 1e15));
  const std::vector<Molecule> frames = (is_pdb(text) ? pdb_models : xyz_frames)(text, wanted, input);
  if (wanted < 1 || wanted > frames.size())
    refuse(text, 1,
           phrase("it has no model {}; give {} a number from 1 to {}", cited(chosen), option::instance, frames.size()));
  if (chosen.empty() && frames.size() > 1)
    input.warn(1, phrase("it holds {} models, and the first is taken; {} picks one", frames.size(),
                         option::instance.with("2")));
  for (const auto& [at, line, name] : frames[wanted - 1]) input.add_point_at(at, 1, line, name);
}

}  // namespace wsmt
