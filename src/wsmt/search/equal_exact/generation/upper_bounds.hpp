// Short trees on a few terminals, made of the full components known so far. A longer part is in no shortest tree.
#pragma once

#include "wsmt/search/equal_exact/generation/terminal_index.hpp"
#include "wsmt/search/equal_heuristic/candidates.hpp"

namespace wsmt::equal_exact {

class UpperBounds {
 public:
  explicit UpperBounds(const TerminalIndex& around) : around_(around), by_first_(around.size()) {}

  /// The component must stay where it is.
  void add(const Candidate& component);

  /// As `TerminalIndex::rejoining_length`, but shortened by known components on those terminals, chosen greedily.
  [[nodiscard]] double rejoining_length(std::span<const Index> terminals) const;

 private:
  struct Entry {
    std::uint64_t bits;  // of its terminals' numbers, modulo 64
    const Candidate* component;
  };

  const TerminalIndex& around_;
  std::vector<std::vector<Entry>> by_first_;
};

}  // namespace wsmt::equal_exact
