#include "wsmt/zones/cut_off_terminals.hpp"

#include "wsmt/core/ground.hpp"
#include "wsmt/zones/options.hpp"
#include "wsmt/zones/subdivision/polygons.hpp"

namespace wsmt::zones {
namespace {

Point given_place(const Start& start, Index t) {
  return t < start.labels.given.size() ? start.labels.given[t] : start.tree.points[t];
}

TerminalMention mention_of(const Start& start, const std::string& file, Index t) {
  return {file, start.labels.id(t), std::string(start.labels.name(t))};
}

std::string depth_of(const Start& start, const CutOff& one) {
  const Labels& labels = start.labels;
  const double depth = ground_distance(start.tree.points[one.terminal], one.exit, labels);
  const Crs crs = labels.chart && !is_geodesic(labels) ? examined(labels.chart->crs) : Crs{};
  const double shown = depth * crs.unit;
  return fmt::format(fmt::runtime(shown >= 1000 && shown < 1e9 ? "{:.0f}{}" : "{:.4g}{}"), shown,
                     is_geodesic(labels) || crs.base ? " m" : "");
}

}  // namespace

Message terminal_with_place(const Start& start, const std::string& file, Index t) {
  const Point given = given_place(start, t);
  return phrase("{} at {}", mention_of(start, file, t), fmt::format("({:.10g}, {:.10g})", given.x, given.y));
}

Message remedies_for_cut_off(std::size_t count, std::size_t terminals) {
  Message text = phrase("{} joins {} to open ground by the shortest straight way", option::inside.with("exit"),
                        count == 1 ? "it" : fmt::format("each of these {}", count));
  if (count < terminals)
    text += phrase(", and {} leaves {} out", option::inside.with("skip"), count == 1 ? "it" : "them");
  return text;
}

void refuse_cut_off(const Start& start, const std::string& file, std::span<const CutOff> cut_off,
                    const ClippedZones& clipped, bool has_clearance) {
  const BoxIndex index = index_of_zones(clipped.zones);
  std::vector<Index> near;
  SourceLocation first;
  Message lines;
  const std::string_view others =
      std::ranges::any_of(clipped.lines, &ZoneLine::is_existing) ? "the existing lines" : "the others";
  for (const CutOff& one : cut_off) {
    const Point at = start.tree.points[one.terminal];
    index.overlapping(padded({at, at}, 1.01 * distance(at, one.exit)), near);
    const Index barrier = barrier_round(clipped.zones, near, at);
    if (&one == cut_off.data()) first = *clipped.origins.at(barrier);
    if (&one != cut_off.data()) lines += phrase("{}: ", *clipped.origins.at(barrier));
    const bool is_area = clipped.zones[barrier].layer == outside_layer;
    const std::string_view inside =
        has_clearance ? "lies inside this barrier or its clearance" : "lies inside this barrier";
    const std::string cause =
        is_area ? (one.is_inside ? "lies outside this area"
                                 : fmt::format("lies in another part of this area than {}", others))
                : (one.is_inside
                       ? std::string(inside)
                       : fmt::format("is walled off from {} by this barrier, or by those that adjoin it", others));
    lines += phrase("{} {}, {} from open ground\n", terminal_with_place(start, file, one.terminal), cause,
                    depth_of(start, one));
  }
  throw InputError(first, lines += remedies_for_cut_off(cut_off.size(), start.tree.terminals()));
}

std::vector<Solution::Skipped> skip_cut_off(Start& start, const std::string& file, const Sites& sites,
                                            std::vector<Remark>& remarks) {
  const Labels& labels = start.labels;
  const Index terminals = start.tree.terminals();
  Labels kept{{}, {}, labels.ids.empty() ? labels.id(terminals) : labels.next_id, labels.chart};
  std::vector<Solution::Skipped> skipped;
  Message list;
  for (Index t = 0; t < terminals; ++t) {
    if (sites.of_terminal[t] == no_index) {
      skipped.push_back({labels.id(t), std::string(labels.name(t)), given_place(start, t)});
      list += phrase(skipped.size() == 1 ? "{}" : ", {}", mention_of(start, file, t));
      continue;
    }
    kept.ids.push_back(labels.id(t));
    if (t < labels.names.size()) kept.names.push_back(labels.names[t]);
    if (t < labels.given.size()) kept.given.push_back(labels.given[t]);
  }
  if (skipped.empty()) return skipped;
  for (std::size_t v = terminals; v < labels.ids.size(); ++v) kept.ids.push_back(labels.ids[v]);
  remarks.push_back(
      {Remark::Kind::warning,
       {file},
       phrase("{} cut off by barriers, and left out: {}",
              skipped.size() == 1 ? "1 terminal is" : fmt::format("{} terminals are", skipped.size()), list)});
  start.tree = sites.tree;
  start.labels = std::move(kept);
  return skipped;
}

}  // namespace wsmt::zones
