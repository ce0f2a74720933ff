#include "wsmt/formats/table/layout.hpp"

#include <fmt/format.h>

#include <utility>

#include "wsmt/formats/readers.hpp"
#include "wsmt/formats/table/cells.hpp"
#include "wsmt/formats/table/decimals.hpp"
#include "wsmt/formats/table/rows.hpp"

namespace wsmt {
namespace {

constexpr std::array separators{'|', ';', '\t', ',', blanks};
constexpr std::size_t most_lines_of_title = 100;

struct NumberedLine {
  std::string_view text;  // as written, without its end
  std::size_t number = 0;
};

std::size_t count_numeric(const Row& row) {
  return static_cast<std::size_t>(std::ranges::count_if(row.cells, looks_numeric));
}

class LayoutFinder {
 public:
  LayoutFinder(const Text& text, const ColumnChoice& choice, Instance& input)
      : text_(text), choice_(choice), input_(input) {}

  Layout find() {
    scan_top();
    if (!header_) {
      for (const NumberedLine& line : top_) {
        if (splits_as_data(line)) first_row_ = first_row_.value_or(line);
      }
    }
    if (!first_row_) return without_rows();
    layout_.offset = static_cast<std::size_t>(first_row_->text.data() - text_.content.data());
    layout_.line = first_row_->number;
    layout_.has_tabs = first_row_->text.find('\t') != std::string_view::npos;
    if (!header_) take_commented_header();
    if (!header_) splits_as_data(*first_row_);
    if (header_ && layout_.separator == '\t') allow_aligned_columns();
    row_.split(std::string_view(text_.content).substr(layout_.offset), layout_.separator);
    check_lines_above();
    if (!choice_.by_position().empty()) {
      layout_.roles = choice_.by_position();
      if (header_) take_headings(*header_);
    } else if (header_) {
      take_roles_from(*header_);
    } else {
      guess_roles(row_, layout_.line);
    }
    return layout_;
  }

 private:
  /// Collects lines until the first row under a header, or until there is evidently no header.
  void scan_top() {
    std::string_view rest = text_.content;
    for (std::size_t number = 1; !rest.empty() && top_.size() < most_lines_of_title; ++number) {
      const NumberedLine line{rest.substr(0, rest.find('\n')), number};
      rest.remove_prefix(std::min(line.text.size() + 1, rest.size()));
      const std::string_view content = trimmed(line.text);
      if (content.find_first_not_of(",;\t \"") == std::string_view::npos ||
          lower_case(content.substr(0, 4)) == "sep=" || is_rule(content))
        continue;
      if (opens_comment(content)) {
        if (top_.empty()) note_comment({trimmed(content.substr(content.starts_with("//") ? 2 : 1)), number});
        if (!header_ || content.size() < 2 || is_blank(content[1])) continue;
      }
      if (header_) {
        first_row_ = first_row_.value_or(line);
        if (!opens_comment(content)) return;
      } else if (splits_as_header(line)) {
        header_ = line;
      } else {
        top_.push_back(line);
      }
    }
  }

  void note_comment(const NumberedLine& comment) {
    last_comment_ = comment;
    if (comment.text.starts_with("name: ") && std::exchange(has_octave_name_, true)) {
      text_.fail(comment.number, "a second variable starts here; save the matrix of points alone");
    }
    if (comment.text.starts_with("ndims: ") || comment.text.starts_with("nnz: ")) {
      text_.fail(comment.number, "the matrix is sparse or not two-dimensional; save it with save -ascii");
    }
    if (comment.text.starts_with("rows: ") && has_octave_name_)
      promise(trimmed(comment.text.substr(5)), comment.number);
  }

  void promise(std::string_view count, std::size_t line) {
    layout_.promised = count_at(text_, line, count);
    layout_.promise_line = line;
  }

  /// Each of these two sets the separator when it holds.
  template <class Test>
  bool splits_so_that(const NumberedLine& line, Test test) {
    return std::ranges::any_of(separators, [&](char separator) {
      row_.split(line.text, separator);
      if (!test(separator)) return false;
      layout_.separator = separator;
      return true;
    });
  }

