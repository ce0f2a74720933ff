#include "wsmt/formats/table/unused_columns.hpp"

#include <fmt/format.h>

#include "wsmt/formats/table/cells.hpp"
#include "wsmt/formats/table/decimals.hpp"

namespace wsmt {

void UnusedColumns::Tally::add(std::string_view cell) {
  const bool is_empty = is_missing(cell);
  const bool is_number = !is_empty && (parse_number(cell) || (!is_letter(cell[0]) && looks_numeric(cell)));
  numbers += is_number ? 1 : 0;
  texts += is_number || is_empty ? 0 : 1;
  unfit += is_number && cell[0] != '-' && cell.find_first_of("123456789") != std::string_view::npos ? 0 : 1;
}

bool UnusedColumns::warn_of_numbers(Instance& input, std::size_t line, const ColumnChoice& choice) const {
  std::vector<std::string> numeric;
  for (const auto& [heading, tally] : tallies_) {
    if (tally.numbers > 0 && tally.numbers >= tally.texts) numeric.push_back(heading);
  }
  if (numeric.empty()) return false;
  const std::string fittest = std::ranges::min(numeric, {}, [&](const std::string& one) {
    return std::pair(input.has_demands && !speaks_of_demand(one), tallies_.at(one).unfit);
  });
  Message proviso;
  if (!input.has_demands && tallies_.at(fittest).unfit > 0) proviso = ", once each point has a positive one";
  if (!input.has_demands && speaks_of_demand(fittest))
    proviso += phrase("; they add up along the edges in a run that also has {}", with_flows());
  input.warn_of_unused_weights(
      line, phrase("all {} are 1, and the numbers under {} are not used; to use {}, give {}{}",
                   input.has_demands ? "demands" : "weights", cited_list(numeric),
                   numeric.size() == 1 ? "them" : "some", choice.with({{Role::weight, fittest}}), proviso));
  return true;
}

void UnusedColumns::note_all(Instance& input, std::size_t line) const {
  std::vector<std::string> headings;
  for (const auto& entry : tallies_) headings.push_back(entry.first);
  if (headings.empty()) return;
  input.note(line, fmt::format(
                       fmt::runtime(headings.size() == 1 ? "the column {} is not used" : "the columns {} are not used"),
                       cited_list(headings)));
}

}  // namespace wsmt
