// The numbers that steer a proof. They affect its time and memory, and never what it proves.
#pragma once

#include <cstddef>

namespace wsmt {

struct ExactTuning {
  /// The branches of each size that the first bound tables keep: this many for each set of terminals, within limits.
  double tabulated_each = 0.5;
  std::size_t fewest_tabulated = 4000;
  std::size_t most_tabulated = 2'000'000;
  /// While wider tables are possible, the listing starts only if the branches of half the terminals were tabulated up
  /// to this share of the tree's cost,
  double least_reach = 0.3;
  /// and it may hold this many times the tables' width.
  std::size_t patience = 12;

  // These three keep the memory under 4 GiB.
  std::size_t most_branches = 16'000'000;
  std::size_t most_candidates = 4'000'000;
  std::size_t most_laid_out = 1'000'000;
};

/// For a proof that makes its tables only once.
constexpr ExactTuning single_tabulation(std::size_t width) {
  return {.tabulated_each = 0, .fewest_tabulated = width, .most_tabulated = width};
}

/// No tree is cheaper than a proven one by more than this share of its cost.
inline constexpr double proof_tolerance = 1e-10;

}  // namespace wsmt
