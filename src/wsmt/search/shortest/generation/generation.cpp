#include "wsmt/search/shortest/generation/generation.hpp"

#include <fmt/format.h>

#include <deque>
#include <map>
#include <numeric>

#include "wsmt/search/shortest/generation/partners.hpp"
#include "wsmt/search/shortest/generation/rivals.hpp"
#include "wsmt/search/shortest/room.hpp"
#include "wsmt/search/shortest/tuning.hpp"
#include "wsmt/support/parallel.hpp"

namespace wsmt::shortest {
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
constexpr std::size_t limb_bytes(std::size_t terminals) { return 64 + 2 * (sizeof(Limb) + terminals * sizeof(Index)); }

/// Limbs are admitted in the order of their sizes. By then all components on as many terminals are known, and make the
/// rivals that rule most limbs out.
class Generation {
 public:
  Generation(const Bottlenecks& bottlenecks, std::size_t bytes, const Monitor& monitor)
      : around_(bottlenecks), partners_(around_), rivals_(around_), room_(bytes), monitor_(monitor) {
    std::vector<Limb>& terminals = levels_.emplace_back();
    for (Index t = 0; t < around_.size(); ++t) {
      terminals.push_back(limb_of(t, around_));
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
  [[nodiscard]] bool is_over() const { return room_.is_used_up() || monitor_.stopped(); }

  void pair_up(const std::vector<Limb>& level) {
    const std::size_t before = partners_.size();
    for (const Limb& limb : level) partners_.add(limb);
    const auto find_forks = [&](std::size_t i, std::vector<Limb>& forks) {
      if (is_over()) return;
      partners_.for_pairs(level[i], before + i, [&](const Limb& right, const Limb& left) {
        std::optional<Limb> fork = fork_of(right, left, around_);
        if (!fork || room_.is_used_up()) return;
        room_.take(limb_bytes(fork->terminals.size()));
        forks.push_back(std::move(*fork));
      });
    };
    for (Limb& fork : gathered<Limb>(level.size(), find_forks))
      waiting_[fork.terminals.size()].push_back(std::move(fork));
  }

  /// Limbs on the same terminals share their best rival.
  std::vector<Limb> admitted(const std::vector<Limb>& waiting) {
    std::vector<const Limb*> order;
    order.reserve(waiting.size());
    for (const Limb& limb : waiting) order.push_back(&limb);
    std::ranges::stable_sort(order, [](const Limb* a, const Limb* b) { return a->terminals < b->terminals; });
    std::vector<Limb> level = gathered<Limb>(order.size(), [&](std::size_t first, std::vector<Limb>& kept) {
      if (monitor_.stopped()) return;
      if (first > 0 && order[first - 1]->terminals == order[first]->terminals) return;
      double rival = rivals_.rejoining_length(order[first]->members());
      std::size_t end = first;
      for (; end < order.size() && order[end]->terminals == order[first]->terminals; ++end)
        rival = std::min(rival, order[end]->rival);
      for (const Limb* limb : std::span(order).subspan(first, end - first)) {
        std::optional<Limb> narrowed = rival < limb->rival ? fork_of(*limb->right, *limb->left, around_, rival) : *limb;
        if (narrowed) kept.push_back(std::move(*narrowed));
      }
    });
    room_.give_back((waiting.size() - level.size()) * limb_bytes(waiting[0].terminals.size()));
    return level;
  }

  /// A component is found once, from its last terminal. Of several on the same terminals, the shortest will do.
  void close(const std::vector<Limb>& level) {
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
    for (Candidate& component : found) rivals_.add(components_.emplace_back(std::move(component)));
  }

  /// One that only ties with smaller components is not needed.
  void add_closed(Index terminal, const Limb& limb, std::vector<Candidate>& found) const {
    const std::optional<double> length = closed_length(terminal, limb, around_);
    if (!length) return;
    Terminals terminals = limb.terminals;
    terminals.push_back(terminal);
    const std::span<const Index> members(terminals.data(), terminals.size());
    if (*length * (1 + slack) >= rivals_.rejoining_length(members)) return;
    Shape shape{terminal};
    limb.append_to(shape);
    found.push_back({{terminals.begin(), terminals.end()},
                     {shape.begin(), shape.end()},
                     *length,
                     around_.rejoining_length(members) - *length});
  }

  const Surroundings around_;
  Partners partners_;
  Rivals rivals_;
  Room room_;
  const Monitor& monitor_;
  std::deque<std::vector<Limb>> levels_;              // the admitted limbs, which larger ones point to
  std::map<std::size_t, std::vector<Limb>> waiting_;  // by size
  std::deque<Candidate> components_;
};

}  // namespace

std::optional<std::vector<Candidate>> generate_all(const Bottlenecks& bottlenecks, std::size_t bytes,
                                                   const Monitor& monitor) {
  const std::size_t for_terminals = bottlenecks.size() * terminal_bytes;
  if (for_terminals > bytes) return std::nullopt;
  return Generation(bottlenecks, bytes - for_terminals, monitor).run();
}

}  // namespace wsmt::shortest
