// ESRI ASCII grids: a header of keys and values, and then the rows from north to south, broken into lines at will.
#include <map>

#include "wsmt/formats/raster/rasters.hpp"
#include "wsmt/support/strings.hpp"

namespace wsmt {
namespace {

constexpr std::string_view grid_keys =
    "ncols nrows xllcorner xllcenter yllcorner yllcenter cellsize dx dy nodata_value";
/// What the format takes for no data, unless the header says.
constexpr double usual_no_data = -9999;

constexpr bool parts_values(char c) { return c == '\n' || is_blank(c); }

/// Empty at the end.
std::string_view take_value(std::string_view& rest) {
  const auto* const first = std::ranges::find_if_not(rest, parts_values);
  const std::string_view word(first, std::find_if(first, rest.end(), parts_values));
  rest = {word.end(), rest.end()};
  return word;
}

/// ArcGIS writes a decimal comma where the locale has one. Blanks part the values, so it cannot be mistaken.
std::optional<double> grid_number(std::string_view word) {
  const std::optional<double> number = parse_number(word);
  return number ? number : parse_number(replaced(word, ",", "."));
}

class AsciiGrid {
 public:
  explicit AsciiGrid(Text text) : text_(std::move(text)), values_(text_.content) {
    for (std::string_view rest = values_; true; values_ = rest) {
      const std::string_view key = take_value(rest);
      if (key.empty() || !is_letter(key[0]) || grid_number(key)) break;
      read_entry(key, take_value(rest));
    }
    columns = count("ncols");
    rows = count("nrows");
    const bool is_square = header_.contains("cellsize") || !header_.contains("dx");
    if (is_square && (header_.contains("dx") || header_.contains("dy")))
      fail(values_, "the header must have either cellsize, or dx and dy");
    const Point cell{size(is_square ? "cellsize" : "dx"), size(is_square ? "cellsize" : "dy")};
    to_map = {
        {corner("xll", cell.x), corner("yll", cell.y) + static_cast<double>(rows) * cell.y}, {cell.x, 0}, {0, -cell.y}};
    no_data_ = header_.contains("nodata_value") ? header_["nodata_value"].first : usual_no_data;
    require_all_values();
  }

  [[nodiscard]] std::vector<double> read(const CellWindow& window) const {
    std::vector<double> values;
    values.reserve(window.cells());
    for (std::int64_t row = window.row; row < window.row + window.rows; ++row) {
      std::string_view rest = from_cell(window.column, row);
      for (std::int64_t i = 0; i < window.columns; ++i) values.push_back(value_of(take_value(rest)));
    }
    return values;
  }

  [[nodiscard]] std::size_t line_of(std::int64_t column, std::int64_t row) const {
    std::string_view rest = from_cell(column, row);
    return line_of(take_value(rest));
  }

  std::int64_t columns = 0;
  std::int64_t rows = 0;
  Affine to_map;

 private:
  [[nodiscard]] std::size_t line_of(std::string_view part) const {
    return text_.line_at(static_cast<std::size_t>(part.data() - text_.content.data()));
  }
  [[noreturn]] void fail(std::string_view part, const std::string& cause) const { text_.fail(line_of(part), cause); }

  void read_entry(std::string_view written, std::string_view value) {
    const std::string key = lower_case(written) == "nodata" ? "nodata_value" : lower_case(written);
    if (is_one_of(key, "byteorder layout nbands nbits"))
      fail(written, "this is the header of a binary raster; give the .bil or .flt file beside it");
    if (!is_one_of(key, grid_keys))
      fail(written, fmt::format("{} is neither a number nor one of the keys {}", cited(written),
                                in_words(words_of(grid_keys), "and")));
    const std::optional<double> number = grid_number(value);
    if (!number) fail(written, fmt::format("{} must be followed by a number, and not by {}", key, cited(value)));
    if (!header_.try_emplace(key, *number, value).second) fail(written, key + " is given twice");
  }

