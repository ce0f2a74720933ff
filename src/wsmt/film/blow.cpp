// The paper's Assumption 1: a short edge between two Steiner points hints at a better topology.
#include "wsmt/film/moves.hpp"
#include "wsmt/geometry/tolerances.hpp"
#include "wsmt/relax/component.hpp"
#include "wsmt/support/parallel.hpp"

namespace wsmt {
namespace {

/// The older Steiner point hands its neighbour `given` to the younger and takes `taken` in return.
struct Swap {
  Index older = 0;
  Index younger = 0;
  Index given = no_index;  // no_index: the two have met and no swap parts them, so they merge and split afresh
  Index taken = no_index;
};

/// Where one of the two swapped points starts: a little way from their `middle` towards its new neighbours `around`.
/// That is inside their triangle, from which the relaxer reads their order.
template <class At, class Position>
At start_after(const Swap& swap, At middle, std::span<const Index> around, Position position) {
  At start = middle;
  for (const Index v : around) {
    if (v != swap.older && v != swap.younger) start = start + 0.1 * (position(v) - middle);
  }
  return start;
}

template <class At>
class Blower {
 public:
  explicit Blower(const FilmState<At>& film) : film_(film) {}

  /// The first blow that shortens the component of `seed`, in the film's indexes.
  std::optional<Swap> first_blow(Index seed, const SortedWork& seeds) {
    if (std::ranges::all_of(film_.around(seed), [&](Index v) { return film_.is_terminal(v); })) return std::nullopt;
    if (!component_.load(film_, seed, seeds)) return std::nullopt;
    length_ = component_length(component_.junctions, component_.steiner_points);
    inner_.clear();
    for (Index s = 0; s < component_.steiner_points; ++s) {
      for (const Index t : component_.junctions[s].around) {
        if (t < component_.steiner_points && name(s) < name(t) && is_short({s, t})) inner_.push_back({s, t});
      }
    }
    std::ranges::sort(inner_, {}, [&](Edge e) { return Edge{name(e.a), name(e.b)}; });
    for (const Edge edge : inner_) {
      if (const auto swap = best_swap(edge)) return swap;
    }
    const auto stuck = std::ranges::find_if(inner_, [&](Edge e) { return has_vanished(e); });
    return stuck == inner_.end() ? std::nullopt : std::optional(Swap{name(stuck->a), name(stuck->b)});
  }

 private:
  [[nodiscard]] Index name(Index junction) const { return component_.vertices[junction]; }
  [[nodiscard]] At at(Index junction) const { return component_.junctions[junction].at; }

  /// The other two neighbours of `s`, the earlier first.
  [[nodiscard]] Edge outer(Index s, Index partner) const {
    const auto [a, b, c] = component_.junctions[s].around;
    const Edge both{a == partner ? c : a, b == partner ? c : b};
    return name(both.a) < name(both.b) ? both : Edge{both.b, both.a};
  }

  /// The lengths of the four edges next to `e`, the shortest first.
  [[nodiscard]] std::array<double, 4> next_lengths(Edge e) const {
    const auto [a, b] = outer(e.a, e.b);
    const auto [c, d] = outer(e.b, e.a);
    std::array lengths{distance(at(e.a), at(a)), distance(at(e.a), at(b)), distance(at(e.b), at(c)),
                       distance(at(e.b), at(d))};
    std::ranges::sort(lengths);
    return lengths;
  }

  [[nodiscard]] bool has_vanished(Edge e) const {
    const double limit = std::max(tolerance::vanished / 1000 * next_lengths(e)[2], resolution_at(at(e.a)));
    return distance(at(e.a), at(e.b)) <= limit;
  }

  [[nodiscard]] bool is_short(Edge e) const {
    const double ratio = std::numbers::sqrt3 - 1 - tolerance::tie;
    return distance(at(e.a), at(e.b)) < ratio * next_lengths(e)[1] || has_vanished(e);
  }