  bool splits_as_header(const NumberedLine& line) {
    return splits_so_that(line, [&](char separator) {
      const std::vector<Role> roles = choice_.roles_of(row_.cells);
      if (!has_x_and_y(roles)) return has(roles, Role::wkt) && heads_geometries(line, separator);
      if (count_numeric(row_) >= 2)
        return (choice_.names(Role::x) && choice_.names(Role::y)) || heads_index(line, separator);
      // A title that mentions x and y is told from a header by its other words.
      const bool wordy =
          std::ranges::count(roles, Role::unknown) > 2 && line.text.find_first_of(",;\t|") == std::string_view::npos;
      const std::string_view next = line_after(line);
      return !wordy || next.empty() || std::ranges::any_of(next, is_digit);
    });
  }

  /// Whether the line, which names a geometry, is the header over well-known text and no title.
  [[nodiscard]] bool heads_geometries(const NumberedLine& line, char separator) const {
    constexpr std::size_t far_enough = 65536;
    const bool is_split_fully =
        row_.cells.size() > 1 ? separator != blanks : line.text.find_first_of(",;\t|") >= line.text.size() - 1;
    return is_split_fully && !row_.broken_quote && count_numeric(row_) == 0 &&
           speaks_of_geometry(rest_after(line).substr(0, far_enough));
  }

  /// Whether the line is the numbers that pandas makes up as headings, after a gap that the next row fills.
  [[nodiscard]] bool heads_index(const NumberedLine& line, char separator) const {
    if (separator == '|' || !row_.cells[0].empty() || !are_made_up(row_.cells, choice_.is_in_space()) ||
        line_after(line).empty() || opens_comment(line_after(line)))
      return false;
    const std::string_view rest = rest_after(line);
    Row next;
    next.split(rest.substr(rest.rfind('\n', rest.find_first_not_of(" \t\n")) + 1), separator);
    return !next.cells.empty() && !next.cells[0].empty();
  }

  [[nodiscard]] std::string_view rest_after(const NumberedLine& line) const {
    return std::string_view(text_.content).substr(static_cast<std::size_t>(line.text.end() - text_.content.data()));
  }

  [[nodiscard]] std::string_view line_after(const NumberedLine& line) const {
    Lines rest(rest_after(line));
    auto next = rest.next();
    while (next && next->empty()) next = rest.next();
    return next.value_or("");
  }

  bool splits_as_data(const NumberedLine& line) {
    if (!splits_so_that(line, [&](char) { return count_numeric(row_) >= 2; })) return false;
    if (layout_.separator != '\t') return true;
    // Tabs that only align numbers mix freely with spaces.
    row_.split(line.text, blanks);
    if (count_numeric(row_) == row_.cells.size() && line.text.find('"') == std::string_view::npos)
      layout_.separator = blanks;
    return true;
  }

  void allow_aligned_columns() {
    if (!header_ || !first_row_) return;
    const auto cells = [&](const NumberedLine& line, char separator) {
      row_.split(line.text, separator);
      return row_.cells.size();
    };
    if (cells(*first_row_, '\t') != cells(*header_, '\t') && cells(*first_row_, blanks) == cells(*header_, blanks)) {
      layout_.separator = blanks;
    }
  }

  /// As NumPy and gnuplot write it. The rows may be split otherwise than the comment.
  void take_commented_header() {
    if (!last_comment_ || !first_row_ || !splits_as_header(*last_comment_)) return;
    const std::vector<std::string> headings(row_.cells.begin(), row_.cells.end());
    splits_as_data(*first_row_);
    const std::vector<Role> roles = choice_.roles_of(std::vector<std::string_view>(headings.begin(), headings.end()));
    const auto unknown = static_cast<std::size_t>(std::ranges::count(roles, Role::unknown));
    // A remark such as "x y [weight]" or "points: x, y" that fits the plain order says nothing new.
    const bool plain = roles.size() >= 2 && roles.size() <= 3 && roles[0] == Role::x && roles[1] == Role::y &&
                       roles.back() != Role::z && !say_degrees(headings[0], headings[1]) && !choice_.given();
    if (headings.size() == row_.cells.size() && !plain && 2 * unknown < roles.size() + 1 &&
        !headings[0].ends_with(':')) {
      header_ = last_comment_;
      header_is_comment_ = true;
    }
  }

