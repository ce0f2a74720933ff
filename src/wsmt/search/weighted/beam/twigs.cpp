#include "wsmt/search/weighted/beam/twigs.hpp"

namespace wsmt {
namespace {

/// Takes the branch that `shape` starts with off it.
std::optional<Branch> take_branch(std::span<const Index>& shape, const Tree& sites) {
  const Index first = shape[0];
  shape = shape.subspan(1);
  if (first != fork_mark) return branch_of(sites.points[first], sites.weights[first]);
  const auto right = take_branch(shape, sites);
  const auto left = take_branch(shape, sites);
  return right && left ? fork_of(*right, *left) : std::nullopt;
}

class TwigMaker {
 public:
  TwigMaker(const Tree& sites, const Neighbourhoods& near, TerminalSet usable, const Stock& stock)
      : stock_(stock), neighbours_(near.mutual(usable, stock.neighbours)), lightest_(std::ranges::min(sites.weights)) {
    for_each_of(usable, [&](Index t) {
      const double prize = weighted_tuning.beam.twig_prize * near.cheapest_edge(t);
      twigs_.push_back({branch_of(sites.points[t], sites.weights[t]), only(t), {t}});
      notes_.push_back({only(t), neighbours_[t], prize});
      mean_prize_ += prize / count_of(usable);
      spacing_ += near.spacing(t) / count_of(usable);
    });
    starts_ = {0, 0, static_cast<Index>(twigs_.size())};
  }

  std::vector<Twig> make() && {
    for (Index size = 2; size <= stock_.largest; ++size) {
      std::vector<Fork> forks = forks_of_size(size);
      std::ranges::stable_sort(forks, {}, &Fork::score);
      uses_.assign(neighbours_.size(), 0);
      for (const Fork& fork : forks) {
        if (size == 2 || takes_quota(notes_[fork.right].terminals | notes_[fork.left].terminals, size)) add(fork);
      }
      starts_.push_back(static_cast<Index>(twigs_.size()));
    }
    return std::move(twigs_);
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
      const Index rest = size - twigs_[right].size();
      for (Index left = starts_[rest]; left < starts_[rest + 1]; ++left) {
        const Note& other = notes_[left];
        if ((one.terminals & other.terminals) != 0 || (one.around & other.terminals) == 0) continue;
        const auto branch = fork_of(twigs_[right].branch, twigs_[left].branch);
        if (!branch) continue;
        const Outlook outlook(*branch, lightest_);
        const double score = outlook.cost - one.prize - other.prize - mean_prize_ * outlook.freedom(spacing_);
        if (std::isfinite(score)) forks.push_back({score, right, left});
      }
    }
    return forks;
  }

  /// Without a quota, all the best twigs would be variations on one lucky cluster.
  bool takes_quota(TerminalSet terminals, Index size) {
    const Index quota = stock_.each * size;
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
    const Twig& right = twigs_[fork.right];
    const Twig& left = twigs_[fork.left];
    Twig twig{fork_of(right.branch, left.branch).value_or(Branch{}), right.terminals | left.terminals, {fork_mark}};
    for (const Twig* side : {&right, &left})
      twig.shape.insert(twig.shape.end(), side->shape.begin(), side->shape.end());
    notes_.push_back({twig.terminals, notes_[fork.right].around | notes_[fork.left].around,
                      notes_[fork.right].prize + notes_[fork.left].prize});
    twigs_.push_back(std::move(twig));
  }

  Stock stock_;
  std::vector<TerminalSet> neighbours_;
  double lightest_;
  double mean_prize_ = 0;
  double spacing_ = 0;
  std::vector<Twig> twigs_;
  std::vector<Note> notes_;    // on each twig
  std::vector<Index> starts_;  // of the twigs of each size
  std::vector<Index> uses_;    // of each terminal, by the twigs of the size being made
};

}  // namespace

Outlook::Outlook(const Branch& branch, double weight) {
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

std::vector<Twig> make_twigs(const Tree& sites, const Neighbourhoods& near, TerminalSet usable, const Stock& stock) {
  return TwigMaker(sites, near, usable, stock).make();
}

std::optional<Twig> twig_of(const FullComponent& component, Index node, bool below, const Tree& sites) {
  Twig twig;
  below ? component.append_below(node, twig.shape) : component.append_above(node, twig.shape);
  std::span<const Index> shape = view(twig.shape);
  const auto branch = take_branch(shape, sites);
  if (!branch) return std::nullopt;
  twig.branch = *branch;
  twig.for_terminals([&](Index t) { twig.terminals |= only(t); });
  return twig;
}

}  // namespace wsmt
