// Points as rows of cells: plain lists, saved matrices and spreadsheet exports.
#include <fmt/core.h>

#include "wsmt/formats/readers.hpp"
#include "wsmt/formats/table/decimals.hpp"
#include "wsmt/formats/table/layout.hpp"
#include "wsmt/formats/table/rows.hpp"
#include "wsmt/formats/table/totals_row.hpp"

namespace wsmt {
namespace {

constexpr std::size_t absent = std::string::npos;

class TableReader {
 public:
  TableReader(const Text& text, const ReadOptions& options, Input& input)
      : text_(text),
        input_(input),
        layout_(find_layout(text, ColumnChoice(options.columns), input)),
        decimals_(text, options.decimal_mark),
        mark_is_given_(options.decimal_mark != DecimalMark::detect) {}

  void read() {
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
    decimals_.refuse_doubt(layout_.separator);
    const std::size_t rows = input_.network.vertices.size();
    if (layout_.promise_line != 0 && layout_.promised != rows) {
      text_.fail(layout_.promise_line, fmt::format("the count is {}, but {} points follow", layout_.promised, rows));
    }
    question_last_row(input_, weight_ != absent);
    if (layout_.guessed) question_the_guess();
  }

 private:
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
    if (layout_.guessed) check_guessed_columns();
    const Point at{decimals_.read(cell(x_), line_, "x"), decimals_.read(cell(y_), line_, "y")};
    if (z_ != absent) {
      const double z = decimals_.read(cell(z_), line_, "z");
      if (z != height_.value_or(z)) {
        text_.fail(line_, "z varies, so the points are three-dimensional; to use x and y alone, give --columns skip=z");
      }
      height_ = z;
    }
    input_.add_point(at, weight_ == absent ? 1 : decimals_.read(cell(weight_), line_, "the weight"), line_,
                     cell(name_));
  }

  void check_guessed_columns() {
    for (std::size_t i = 0; layout_.roles[i] == Role::skipped; ++i) {
      if (!cell(i).empty())
        text_.fail(line_,
                   fmt::format("this row has {} in a column that is empty on line {}", cited(cell(i)), layout_.line));
    }
    if (name_ != absent && (cell(name_).empty() || looks_numeric(cell(name_)))) {
      text_.fail(layout_.line,
                 fmt::format("column {} holds text here but not on line {}; mend it, or give the layout with --columns",
                             name_ + 1, line_));
    }
    if (layout_.separator != blanks || layout_.roles.size() != 2 || layout_.has_tabs || mark_is_given_) return;
    for (std::size_t i = 0; i < 2; ++i) rows_with_comma_.at(i) += cell(i).find(',') != absent ? 1 : 0;
  }

  void question_the_guess() {
    const auto& points = input_.network.vertices;
    if (std::ranges::min(rows_with_comma_) == 0 && std::ranges::max(rows_with_comma_) == points.size()) {
      text_.fail(layout_.line,
                 "the comma is ambiguous: it may mark decimals or split two values; use one separator, or "
                 "give --decimal comma");
    }
    if (weight_ == absent || name_ != absent || points.size() < 4 || (points[0].at[0] != 0 && points[0].at[0] != 1))
      return;
    bool collinear = true;
    bool usual_weights = true;
    bool equal_weights = true;
    for (std::size_t i = 0; i < points.size(); ++i) {
      if (points[i].at[0] != points[0].at[0] + static_cast<double>(i)) return;
      const double on_line = points[0].at[1] + static_cast<double>(i) * (points[1].at[1] - points[0].at[1]);
      collinear = collinear && std::abs(points[i].at[1] - on_line) <= 1e-9 * std::abs(on_line);
      usual_weights = usual_weights && points[i].weight <= 77 && points[i].weight == std::floor(points[i].weight);
      equal_weights = equal_weights && points[i].weight == points[0].weight;
    }
    if (collinear || equal_weights) return;
    if (!usual_weights) {
      text_.fail(layout_.line,
                 "the first column counts the rows, so the layout is ambiguous; give --columns id,x,y or --columns "
                 "x,y,weight");
    }
    input_.warn(layout_.line,
                "the first column counts the rows but is read as x; if it is an id, give --columns id,x,y");
  }

  const Text& text_;
  Input& input_;
  const Layout layout_;
  const std::size_t x_ = layout_.column_of(Role::x);
  const std::size_t y_ = layout_.column_of(Role::y);
  const std::size_t z_ = layout_.column_of(Role::z);
  const std::size_t weight_ = layout_.column_of(Role::weight);
  const std::size_t name_ = layout_.column_of(layout_.column_of(Role::name) != absent ? Role::name : Role::id);
  Decimals decimals_;
  bool mark_is_given_;
  Row row_;
  std::size_t line_ = 0;
  std::optional<double> height_;
  std::array<std::size_t, 2> rows_with_comma_{};
};

}  // namespace

void read_table(const Text& text, const ReadOptions& options, Input& input) {
  TableReader(text, options, input).read();
}

}  // namespace wsmt