  Layout without_rows() {
    if (!header_ && !top_.empty()) {
      const std::string_view first = trimmed(top_[0].text);
      if (looks_numeric(first) && std::ranges::all_of(first, is_digit)) promise(first, top_[0].number);
      const NumberedLine& line = top_[layout_.promise_line == top_[0].number && top_.size() > 1 ? 1 : 0];
      text_.fail(line.number, fmt::format("expected a row of 'x y [weight]', found {}", cited(trimmed(line.text))));
    }
    layout_.offset = text_.content.size();
    return layout_;
  }

  /// Lines above the rows may be a title, a count, or headings that `--columns` explains; never a mistyped row.
  void check_lines_above() {
    Row row;
    for (const NumberedLine& line : top_) {
      if (line.number >= layout_.line) break;
      row.split(line.text, layout_.separator);
      const bool under_header = header_ && !header_is_comment_;
      if (row.cells.size() == 1 && looks_numeric(row.cells[0]) && layout_.promise_line == 0) {
        promise(row.cells[0], line.number);
      } else if (count_numeric(row) == row.cells.size() && under_header) {
        text_.fail(line.number, "these numbers stand above the header");
      } else if (under_header) {
        continue;
      } else if (is_mistyped_row(line, row)) {
        text_.fail(line.number, fmt::format("expected a row of 'x y [weight]', found {}", cited(trimmed(line.text))));
      } else if (line.text.starts_with("from,from_name,from_x,from_y,") && choice_.by_position().empty()) {
        text_.fail(
            line.number,
            "this table lists the edges of a result, not points; to go on from a result, save it as .json or .fe");
      } else if (row.cells.size() == row_.cells.size() && choice_.by_position().empty()) {
        refuse(text_, line.number,
               phrase("the headings {} name no x and y, so the layout is ambiguous; give it with "
                      "{}, as in {}",
                      cited(trimmed(line.text)), option::columns, likely_choice(row)));
      } else if (row.cells.size() != row_.cells.size()) {
        input_.warn(line.number, fmt::format("{} is skipped as a title", cited(trimmed(line.text))));
      } else {
        layout_.headings.assign(row.cells.begin(), row.cells.end());
        layout_.header_line = line.number;
      }
    }
  }

  /// The first two columns of numbers that are no ids, as x and y.
  [[nodiscard]] Message likely_choice(const Row& headings) const {
    std::vector<std::pair<Role, std::string>> choice;
    for (std::size_t i = 0; i < headings.cells.size() && choice.size() < 2; ++i) {
      if (looks_numeric(row_.cells[i]) && role_of_heading(headings.cells[i]) != Role::id)
        choice.emplace_back(choice.empty() ? Role::x : Role::y, headings.cells[i]);
    }
    return choice.size() == 2 ? choice_.with(choice) : option::columns.with("name,x,y,weight");
  }

  [[nodiscard]] bool is_mistyped_row(const NumberedLine& line, const Row& row) const {
    const char first = trimmed(line.text)[0];
    const bool named =
        std::ranges::any_of(row_.cells, [](std::string_view cell) { return !cell.empty() && !looks_numeric(cell); });
    return is_digit(first) || first == '-' || first == '.' || first == '+' ||
           (count_numeric(row) > 0 &&
            (row.cells.size() == row_.cells.size() || (named && row.cells.size() + 1 == row_.cells.size())));
  }

  void take_headings(const NumberedLine& header) {
    const char separator = layout_.separator;
    if (header_is_comment_) splits_as_header(header);
    if (!header_is_comment_) row_.split(header.text, separator);
    layout_.separator = separator;
    layout_.headings.assign(row_.cells.begin(), row_.cells.end());
    layout_.header_line = header.number;
  }

  void take_roles_from(const NumberedLine& header) {
    const std::size_t columns = row_.cells.size();
    const bool starts_with_text = columns > 0 && !looks_numeric(row_.cells[0]);
    const bool may_count = columns > 0 && is_one_of(row_.cells[0], "0 1");
    take_headings(header);
    if (const auto missing = choice_.missing_from(row_.cells)) {
      refuse(text_, header.number,
             phrase("{} names {}, but no column has that heading", option::columns, cited(*missing)));
    }
    layout_.roles = choice_.roles_of(row_.cells);
    refuse_twins(header);
    // R and pandas print no heading over the names of the rows.
    if (columns != layout_.roles.size() + 1) return;
    const bool is_named = quotes_row_name() || (starts_with_text && layout_.roles[0] <= Role::weight);
    layout_.counts_rows = !is_named && may_count && layout_.separator == blanks;
    if (!is_named && !layout_.counts_rows) return;
    layout_.roles.insert(layout_.roles.begin(), Role::id);
    layout_.headings.insert(layout_.headings.begin(), "");
  }

