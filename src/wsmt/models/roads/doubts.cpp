#include "wsmt/models/roads/doubts.hpp"

#include "wsmt/core/ground.hpp"
#include "wsmt/earth/conversion.hpp"
#include "wsmt/models/roads/options.hpp"

namespace wsmt::roads {
namespace {

/// Far beyond the usual, or out of proportion to the roads themselves.
double longest_usual(std::span<const Gap> spurs, const PlaneLines& roads, const Start& start) {
  std::vector<double> lengths(spurs.size());
  std::ranges::transform(spurs, lengths.begin(), &Gap::length);
  std::ranges::sort(lengths);
  const double usual = std::max(10 * lengths[(lengths.size() - 1) / 2], box_of_terminals(start.tree).extent() / 20);
  const double limit = std::min(usual, box_of_points(roads.points).extent());
  const double metre = metre_in_plane(start.labels);
  return is_on_earth(start.labels.chart.get()) ? std::clamp(limit, 100 * metre, 1000 * metre) : limit;
}

std::string length_of(const Gap& gap, const Labels& labels) {
  return fmt::format("{:.6g}{}", ground_distance(gap.from, gap.to, labels), is_geodesic(labels) ? " m" : "");
}

}  // namespace

void warn_of_long_spurs(std::span<const Gap> spurs, const PlaneLines& roads, const Start& start,
                        const std::string& file, Instance& input) {
  const double limit = longest_usual(spurs, roads, start);
  const auto count =
      static_cast<std::size_t>(std::ranges::count_if(spurs, [&](const Gap& gap) { return gap.length > limit; }));
  if (count == 0) return;
  const auto t = static_cast<Index>(std::ranges::max_element(spurs, {}, &Gap::length) - spurs.begin());
  const TerminalMention terminal{input.files[0], start.labels.id(t), std::string(start.labels.name(t))};
  input.remarks.push_back(
      {Remark::Kind::warning,
       {file},
       phrase("{} is {} from the nearest road{}; {}", terminal, length_of(spurs[t], start.labels),
              count > 1 ? fmt::format(", and has the longest of {} very long spurs", count) : "",
              count == spurs.size() ? "the roads must be in the same coordinates, unless both files name their systems"
                                    : "is it misplaced, or is a road missing?")});
}

void warn_of_links(std::span<const Gap> links, const std::string& file, const Labels& labels,
                   std::vector<Remark>& remarks) {
  if (links.empty()) return;
  const Gap& longest = *std::ranges::max_element(links, {}, &Gap::length);
  const Point place = input_point(longest.from, labels);
  Message text =
      phrase("the roads are in pieces, which {} {} long, at {}; {} closes small gaps",
             links.size() == 1 ? "1 straight link joins; it is"
                               : fmt::format("{} straight links join; the longest is", links.size()),
             length_of(longest, labels), fmt::format("({:.10g}, {:.10g})", place.x, place.y), option::snap.with("D"));
  if (std::ranges::count(links, 0, &Gap::length) > 0)
    text += ", and lines that cross need a shared vertex to join there";
  remarks.push_back({Remark::Kind::warning, {file}, std::move(text)});
}

}  // namespace wsmt::roads
