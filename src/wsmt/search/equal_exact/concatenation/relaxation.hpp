// The linear relaxation of the spanning tree in a hypergraph (D. M. Warme, "Spanning trees in hypergraphs with
// applications to Steiner trees", 1998). This is the only place that knows Clp.
#pragma once

#include <memory>
#include <set>

#include "wsmt/search/equal_exact/memory_budget.hpp"
#include "wsmt/search/equal_heuristic/candidates.hpp"

class ClpSimplex;

namespace wsmt::equal_exact {

/// Each component F has a share x(F) from 0 to 1, and the sum of x(F) (|F| - 1) is one less than the terminals.
class Relaxation {
 public:
  /// A component that is taken or left out.
  struct Decision {
    Index component;
    bool is_taken;
  };

  /// `unit` is the length of a usual edge. The monitor can stop `solve`.
  Relaxation(std::span<const Candidate> components, Index terminals, double unit, MemoryBudget& memory,
             const Monitor& monitor);
  Relaxation(const Relaxation&) = delete;
  Relaxation& operator=(const Relaxation&) = delete;
  ~Relaxation();

  /// Replaces the earlier decisions.
  void decide(std::span<const Decision> decisions);
  /// Returns a bound on every tree that keeps to the decisions, or infinity if there is none. It is worked out here
  /// from the solver's dual values, so it is true however inexact or unfinished those are.
  double solve();
  [[nodiscard]] const std::vector<double>& shares() const { return shares_; }

  /// Leaves out for good the components that, by the last `solve` with no decisions, are in no tree shorter than this.
  void rule_out_above(double length);
  /// Notes the constraint that a set of terminals is joined no more often than by a tree.
  void note_subtour(std::vector<Index> terminals);
  /// Takes the noted constraints that the shares break into the program, and lets long idle ones go. Returns whether
  /// there were any.
  bool tighten();

 private:
  /// The sum of the coefficients times the shares is at most `most`.
  struct Constraint {
    std::vector<int> columns;
    std::vector<double> coefficients;
    double most = 0;
    bool is_active = false;
    int idle_rounds = 0;
  };

  /// A bound, and what each component adds to it at least, in units.
  struct Prices {
    double bound = 0;
    std::vector<double> reduced_costs;
  };

  /// By any multipliers of the rows, if each length counts `cost` times.
  [[nodiscard]] Prices prices_by(std::span<const double> duals, double cost) const;
  [[nodiscard]] bool is_surely_infeasible() const;
  void add_constraint(std::span<const Index> terminals, bool is_complement);
  void retire_idle();

  std::span<const Candidate> components_;
  Index terminals_;
  double unit_;
  MemoryBudget& memory_;
  std::unique_ptr<ClpSimplex> program_;
  std::vector<std::vector<Index>> components_at_;
  std::vector<bool> is_ruled_out_;
  std::vector<Constraint> constraints_;
  std::vector<std::size_t> active_;  // the constraint of each row but the first
  std::set<std::pair<bool, std::vector<Index>>> noted_;
  std::size_t bytes_ = 0;    // taken from the budget
  std::vector<int> counts_;  // zero between uses
  std::vector<double> shares_;
  bool has_decisions_ = false;
  Prices undecided_;  // of the last `solve` with no decisions
  double last_bound_ = 0;
  bool has_risen_ = false;
};

}  // namespace wsmt::equal_exact
