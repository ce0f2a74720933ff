#include "wsmt/search/equal_heuristic/concatenation.hpp"

#include "wsmt/search/equal_heuristic/hypertree.hpp"
#include "wsmt/search/equal_heuristic/subset_join.hpp"
#include "wsmt/support/buckets.hpp"
#include "wsmt/support/disjoint_sets.hpp"
#include "wsmt/support/parallel.hpp"

namespace wsmt {
namespace {

struct Pool {
  std::span<const Candidate> candidates;
  const Bottlenecks& bottlenecks;
  Buckets<Index> at;  // the candidates at each terminal

  /// Visits the spanning edges that a candidate would replace, as candidates.
  template <class Visit>
  void for_replaced(Index candidate, Visit&& visit) const {
    const auto& members = candidates[candidate].terminals;
    for (std::size_t i = 1; i < members.size(); ++i) visit(bottlenecks.edge_between(members[i - 1], members[i]) - 1);
  }
};

/// The one move: force a candidate in, remove a component from each cycle that it closes, and join what falls off in
/// the cheapest way.
class Inserter {
 public:
  Inserter(const Pool& pool, Hypertree& tree)
      : pool_(pool), tree_(tree), labels_(pool.bottlenecks.size()), seen_(pool.candidates.size()) {}

  /// Keeps the move if it lengthens the tree by less than `allowed`. `noise` blurs the choice of what to remove.
  void insert(Index candidate, double allowed, double noise, Random& random) {
    const Candidate& inserted = pool_.candidates[candidate];
    tree_.make_root(inserted.terminals[0]);
    tree_.commit();
    removed_.clear();
    double most_rise = allowed - inserted.length;
    for (std::size_t i = 1; i < inserted.terminals.size(); ++i) {
      const Index member = inserted.terminals[i];
      if (std::ranges::binary_search(inserted.terminals, tree_.root(member)) && tree_.parent(member) != no_index) {
        const Index weakest = weakest_above(member, noise, random);
        tree_.remove(removed_.emplace_back(weakest));
        most_rise += pool_.candidates[weakest].length;
      }
      tree_.make_root(member);
    }
    if (rejoin(inserted, most_rise)) {
      tree_.add(candidate);
      joiner_.for_chosen([&](Index chosen) { tree_.add(chosen); });
      tree_.commit();
    } else {
      tree_.undo();
    }
  }

 private:
  static constexpr Index most_pieces = 8;

  struct Label {
    std::uint64_t move = 0;
    std::uint32_t piece = 0;  // as a bit
  };

  /// The component on the way to the root whose removal should save most: an edge its length, a larger one what it
  /// replaced there less its gain.
  Index weakest_above(Index terminal, double noise, Random& random) const {
    std::pair<Index, double> weakest{no_index, -infinity};
    for (; tree_.parent(terminal) != no_index; terminal = tree_.parent(terminal)) {
      const Candidate& on_path = pool_.candidates[tree_.via(terminal)];
      double saving = on_path.terminals.size() == 2
                          ? on_path.length
                          : pool_.bottlenecks.between(terminal, tree_.parent(terminal)) - on_path.gain;
      if (noise > 0) saving += noise * random.uniform();
      if (saving > weakest.second) weakest = {tree_.via(terminal), saving};
    }
    return weakest.first;
  }

  std::uint32_t piece_of(Index terminal) {
    Index known = terminal;
    while (labels_[known].move != move_ && tree_.parent(known) != no_index) known = tree_.parent(known);
    if (labels_[known].move != move_) labels_[known] = {move_, 1U << std::min(pieces_++, most_pieces)};
    for (; terminal != known; terminal = tree_.parent(terminal)) labels_[terminal] = labels_[known];
    return labels_[known].piece;
  }

  bool rejoin(const Candidate& inserted, double most_rise) {
    ++move_;
    pieces_ = 1;
    for (const Index member : inserted.terminals) labels_[member] = {move_, 1};
    for (const Index gone : removed_) {
      for (const Index member : pool_.candidates[gone].terminals) piece_of(member);
    }
    if (pieces_ > most_pieces || most_rise <= 0) return false;
    links_.clear();
    const auto offer = [&](Index candidate) {
      if (std::exchange(seen_[candidate], move_) == move_ || pool_.candidates[candidate].length >= most_rise ||
          tree_.uses(candidate))
        return;
      std::uint32_t pieces = 0;
      for (const Index member : pool_.candidates[candidate].terminals) {
        const std::uint32_t piece = piece_of(member);
        if ((pieces & piece) != 0) return;
        pieces |= piece;
      }
      links_.push_back({pieces, pool_.candidates[candidate].length, candidate});
    };
    for (const Index gone : removed_) {
      if (pool_.candidates[gone].terminals.size() == 2) continue;
      pool_.for_replaced(gone, offer);
      for (const Index member : pool_.candidates[gone].terminals) {
        if (piece_of(member) != 1) std::ranges::for_each(pool_.at[member], offer);
      }
    }
    return joiner_.join(pieces_, links_) < most_rise;
  }

