#include "wsmt/geometry/chords.hpp"

#include "wsmt/geometry/line.hpp"

namespace wsmt {
namespace {

constexpr int most_halvings = 20;

/// The curve of a segment goes from the chord's start through `middle` to its end.
void add_halves(const CurveFollower& follower, Point from, Point to, Chord chord, Point middle, int halvings,
                std::vector<Chord>& chords) {
  const Point half = 0.5 * (from + to);
  const Point early = follower.map(0.5 * (from + half));
  const Point late = follower.map(0.5 * (half + to));
  const Line line(chord.start, chord.end);
  const auto stray_of = [&](Point p) { return distance(p, line.nearest(p)); };
  if (!std::isfinite(stray_of(early) + stray_of(middle) + stray_of(late)))
    return chords.push_back({chord.start, {infinity, infinity}});
  if (halvings > 0 && !follower.is_near_enough(chord, std::max({stray_of(early), stray_of(middle), stray_of(late)}))) {
    add_halves(follower, from, half, {chord.start, middle}, early, halvings - 1, chords);
    return add_halves(follower, half, to, {middle, chord.end}, late, halvings - 1, chords);
  }
  // The cubic through these points leaves its ends with the slopes bow + twist and bow - twist, over a length of 1.
  constexpr double margin = 1.1;
  const double bow = 4 * line.offset(middle);
  const double twist = std::abs(line.offset(early) - line.offset(late)) * 16 / 3;
  chord.left = margin * std::max(0.0, twist + bow) / 2;
  chord.right = margin * std::max(0.0, twist - bow) / 2;
  chords.push_back(chord);
}

}  // namespace

Point CurveFollower::add_chords(Point from, Point to, Point start, std::vector<Chord>& chords) const {
  if (from == to) return start;
  const Point end = map(to);
  add_halves(*this, from, to, {start, end}, map(0.5 * (from + to)), most_halvings, chords);
  return end;
}

std::vector<Chord> CurveFollower::chords_of(const std::vector<Point>& line) const {
  std::vector<Chord> chords;
  Point start = line.empty() ? Point{} : map(line[0]);
  for (std::size_t i = 1; i < line.size(); ++i) start = add_chords(line[i - 1], line[i], start, chords);
  return chords;
}

}  // namespace wsmt
