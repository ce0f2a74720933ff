// What the values in a window mean as costs or as heights. These throw `InputError`, and add to the remarks.
#pragma once

#include "wsmt/models/terrain/ground/cells.hpp"
#include "wsmt/models/terrain/ground/source.hpp"

namespace wsmt::terrain {

struct Costs {
  /// Infinite for a barrier, and on the rim.
  Cells<double> cells{};
  double least = 1;
  double least_positive = 1;
  bool has_barriers = false;
};

struct Heights {
  /// The rim repeats the outermost cells, and a cell with no data has the mean of its neighbours.
  Cells<double> cells{};
  /// 1 where there is no data, and on the rim. It is empty if all cells have data.
  Cells<std::uint8_t> gaps{};
  double lowest = infinity;
  double highest = -infinity;
};

Costs read_costs(const Source& source, const CellWindow& window, std::vector<Remark>& remarks, const Monitor& monitor);

/// The values are multiplied by `scale`. `wants_gaps` keeps those even if they are only the rim.
Heights read_heights(const Source& source, const CellWindow& window, double scale, bool wants_gaps,
                     std::vector<Remark>& remarks, const Monitor& monitor);

/// From the unit of a source's heights to that of the plane.
double scale_of_heights(const Source& source, const Settings& settings, const Labels& labels,
                        std::vector<Remark>& remarks);

}  // namespace wsmt::terrain
