#include "wsmt/search/equal_exact/generation/generation.hpp"

#include <fmt/format.h>

#include <deque>
#include <map>
#include <numeric>

#include "wsmt/search/equal_exact/generation/partners.hpp"
#include "wsmt/search/equal_exact/generation/upper_bounds.hpp"
#include "wsmt/search/equal_exact/memory_budget.hpp"
#include "wsmt/search/equal_exact/tuning.hpp"
#include "wsmt/support/parallel.hpp"

namespace wsmt::equal_exact {
namespace {

/// The outputs of `work(i, output)` for each i, in order.
template <class Item, class Work>
std::vector<Item> gathered(std::size_t count, Work&& work) {
  std::vector<std::vector<Item>> blocks =
      map_blocks<std::vector<Item>>(count, 64, [&](std::size_t begin, std::size_t end, std::vector<Item>& block) {
        for (std::size_t i = begin; i < end; ++i) work(i, block);
      });
  std::vector<Item> all;
  all.reserve(std::transform_reduce(blocks.begin(), blocks.end(), std::size_t{0}, std::plus(),
                                    [](const auto& block) { return block.size(); }));
  for (std::vector<Item>& block : blocks) std::ranges::move(block, std::back_inserter(all));
  return all;
}

/// With its key, and the copy that is made as it moves from one list to the next.
constexpr std::size_t eq_point_bytes(std::size_t terminals) {
  return 64 + 2 * (sizeof(EquilateralPoint) + terminals * sizeof(Index));
}

/// Equilateral points are admitted in the order of their sizes. By then all components on as many terminals are known,
/// and make the upper bounds that rule most equilateral points out.
class Generation {
 public:
  Generation(const Bottlenecks& bottlenecks, std::size_t bytes, const Monitor& monitor)
      : around_(bottlenecks), partners_(around_), upper_bounds_(around_), memory_(bytes), monitor_(monitor) {
    std::vector<EquilateralPoint>& terminals = levels_.emplace_back();
    for (Index t = 0; t < around_.size(); ++t) {
      terminals.push_back(eq_point_of(t, around_));
      const Index parent = bottlenecks.parent(t);
      if (t > 0) components_.push_back({{parent, t}, {parent, t}, bottlenecks.length(t)});
    }
  }

  std::optional<std::vector<Candidate>> run() && {
    pair_up(levels_.back());
    while (!waiting_.empty() && !is_over()) {
      const std::size_t size = waiting_.begin()->first;
      levels_.push_back(admitted(waiting_.begin()->second));
      waiting_.erase(size);
      monitor_.report(fmt::format("exact, components of {} terminals", size + 1), 0);
      close(levels_.back());
      pair_up(levels_.back());
    }
    if (is_over()) return std::nullopt;
    return std::vector(std::make_move_iterator(components_.begin()), std::make_move_iterator(components_.end()));
  }

 private:
  [[nodiscard]] bool is_over() const { return memory_.is_used_up() || monitor_.stopped(); }

  void pair_up(const std::vector<EquilateralPoint>& level) {
    const std::size_t before = partners_.size();
    for (const EquilateralPoint& eq_point : level) partners_.add(eq_point);
    const auto find_forks = [&](std::size_t i, std::vector<EquilateralPoint>& forks) {
      if (is_over()) return;
      partners_.for_pairs(level[i], before + i, [&](const EquilateralPoint& right, const EquilateralPoint& left) {
        std::optional<EquilateralPoint> fork = fork_of(right, left, around_);
        if (!fork || memory_.is_used_up()) return;
        memory_.take(eq_point_bytes(fork->terminals.size()));
        forks.push_back(std::move(*fork));
      });
    };
    for (EquilateralPoint& fork : gathered<EquilateralPoint>(level.size(), find_forks))
      waiting_[fork.terminals.size()].push_back(std::move(fork));
  }

