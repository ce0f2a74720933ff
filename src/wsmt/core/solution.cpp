#include "wsmt/core/solution.hpp"

#include "wsmt/geometry/box_index.hpp"

namespace wsmt {

void Backdrop::add_lines(const Look& look, std::vector<Polyline> lines) {
  constexpr std::size_t most_in_area = 500;  // XML parsers limit the length of an attribute
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (i % most_in_area == 0) areas.push_back({look, {}});
    areas.back().rings.push_back(std::move(lines[i]));
  }
  legend.push_back(look);
}

Box Backdrop::box_round(const Tree& start, const Tree& result) {
  const Box box = joint_box(box_of_points(start.points), box_of_points(result.points));
  const Point middle = middle_of(box);
  return padded({middle, middle}, 1.25 * (box.extent() > 0 ? box.extent() : std::max(1.0, norm(middle))));
}

}  // namespace wsmt
