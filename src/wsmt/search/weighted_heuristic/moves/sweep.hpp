// Choosing columns of the master problem that close its window, by a beam search.
#pragma once

#include "wsmt/search/weighted_heuristic/beam/edge_lists.hpp"
#include "wsmt/search/weighted_heuristic/beam/shortlist.hpp"
#include "wsmt/search/weighted_heuristic/moves/master_problem.hpp"

namespace wsmt {

/// The relaxation mixes components that overlap and cross, and is far too loose to be rounded. So the sweep goes
/// through the pieces in their order, and covers the first that is still open in every way. Of the choices that have
/// covered equally many pieces it keeps those with the least reduced cost, where pairs count as parted only along their
/// border.
class Sweep {
 public:
  Sweep(const Tree& sites, const Neighbourhoods& near, Index width) : sites_(sites), near_(near), width_(width) {}

  /// The problem must have all its columns, and outlive the sweep.
  void reset(const MasterProblem& master);
  void ban(Index column) { layouts_[column] = unusable; }
  /// The components of the cheapest choice found that meet nothing. Adds its effort to `work`.
  std::optional<std::vector<FullComponent>> run(double& work);
  /// Whether a run has considered the column, and found that it fits in the window.
  [[nodiscard]] bool has_used(Index column) const { return layouts_[column] < unusable; }

 private:
  static constexpr Index unknown = no_index;
  static constexpr Index unusable = no_index - 1;

  /// A choice of columns: one more than an earlier choice.
  struct Choice {
    SmallSet covered;
    float score;
    Index before;
    Index column;
    Index parent;  // the piece that the column hangs from
  };
  struct Option {
    SmallSet pieces;
    float reduced_cost;
    Index column;
  };
  struct Layout {
    Box box;
    EdgeLists::List edges;
  };

  void file_options();
  bool lay_out(Index column);
  bool cross(Index layout, Index other);
  [[nodiscard]] bool closes_a_cycle(const Choice& choice) const;
  bool is_feasible(const Choice& choice);
  void extend(Index id, Index level);
  [[nodiscard]] std::optional<std::vector<FullComponent>> components_of(Choice choice) const;

  const Tree& sites_;
  const Neighbourhoods& near_;
  Index width_;

  const MasterProblem* master_ = nullptr;
  LocalFrame frame_;
  EdgeLists edges_;
  std::vector<Layout> obstacles_;
  std::vector<Index> layouts_;  // for each column, its place in `laid_out_`
  std::vector<Layout> laid_out_;
  std::vector<std::uint64_t> crossings_;  // recent pairs of those, with the answer in the last bit
  FullComponent component_;
  /// For each piece, the columns that cover it and no earlier one.
  std::vector<std::vector<Option>> options_;
  /// The same for columns that hang from another of their pieces than the ranks say. These have all their pieces.
  std::vector<std::vector<Option>> turned_options_;
  std::vector<Shortlist<Choice>> levels_;
  std::vector<Choice> choices_;
  std::vector<const Option*> fitting_;
  double work_ = 0;
};

}  // namespace wsmt