  /// Equilateral points on the same terminals share their best upper bound.
  std::vector<EquilateralPoint> admitted(const std::vector<EquilateralPoint>& waiting) {
    std::vector<const EquilateralPoint*> order;
    order.reserve(waiting.size());
    for (const EquilateralPoint& eq_point : waiting) order.push_back(&eq_point);
    std::ranges::stable_sort(
        order, [](const EquilateralPoint* a, const EquilateralPoint* b) { return a->terminals < b->terminals; });
    std::vector<EquilateralPoint> level =
        gathered<EquilateralPoint>(order.size(), [&](std::size_t first, std::vector<EquilateralPoint>& kept) {
          if (monitor_.stopped()) return;
          if (first > 0 && order[first - 1]->terminals == order[first]->terminals) return;
          double upper_bound = upper_bounds_.rejoining_length(order[first]->members());
          std::size_t end = first;
          for (; end < order.size() && order[end]->terminals == order[first]->terminals; ++end)
            upper_bound = std::min(upper_bound, order[end]->upper_bound);
          for (const EquilateralPoint* eq_point : std::span(order).subspan(first, end - first)) {
            std::optional<EquilateralPoint> narrowed =
                upper_bound < eq_point->upper_bound ? fork_of(*eq_point->right, *eq_point->left, around_, upper_bound)
                                                    : *eq_point;
            if (narrowed) kept.push_back(std::move(*narrowed));
          }
        });
    memory_.give_back((waiting.size() - level.size()) * eq_point_bytes(waiting[0].terminals.size()));
    return level;
  }

  /// A component is found once, from its last terminal. Of several on the same terminals, the shortest will do.
  void close(const std::vector<EquilateralPoint>& level) {
    std::vector<Candidate> found = gathered<Candidate>(level.size(), [&](std::size_t i, std::vector<Candidate>& block) {
      partners_.for_terminals_near(level[i], [&](Index terminal) {
        if (terminal > level[i].terminals.back()) add_closed(terminal, level[i], block);
      });
    });
    std::ranges::stable_sort(found, [](const Candidate& a, const Candidate& b) {
      return a.terminals != b.terminals ? a.terminals < b.terminals : a.length < b.length;
    });
    const auto is_alike = [](const Candidate& a, const Candidate& b) { return a.terminals == b.terminals; };
    found.erase(std::unique(found.begin(), found.end(), is_alike), found.end());
    for (Candidate& component : found) upper_bounds_.add(components_.emplace_back(std::move(component)));
  }

  /// One that only ties with smaller components is not needed.
  void add_closed(Index terminal, const EquilateralPoint& eq_point, std::vector<Candidate>& found) const {
    const std::optional<double> length = closed_length(terminal, eq_point, around_);
    if (!length) return;
    Terminals terminals = eq_point.terminals;
    terminals.push_back(terminal);
    const std::span<const Index> members(terminals.data(), terminals.size());
    if (*length * (1 + slack) >= upper_bounds_.rejoining_length(members)) return;
    Topology topology{terminal};
    eq_point.append_to(topology);
    found.push_back({{terminals.begin(), terminals.end()},
                     {topology.begin(), topology.end()},
                     *length,
                     around_.rejoining_length(members) - *length});
  }

  const TerminalIndex around_;
  Partners partners_;
  UpperBounds upper_bounds_;
  MemoryBudget memory_;
  const Monitor& monitor_;
  std::deque<std::vector<EquilateralPoint>> levels_;  // the admitted equilateral points, which larger ones point to
  std::map<std::size_t, std::vector<EquilateralPoint>> waiting_;  // by size
  std::deque<Candidate> components_;
};

}  // namespace

std::optional<std::vector<Candidate>> generate_all(const Bottlenecks& bottlenecks, std::size_t bytes,
                                                   const Monitor& monitor) {
  const std::size_t for_terminals = bottlenecks.size() * terminal_bytes;
  if (for_terminals > bytes) return std::nullopt;
  return Generation(bottlenecks, bytes - for_terminals, monitor).run();
}

}  // namespace wsmt::equal_exact
