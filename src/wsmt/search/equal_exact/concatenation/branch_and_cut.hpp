// The shortest tree that the components of one block make.
#pragma once

#include <functional>
#include <map>

#include "wsmt/search/equal_exact/concatenation/blocks.hpp"
#include "wsmt/search/equal_exact/concatenation/relaxation.hpp"
#include "wsmt/support/random.hpp"

namespace wsmt::equal_exact {

class BranchAndCut {
 public:
  /// It starts from the spanning tree. All three arguments must outlive it.
  BranchAndCut(const Block& block, MemoryBudget& memory, const Monitor& monitor);

  /// Looks for the shortest tree under a limit, until the monitor stops it or the memory runs out. Unless it
  /// `branches`, it ends after one node, and can be run again.
  void run(double limit, bool branches, const std::function<void()>& on_progress);

  /// The components of the shortest tree found.
  [[nodiscard]] const std::vector<Index>& best() const { return best_; }
  [[nodiscard]] double length() const { return length_; }
  /// No tree is shorter.
  [[nodiscard]] double bound() const;

 private:
  using Decisions = std::vector<Relaxation::Decision>;

  [[nodiscard]] bool is_closed(double bound) const;
  [[nodiscard]] bool is_over() const { return monitor_.stopped() || memory_.is_used_up(); }
  [[nodiscard]] bool has_work() const { return !open_.empty() && !is_closed(open_.begin()->first); }

  void open(double bound, const Decisions& decisions);
  void tighten_node(const Decisions& decisions, const std::function<void()>& on_progress);
  void round_to_tree();
  [[nodiscard]] Index most_undecided() const;

  const Block& block_;
  MemoryBudget& memory_;
  const Monitor& monitor_;
  std::unique_ptr<Relaxation> relaxation_;  // only while there is work
  Random random_{1};
  std::vector<Index> best_;
  double length_ = 0;
  double limit_ = 0;                       // at most that length
  std::multimap<double, Decisions> open_;  // by bound
  double node_bound_ = infinity;           // that of the node at work
  double least_left_ = infinity;           // the least bound of a node that was not split
};

}  // namespace wsmt::equal_exact
