#include "wsmt/search/equal_exact/concatenation/blocks.hpp"

#include "wsmt/support/disjoint_sets.hpp"

namespace wsmt::equal_exact {
namespace {

/// Unites the spanning edges, each named by its later terminal, on the paths between the terminals of each component.
/// The edge of a component's last terminal is among them, as that is no ancestor of the others.
DisjointSets edges_by_block(std::span<const Candidate> components, std::size_t terminals) {
  DisjointSets blocks(terminals);
  for (const Candidate& component : components) {
    const Index last = component.terminals.back();
    for (Index one : component.terminals) {
      for (Index other = last; one != other;) {
        Index& later = one > other ? one : other;
        blocks.unite(last, later);
        later = components[later - 1].terminals[0];
      }
    }
  }
  return blocks;
}

void renumber(Block& block, std::span<const Candidate> components, std::span<const Point> terminals) {
  std::vector<Index> members{components[block.origins[0]].terminals[0]};
  for (const Index f : block.origins) {
    if (f + 1 < terminals.size()) members.push_back(f + 1);
  }
  for (const Index t : members) block.terminals.push_back(terminals[t]);
  for (const Index f : block.origins) {
    Candidate& copy = block.components.emplace_back();
    copy.length = components[f].length;
    copy.gain = components[f].gain;
    for (const Index t : components[f].terminals)
      copy.terminals.push_back(static_cast<Index>(std::ranges::lower_bound(members, t) - members.begin()));
  }
}

}  // namespace

std::vector<Block> blocks_of(std::span<const Candidate> components, std::span<const Point> terminals) {
  DisjointSets edges = edges_by_block(components, terminals.size());
  std::vector<Block> blocks(terminals.size());
  for (Index f = 0; f < components.size(); ++f) blocks[edges.find(components[f].terminals.back())].origins.push_back(f);
  std::erase_if(blocks, [](const Block& block) { return block.origins.empty(); });
  std::ranges::stable_sort(blocks, {}, [](const Block& block) { return block.origins.size(); });
  for (Block& block : blocks) renumber(block, components, terminals);
  return blocks;
}

}  // namespace wsmt::equal_exact
