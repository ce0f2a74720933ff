// What tables, records and features share: a row becomes its points, or is skipped, or is refused.
#pragma once

#include <functional>

#include "wsmt/core/height_options.hpp"
#include "wsmt/formats/stated_crs.hpp"
#include "wsmt/formats/table/columns.hpp"

namespace wsmt {

inline constexpr double missing_demand = std::numeric_limits<double>::quiet_NaN();

class SiteCollector {
 public:
  struct Site {
    std::size_t line;
    double weight;
    std::string_view name;
    std::optional<double> z{};
    std::string_view id{};
  };
  /// Reads the rest of a row once that is known to have a point, since a row without one may lack its weight too.
  using SiteReader = std::function<Site()>;

  SiteCollector(const Text& text, const Settings& settings, Instance& input)
      : text_(text),
        input_(input),
        skips_(settings.has(option::skip_missing)),
        takes_centroids_(settings.has(option::centroids)),
        is_in_space_(wsmt::is_in_space(settings)),
        source_of_heights_(source_of_heights(settings)) {}

  /// For a row that has no point: refuses it, unless such rows are to be skipped.
  void lacks_point(std::size_t line, const Message& cause);
  /// The same for one that has another geometry.
  void is_no_point(std::size_t line, const std::string& what, bool is_polygon);
  [[nodiscard]] bool takes_centroids() const { return takes_centroids_; }
  /// Nothing if they have no corner.
  [[nodiscard]] std::optional<Point> centroid_of(Polygons polygons, std::size_t line) const;
  /// Calls `lacks_point` and returns true if either cell is missing.
  bool lacks_coordinate(std::size_t line, std::string_view x, std::string_view y);
  /// For a Steiner point or an edge of an earlier result.
  void skip_other_than_terminal() { ++not_terminals_; }
  [[nodiscard]] std::size_t skipped() const { return skipped_; }

  [[nodiscard]] bool is_in_space() const { return is_in_space_; }
  /// In the plane, refuses a height that differs from the first, unless the ground gives the heights. `remedy` is the
  /// option that leaves heights out.
  void require_flat(std::size_t line, double height, const std::function<Message()>& remedy);

  /// In space the site must have a z.
  void add(Point at, const Site& site);
  /// The same for a point of a geometry, which may have a height. That counts unless `skip=z` or another z is chosen.
  void add_position(const Coordinates& at, Site site, const ColumnChoice& choice);
  /// Adds the points of a cell of well-known text.
  void add_wkt(std::size_t line, std::string_view cell, const SiteReader& read_site, const ColumnChoice& choice);

  /// Says how many rows were skipped, and returns `stated`, or the system that the well-known text named.
  StatedCrs finish(StatedCrs stated);

 private:
  const Text& text_;
  Instance& input_;
  bool skips_;
  bool takes_centroids_;
  bool is_in_space_;
  bool has_two_heights_ = false;
  const Option* source_of_heights_;
  bool has_uneven_heights_ = false;
  std::size_t skipped_ = 0;
  std::size_t first_skipped_ = 0;
  std::size_t not_terminals_ = 0;
  std::optional<double> height_;
  std::optional<std::string> srid_;
};

/// Why a third number that was taken for the weight is refused.
Message weight_or_height(double weight, std::span<const Role> roles);

}  // namespace wsmt
