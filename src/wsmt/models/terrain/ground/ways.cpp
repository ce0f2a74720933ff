// Pricing a straight way. It is cut wherever it passes a line of either raster, and each piece is summed by Gauss's
// rule.
#include "wsmt/models/terrain/ground/surface.hpp"

#include <utility>

namespace wsmt::terrain {
namespace {

/// Of the least positive cost.
constexpr double cost_of_free_cell = 1e-7;
/// A piece over a formula is halved until that changes its cost by less than this share, or so many times.
constexpr double formula_precision = 1e-9;
constexpr int most_halvings = 16;

/// In cells of the heights, it is more than the nearness on any grid.
constexpr double nearness_in_heights = 4e-6;
constexpr std::array<Point, 4> diagonals{{{1, 1}, {-1, 1}, {-1, -1}, {1, -1}}};

std::int64_t floor_of(double value) { return Cells<double>::floor_of(value); }

bool is_near_whole(double value, double nearness) {
  return value + nearness - static_cast<double>(floor_of(value + nearness)) <= 2 * nearness;
}

std::optional<Point> corner_near(Point p, double nearness) {
  if (!is_near_whole(p.x, nearness) || !is_near_whole(p.y, nearness)) return std::nullopt;
  return Point{static_cast<double>(floor_of(p.x + 0.5)), static_cast<double>(floor_of(p.y + 0.5))};
}

/// Of the four cells round a corner.
template <class Test>
bool is_chequered(Test is_shut) {
  return is_shut(0) != is_shut(1) && is_shut(0) == is_shut(2) && is_shut(1) == is_shut(3);
}

/// The shares of a way at which one of its coordinates is a whole number.
struct Cuts {
  Cuts() = default;
  Cuts(double from, double to) {
    if (std::abs(to - from) < 1e-12) return;
    step = 1 / std::abs(to - from);
    const double beyond = from - static_cast<double>(floor_of(from));
    next = step * (to > from ? 1 - beyond : (beyond > 0 ? beyond : 1));
  }

  void pass(double share) { next += next <= share ? step : 0; }

  double next = infinity;
  double step = 0;
};

/// For a piece of run 1, whose gradient is linear along it and differs by `spread` at its ends from that in its middle.
Totals gauss_totals(double gradient, double spread, double steepness) {
  constexpr double node = 0.7745966692414834;  // the root of 3/5
  const auto square = [&](double at) { return (gradient + at * spread) * (gradient + at * spread); };
  const std::array squares{square(-node), square(0), square(node)};
  const std::array steps{5.0 / 18 * std::sqrt(1 + squares[0]), 8.0 / 18 * std::sqrt(1 + squares[1]),
                         5.0 / 18 * std::sqrt(1 + squares[2])};
  const double length = steps[0] + steps[1] + steps[2];
  const double climbing = steps[0] * squares[0] + steps[1] * squares[1] + steps[2] * squares[2];
  return {length, length + climbing * steepness};
}

/// A way that the search has found open may graze a gap of a formula between the places that it has tried.
void bridge_gaps(std::array<double, 3>& heights) {
  const auto is_gap = [](double height) { return std::isnan(height); };
  const auto* const known = std::ranges::find_if_not(heights, is_gap);
  std::ranges::replace_if(heights, is_gap, known == heights.end() ? 0 : double{*known});
}

}  // namespace

struct Surface::Way {
  const Position& from;
  Point step;
  Point step_in_heights;
  double run;

