// Points as rows of cells: plain lists, saved matrices and spreadsheet exports.
#include <fmt/format.h>

#include "wsmt/formats/readers.hpp"
#include "wsmt/formats/table/cells.hpp"
#include "wsmt/formats/table/decimals.hpp"
#include "wsmt/formats/table/doubts.hpp"
#include "wsmt/formats/table/layout.hpp"
#include "wsmt/formats/table/rows.hpp"
#include "wsmt/formats/table/sites.hpp"
#include "wsmt/formats/table/totals_row.hpp"
#include "wsmt/formats/table/unused_columns.hpp"

namespace wsmt {
namespace {

class TableReader {
 public:
  TableReader(const Text& text, const Settings& settings, Instance& input)
      : text_(text),
        input_(input),
        choice_(settings),
        layout_(find_layout(text, choice_, input)),
        sites_(text, settings, input),
        decimals_(text, settings),
        mark_is_given_(decimals_.is_given()) {
    for (std::size_t i = 0; i < std::min(layout_.roles.size(), layout_.headings.size()); ++i) {
      const bool is_displaced = layout_.roles[i] == Role::skipped && !choice_.given();
      if (layout_.roles[i] == Role::unknown || is_displaced) unused_[layout_.headings[i]] = {};
      if (layout_.roles[i] == Role::unknown && weight_ == absent)
        tallies_.emplace_back(i, &unused_[layout_.headings[i]]);
    }
  }

  StatedCrs read() {
    const std::size_t header_line = layout_.header_line != 0 ? layout_.header_line : layout_.line;
    const std::vector<std::string_view> headings(layout_.headings.begin(), layout_.headings.end());
    const StatedCrs stated = choice_.stated_crs(headings, layout_.roles, header_line, input_);
    input_.without_weights = choice_.without_weights(headings, layout_.roles);
    if (weight_ < headings.size() && speaks_of_demand(headings[weight_])) input_.heading_of_demands = headings[weight_];
    has_angles_ = stated.by == StatedCrs::By::headings;
    read_rows();
    decimals_.refuse_doubt(layout_.separator);
    const std::size_t rows = input_.network.vertices.size() + sites_.skipped();
    if (layout_.promise_line != 0 && layout_.promised != rows) {
      text_.fail(layout_.promise_line, fmt::format("the count is {}, but {} points follow", layout_.promised, rows));
    }
    question_last_row(input_, weight_ != absent);
    if (layout_.guessed) question_the_guess();
    if (layout_.header_line != 0) question_header(layout_, choice_, input_);
    if (!unused_.warn_of_numbers(input_, header_line, choice_)) unused_.note_all(input_, header_line);
    return sites_.finish(stated);
  }

 private:
  void read_rows() {
    std::string_view rest = std::string_view(text_.content).substr(layout_.offset);
    for (line_ = layout_.line; !rest.empty(); line_ += row_.lines, rest.remove_prefix(row_.size)) {
      const std::string_view start = trimmed(rest.substr(0, 64));
      if (opens_comment(start)) {
        skip_comment(rest.substr(0, std::min(rest.find('\n'), rest.size() - 1) + 1));
        continue;
      }
      row_.split(rest, layout_.separator);
      if (row_.broken_quote) text_.fail(line_, "a quoted cell does not end where its quote closes");
      if (row_.cells.size() == 1 && layout_.guessed) try_other_separators(rest);
      if (!row_.cells.empty()) read_row();
    }
  }

  /// In a result of ours that GDAL has turned into a table, this tells the terminals from the other features.
  [[nodiscard]] std::size_t terminal_column() const {
    const auto has = [&](const char* heading) { return std::ranges::count(layout_.headings, heading) > 0; };
    if (wkt_ == absent || !has("id") || !has("weight") || !has("terminal")) return absent;
    return static_cast<std::size_t>(std::ranges::find(layout_.headings, "terminal") - layout_.headings.begin());
  }

  [[nodiscard]] std::string_view cell(std::size_t column) const {
    return column < row_.cells.size() ? row_.cells[column] : "";
  }

  void skip_comment(std::string_view line) {
    const std::string_view comment = trimmed(line);
    if (comment.starts_with("# name: ") && layout_.promise_line != 0) {
      text_.fail(line_, "a second variable starts here; save the matrix of points alone");
    }
    row_.split(line, layout_.separator);
    if (name_ == 0 && comment.size() > 1 && !is_blank(comment[1]) && looks_numeric(cell(x_)) &&
        looks_numeric(cell(y_))) {
      text_.fail(
          line_,
          fmt::format("{} is ambiguous: quote it if it is a name, or put a space after the mark if it is a comment",
                      cited(cell(0))));
    }
    row_.size = line.size();
    row_.lines = 1;
  }

  /// Rows pasted together from several sources may each have their own separator.
  void try_other_separators(std::string_view rest) {
    if (decimals_.has_seen_comma()) return;
    for (const char separator : {';', ',', blanks, layout_.separator}) {
      row_.split(rest, separator);
      if (row_.cells.size() == layout_.roles.size()) return;
    }
  }