  std::optional<Swap> best_swap(Edge e) {
    const auto [kept, given] = outer(e.a, e.b);
    const auto [first, second] = outer(e.b, e.a);
    std::optional<Swap> best;
    double shortest = length_;
    for (const Index taken : {first, second}) {
      // Two edges at 120 degrees or more pull with a force of at most 1, so the present forces are in balance under
      // their pairing too, and it cannot be shorter.
      if (cosine(at(kept) - at(e.a), at(taken) - at(e.b)) <= -0.5 && !has_vanished(e)) continue;
      const double needed = shortest - tolerance::gain * length_;
      const double length = relaxed_length({e.a, e.b, given, taken}, needed);
      if (length >= needed) continue;
      shortest = length;
      best = {name(e.a), name(e.b), name(given), name(taken)};
    }
    return best;
  }

  double relaxed_length(const Swap& swap, double give_up_at) {
    swapped_ = component_.junctions;
    const auto rehang = [&](Index v, Index from, Index to, Index in_place_of) {
      swapped_[to].replace(in_place_of, v);
      if (v < component_.steiner_points) swapped_[v].replace(from, to);
    };
    rehang(swap.given, swap.older, swap.younger, swap.taken);
    rehang(swap.taken, swap.younger, swap.older, swap.given);
    const At middle = 0.5 * (at(swap.older) + at(swap.younger));
    for (const Index s : {swap.older, swap.younger})
      swapped_[s].at = start_after(swap, middle, swapped_[s].around, [&](Index v) { return at(v); });
    renumber_top_down();
    return relaxer_.relax(trial_, component_.steiner_points, give_up_at).length;
  }

  /// Copies `swapped_` to `trial_` with each Steiner point after a neighbour, as the relaxer needs.
  void renumber_top_down() {
    trial_ = swapped_;
    order_.assign(1, 0);
    place_.assign(component_.steiner_points, no_index);
    place_[0] = 0;
    for (Index i = 0; i < order_.size(); ++i) {
      trial_[i] = swapped_[order_[i]];
      for (Index& v : trial_[i].around) {
        if (v >= component_.steiner_points) continue;
        if (place_[v] == no_index) {
          place_[v] = static_cast<Index>(order_.size());
          order_.push_back(v);
        }
        v = place_[v];
      }
    }
  }

  const FilmState<At>& film_;
  ComponentCopy<At> component_;
  double length_ = 0;
  RelaxerOf<At> relaxer_;
  std::vector<Edge> inner_;
  std::vector<JunctionAt<At>> swapped_;
  std::vector<JunctionAt<At>> trial_;
  std::vector<Index> order_;
  std::vector<Index> place_;
};

template <class At>
void apply(FilmState<At>& film, const Swap& swap) {
  if (swap.given == no_index) return film.merge(swap.younger, swap.older);
  film.cut(swap.older, swap.given);
  film.cut(swap.younger, swap.taken);
  film.join(swap.older, swap.taken);
  film.join(swap.younger, swap.given);
  const At middle = 0.5 * (film.at(swap.older) + film.at(swap.younger));
  for (const Index s : {swap.older, swap.younger})
    film[s].at = start_after(swap, middle, film.around(s), [&](Index v) { return film.at(v); });
}

}  // namespace

template <class At>
bool blow(FilmState<At>& film) {
  using Swaps = std::vector<Swap>;
  const SortedWork work(film.unblown);
  const auto seeds = work.list();
  const auto blocks = map_blocks<Swaps>(seeds.size(), 1024, [&](std::size_t begin, std::size_t end, Swaps& swaps) {
    Blower<At> blower(film);
    for (std::size_t i = begin; i < end; ++i) {
      film.prefetch(seeds, i);
      if (const auto swap = blower.first_blow(seeds[i], work)) swaps.push_back(*swap);
    }
  });
  const std::size_t before = film.counts.blows;
  for (const Swaps& swaps : blocks) {
    for (const Swap& swap : swaps) apply(film, swap);
    film.counts.blows += swaps.size();
  }
  return film.counts.blows > before;
}

template bool blow(FilmState<Point>&);
template bool blow(FilmState<Point3>&);

}  // namespace wsmt
