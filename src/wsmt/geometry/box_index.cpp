#include "wsmt/geometry/box_index.hpp"

#include <boost/iterator/function_output_iterator.hpp>

#include "wsmt/geometry/boost_geometry.hpp"

namespace wsmt {
namespace {

namespace index = boost::geometry::index;
using Entry = std::pair<Box, Index>;

auto into(std::vector<Index>& found) {
  found.clear();
  return boost::make_function_output_iterator([&found](const Entry& entry) { found.push_back(entry.second); });
}

}  // namespace

struct BoxIndex::Rtree {
  index::rtree<Entry, index::linear<8>> entries;
};

BoxIndex::BoxIndex(std::span<const Box> boxes) {
  std::vector<Entry> entries(boxes.size());
  for (Index i = 0; i < boxes.size(); ++i) entries[i] = {boxes[i], i};
  rtree_ = std::make_shared<const Rtree>(Rtree{{entries.begin(), entries.end()}});
}

BoxIndex BoxIndex::of_points(std::span<const Point> points) {
  std::vector<Box> boxes(points.size());
  std::ranges::transform(points, boxes.begin(), [](Point p) { return Box{p, p}; });
  return BoxIndex(boxes);
}

void BoxIndex::overlapping(const Box& box, std::vector<Index>& found) const {
  rtree_->entries.query(index::intersects(box), into(found));
}

void BoxIndex::nearest(Point point, Index count, std::vector<Index>& found) const {
  rtree_->entries.query(index::nearest(point, count), into(found));
}

}  // namespace wsmt
