// Growing whole components at one heading by a beam search, where each terminal that they take in wins a prize.
#pragma once

#include "wsmt/search/weighted_heuristic/beam/branch_store.hpp"
#include "wsmt/search/weighted_heuristic/beam/shortlist.hpp"
#include "wsmt/search/weighted_heuristic/forest/neighbourhood.hpp"

namespace wsmt {

/// A long component is too stiff to be changed a terminal at a time. But once the heading is fixed, any two branches
/// whose rays meet make a larger one. So the beam keeps the best few branches of each size and direction, and makes
/// each size from all pairs of smaller ones. In the end it joins those with the root to those that face them, which
/// takes a slight turn of the heading.
class Beam {
 public:
  struct Task {
    /// The lightest of `allowed`, which every component takes in.
    Index root;
    /// At most `beam_limit`.
    TerminalSet allowed;
    /// For each terminal of the region, in units.
    std::span<const double> prizes;
    /// What a terminal costs on average.
    double unit;
    /// In radians.
    double heading;
    /// Their branches are kept besides the best, so that the beam can vary and combine them however large they are.
    std::span<const FullComponent> bases;
    std::span<const FullComponent* const> obstacles;
  };

  /// A component that may still turn out to meet itself or an obstacle, or not to exist for rounding.
  struct Candidate {
    double cost;
    TerminalSet terminals;
    Index rooted;
    Index other;
  };

  Beam(const Tree& sites, const Neighbourhoods& near, double width) : sites_(sites), near_(near), width_(width) {}

  /// The components found, the least reduced cost first. Adds its effort to `work`.
  std::span<const Candidate> grow(const Task& task, double& work);
  /// Of a candidate of the last task.
  [[nodiscard]] Topology topology_of(const Candidate& candidate) const;

 private:
  /// Two branches, and the score of what they make.
  struct Pair {
    float score;
    Index right;
    Index left;
  };
  using Level = BranchStore::Level;

  void prepare(const Task& task);
  void add_terminals(const Task& task);
  void add_branches_of(const FullComponent& base);
  [[nodiscard]] float pair_bonus(const BeamBranch& one, const BeamBranch& other) const;
  [[nodiscard]] std::optional<BeamBranch> fork(Index right, Index left) const;
  [[nodiscard]] bool is_blocked(const BeamBranch& one, const BeamBranch& other, RoughPoint meeting) const;
  /// The same branch if it has been kept before, or `no_index`.
  [[nodiscard]] Index twin_of(const BeamBranch& branch) const;
  /// Returns `no_index` if it is blocked.
  Index keep(BeamBranch branch);
  template <bool OnRight>
  void list_forks(const Level& ours, const Level& theirs, float onward_rate);
  /// Returns the least score of the branches kept.
  float fill_size(bool rooted, Index size);
  void list_joins(Index direction);
  void choose_candidates();
  const std::optional<Branch>& exact_branch(Index id);
  void append(Index id, Topology& topology) const;

  const Tree& sites_;
  const Neighbourhoods& near_;
  double width_;

  LocalFrame frame_;
  std::array<RoughPoint, directions> directions_{};
  float edge_rate_ = 1;  // between Steiner points
  std::vector<Index> terminals_;
  std::array<Index, region_limit> places_{};  // of the region's terminals in `terminals_`, or `no_index`
  std::array<SmallSet, beam_limit> neighbours_{};
  EdgeLists edges_;
  EdgeLists::List obstacles_;
  BranchStore store_;
  std::array<float, 2> last_limits_{};  // of the shortlists of the size before, without and with the root
  Shortlist<Pair> forks_;
  std::vector<BeamBranch> made_;
  std::vector<std::pair<float, Index>> ranking_;
  std::vector<Pair> joins_;
  std::vector<Index> exact_places_;
  std::vector<std::optional<Branch>> exact_;
  std::vector<Candidate> candidates_;
  std::size_t blocks_scanned_ = 0;
};

}  // namespace wsmt
