// Generating the full components that could be in a Euclidean Steiner minimal tree.
#pragma once

#include "wsmt/search/components/full_component.hpp"
#include "wsmt/search/equal_heuristic/bottlenecks.hpp"

namespace wsmt {

struct Candidate {
  boost::container::small_vector<Index, 6> terminals;  // sorted
  boost::container::small_vector<Index, 10> topology;
  double length = 0;
  /// By how much it alone would shorten the spanning tree.
  double gain = 0;
  /// It passes the tests that every component of an optimal tree passes.
  bool promising = true;
};

struct Breadth {
  Index most_terminals = 0;
  /// How many components of each size are grown further, for each first terminal.
  Index beam = 0;
  /// A component is still grown when it is longer than the edges it replaces by this share of their mean.
  double slack = 0;
};

/// Candidate t - 1 is spanning edge t. The others are grown from pairs of neighbours, a terminal at a time.
std::vector<Candidate> generate_candidates(const Bottlenecks& bottlenecks, const Breadth& breadth,
                                           const Monitor& monitor);

/// The tree that some candidates make on the terminals of `given`, from which `bottlenecks` were made.
Tree tree_of_candidates(std::span<const Candidate> candidates, std::span<const Index> chosen,
                        const Bottlenecks& bottlenecks, const Tree& given);

}  // namespace wsmt
