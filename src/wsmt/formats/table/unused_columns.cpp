#include "wsmt/formats/table/unused_columns.hpp"

#include <fmt/format.h>

#include "wsmt/formats/table/cells.hpp"
#include "wsmt/formats/table/decimals.hpp"
#include "wsmt/support/strings.hpp"

namespace wsmt {

void UnusedColumns::Tally::add(std::string_view cell) {
  const bool is_empty = is_missing(cell);
  const bool is_number = !is_empty && (parse_number(cell) || (!is_letter(cell[0]) && looks_numeric(cell)));
  numbers += is_number ? 1 : 0;
  texts += is_number || is_empty ? 0 : 1;
  unfit += is_number && cell[0] != '-' && cell.find_first_of("123456789") != std::string_view::npos ? 0 : 1;
}

bool UnusedColumns::warn_of_numbers(Input& input, std::size_t line, const ColumnChoice& choice) const {
  std::vector<std::string> numeric;
  for (const auto& [heading, tally] : tallies_) {
    if (tally.numbers > 0 && tally.numbers >= tally.texts) numeric.push_back(heading);
  }
  if (numeric.empty()) return false;
  const std::string fittest = std::ranges::min(numeric, {}, [&](const auto& one) { return tallies_.at(one).unfit; });
  input.warn(line, fmt::format("all weights are 1, and the numbers under {} are not used; to use {}, give {}{}",
                               cited_list(numeric), numeric.size() == 1 ? "them" : "some",
                               choice.with({{Role::weight, fittest}}),
                               tallies_.at(fittest).unfit > 0 ? ", once each point has a positive one" : ""));
  return true;
}

void UnusedColumns::note_all(Input& input, std::size_t line) const {
  std::vector<std::string> headings;
  for (const auto& entry : tallies_) headings.push_back(entry.first);
  if (headings.empty()) return;
  input.remark({0, static_cast<std::uint32_t>(line)},
               fmt::format(fmt::runtime(headings.size() == 1 ? "note: the column {} is not used"
                                                             : "note: the columns {} are not used"),
                           cited_list(headings)));
}

std::string cited_list(std::span<const std::string> names, std::size_t most) {
  std::vector<std::string> shown;
  for (const std::string& name : names.first(std::min(names.size(), most))) shown.push_back(cited(name));
  return fmt::format("{}{}", joined(shown, ", "),
                     names.size() > most ? fmt::format(" and {} more", names.size() - most) : "");
}

}  // namespace wsmt
