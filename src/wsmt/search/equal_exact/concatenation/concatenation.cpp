#include "wsmt/search/equal_exact/concatenation/concatenation.hpp"

#include <fmt/format.h>

#include "wsmt/search/equal_exact/concatenation/branch_and_cut.hpp"

namespace wsmt::equal_exact {

// Every block gets the bound of its root before any is branched on, so that one hard block leaves none with a weak
// bound.
Concatenation shortest_concatenation(std::span<const Candidate> components, std::span<const Point> terminals,
                                     double length, std::size_t bytes, const Monitor& monitor) {
  const std::vector<Block> blocks = blocks_of(components, terminals);
  MemoryBudget memory(bytes);
  std::vector<BranchAndCut> searches;
  searches.reserve(blocks.size());
  long double bound = 0;
  long double found = 0;
  for (const Block& block : blocks) {
    bound += searches.emplace_back(block, memory, monitor).bound();
    found += searches.back().length();
  }
  for (const bool branches : {false, true}) {
    for (BranchAndCut& search : searches) {
      bound -= search.bound();
      found -= search.length();
      const auto report = [&] {
        const auto gap =
            static_cast<double>(1 - (bound + search.bound()) / std::min<long double>(length, found + search.length()));
        monitor.report(fmt::format("exact, gap {:.2g} %", 100 * std::max(gap, 0.0)), 0);
      };
      // A longer tree on this block is no part of one that beats the given length.
      search.run(length - static_cast<double>(bound), branches, report);
      bound += search.bound();
      found += search.length();
    }
  }
  Concatenation all{{}, std::min(length, static_cast<double>(bound))};
  for (std::size_t b = 0; b < blocks.size() && found < length; ++b) {
    for (const Index f : searches[b].best()) all.components.push_back(blocks[b].origins[f]);
  }
  return all;
}

}  // namespace wsmt::equal_exact