  [[nodiscard]] std::pair<double, std::string_view> entry(const std::string& key) const {
    if (!header_.contains(key))
      fail(values_, fmt::format("the header lacks {}; add a line with it and its value", key));
    return header_.at(key);
  }

  [[nodiscard]] std::int64_t count(const std::string& key) const {
    const auto [number, word] = entry(key);
    if (!(number >= 1 && number <= 1e9) || number != std::floor(number))
      fail(word, fmt::format("{} must be a count from 1 to a billion, and is {}", key, cited(word)));
    return static_cast<std::int64_t>(number);
  }

  [[nodiscard]] double size(const std::string& key) const {
    const auto [number, word] = entry(key);
    if (!(number > 0)) fail(word, fmt::format("{} must be positive, and is {}", key, cited(word)));
    return number;
  }

  [[nodiscard]] double corner(const std::string& start, double cell) const {
    if (!header_.contains(start + "center")) return entry(start + "corner").first;
    const auto [centre, word] = entry(start + "center");
    if (header_.contains(start + "corner")) fail(word, fmt::format("give {0}corner or {0}center, but not both", start));
    return centre - cell / 2;
  }

  void require_all_values() {
    std::string_view rest = values_;
    std::string_view last = values_.substr(0, 0);
    std::int64_t found = 0;
    for (std::string_view word = take_value(rest); !word.empty(); word = take_value(rest)) {
      if (found % columns == 0) row_starts_.emplace_back(word.begin(), rest.end());
      if (++found > columns * rows)
        fail(word, fmt::format("there are more values than {} rows of {}{}", rows, columns, hint_at_line()));
      last = word;
    }
    if (found < columns * rows)
      fail(last, fmt::format("the grid ends after {} values, but {} rows of {} are {}{}", found, rows, columns,
                             columns * rows, hint_at_line()));
  }

  /// Most files have one row on each line.
  [[nodiscard]] std::string hint_at_line() const {
    Lines lines(values_);
    while (const auto line = lines.next()) {
      if (const auto count = std::ssize(words_of(*line)); count != 0 && count != columns)
        return fmt::format("; line {} has {}", line_of(*line), count);
    }
    return "; correct nrows";
  }

  [[nodiscard]] std::string_view from_cell(std::int64_t column, std::int64_t row) const {
    std::string_view rest = row_starts_[static_cast<std::size_t>(row)];
    for (std::int64_t i = 0; i < column; ++i) take_value(rest);
    return rest;
  }

  [[nodiscard]] double value_of(std::string_view word) const {
    const std::optional<double> number = grid_number(word);
    if (!number) fail(word, fmt::format("{} is no number; for a cell with no data, write {}", cited(word), no_data_));
    // The least float is often the mark, and is written with more digits in the header than in the cells.
    const bool is_mark = *number == no_data_ || (std::abs(no_data_) > 1e30 && std::abs(*number / no_data_ - 1) < 1e-5);
    return is_mark ? std::nan("") : *number;
  }

  Text text_;
  std::string_view values_;
  std::map<std::string, std::pair<double, std::string_view>> header_;
  std::vector<std::string_view> row_starts_;
  double no_data_ = usual_no_data;
};

}  // namespace

bool starts_ascii_grid(std::string_view bytes) {
  std::string ascii(bytes);
  std::erase_if(ascii, [](unsigned char c) { return c == 0 || c > 127; });
  std::ranges::replace(ascii, '\r', '\n');
  std::string_view rest = ascii;
  const std::string first = lower_case(take_value(rest));
  return !first.empty() && is_one_of(first, grid_keys);
}

Raster read_ascii_grid(Text text) {
  const SourceLocation location{text.name, 1};
  const auto grid = std::make_shared<const AsciiGrid>(std::move(text));
  Raster raster{grid->columns,
                grid->rows,
                grid->to_map,
                [grid](const CellWindow& window, const Monitor&) { return grid->read(window); },
                "",
                [grid](std::int64_t column, std::int64_t row) { return grid->line_of(column, row); }};
  require_placed(raster, location);
  return raster;
}

}  // namespace wsmt
