#include "wsmt/formats/table/totals_row.hpp"

#include <fmt/format.h>

namespace wsmt {
namespace {

/// Whether the last value is the sum or the mean of those above it, as far as a spreadsheet's rounding lets one tell.
template <class ValueOf>
bool sums_up(std::span<const Network::Vertex> rows, ValueOf value_of) {
  constexpr double rounding = 0.005;  // of the column's spread
  double sum = 0;
  double count = 0;
  double least = infinity;
  double most = -infinity;
  for (const Network::Vertex& row : rows.first(rows.size() - 1)) {
    if (std::isnan(value_of(row))) continue;  // as the demand of a source may be
    sum += value_of(row);
    ++count;
    least = std::min(least, value_of(row));
    most = std::max(most, value_of(row));
  }
  const auto matches = [&](double figure) {
    return std::abs(value_of(rows.back()) - figure) <= rounding * (most - least) + 1e-9 * std::abs(figure);
  };
  return matches(sum) || matches(sum / count);
}

bool numbers_are_totals(std::span<const Network::Vertex> rows, bool has_weights) {
  if (has_weights && !sums_up(rows, [](const Network::Vertex& v) { return v.weight; })) return false;
  if (has_weights && rows.back().at[0] == 0 && rows.back().at[1] == 0) return true;  // only the weights are added
  return sums_up(rows, [](const Network::Vertex& v) { return v.at[0]; }) &&
         sums_up(rows, [](const Network::Vertex& v) { return v.at[1]; });
}

}  // namespace

void question_last_row(Instance& input, bool has_weights) {
  const auto& rows = input.network.vertices;
  if (rows.size() < 2) return;
  const std::string_view name = input.labels.name(static_cast<Index>(rows.size() - 1));
  const auto speaks_of_totals = [](std::string_view word) {
    return is_one_of(lower_case(word.substr(0, word.find(':'))), "total totals subtotal sum summe gesamt average mean");
  };
  const std::vector<std::string_view> words = words_of(name);
  if (std::ranges::none_of(words, speaks_of_totals)) return;
  const Place place = input.vertex_places.back();
  if (numbers_are_totals(rows, has_weights)) {
    input.fail(place, fmt::format("the last row, {}, holds the totals or means of those above; delete it, or rename it "
                                  "if it is a point",
                                  cited(name)));
  }
  if (speaks_of_totals(words.back()) && (words.size() == 1 || lower_case(words[0]) == "grand"))
    input.warn(place.line,
               fmt::format("the last row, {}, is read as a point; delete it if it holds totals", cited(name)));
}

}  // namespace wsmt
