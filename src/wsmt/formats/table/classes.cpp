#include "wsmt/formats/table/classes.hpp"

#include "wsmt/formats/table/rows.hpp"
#include "wsmt/support/strings.hpp"

namespace wsmt {
namespace {

constexpr std::string_view cost_words = "a number or the word barrier";

std::vector<CostClass> classes_written_out(const std::string& value, const Option& option) {
  Row row;
  row.split(value, ',');
  std::vector<CostClass> classes;
  for (const std::string_view item : row.cells) {
    const std::size_t equals = item.rfind('=');
    const std::optional<double> cost =
        equals == std::string_view::npos ? std::nullopt : parse_cost(item.substr(equals + 1));
    if (!cost || row.broken_quote) {
      throw OptionError(phrase("{}: {} is not CLASS=COST, where the cost is {}, as in {}", option, cited(item),
                               cost_words, option.with("forest=1.1,water=barrier")));
    }
    classes.push_back({std::string(trimmed(item.substr(0, equals))), *cost});
  }
  return classes;
}

struct ClassRow {
  std::size_t line;
  std::vector<std::string> cells;
};

/// Without empty rows and comments. A row with a broken quote has one cell.
std::vector<ClassRow> class_rows(const Text& text, char separator) {
  std::vector<ClassRow> rows;
  Row row;
  std::size_t line = 1;
  for (std::string_view rest = text.content; !rest.empty(); line += row.lines, rest.remove_prefix(row.size)) {
    row.split(rest, separator);
    if (row.broken_quote) row.cells = {rest.substr(0, rest.find('\n'))};
    if (row.cells.empty() || is_rule(rest.substr(0, row.size - 1))) continue;
    if (opens_comment(trimmed(rest.substr(0, 64))) && (row.cells.size() < 2 || !parse_cost(row.cells.back()))) continue;
    rows.push_back({line, {row.cells.begin(), row.cells.end()}});
  }
  return rows;
}

class ClassTable {
 public:
  ClassTable(const Text& text, const std::string& property) : text_(text), property_(lower_case(property)) {}

  /// The separator is that with which the most rows have a cost.
  std::vector<CostClass> read() {
    std::vector<ClassRow> rows;
    std::pair<std::ptrdiff_t, char> best{0, ','};
    for (const char separator : {'\t', ';', ',', '|', '=', blanks}) {
      separator_ = separator;
      std::vector<ClassRow> own = class_rows(text_, separator);
      if (const auto count = std::ranges::count_if(own, [&](const ClassRow& row) { return has_cost(row); });
          count > best.first) {
        best = {count, separator};
        rows = std::move(own);
      }
    }
    separator_ = best.second;
    if (rows.empty()) text_.fail(1, fmt::format("expected rows of a class and its cost, which is {}", cost_words));
    const auto first = std::ranges::find_if(rows, [&](const ClassRow& row) { return has_cost(row); });
    find_columns(first == rows.begin() ? nullptr : &*(first - 1), *first);
    std::vector<CostClass> classes;
    for (const ClassRow& row : std::span(first, rows.end())) classes.push_back(class_of(row));
    return classes;
  }

 private:
  /// A comma marks decimals, unless it may part thousands.
  [[nodiscard]] std::optional<double> cost_in(const std::string& cell) const {
    const bool may_be_thousands = separator_ != ';' && cell.find(',') + 4 == cell.size() && !cell.starts_with('0');
    return parse_cost(may_be_thousands ? cell : replaced(cell, ",", "."));
  }

  [[nodiscard]] bool has_cost(const ClassRow& row) const {
    return row.cells.size() > 1 &&
           std::ranges::any_of(row.cells, [&](const std::string& cell) { return cost_in(cell).has_value(); });
  }

  void find_columns(const ClassRow* header, const ClassRow& first) {
    const auto column_where = [&](const auto& test) {
      for (std::size_t i = 0; header != nullptr && header->cells.size() > 1 && i < header->cells.size(); ++i) {
        if (test(i, lower_case(header->cells[i]))) return i;
      }
      return std::string::npos;
    };
    const auto speaks_of_cost = [&](std::size_t, const std::string& heading) {
      return heading != property_ && holds_any_of(heading, "cost factor price");
    };
    cost_ = column_where([](std::size_t, const std::string& heading) { return heading == "cost"; });
    if (cost_ == std::string::npos) cost_ = column_where(speaks_of_cost);
    if (cost_ != std::string::npos) {
      width_ = header->cells.size();
      class_ =
          column_where([&](std::size_t i, const std::string& heading) { return i != cost_ && heading == property_; });
      if (class_ == std::string::npos)
        class_ =
            column_where([&](std::size_t i, const std::string& heading) { return i != cost_ && !heading.empty(); });
      if (class_ == std::string::npos) class_ = 0;
      return;
    }
    class_ = static_cast<std::size_t>(std::ranges::find_if_not(first.cells, &std::string::empty) - first.cells.begin());
    width_ = (cost_ = class_ + 1) + 1;
  }

  [[nodiscard]] CostClass class_of(const ClassRow& row) const {
    if (row.cells.size() > width_) {
      text_.fail(
          row.line,
          fmt::format("unexpected {}: give each row a class and its cost, or head the column of the costs with 'cost'",
                      cited(row.cells.back())));
    }
    const auto cell = [&](std::size_t column) { return column < row.cells.size() ? row.cells[column] : ""; };
    const std::optional<double> cost = cost_in(cell(cost_));
    if (!cost)
      text_.fail(row.line, fmt::format("the cost of {} is {}, but must be {}", cited(cell(class_)), cited(cell(cost_)),
                                       cost_words));
    return {cell(class_), *cost, {text_.name, row.line}};
  }

  const Text& text_;
  std::string property_;
  char separator_ = ',';
  std::size_t class_ = 0;
  std::size_t cost_ = 1;
  std::size_t width_ = 2;
};

}  // namespace

std::string file_of_classes(const Settings& settings, const Option& option) {
  const std::string value = settings.text(option);
  std::error_code ignored;
  const bool is_file = value.find('=') == std::string::npos || std::filesystem::exists(value, ignored);
  return is_file && settings.content(option) == nullptr ? value : "";
}

std::vector<CostClass> read_classes(const Settings& settings, const Option& option, const std::string& property) {
  if (const auto content = settings.content(option))
    return ClassTable(decode_text(settings.text(option), *content), property).read();
  const std::string file = file_of_classes(settings, option);
  return file.empty() ? classes_written_out(settings.text(option), option)
                      : ClassTable(read_text(file), property).read();
}

}  // namespace wsmt
