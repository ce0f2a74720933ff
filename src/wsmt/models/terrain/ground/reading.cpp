#include "wsmt/models/terrain/ground/reading.hpp"

#include <set>

#include "wsmt/core/ground.hpp"
#include "wsmt/models/terrain/options.hpp"

namespace wsmt::terrain {
namespace {

/// Beyond it, a value can only be a mark for no data.
constexpr double greatest_value = 1e30;
constexpr std::string_view declaring = "gdal_translate -a_nodata";

/// Prices the values of a raster of land cover.
class Classes {
 public:
  explicit Classes(const Layer& layer) : layer_(layer) {
    for (const CostClass& one : layer.classes) {
      if (!parse_number(trimmed(one.value)))
        refuse_class(one, option::classes,
                     phrase("a raster's classes are the numbers in its cells, and {} is none", cited(one.value)));
      if (!(one.cost >= 0) || (one.cost > greatest_value && one.cost < infinity))
        refuse_class(one, option::classes,
                     phrase("the cost of {} must be from 0 to 1e30, or the word barrier, and is {}", cited(one.value),
                            one.cost));
    }
    for (const auto& [key, cost] : costs_of_classes(layer.classes, option::classes))
      costs_[as_stored(parse_number(key).value_or(0))] = cost;
  }

  double cost_of(double value) {
    constexpr std::size_t most_kept = 100;
    if (const auto found = costs_.find(as_stored(value)); found != costs_.end()) return found->second;
    if (unlisted_.size() < most_kept) unlisted_.insert(as_stored(value));
    ++unlisted_cells_;
    return 1;
  }

  void warn_of_unlisted(std::vector<Remark>& remarks) const {
    if (unlisted_.empty()) return;
    std::vector<std::string> values;
    for (const double value : unlisted_) values.push_back(fmt::format("{:.9g}", value));
    remarks.push_back(
        {Remark::Kind::warning,
         {layer_.file},
         phrase("{} does not list {}, so {} round the terminals cost{} 1", option::classes, cited_list(values, 20),
                unlisted_cells_ == 1 ? "1 cell" : fmt::format("{} cells", unlisted_cells_),
                unlisted_cells_ == 1 ? "s" : "")});
  }

 private:
  /// A file may hold 0.1 in single precision.
  static double as_stored(double value) {
    return value == std::floor(value) || std::abs(value) > greatest_value ? value : static_cast<float>(value);
  }

  const Layer& layer_;
  std::map<double, double> costs_;
  std::set<double> unlisted_;
  std::size_t unlisted_cells_ = 0;
};

/// Calls `visit(column, row, number)`.
template <class Visit>
void for_cells(const CellWindow& window, Visit visit) {
  std::size_t number = 0;
  for (std::int64_t row = 0; row < window.rows; ++row) {
    for (std::int64_t column = 0; column < window.columns; ++column) visit(column, row, number++);
  }
}

/// Of the cells with data beside one without; failing those, at its corners.
double mean_round(const Heights& heights, std::int64_t column, std::int64_t row) {
  using Steps = std::array<std::array<int, 2>, 4>;
  for (const Steps& steps : {Steps{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}}, Steps{{{1, 1}, {-1, 1}, {-1, -1}, {1, -1}}}}) {
    double sum = 0;
    int count = 0;
    for (const auto [x, y] : steps) {
      if (heights.gaps(column + x, row + y) != 0) continue;
      sum += heights.cells(column + x, row + y);
      ++count;
    }
    if (count > 0) return sum / count;
  }
  return 0;
}

void repeat_outermost(Cells<double>& cells, const CellWindow& window) {
  for (std::int64_t row = 0; row < window.rows; ++row) {
    cells(-1, row) = cells(0, row);
    cells(window.columns, row) = cells(window.columns - 1, row);
  }
  for (std::int64_t column = -1; column <= window.columns; ++column) {
    cells(column, -1) = cells(column, 0);
    cells(column, window.rows) = cells(column, window.rows - 1);
  }
}

void judge_heights(const Source& source, const CellWindow& window, const std::vector<double>& values,
                   std::vector<Remark>& remarks) {
  const auto is_huge = [](double value) { return std::abs(value) > greatest_value; };
  const auto is_usual_mark = [](double value) {
    return value == -9999 || value == -32768 || value == -32767 || value == -99999;
  };
  const auto huge = std::ranges::find_if(values, is_huge);
  const auto found = huge != values.end() ? huge : std::ranges::find_if(values, is_usual_mark);
  if (found == values.end()) return;
  const auto [location, cell] = source.cell_in(window, static_cast<std::size_t>(found - values.begin()));
  const Message text =
      phrase("{} has the height {}; if that means no data, say so with {} {}", cell, *found, declaring, *found);
  if (huge != values.end()) throw InputError(location, text);
  remarks.push_back({Remark::Kind::warning, location, text});
}

}  // namespace