  void read_row() {
    if (row_.cells.size() > layout_.roles.size()) {
      const std::string_view extra = row_.cells.back();
      if (layout_.guessed && weight_ == absent && row_.cells.size() == layout_.roles.size() + 1 &&
          looks_numeric(extra)) {
        text_.fail(line_, fmt::format("this row has a weight, which is missing from line {}", layout_.line));
      }
      text_.fail(line_, fmt::format("unexpected {}: the table has {} columns", cited(extra), layout_.roles.size()));
    }
    if (layout_.counts_rows) check_count();
    if (terminal_ != absent && is_one_of(lower_case(cell(terminal_)), "0 false"))
      return sites_.skip_other_than_terminal();
    if (wkt_ != absent)
      return sites_.add_wkt(
          line_, cell(wkt_), [&] { return site(); }, choice_);
    if (sites_.lacks_coordinate(line_, cell(x_), cell(y_))) return;
    if (layout_.guessed) check_guessed_columns();
    const Point at{coordinate(x_, Role::x), coordinate(y_, Role::y)};
    if (z_ != absent && !sites_.is_in_space()) {
      sites_.require_flat(line_, decimals_.read(cell(z_), line_, "z"), [&] {
        return choice_.by_position().empty() ? choice_.with({{Role::skipped, layout_.headings[z_]}})
                                             : columns_option(layout_.roles, Role::z);
      });
    }
    sites_.add(at, site());
  }

  double coordinate(std::size_t column, Role axis) {
    const std::string_view text = cell(column);
    if (has_angles_ && (!is_digit(text.back()) || is_letter(text[0]))) {
      if (const std::optional<double> angle = parse_angle(text, axis)) return *angle;
    }
    return decimals_.read(text, line_, axis == Role::x ? "x" : "y");
  }

  SiteCollector::Site site() {
    for (const auto& [column, tally] : tallies_) tally->add(cell(column));
    SiteCollector::Site site{.line = line_, .weight = weight(), .name = cell(name_), .id = cell(id_)};
    if (z_ != absent && sites_.is_in_space()) site.z = decimals_.read(cell(z_), line_, "z");
    return site;
  }

  double weight() {
    if (weight_ == absent) return 1;
    if (input_.has_demands)
      return is_missing(cell(weight_)) ? missing_demand : decimals_.read(cell(weight_), line_, "the demand");
    const double weight = decimals_.read(cell(weight_), line_, "the weight");
    if (weight <= 0 && layout_.guessed && (weight == 0 || line_ == layout_.line || is_survey(text_)))
      refuse(text_, line_, weight_or_height(weight, layout_.roles));
    return weight;
  }

  void check_count() {
    if (rows_ == 0) first_count_ = parse_number(cell(0)).value_or(0);
    if (parse_number(cell(0)) == first_count_ + static_cast<double>(rows_++)) return;
    refuse(text_, layout_.line,
           phrase("the rows have one column more than the header; if that is a name, give {}",
                  columns_option(layout_.roles)));
  }

  void check_guessed_columns() {
    for (std::size_t i = 0; layout_.roles[i] == Role::skipped; ++i) {
      if (!cell(i).empty())
        text_.fail(line_,
                   fmt::format("this row has {} in a column that is empty on line {}", cited(cell(i)), layout_.line));
    }
    if (name_ != absent && (cell(name_).empty() || looks_numeric(cell(name_)))) {
      refuse(text_, layout_.line,
             phrase("column {} holds text here but not on line {}; mend it, or give the layout with {}", name_ + 1,
                    line_, option::columns));
    }
    if (layout_.separator != blanks || layout_.roles.size() != 2 || layout_.has_tabs || mark_is_given_) return;
    for (std::size_t i = 0; i < 2; ++i) rows_with_comma_.at(i) += cell(i).find(',') != absent ? 1 : 0;
  }

  void question_the_guess() {
    const auto& points = input_.network.vertices;
    if (std::ranges::min(rows_with_comma_) == 0 && std::ranges::max(rows_with_comma_) == points.size()) {
      refuse(text_, layout_.line,
             phrase("the comma is ambiguous: it may mark decimals or split two values; use one separator, or give {}",
                    option::decimal.with("comma")));
    }
    question_guessed_roles(text_, layout_, input_);
  }

  const Text& text_;
  Instance& input_;
  const ColumnChoice choice_;
  const Layout layout_;
  SiteCollector sites_;
  const std::size_t wkt_ = layout_.column_of(Role::wkt);
  const std::size_t terminal_ = terminal_column();
  const std::size_t x_ = layout_.column_of(Role::x);
  const std::size_t y_ = layout_.column_of(Role::y);
  const std::size_t z_ = layout_.column_of(Role::z);
  const std::size_t weight_ = layout_.column_of(Role::weight);
  const std::size_t id_ = layout_.column_of(Role::id);
  const std::size_t name_ = has(layout_.roles, Role::name) ? layout_.column_of(Role::name) : id_;
  Decimals decimals_;
  bool mark_is_given_;
  Row row_;
  std::size_t line_ = 0;
  std::size_t rows_ = 0;
  double first_count_ = 0;
  bool has_angles_ = false;
  UnusedColumns unused_;
  std::vector<std::pair<std::size_t, UnusedColumns::Tally*>> tallies_;  // by column
  std::array<std::size_t, 2> rows_with_comma_{};
};

}  // namespace

StatedCrs read_table(const Text& text, const Settings& settings, Instance& input) {
  return TableReader(text, settings, input).read();
}

}  // namespace wsmt
