#include "wsmt/search/weighted_heuristic/beam/small_branches.hpp"

namespace wsmt {
namespace {

/// Takes the branch that `topology` starts with off it.
std::optional<Branch> take_branch(std::span<const Index>& topology, const Tree& sites) {
  const Index first = topology[0];
  topology = topology.subspan(1);
  if (first != fork_mark) return branch_of(sites.points[first], sites.weights[first]);
  const auto right = take_branch(topology, sites);
  const auto left = take_branch(topology, sites);
  return right && left ? fork_of(*right, *left) : std::nullopt;
}

class SmallBranchMaker {
 public:
  SmallBranchMaker(const Tree& sites, const Neighbourhoods& near, TerminalSet usable, const BeamSizes& sizes)
      : sizes_(sizes), neighbours_(near.mutual(usable, sizes.neighbours)), lightest_(std::ranges::min(sites.weights)) {
    for_each_of(usable, [&](Index t) {
      const double prize = weighted_tuning.beam.small_branch_prize * near.cheapest_edge(t);
      small_branches_.push_back({branch_of(sites.points[t], sites.weights[t]), only(t), {t}});
      notes_.push_back({only(t), neighbours_[t], prize});
      mean_prize_ += prize / count_of(usable);
      spacing_ += near.spacing(t) / count_of(usable);
    });
    starts_ = {0, 0, static_cast<Index>(small_branches_.size())};
  }

  std::vector<SmallBranch> make() && {
    for (Index size = 2; size <= sizes_.largest; ++size) {
      std::vector<Fork> forks = forks_of_size(size);
      std::ranges::stable_sort(forks, {}, &Fork::score);
      uses_.assign(neighbours_.size(), 0);
      for (const Fork& fork : forks) {
        if (size == 2 || takes_quota(notes_[fork.right].terminals | notes_[fork.left].terminals, size)) add(fork);
      }
      starts_.push_back(static_cast<Index>(small_branches_.size()));
    }
    return std::move(small_branches_);
  }

 private:
  struct Note {
    TerminalSet terminals;
    TerminalSet around;
    double prize;
  };
  struct Fork {
    double score;
    Index right;
    Index left;
  };

  [[nodiscard]] std::vector<Fork> forks_of_size(Index size) const {
    std::vector<Fork> forks;
    for (Index right = 0; right < starts_[size]; ++right) {
      const Note& one = notes_[right];
      const Index rest = size - small_branches_[right].size();
      for (Index left = starts_[rest]; left < starts_[rest + 1]; ++left) {
        const Note& other = notes_[left];
        if ((one.terminals & other.terminals) != 0 || (one.around & other.terminals) == 0) continue;
        const auto branch = fork_of(small_branches_[right].branch, small_branches_[left].branch);
        if (!branch) continue;
        const Estimate estimate(*branch, lightest_);
        const double score = estimate.cost - one.prize - other.prize - mean_prize_ * estimate.freedom(spacing_);
        if (std::isfinite(score)) forks.push_back({score, right, left});
      }
    }
    return forks;
  }

  /// Without a quota, all the best small branches would be variations on one lucky cluster.
  bool takes_quota(TerminalSet terminals, Index size) {
    const Index quota = sizes_.each * size;
    Index least = no_index;
    Index sum = 0;
    for_each_of(terminals, [&](Index t) {
      least = std::min(least, uses_[t]);
      sum += uses_[t];
    });
    if (sum >= (least < quota / 2 ? 2 : 1) * quota * size) return false;
    for_each_of(terminals, [&](Index t) { ++uses_[t]; });
    return true;
  }

  void add(const Fork& fork) {
    const SmallBranch& right = small_branches_[fork.right];
    const SmallBranch& left = small_branches_[fork.left];
    SmallBranch small{
        fork_of(right.branch, left.branch).value_or(Branch{}), right.terminals | left.terminals, {fork_mark}};
    for (const SmallBranch* side : {&right, &left})
      small.topology.insert(small.topology.end(), side->topology.begin(), side->topology.end());
    notes_.push_back({small.terminals, notes_[fork.right].around | notes_[fork.left].around,
                      notes_[fork.right].prize + notes_[fork.left].prize});
    small_branches_.push_back(std::move(small));
  }

  BeamSizes sizes_;
  std::vector<TerminalSet> neighbours_;
  double lightest_;
  double mean_prize_ = 0;
  double spacing_ = 0;
  std::vector<SmallBranch> small_branches_;
  std::vector<Note> notes_;    // on each small branch
  std::vector<Index> starts_;  // of the small branches of each size
  std::vector<Index> uses_;    // of each terminal, by the small branches of the size being made
};

}  // namespace

Estimate::Estimate(const Branch& branch, double weight) {
  const Point first = unit(branch.first);
  const Point last = unit(branch.last);
  const double inverse = 1 / norm(first + last);
  const Point heading = inverse * (first + last);
  const Point costs = cost_vector(branch, weight);
  length = dot(branch.length, heading);
  tip = branch.target - length * heading;
  direction = -heading;
  slope = inverse * norm(first - last);
  cost = dot(costs, heading) - weighted_tuning.beam.optimism * std::abs(dot(costs, first - last)) / 2;
}

std::vector<SmallBranch> make_small_branches(const Tree& sites, const Neighbourhoods& near, TerminalSet usable,
                                             const BeamSizes& sizes) {
  return SmallBranchMaker(sites, near, usable, sizes).make();
}

std::optional<SmallBranch> small_branch_of(const FullComponent& component, Index node, bool below, const Tree& sites) {
  SmallBranch small;
  below ? component.append_below(node, small.topology) : component.append_above(node, small.topology);
  std::span<const Index> topology = view(small.topology);
  const auto branch = take_branch(topology, sites);
  if (!branch) return std::nullopt;
  small.branch = *branch;
  small.for_terminals([&](Index t) { small.terminals |= only(t); });
  return small;
}

}  // namespace wsmt
