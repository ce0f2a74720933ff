// Points in brackets, as Python, Mathematica, Grasshopper, GeoGebra and people write them.
#include <fmt/format.h>

#include "wsmt/formats/points/records.hpp"
#include "wsmt/formats/readers.hpp"
#include "wsmt/formats/table/cells.hpp"
#include "wsmt/formats/table/decimals.hpp"
#include "wsmt/formats/table/rows.hpp"

namespace wsmt {
namespace {

constexpr std::string_view openers = "([{";
constexpr std::string_view closers = ")]}";

std::size_t count_numbers(std::string text) {
  std::ranges::replace_if(
      text, [](char c) { return std::string_view(",;|\"\n").find(c) != absent; }, ' ');
  return static_cast<std::size_t>(std::ranges::count_if(words_of(text), looks_numeric));
}

/// Its brackets, if any, are closed and hold no point, as those round a unit.
bool may_be_header(std::string_view line) {
  const auto count_of = [&](std::string_view brackets) {
    return std::ranges::count_if(line, [&](char c) { return brackets.find(c) != absent; });
  };
  std::string words(line);
  std::ranges::replace_if(
      words, [](char c) { return openers.find(c) != absent || closers.find(c) != absent; }, ' ');
  return count_of(openers) == 0 || (count_of(openers) == count_of(closers) && count_numbers(words) < 2);
}

/// Brackets with no others inside.
struct Group {
  char opener;
  std::string content;
  std::string label;  // the text before it on its line
  std::size_t line;
};

class GroupFinder {
 public:
  explicit GroupFinder(const Text& text) : text_(text) {}

  void visit_all(const std::function<void(Group)>& visit) {
    const std::string_view content = text_.content;
    for (std::size_t at = 0; at < content.size(); ++at) {
      const char c = content[at];
      const bool starts_word = run_.empty() || is_blank(run_.back()) || run_.back() == '\n' || run_.back() == ',';
      if (starts_word && opens_comment(content.substr(at))) {
        at = std::min(content.find('\n', at), content.size()) - 1;
      } else if (starts_word && !open_.empty() && (c == '"' || c == '\'')) {
        at = take_quoted(at);
        if (content.substr(at + 1).starts_with(':'))
          text_.fail(line_, "this looks like JSON, which must be valid and have nothing before it");
      } else if (openers.find(c) != absent) {
        open(c);
      } else if (closers.find(c) != absent) {
        close(c, visit);
      } else {
        run_ += c;
        line_ += c == '\n' ? 1 : 0;
      }
    }
    if (!open_.empty()) text_.fail(open_.back().second, "this bracket is never closed; is the file cut short?");
    pass_over(run_);
  }

 private:
  /// Returns where the quote closes.
  std::size_t take_quoted(std::size_t at) {
    const std::size_t end = text_.content.find_first_of(std::string{text_.content[at], '\n'}, at + 1);
    if (end == absent || text_.content[end] == '\n') text_.fail(line_, "this quote is never closed");
    run_ += '"';
    for (++at; at < end; ++at) run_.append(text_.content[at] == '"' ? 2 : 1, text_.content[at]);
    run_ += '"';
    return end;
  }

  /// Words such as `array` and `dtype=float32` may stand between the points, but nothing that could be one itself.
  void pass_over(std::string_view between) const {
    for (std::size_t i = 0; i < between.size(); ++i) {
      const bool starts_number =
          is_digit(between[i]) && (i == 0 || !(is_letter(between[i - 1]) || is_digit(between[i - 1])));
      if (!starts_number && !between.substr(i).starts_with("\uff08")) continue;  // a full-width bracket
      const auto later_lines = static_cast<std::size_t>(std::ranges::count(between.substr(i), '\n'));
      text_.fail(line_ - later_lines,
                 "a number stands outside the brackets of a point; write each as (x, y) or (x, y, weight)");
    }
  }

  void open(char opener) {
    const std::size_t line_start = run_.rfind('\n') + 1;
    const bool has_label = open_.empty() && (line_start > 0 || is_first_);
    label_ = has_label ? trimmed(std::string_view(run_).substr(line_start)) : "";
    pass_over(std::string_view(run_).substr(0, has_label && count_numbers(label_) < 2 ? line_start : absent));
    if (open_.size() >= limit::nesting)
      text_.fail(line_, fmt::format("the brackets nest deeper than the limit of {}", limit::nesting));
    open_.emplace_back(opener, line_);
    is_innermost_ = true;
    is_first_ = false;
    run_.clear();
  }

  void close(char closer, const std::function<void(Group)>& visit) {
    if (open_.empty() || openers.find(open_.back().first) != closers.find(closer))
      text_.fail(line_, fmt::format("'{}' closes no bracket", closer));
    if (is_innermost_) visit({open_.back().first, run_, label_, open_.back().second});
    if (!is_innermost_) pass_over(run_);
    open_.pop_back();
    is_innermost_ = false;
    run_.clear();
  }

