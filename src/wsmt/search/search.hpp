// Searching for the plane tree of least weighted length. docs/search.md describes the design.
#pragma once

#include "wsmt/tree/monitor.hpp"
#include "wsmt/tree/tree.hpp"

namespace wsmt {

/// `endless` goes on until the monitor stops it.
enum class Effort { fast, normal, high, endless };

struct SearchOptions {
  /// Sets a budget of moves, so that the same seed gives the same tree on any number of threads.
  Effort effort = Effort::normal;
  std::uint64_t seed = 1;
};

struct Found {
  Tree tree;
  /// The monitor stopped the search before its budget was spent.
  bool stopped_early = false;
};

/// A valid tree that costs no more than `film`, which must be valid, nor than `start` if that is valid too.
/// Throws `std::invalid_argument` for an endless search that the monitor has no way to stop.
Found search_tree(const Tree& start, const Tree& film, const SearchOptions& options = {}, const Monitor& monitor = {});

}  // namespace wsmt
