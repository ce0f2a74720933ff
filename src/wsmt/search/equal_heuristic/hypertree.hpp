// A forest of candidates, rooted so that paths and pieces can be found by walking up.
#pragma once

#include <cassert>

#include "wsmt/search/equal_heuristic/candidates.hpp"

namespace wsmt {

/// Walks stay short because the root is moved to wherever the work is. Changes are tentative until `commit` or `undo`.
class Hypertree {
 public:
  /// Starts as the spanning tree.
  Hypertree(std::span<const Candidate> candidates, const Bottlenecks& bottlenecks)
      : candidates_(candidates), up_(bottlenecks.size()), used_(candidates.size()) {
    for (Index t = 1; t < up_.size(); ++t) {
      up_[t] = {bottlenecks.parent(t), t - 1};
      used_[t - 1] = 1;
    }
  }

  /// `no_index` at a root.
  [[nodiscard]] Index parent(Index terminal) const { return up_[terminal].parent; }
  /// The candidate that joins a terminal to its parent.
  [[nodiscard]] Index via(Index terminal) const { return up_[terminal].via; }
  [[nodiscard]] bool uses(Index candidate) const { return used_[candidate] != 0; }

  [[nodiscard]] Index root(Index terminal) const {
    while (parent(terminal) != no_index) terminal = parent(terminal);
    return terminal;
  }

  void make_root(Index terminal) {
    Up above = up_[terminal];
    set(terminal, {});
    while (above.parent != no_index) {
      const Up next = up_[above.parent];
      for (const Index member : candidates_[above.via].terminals) {
        if (member != terminal) set(member, {terminal, above.via});
      }
      terminal = above.parent;
      above = next;
    }
  }

  void remove(Index candidate) {
    assert(uses(candidate));
    for (const Index member : candidates_[candidate].terminals) {
      if (via(member) == candidate) set(member, {});
    }
    toggle(candidate);
  }

  /// Its terminals must be in different pieces.
  void add(Index candidate) {
    const auto& members = candidates_[candidate].terminals;
    for (std::size_t i = 1; i < members.size(); ++i) {
      make_root(members[i]);
      assert(root(members[0]) != members[i]);
      set(members[i], {members[0], candidate});
    }
    toggle(candidate);
  }

  void commit() {
    journal_.clear();
    toggled_.clear();
  }

  void undo() {
    for (; !journal_.empty(); journal_.pop_back()) up_[journal_.back().first] = journal_.back().second;
    for (const Index candidate : toggled_) used_[candidate] ^= 1U;
    toggled_.clear();
  }

 private:
  struct Up {
    Index parent = no_index;
    Index via = no_index;
  };

  void set(Index terminal, Up up) {
    journal_.emplace_back(terminal, up_[terminal]);
    up_[terminal] = up;
  }
  void toggle(Index candidate) {
    used_[candidate] ^= 1U;
    toggled_.push_back(candidate);
  }

  std::span<const Candidate> candidates_;
  std::vector<Up> up_;
  std::vector<std::uint8_t> used_;
  std::vector<std::pair<Index, Up>> journal_;
  std::vector<Index> toggled_;
};

}  // namespace wsmt