Costs read_costs(const Source& source, const CellWindow& window, std::vector<Remark>& remarks, const Monitor& monitor) {
  std::optional<Classes> classes;
  if (source.layer().settings.has(option::classes)) classes.emplace(source.layer());
  const std::vector<double> values = source.read(window, monitor);
  Costs costs{{window, infinity}, infinity, infinity};
  for_cells(window, [&](std::int64_t column, std::int64_t row, std::size_t number) {
    const double value = values[number];
    const double cost = std::isnan(value) ? infinity : (classes ? classes->cost_of(value) : value);
    if (cost < 0 || (cost > greatest_value && cost < infinity)) {
      const auto [location, cell] = source.cell_in(window, number);
      throw InputError(
          location, phrase("{} has the cost {}, which is {}; correct it, or if that means no data, say so with {} {}",
                           cell, cost, cost < 0 ? "negative" : "over 1e30", declaring, cost));
    }
    costs.cells(column, row) = cost;
    costs.least = std::min(costs.least, cost);
    if (cost > 0) costs.least_positive = std::min(costs.least_positive, cost);
    costs.has_barriers = costs.has_barriers || cost == infinity;
  });
  if (classes) classes->warn_of_unlisted(remarks);
  if (costs.least_positive == infinity) costs.least_positive = 1;
  return costs;
}

Heights read_heights(const Source& source, const CellWindow& window, double scale, bool wants_gaps,
                     std::vector<Remark>& remarks, const Monitor& monitor) {
  const std::vector<double> values = source.read(window, monitor);
  judge_heights(source, window, values, remarks);
  Heights heights{{window, 0}};
  if (wants_gaps || std::ranges::any_of(values, [](double value) { return std::isnan(value); }))
    heights.gaps = {window, 1};
  for_cells(window, [&](std::int64_t column, std::int64_t row, std::size_t number) {
    if (std::isnan(values[number])) return;
    const double height = heights.cells(column, row) = scale * values[number];
    heights.lowest = std::min(heights.lowest, height);
    heights.highest = std::max(heights.highest, height);
    if (!heights.gaps.empty()) heights.gaps(column, row) = 0;
  });
  for_cells(heights.gaps.empty() ? CellWindow{} : window,
            [&](std::int64_t column, std::int64_t row, std::size_t number) {
              if (std::isnan(values[number])) heights.cells(column, row) = mean_round(heights, column, row);
            });
  repeat_outermost(heights.cells, window);
  return heights;
}

double scale_of_heights(const Source& source, const Settings& settings, const Labels& labels,
                        std::vector<Remark>& remarks) {
  if (source.is_formula()) return 1;
  const std::string stated =
      settings.has(option::height_unit) ? settings.text(option::height_unit) : source.raster().unit;
  if (const std::optional<double> metres = metres_in(stated)) return *metres * metre_in_plane(labels);
  if (!trimmed(stated).empty() && !is_one_of(lower_case(stated), "unknown unspecified none")) {
    throw InputError(source.location(),
                     phrase("its heights are in {}, which is not known here; give their unit, as in {}", cited(stated),
                            option::height_unit.with("m")));
  }
  const Crs crs =
      examined(source.layer().crs.empty() && labels.chart ? labels.chart->crs : crs_named(source.layer().crs));
  const double metres = crs.holds_angles() ? 1 : crs.unit;
  if (metres != 1) {
    remarks.push_back({Remark::Kind::note, source.location(),
                       phrase("it states no unit of height, so that of its coordinates is taken, which is {} m; for "
                              "metres give {}",
                              fmt::format("{:.7g}", metres), option::height_unit.with("m"))});
  }
  return metres * metre_in_plane(labels);
}

}  // namespace wsmt::terrain
