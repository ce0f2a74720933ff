#include "wsmt/search/equal_exact/concatenation/subtours.hpp"

#include <map>

#include "wsmt/support/disjoint_sets.hpp"

namespace wsmt::equal_exact {
namespace {

constexpr double nothing = 1e-11;

/// The pebble game of Streinu and Theran, with fractions. Each terminal has one unit, and a component of share x holds
/// x on all of its terminals but one, or any mixture of such choices. No set is joined too often just if a whole unit
/// can be freed on any terminal; where it cannot, the search for it has stayed inside such a set.
class PebbleGame {
 public:
  explicit PebbleGame(std::size_t terminals)
      : free_(terminals, 1), pins_at_(terminals), seen_(terminals), steps_(terminals) {}

  /// Returns false, and leaves the component out, if it would join `reached()` too often.
  bool add(const Candidate& component, double share) {
    const auto first = static_cast<Index>(pins_.size());
    const auto end = static_cast<Index>(first + component.terminals.size());
    for (const Index t : component.terminals) {
      pins_at_[t].push_back(static_cast<Index>(pins_.size()));
      pins_.push_back({t, first, end, share, t == component.terminals[0] ? 0 : share});
      free_[t] -= pins_.back().held;
    }
    // A set that it overloads has two of its terminals, so one need not be asked.
    const auto can_free = [&](double amount) {
      return std::all_of(component.terminals.begin() + 1, component.terminals.end(),
                         [&](Index t) { return gather(t, amount); });
    };
    if (can_free(0) && can_free(1)) return true;
    for (; pins_.size() > first; pins_.pop_back()) {
      free_[pins_.back().terminal] += pins_.back().held;
      pins_at_[pins_.back().terminal].pop_back();
    }
    return false;
  }

  [[nodiscard]] const std::vector<Index>& reached() const { return reached_; }

 private:
  /// Where a component meets a terminal.
  struct Pin {
    Index terminal;
    Index first;  // the component's pins
    Index end;
    double share;
    double held;
  };
  /// A component lets go at one pin, and holds more at another.
  struct Step {
    Index from;
    Index to;
  };

  /// The nearest terminal that has something free and can be reached by steps, or `no_index`.
  Index find_free(Index start) {
    reached_ = {start};
    seen_[start] = ++search_;
    for (std::size_t next = 0; next < reached_.size(); ++next) {
      for (const Index from : pins_at_[reached_[next]]) {
        for (Index to = pins_[from].first; to < pins_[from].end && pins_[from].held > nothing; ++to) {
          const Index t = pins_[to].terminal;
          if (seen_[t] == search_ || pins_[to].share - pins_[to].held <= nothing) continue;
          seen_[t] = search_;
          steps_[t] = {from, to};
          reached_.push_back(t);
          if (free_[t] > nothing) return t;
        }
      }
    }
    return no_index;
  }

  bool gather(Index terminal, double amount) {
    while (free_[terminal] < amount - 100 * nothing) {
      const Index source = find_free(terminal);
      if (source == no_index) return free_[terminal] > amount - 1e-6;
      double moved = std::min(amount - free_[terminal], free_[source]);
      for (Index t = source; t != terminal; t = pins_[steps_[t].from].terminal)
        moved = std::min({moved, pins_[steps_[t].from].held, pins_[steps_[t].to].share - pins_[steps_[t].to].held});
      for (Index t = source; t != terminal; t = pins_[steps_[t].from].terminal) {
        pins_[steps_[t].from].held -= moved;
        pins_[steps_[t].to].held += moved;
      }
      free_[source] -= moved;
      free_[terminal] += moved;
    }
    return true;
  }

  std::vector<double> free_;
  std::vector<Pin> pins_;
  std::vector<std::vector<Index>> pins_at_;
  std::vector<std::size_t> seen_;  // the last search that reached each terminal
  std::vector<Step> steps_;        // by which it did
  std::vector<Index> reached_;
  std::size_t search_ = 0;
};

/// If the chosen components fall into parts, each part, or all the rest, is joined too often.
void for_parts(std::span<const Candidate> components, std::span<const Index> chosen, Index terminals,
               const std::function<void(std::vector<Index>)>& visit) {
  DisjointSets sets(terminals);
  for (const Index f : chosen) {
    for (const Index t : components[f].terminals) sets.unite(t, components[f].terminals[0]);
  }
  std::map<Index, std::vector<Index>> parts;
  for (Index t = 0; t < terminals; ++t) parts[sets.find(t)].push_back(t);
  if (parts.size() == 1) return;
  for (const auto& [root, part] : parts) {
    std::vector<Index> rest;
    for (Index t = 0; t < terminals; ++t) {
      if (sets.find(t) != root) rest.push_back(t);
    }
    visit(part);
    visit(std::move(rest));
  }
}

}  // namespace

void for_subtours(std::span<const Candidate> components, std::span<const Point> terminals,
                  std::span<const double> shares, Random& random, const Monitor& monitor,
                  const std::function<void(std::vector<Index>)>& visit) {
  std::vector<Index> chosen;
  for (Index f = 0; f < components.size(); ++f) {
    if (shares[f] > 1e-8) chosen.push_back(f);
  }
  for_parts(components, chosen, static_cast<Index>(terminals.size()), visit);
  // Each order closes other cycles first.
  const auto play = [&](const auto& key_of) {
    std::vector<std::pair<double, Index>> order;
    order.reserve(chosen.size());
    for (const Index f : chosen) order.emplace_back(key_of(f), f);
    std::ranges::sort(order);
    PebbleGame game(terminals.size());
    for (std::size_t i = 0; i < order.size() && (i % 256 != 0 || !monitor.stopped()); ++i) {
      if (!game.add(components[order[i].second], shares[order[i].second])) visit(game.reached());
    }
  };
  const Point sweep{random.uniform() - 0.5, random.uniform() - 0.5};
  play([&](Index f) { return -shares[f]; });
  play([&](Index f) { return dot(sweep, terminals[components[f].terminals[0]]); });
  play([&](Index) { return random.uniform(); });
}

}  // namespace wsmt::equal_exact