  const Pool& pool_;
  Hypertree& tree_;
  std::vector<Index> removed_;
  std::vector<Label> labels_;
  std::vector<std::uint64_t> seen_;
  std::uint64_t move_ = 0;
  Index pieces_ = 0;
  std::vector<Link> links_;
  SubsetJoiner joiner_;
};

void anneal(const Pool& pool, Hypertree& tree, Index sweeps, Random random, const Monitor& monitor) {
  Inserter inserter(pool, tree);
  const Index terminals = pool.bottlenecks.size();
  for (Index sweep = 0; sweep < sweeps; ++sweep) {
    const double done = static_cast<double>(sweep) / sweeps;
    const double temperature = sweep + 2 >= sweeps ? 0 : 0.03 * std::pow(0.1, done);
    for (Index t = 0; t < terminals; ++t) {
      if (t % 4096 == 0) monitor.report("concatenation", done + static_cast<double>(t) / terminals / sweeps);
      if (t % 256 == 0 && monitor.stopped()) return;
      for (const Index index : pool.at[t]) {
        const Candidate& candidate = pool.candidates[index];
        if (candidate.terminals[0] != t || tree.uses(index)) continue;
        // Temperatures follow the local edge length, so that dense and sparse parts cool together.
        const double scale = candidate.length / static_cast<double>(candidate.terminals.size() - 1);
        inserter.insert(index, temperature > 0 ? random.allowance(temperature * scale) : -1e-12 * scale,
                        sweep == 0 ? 0 : 0.3 * scale, random);
      }
    }
  }
}

/// Where two trees differ, the differences fall into separate groups. Takes each group in which `other` is shorter.
void adopt_better_parts(const Pool& pool, Hypertree& tree, const Hypertree& other) {
  const Index terminals = pool.bottlenecks.size();
  std::vector<Index> differing;
  DisjointSets groups(terminals);
  for (Index index = 0; index < pool.candidates.size(); ++index) {
    if (tree.uses(index) == other.uses(index)) continue;
    differing.push_back(index);
    const auto& members = pool.candidates[index].terminals;
    for (const Index member : members) groups.unite(members[0], member);
    pool.for_replaced(index, [&](Index edge) {
      if (tree.uses(edge) != other.uses(edge)) groups.unite(members[0], edge + 1);
    });
  }
  const Buckets<Index> by_group(terminals, [&](auto put) {
    for (const Index index : differing) put(groups.find(pool.candidates[index].terminals[0]), index);
  });
  std::vector<Index> roots;
  for (Index group = 0; group < terminals; ++group) {
    double change = 0;
    std::ptrdiff_t joins = 0;
    for (const Index index : by_group[group]) {
      const int sign = other.uses(index) ? 1 : -1;
      change += sign * pool.candidates[index].length;
      joins += sign * (std::ssize(pool.candidates[index].terminals) - 1);
    }
    if (change >= 0 || joins != 0) continue;
    tree.make_root(group);
    tree.commit();
    for (const Index index : by_group[group]) {
      if (!other.uses(index)) tree.remove(index);
    }
    const bool is_tree = std::ranges::all_of(by_group[group], [&](Index index) {
      if (!other.uses(index)) return true;
      roots.clear();
      for (const Index member : pool.candidates[index].terminals) roots.push_back(tree.root(member));
      std::ranges::sort(roots);
      if (std::ranges::adjacent_find(roots) != roots.end()) return false;
      tree.add(index);
      return true;
    });
    if (!is_tree) tree.undo();
  }
}

}  // namespace

std::vector<Index> concatenate(std::span<const Candidate> candidates, const Bottlenecks& bottlenecks,
                               const ConcatenationBudget& budget, const Random& random, const Monitor& monitor) {
  const Pool pool{candidates, bottlenecks, {bottlenecks.size(), [&](auto put) {
                                              for (Index index = 0; index < candidates.size(); ++index) {
                                                for (const Index member : candidates[index].terminals)
                                                  put(member, index);
                                              }
                                            }}};
  std::vector<Hypertree> trees(budget.runs, Hypertree(candidates, bottlenecks));
  for_blocks(trees.size(), 1, [&](std::size_t run, std::size_t) {
    Hypertree tree = trees[run];  // a copy, which shares no cache line with another thread's
    anneal(pool, tree, budget.sweeps, random.fork(run), monitor);
    trees[run] = std::move(tree);
  });
  const auto length_of = [&](const Hypertree& tree) {
    double sum = 0;
    for (Index index = 0; index < candidates.size(); ++index) sum += tree.uses(index) ? candidates[index].length : 0;
    return sum;
  };
  std::swap(trees[0], *std::ranges::min_element(trees, {}, length_of));
  for (std::size_t run = 1; run < trees.size(); ++run) adopt_better_parts(pool, trees[0], trees[run]);
  std::vector<Index> chosen;
  for (Index index = 0; index < candidates.size(); ++index) {
    if (trees[0].uses(index)) chosen.push_back(index);
  }
  return chosen;
}

}  // namespace wsmt