  const Text& text_;
  std::vector<std::pair<char, std::size_t>> open_;  // brackets and their lines
  std::string run_;                                 // the text since the last bracket
  std::string label_;
  std::size_t line_ = 1;
  bool is_innermost_ = false;
  bool is_first_ = true;
};

/// Where semicolons split the values, commas mark decimals.
Record row_of(std::string content, std::size_t line) {
  std::ranges::replace(content, '\n', ' ');
  const char separator = content.find(';') != absent ? ';' : (content.find(',') != absent ? ',' : blanks);
  Row row;
  row.split(content += '\n', separator);
  Record record{{}, {row.cells.begin(), row.cells.end()}, line};
  for (std::string& cell : record.cells) {
    if (separator == ';' && looks_numeric(cell)) std::ranges::replace(cell, ',', '.');
  }
  return record;
}

/// One pair of square brackets round all rows, as in MATLAB.
void read_matrix(const Group& group, RecordReader& records) {
  Lines lines(group.content);
  while (const auto line = lines.next()) {
    for (std::size_t start = 0; start < line->size();) {
      const std::size_t end = std::min(line->find(';', start), line->size());
      const Record row = row_of(std::string(line->substr(start, end - start)), group.line + lines.number() - 1);
      if (!row.cells.empty()) records.add_row(row);
      start = end + 1;
    }
  }
}

/// A label is a name, unless it only numbers the point or says that it is one.
std::string_view name_in(std::string_view label) {
  label = trimmed(label.substr(0, label.find_last_not_of("=:,; \t") + 1));
  return label.ends_with('.') || is_one_of(lower_case(label), "point c") ? "" : label;
}

void read_group(const Text& text, const Group& group, RecordReader& records) {
  if (group.opener == '{' && group.content.find_first_not_of("0123456789;") == absent) return;  // Grasshopper's path
  const std::string_view name = name_in(group.label);
  if (group.label.find_first_of("=<") != absent &&
      is_one_of(words_of(name.empty() ? group.label : name)[0], "x xs lon lons lat lats"))
    text.fail(group.line, "this lists one coordinate of all points; write each point as (x, y)");
  // Braces hold x, y and z in Grasshopper and in Mathematica.
  records.add_row(row_of(group.content, group.line), group.opener == '{' ? Role::z : Role::weight, name);
}

/// Whether brackets that a line leaves open start a list, and are not a stray one in a title or a name.
bool opens_list(std::string_view line) {
  const std::size_t first = line.find_first_of(openers);
  const std::size_t inner = line.find_first_not_of("([{ \t", first);
  if (first == absent || (inner != absent && std::string_view("0123456789+-.\"'#").find(line[inner]) == absent))
    return false;
  return first == 0 || trimmed(line.substr(0, first)).ends_with('=') || line.substr(first).starts_with("([");
}

/// Takes the text in brackets out of lines, one after another.
struct Unbracketer {
  std::size_t depth = 0;  // of lists that earlier lines left open
  bool has_digit_inside = false;

  std::string outside_of(std::string_view line) {
    std::string kept;
    std::vector<std::size_t> opened(depth, 0);
    const auto drop_from = [&](std::size_t start) {
      has_digit_inside = has_digit_inside || kept.find_first_of("0123456789", start) != absent;
      kept.resize(start);
    };
    for (const char c : line) {
      if (openers.find(c) != absent) opened.push_back(kept.size());
      const bool closes = closers.find(c) != absent && !opened.empty();
      if (closes) {
        drop_from(opened.back());
        opened.pop_back();
      }
      kept += closes ? ' ' : c;
    }
    depth = depth > 0 || opens_list(line) ? opened.size() : 0;
    if (depth > 0) drop_from(opened[0]);
    return kept;
  }
};

}  // namespace

bool has_tuples(const Text& text) {
  constexpr int most_lines = 100;
  constexpr std::size_t most_bytes = 4096;
  Lines lines(text.content);
  Unbracketer unbracketer;
  bool has_plain_first_line = false;
  for (int count = 0; count < most_lines;) {
    const auto line = lines.next();
    if (!line) break;
    if (line->empty() || opens_comment(*line)) continue;
    if (count++ == 0) has_plain_first_line = may_be_header(line->substr(0, most_bytes));
    const std::string_view start = line->substr(0, most_bytes);
    const bool is_wkt_column = has_plain_first_line && count > 1 && speaks_of_geometry(start) && !opens_list(start);
    if (is_wkt_column || count_numbers(unbracketer.outside_of(start)) >= 2) return false;
  }
  return unbracketer.has_digit_inside;
}

StatedCrs read_tuples(const Text& text, const Settings& settings, Instance& input) {
  RecordReader records(text, settings, input);
  std::optional<Group> first;  // held back, since alone it may be a matrix
  std::size_t count = 0;
  GroupFinder(text).visit_all([&](Group group) {
    if (++count == 1) {
      first = std::move(group);
      return;
    }
    if (count == 2 && first) read_group(text, *first, records);
    read_group(text, group, records);
  });
  if (count == 1 && first) first->opener == '[' ? read_matrix(*first, records) : read_group(text, *first, records);
  return records.finish();
}

}  // namespace wsmt