  /// Whether the first row starts with a quoted cell, and leaves two unquoted, as R does its numbers.
  [[nodiscard]] bool quotes_row_name() const {
    const std::string_view row = Lines(std::string_view(text_.content).substr(layout_.offset)).next().value_or("");
    return row.starts_with('"') && static_cast<std::size_t>(std::ranges::count(row, '"')) < 2 * layout_.roles.size();
  }

  void refuse_twins(const NumberedLine& header) const {
    const std::vector<std::string>& headings = layout_.headings;
    for (std::size_t i = 0; i < layout_.roles.size(); ++i) {
      const Role role = layout_.roles[i];
      const std::size_t first = layout_.column_of(role);
      if (role > Role::wkt || first == i) continue;
      refuse(text_, header.number,
             phrase("the columns {} and {} mean the same, which is ambiguous; choose as in {}", cited(headings[first]),
                    cited(headings[i]), choice_of_firsts()));
    }
  }

  /// The option that takes the first column of each role: by its heading, unless another column has that too.
  [[nodiscard]] Message choice_of_firsts() const {
    std::vector<Role> by_position = layout_.roles;
    std::vector<std::pair<Role, std::string>> by_heading;
    bool are_unique = true;
    for (std::size_t i = 0; i < by_position.size(); ++i) {
      const Role role = layout_.roles[i];
      if (layout_.column_of(role) != i) by_position[i] = Role::skipped;
      if (by_position[i] > Role::wkt) continue;
      by_heading.emplace_back(role, layout_.headings[i]);
      are_unique = are_unique && std::ranges::count(layout_.headings, lower_case(layout_.headings[i]), lower_case) == 1;
    }
    return are_unique ? choice_.with(by_heading) : columns_option(by_position);
  }

  void guess_roles(const Row& row, std::size_t line) {
    if (choice_.given())
      refuse(text_, line,
             phrase("{} names headings, but the table has no header with them and with x and y", option::columns));
    layout_.guessed = true;
    std::size_t numbers = 0;
    for (const std::string_view cell : row.cells) {
      if (cell.empty() && numbers == 0) {
        layout_.roles.push_back(Role::skipped);
      } else if (!cell.empty() && is_name(cell, numbers, row)) {
        layout_.roles.push_back(Role::name);
      } else if (const std::span<const Role> usual = usual_roles(choice_.is_in_space()); numbers < usual.size()) {
        layout_.roles.push_back(usual[numbers++]);
      } else if (looks_numeric(cell)) {
        refuse(text_, line,
               phrase("{} numbers in a row without a header are {}", count_numeric(row), too_many_numbers(choice_)));
      } else {
        text_.fail(line, fmt::format("unexpected {} after the weight", cited(cell)));
      }
    }
  }

  /// One column of text, before or after the numbers. Text after them needs other rows to show it is no typing error.
  [[nodiscard]] bool is_name(std::string_view cell, std::size_t numbers_before, const Row& row) const {
    if (looks_numeric(cell) || is_digit(cell[0]) || cell[0] == '-' || cell[0] == '.') return false;
    if (has(layout_.roles, Role::name)) return false;
    return numbers_before == 0 || (numbers_before == count_numeric(row) && top_.back().number > layout_.line);
  }

  const Text& text_;
  const ColumnChoice& choice_;
  Instance& input_;
  Layout layout_;
  Row row_;
  std::vector<NumberedLine> top_;  // lines above the header or, without one, the first lines
  std::optional<NumberedLine> header_;
  std::optional<NumberedLine> first_row_;
  std::optional<NumberedLine> last_comment_;
  bool header_is_comment_ = false;
  bool has_octave_name_ = false;
};

}  // namespace

Layout find_layout(const Text& text, const ColumnChoice& choice, Instance& input) {
  return LayoutFinder(text, choice, input).find();
}

}  // namespace wsmt
