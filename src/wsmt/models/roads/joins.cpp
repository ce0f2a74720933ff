#include "wsmt/models/roads/joins.hpp"

#include "wsmt/models/roads/options.hpp"
#include "wsmt/support/parallel.hpp"

namespace wsmt::roads {
namespace {

constexpr std::size_t queries_in_block = 2048;
/// Limits on the segments within the snapping distance of an end, and of all ends. Time grows with them.
constexpr std::size_t usual_most_near = 500;
constexpr std::size_t most_near_in_all = 100'000'000;

/// The nearest of each connected set of the segments, but for the set of the vertex.
std::vector<Gap> nearest_of_other_sets(Index vertex, std::vector<Gap> gaps, std::span<const Edge> segments) {
  if (gaps.size() < 2) return {};
  std::vector<Index> ends;
  for (const Gap& gap : gaps) ends.insert(ends.end(), {segments[gap.segment].a, segments[gap.segment].b});
  std::ranges::sort(ends);
  const auto local = [&](Index v) { return static_cast<Index>(std::ranges::lower_bound(ends, v) - ends.begin()); };
  DisjointSets sets(ends.size());
  for (const Gap& gap : gaps) sets.unite(local(segments[gap.segment].a), local(segments[gap.segment].b));
  std::ranges::stable_sort(gaps, {}, &Gap::length);
  std::vector<Gap> nearest;
  for (const Gap& gap : gaps) {
    if (sets.unite(local(vertex), local(segments[gap.segment].a))) nearest.push_back(gap);
  }
  return nearest;
}

/// Calls `take(i, gap)` for each gap that `find(i)` returns, in order. Those searches run in parallel.
template <class Find, class Take>
void for_gaps(std::size_t count, Find find, Take take) {
  using Found = std::vector<std::pair<Index, Gap>>;
  const auto blocks = map_blocks<Found>(count, queries_in_block, [&](std::size_t begin, std::size_t end, Found& found) {
    for (auto i = static_cast<Index>(begin); i < end; ++i) {
      for (const Gap& gap : find(i)) found.emplace_back(i, gap);
    }
  });
  for (const Found& found : blocks) {
    for (const auto& [i, gap] : found) take(i, gap);
  }
}

/// The gap from a point to the other lines, if its own have no point that is much nearer to the far end.
std::vector<Gap> mutual_gap(Point from, const SegmentIndex& own, const SegmentIndex& other) {
  constexpr double nearly = 0.99;  // lines that run within 8 degrees of each other pass
  const Gap gap = other.nearest(from);
  return own.nearest(gap.to, nearly * gap.length).segment == no_index ? std::vector{gap} : std::vector<Gap>();
}

}  // namespace

void snap_ends(RoadNetwork& network, const PlaneLines& roads, double distance) {
  const std::vector<Edge>& segments = network.segments();
  const auto goes_on = [&](std::size_t s) {
    return s > 0 && s < segments.size() && segments[s - 1].b == segments[s].a &&
           roads.features[s - 1] == roads.features[s];
  };
  std::vector<Index> segment_of_end(network.points().size(), no_index);
  for (Index s = 0; s < segments.size(); ++s) {
    if (!goes_on(s)) segment_of_end[segments[s].a] = s;
    if (!goes_on(s + 1)) segment_of_end[segments[s].b] = s;
  }
  const std::size_t most = std::max(usual_most_near, most_near_in_all / segment_of_end.size());
  for_gaps(
      segment_of_end.size(),
      [&](Index v) {
        if (segment_of_end[v] == no_index) return std::vector<Gap>();
        const Point at = network.points()[v];
        std::vector<Gap> gaps = network.index().within({at, at}, distance + network.tolerance());
        if (gaps.size() > most) {
          throw OptionError(
              phrase("{} reaches over {} segments from the end of one road; give a distance that only "
                     "closes gaps",
                     option::snap, most));
        }
        return nearest_of_other_sets(v, std::move(gaps), segments);
      },
      [&](Index v, const Gap& gap) {
        network.add_edge({v, network.vertex_on(gap.segment, gap.to)}, Kind::road, network.factor(segment_of_end[v]));
      });
}

std::vector<Gap> add_spurs(RoadNetwork& network, const SegmentIndex* existing) {
  std::vector<Gap> spurs;
  for (Index t = 0; t < network.terminals(); ++t) {
    const Point at = network.points()[t];
    const Gap to_road = network.index().nearest(at);
    const Gap to_tap = existing == nullptr ? Gap() : existing->nearest(at);
    const bool taps = to_tap.length <= to_road.length + network.tolerance();
    network.add_edge({t, taps ? network.add_tap(to_tap.to) : network.vertex_on(to_road.segment, to_road.to)},
                     Kind::spur);
    spurs.push_back(taps ? to_tap : to_road);
  }
  return spurs;
}

void add_taps(RoadNetwork& network, const PlaneLines& existing, const SegmentIndex& index) {
  const Index first = network.terminals();
  for_gaps(
      network.points().size() - first,
      [&](Index i) { return mutual_gap(network.points()[first + i], network.index(), index); },
      [&](Index i, const Gap& gap) {
        network.add_edge({first + i, network.add_tap(gap.to)}, Kind::spur);
      });
  const auto from_existing = [&](Index /*i*/, const Gap& gap) {
    const Index foot = network.vertex_on(gap.segment, gap.to);
    network.add_edge({foot, network.add_tap(gap.from)}, Kind::spur);
  };
  for_gaps(
      existing.points.size(),
      [&](Index v) {
        const Point at = existing.points[v];
        std::vector<Gap> gaps = network.index().within({at, at}, network.tolerance());
        return gaps.empty() ? mutual_gap(at, index, network.index()) : gaps;
      },
      from_existing);
  for_gaps(
      existing.segments.size(),
      [&](Index s) {
        const auto [a, b] = existing.segments[s];
        return network.index().within({existing.points[a], existing.points[b]}, network.tolerance());
      },
      from_existing);
}

}  // namespace wsmt::roads