  [[nodiscard]] Point at(double share) const { return from.at + share * step; }
  [[nodiscard]] Point in_heights(double share) const { return from.in_heights + share * step_in_heights; }
};

inline double Surface::factor_within(Point at, Point in_heights) const {
  if (!heights_.gaps.empty() && heights_.gaps.at(in_heights) != 0) return infinity;
  return has_costs() ? costs_.cells.at(at) : 1;
}

inline std::array<double, 4> Surface::factors_round(Point at, Point in_heights) const {
  const auto beside = [&](std::size_t i) {
    const Point step = nearness_ * diagonals[i];
    return factor_within(at + step, in_heights + to_heights_.affine().of_step(step));
  };
  return {beside(0), beside(1), beside(2), beside(3)};
}

double Surface::factor_among_gaps(Point at, Point in_heights) const {
  const auto is_on_border = [](Point p, double nearness) {
    return is_near_whole(p.x, nearness) || is_near_whole(p.y, nearness);
  };
  if (!is_on_border(at, nearness_) && !is_on_border(in_heights, nearness_in_heights))
    return factor_within(at, in_heights);
  return std::ranges::min(factors_round(at, in_heights));
}

inline double Surface::factor_at(Point at, Point in_heights) const {
  if (!heights_.gaps.empty()) return factor_among_gaps(at, in_heights);
  if (!has_costs()) return 1;
  const Cells<double>& cells = costs_.cells;
  const std::int64_t left = floor_of(at.x - nearness_);
  const std::int64_t right = floor_of(at.x + nearness_);
  const std::int64_t low = floor_of(at.y - nearness_);
  const std::int64_t high = floor_of(at.y + nearness_);
  return std::min(std::min(cells(left, low), cells(right, low)), std::min(cells(left, high), cells(right, high)));
}

// Two barriers touch there, between two cells that are open. The test reaches farther than the margin that a way may
// take of a barrier.
inline bool Surface::is_shut_corner(Point at, Point in_heights) const {
  if (const std::optional<Point> corner = corner_near(at, 4 * nearness_)) {
    const auto round = factors_round(*corner, in_heights + to_heights_.affine().of_step(*corner - at));
    if (is_chequered([&](std::size_t i) { return round[i] == infinity; })) return true;
  }
  if (heights_.gaps.empty()) return false;
  const std::optional<Point> corner = corner_near(in_heights, nearness_in_heights);
  return corner && is_chequered([&](std::size_t i) { return heights_.gaps.at(*corner + 0.5 * diagonals[i]) != 0; });
}

double Surface::factor(const Position& position) const {
  if (!position.is_on_rasters || std::isnan(position.height)) return infinity;
  if (has_gaps_ && is_shut_corner(position.at, position.in_heights)) return infinity;
  return factor_at(position.at, position.in_heights);
}

double Surface::height(const Position& position) const {
  const Point at = position.in_heights;
  if (!(at.x > -0.25 && at.y > -0.25 && at.x < size_of_heights_.x + 0.25 && at.y < size_of_heights_.y + 0.25))
    return std::nan("");
  if (has_formula()) return formula_(at);
  const auto is_open = [&](Point way) { return heights_.gaps.at(at + nearness_in_heights * way) == 0; };
  const bool has_data = heights_.gaps.empty() || std::ranges::any_of(diagonals, is_open);
  return has_data ? Patch(heights_.cells, at).height() : std::nan("");
}

// The formula is taken for the parabola through the heights at the start, the middle and the end of the piece.
Totals Surface::over_formula(const Way& way, double from, double to, std::array<double, 3> heights,
                             int halvings) const {
  const auto over = [&](double start, double middle, double end, double run) {
    const Totals mean = gauss_totals((end - start) / run, 2 * (start - 2 * middle + end) / run, steepness_);
    return Totals{run * mean.length, run * mean.weighted_length};
  };
  const auto [start, middle, end] = heights;
  const double run = way.run * (to - from);
  const Totals whole = over(start, middle, end, run);
  if (halvings == 0) return whole;
  const double first = formula_(way.in_heights(0.75 * from + 0.25 * to));
  const double second = formula_(way.in_heights(0.25 * from + 0.75 * to));
  const double halves =
      over(start, first, middle, run / 2).weighted_length + over(middle, second, end, run / 2).weighted_length;
  // A gap that is too narrow for the search to see is passed over.
  if (!(std::abs(halves - whole.weighted_length) > formula_precision * halves)) return whole;
  const Totals before = over_formula(way, from, (from + to) / 2, {start, first, middle}, halvings - 1);
  const Totals after = over_formula(way, (from + to) / 2, to, {middle, second, end}, halvings - 1);
  return {before.length + after.length, before.weighted_length + after.weighted_length};
}

template <Surface::Relief relief, bool is_exact>
Totals Surface::along(const Way& way) const {
  constexpr Totals no_way{infinity, infinity};
  const Point to = way.at(1);
  std::array<Cuts, relief == Relief::none ? 2 : 4> cuts;
  if (has_costs()) cuts = {Cuts(way.from.at.x, to.x), Cuts(way.from.at.y, to.y)};
  if constexpr (relief != Relief::none) {
    // Heights change their course at the lines through the centres, and gaps begin at the borders.
    const bool cuts_both = is_exact || !heights_.gaps.empty();
    const auto scaled = [&](Point p) { return cuts_both ? 2 * p : p + Point{0.5, 0.5}; };
    const Point first = scaled(way.in_heights(0));
    const Point last = scaled(way.in_heights(1));
    cuts[2] = {first.x, last.x};
    cuts[3] = {first.y, last.y};
  }
  if (has_gaps_ && is_shut_corner(way.from.at, way.from.in_heights)) return no_way;
  const double least = is_exact ? 0 : cost_of_free_cell * costs_.least_positive;
  const bool is_uniform = !has_borders();
  const Point heading = 1 / way.run * way.step_in_heights;
  double last_height = way.from.height;
  Totals sum;
  double end = 0;
  while (end < 1) {
    const double start = std::exchange(end, 1);
    for (const Cuts& lines : cuts) end = std::min(end, lines.next);
    for (Cuts& lines : cuts) lines.pass(end);
    const double middle = (start + end) / 2;
    const double factor = is_uniform ? 1 : std::max(factor_at(way.at(middle), way.in_heights(middle)), least);
    if (has_gaps_ && is_shut_corner(way.at(end), way.in_heights(end))) return no_way;
    if (factor == infinity) return no_way;
    const double run = (end - start) * way.run;
    Totals piece{run, run};
    if constexpr (relief == Relief::cells) {
      const Patch patch(heights_.cells, way.in_heights(middle));
      const Totals mean =
          gauss_totals(dot(patch.slope(), heading), patch.twist * heading.x * heading.y * run, steepness_);
      piece = {run * mean.length, run * mean.weighted_length};
    } else if constexpr (relief == Relief::formula) {
      if (end - start < 1e-9) continue;  // rounding would swamp its gradient
      std::array heights{last_height, formula_(way.in_heights(middle)), formula_(way.in_heights(end))};
      last_height = heights[2];
      if (is_exact) bridge_gaps(heights);
      piece = over_formula(way, start, end, heights, is_exact ? most_halvings : 0);
      if (!(piece.weighted_length < infinity)) return no_way;
    }
    sum.length += piece.length;
    sum.weighted_length += factor * piece.weighted_length;
  }
  return sum;
}

template <bool is_exact>
Totals Surface::along(const Position& from, const Position& to, double run) const {
  if (!from.is_on_rasters || !to.is_on_rasters) return {infinity, infinity};
  if (run == 0) return {0, factor(from) < infinity ? 0 : infinity};
  const Way way{from, to.at - from.at, to.in_heights - from.in_heights, run};
  if (!has_heights()) return along<Relief::none, is_exact>(way);
  return has_formula() ? along<Relief::formula, is_exact>(way) : along<Relief::cells, is_exact>(way);
}

double Surface::cost(const Position& from, const Position& to) const {
  return along<false>(from, to, distance(from.in_plane, to.in_plane)).weighted_length;
}

Totals Surface::totals(const Position& from, const Position& to, double run) const {
  return along<true>(from, to, run);
}

void Surface::add_changes(Point from, Point to, std::vector<Point>& changes) const {
  constexpr double shortest = 1e-4;  // of a cell
  const double length = distance(from, to);
  std::array cuts{Cuts(from.x, to.x), Cuts(from.y, to.y)};
  std::optional<double> before;
  Point cut;
  double end = 0;
  while (end < 1) {
    const double start = std::exchange(end, std::min({1.0, cuts[0].next, cuts[1].next}));
    if ((end - start) * length > shortest) {
      const Point middle = from + (start + end) / 2 * (to - from);
      const double factor = factor_at(middle, to_heights_(middle));
      if (before && *before != factor) changes.push_back(cut);
      before = factor;
    }
    cut = from + end * (to - from);
    if (cuts[0].next == end) cut.x = std::round(cut.x);
    if (cuts[1].next == end) cut.y = std::round(cut.y);
    for (Cuts& lines : cuts) lines.pass(end);
  }
}

}  // namespace wsmt::terrain
