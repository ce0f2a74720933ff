#include "wsmt/search/weighted_heuristic/moves/window.hpp"

#include "wsmt/search/weighted_heuristic/tuning.hpp"
#include "wsmt/support/disjoint_sets.hpp"

namespace wsmt {
namespace {

constexpr WeightedTuning::Window window_tuning = weighted_tuning.window;

/// A tree that hangs from the main terminals.
struct RootedTree {
  struct Part {
    const FullComponent* component;
    TerminalSet covered;  // its terminals but the one that it hangs from
    /// It lies between held terminals, which the master problem would not know to join again.
    bool must_stay = false;
  };

  /// The parts on `barred` terminals must stay.
  RootedTree(const Tree& sites, std::span<const FullComponent> components, TerminalSet held, TerminalSet barred)
      : main(held) {
    const std::vector<double>& weights = sites.weights;
    for (const FullComponent& component : components) parts.push_back({&component, terminals_of(component)});
    if (has_several(main)) mark_backbone();
    for (Part& part : parts) part.must_stay = part.must_stay || (part.covered & barred) != 0;

    keys.resize(weights.size());
    TerminalSet reached = main;
    std::vector<Part*> waiting;
    for (Part& part : parts) waiting.push_back(&part);
    const auto hang = [&](Part* part) {
      if ((part->covered & reached) == 0) return false;
      const double above = keys[first_of(part->covered & reached)];
      part->covered &= ~reached;
      for_each_of(part->covered, [&](Index t) { keys[t] = std::max(weights[t], above * (1 + 1e-6)); });
      reached |= part->covered;
      return true;
    };
    while (std::erase_if(waiting, hang) > 0) continue;
  }

  TerminalSet main;
  std::vector<Part> parts;
  /// For each terminal its weight, or more, so that they grow on each way out from the main terminals, which have 0.
  std::vector<double> keys;

