// The branches that a beam has kept, filed by their size and direction.
#pragma once

#include "wsmt/search/weighted_heuristic/beam/aimed_branch.hpp"
#include "wsmt/search/weighted_heuristic/forest/terminal_set.hpp"

namespace wsmt {

/// The most terminals that a beam takes: those of a `SmallSet`.
inline constexpr Index beam_limit = 64;

struct BeamBranch {
  /// Its cost is less its prizes.
  AimedBranch aimed;
  SmallSet terminals = 0;
  SmallSet paired = 0;        // the neighbours of its terminals
  SmallSet paired_twice = 0;  // and those of two or more
  Index size = 1;
  Index direction = 0;
  Index right = no_index;  // of a terminal alone, that terminal
  Index left = no_index;
  RoughPoint tip{};
  EdgeLists::List edges{};
};

class BranchStore {
 public:
  struct Block {
    Floats aside, aside_slope, ahead, cost, edge_rate;
    Flags low, high;  // the halves of `terminals`

    /// The lanes that have one of these terminals.
    [[nodiscard]] Flags touch(SmallSet terminals) const {
      return ((low & static_cast<std::int32_t>(terminals)) | (high & static_cast<std::int32_t>(terminals >> 32U))) != 0;
    }
  };
  /// The branches of one size and direction, and the same again in blocks. Spare lanes cost too much to be taken.
  struct Level {
    std::vector<Index> ids;
    std::vector<Block> blocks;
  };

  /// Branches that have the terminal `root` are filed apart.
  void reset(SmallSet root) {
    root_ = root;
    branches_.clear();
    for (const bool rooted : {false, true}) {
      for (std::size_t i = 0; i < place(false, largest(rooted) + 1, 0); ++i) {
        Level& level = levels_[place(rooted, 0, 0) + i];
        level.ids.clear();
        level.blocks.clear();
      }
    }
    largest_ = {};
  }

  const BeamBranch& operator[](Index id) const { return branches_[id]; }
  [[nodiscard]] Index size() const { return static_cast<Index>(branches_.size()); }
  [[nodiscard]] bool is_rooted(const BeamBranch& branch) const { return (branch.terminals & root_) != 0; }
  [[nodiscard]] Index largest(bool rooted) const { return largest_[rooted ? 1 : 0]; }
  [[nodiscard]] const Level& level(bool rooted, Index size, Index direction) const {
    return levels_[place(rooted, size, direction)];
  }

  Index add(const BeamBranch& branch) {
    const bool rooted = is_rooted(branch);
    largest_[rooted ? 1 : 0] = std::max(largest(rooted), branch.size);
    Level& level = levels_[place(rooted, branch.size, branch.direction)];
    const Index lane = level.ids.size() % lanes;
    if (lane == 0) level.blocks.emplace_back().cost += std::numeric_limits<float>::infinity();
    Block& block = level.blocks.back();
    block.aside[lane] = branch.aimed.aside.value;
    block.aside_slope[lane] = branch.aimed.aside.slope;
    block.ahead[lane] = branch.aimed.ahead.value;
    block.cost[lane] = branch.aimed.cost.value;
    block.edge_rate[lane] = branch.aimed.edge_rate;
    block.low[lane] = static_cast<std::int32_t>(branch.terminals);
    block.high[lane] = static_cast<std::int32_t>(branch.terminals >> 32U);
    level.ids.push_back(size());
    branches_.push_back(branch);
    return level.ids.back();
  }

 private:
  static std::size_t place(bool rooted, Index size, Index direction) {
    return (std::size_t{rooted ? beam_limit + 1 : 0} + size) * directions + direction;
  }

  SmallSet root_ = 0;
  std::vector<BeamBranch> branches_;
  std::vector<Level> levels_ = std::vector<Level>(place(true, beam_limit + 1, 0));
  std::array<Index, 2> largest_{};
};

}  // namespace wsmt