 private:
  void mark_backbone() {
    std::vector<Part*> inner;
    for (Part& part : parts) inner.push_back(&part);
    for (std::size_t before = 0; before != inner.size();) {
      before = inner.size();
      TerminalSet once = 0;
      TerminalSet shared = main;
      for (const Part* part : inner) {
        shared |= once & part->covered;
        once |= part->covered;
      }
      std::erase_if(inner, [&](const Part* part) { return !has_several(part->covered & shared); });
    }
    for (Part* part : inner) part->must_stay = true;
  }
};

void unite_terminals(const FullComponent& component, DisjointSets& sets) {
  component.for_terminals([&](Index t) { sets.unite(t, component.nodes.back().terminal); });
}

/// The terminals that the components join to a random one of theirs.
TerminalSet random_subtree_of(std::span<const FullComponent> components, Random& random) {
  DisjointSets subtrees(region_limit);
  TerminalSet all = 0;
  for (const FullComponent& component : components) {
    unite_terminals(component, subtrees);
    all |= terminals_of(component);
  }
  const Index drawn = subtrees.find(random_of(all, random));
  TerminalSet subtree = 0;
  for_each_of(all, [&](Index t) { subtree |= subtrees.find(t) == drawn ? only(t) : 0; });
  return subtree;
}

void release(Window& window, const RootedTree& tree, std::span<const Point> points, const FullComponent* forced,
             Random& random) {
  const TerminalSet in_the_way = forced != nullptr ? terminals_of(*forced) : 0;
  TerminalSet movable = 0;
  for (const RootedTree::Part& part : tree.parts) movable |= part.must_stay ? 0 : part.covered;
  if (movable == 0) return;
  const Point focus = points[random_of(forced != nullptr ? in_the_way : movable, random)];
  std::vector<std::pair<double, const RootedTree::Part*>> by_distance;
  for (const RootedTree::Part& part : tree.parts) {
    double nearest = infinity;
    double mean = 0;
    for_each_of(part.covered, [&](Index t) {
      nearest = std::min(nearest, distance(points[t], focus));
      mean += distance(points[t], focus) / count_of(part.covered);
    });
    const bool must_go =
        forced != nullptr && ((part.covered & in_the_way) != 0 || meeting_edge(*part.component, *forced) != 0);
    if (must_go && part.must_stay) return;
    by_distance.emplace_back(must_go ? -1 : (window_tuning.nearest * nearest + mean) * (1 + random.uniform()), &part);
  }
  std::ranges::stable_sort(by_distance, {}, [](const auto& entry) { return entry.first; });

  const int wanted = forced != nullptr ? count_of(in_the_way) + window_tuning.around_forced
                                       : window_tuning.fewest + static_cast<int>(random.below(window_tuning.more));
  for (int opened = 0; const auto& [rank, part] : by_distance) {
    const int after = opened + count_of(part->covered);
    if (rank >= 0 && (part->must_stay || opened >= wanted || after > static_cast<int>(Window::main_piece))) {
      window.kept.push_back(part->component);
    } else {
      window.released.push_back(part->component);
      window.freed |= terminals_of(*part->component);
      opened = after;
    }
  }
  if (forced != nullptr) window.kept.push_back(forced);
}

/// For each terminal, the one of its piece with the least key.
std::vector<Index> firsts_of_pieces(const Window& window, const RootedTree& tree) {
  DisjointSets pieces(tree.keys.size());
  for (const FullComponent* component : window.kept) unite_terminals(*component, pieces);
  std::vector<Index> firsts(tree.keys.size());
  for (Index t = 0; t < firsts.size(); ++t) {
    Index& first = firsts[pieces.find(t)];
    if (pieces.find(t) == t || tree.keys[t] < tree.keys[first]) first = t;
  }
  for (Index t = 0; t < firsts.size(); ++t) firsts[t] = firsts[pieces.find(t)];
  return firsts;
}

/// Along a random direction, round the lightest freed terminal from a wide gap, or in towards it.
void order_for_sweep(Window& window, const Tree& sites, Random& random) {
  const Point hub = sites.points[lightest_of(window.freed, sites)];
  const auto angle_of = [&](Index t) { return std::atan2(sites.points[t].y - hub.y, sites.points[t].x - hub.x); };
  const auto sort_by = [&](auto position) {
    std::array<double, region_limit> positions{};
    for (const Index t : window.firsts) positions[t] = position(t);
    std::ranges::stable_sort(window.firsts, {}, [&](Index t) { return positions[t]; });
  };
  const double turn = 2 * std::numbers::pi * random.uniform();
  const Index way = random.below(3);
  if (way == 0) return sort_by([&](Index t) { return dot({std::cos(turn), std::sin(turn)}, sites.points[t] - hub); });
  if (way == 1) return sort_by([&](Index t) { return -distance(sites.points[t], hub); });

  sort_by(angle_of);
  std::pair<double, Index> widest{0, 0};
  double before = angle_of(window.firsts.back()) - 2 * std::numbers::pi;
  for (Index i = 0; i < window.size(); ++i) {
    const double angle = angle_of(window.firsts[i]);
    widest = std::max(widest, {(angle - before) * random.uniform(), i});
    before = angle;
  }
  std::rotate(window.firsts.begin(), window.firsts.begin() + widest.second, window.firsts.end());
  if (random.chance(0.5)) std::ranges::reverse(window.firsts);
}

}  // namespace

std::optional<Window> choose_window(const Region& region, const Neighbourhoods& near,
                                    std::span<const FullComponent> tree, const FullComponent* forced, Random& random) {
  Window window;
  TerminalSet held = region.held();
  if (held != 0 && random.chance(window_tuning.one_subtree)) {
    const TerminalSet subtree = random_subtree_of(tree, random);
    window.barred = near.all() & ~subtree;
    held = only(lightest_of(held & subtree, region.sites));
  }
  const RootedTree rooted(region.sites, tree, held != 0 ? held : only(lightest_of(near.all(), region.sites)),
                          window.barred);
  if (forced != nullptr &&
      (has_several(terminals_of(*forced) & rooted.main) || (terminals_of(*forced) & window.barred) != 0))
    return std::nullopt;
  release(window, rooted, region.sites.points, forced, random);
  const std::vector<Index> firsts = firsts_of_pieces(window, rooted);
  for (Index t = 0; t < region.size(); ++t) window.open |= firsts[t] == t ? only(t) & ~rooted.main & ~window.barred : 0;
  if (window.released.empty() || count_of(window.open) > static_cast<int>(Window::main_piece)) return std::nullopt;

  window.obstacles = window.kept;
  for (const FullComponent& component : region.frozen) window.obstacles.push_back(&component);
  for_each_of(window.open, [&](Index t) { window.firsts.push_back(t); });
  if (window.open != 0) order_for_sweep(window, region.sites, random);
  window.piece_of.fill(Window::main_piece);
  for (Index piece = 0; piece < window.size(); ++piece) window.piece_of[window.firsts[piece]] = piece;
  for (Index t = 0; t < region.size(); ++t) window.piece_of[t] = window.piece_of[firsts[t]];
  for (const Index t : window.firsts) {
    SmallSet& neighbours = window.neighbours.emplace_back();
    for_each_of(near.paired(t) & window.open, [&](Index u) { neighbours |= small_only(window.piece_of[u]); });
    window.ranked.push_back(window.piece_of[t]);
  }
  std::ranges::stable_sort(window.ranked, {}, [&](Index piece) { return rooted.keys[window.firsts[piece]]; });
  return window;
}

}  // namespace wsmt
