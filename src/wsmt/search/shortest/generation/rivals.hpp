// Short trees on a few terminals, made of the full components known so far. A longer part is in no shortest tree.
#pragma once

#include "wsmt/search/euclidean/candidates.hpp"
#include "wsmt/search/shortest/generation/surroundings.hpp"

namespace wsmt::shortest {

class Rivals {
 public:
  explicit Rivals(const Surroundings& around) : around_(around), by_first_(around.size()) {}

  /// The component must stay where it is.
  void add(const Candidate& component);

  /// As `Surroundings::rejoining_length`, but shortened by known components on those terminals, chosen greedily.
  [[nodiscard]] double rejoining_length(std::span<const Index> terminals) const;

 private:
  struct Entry {
    std::uint64_t bits;  // of its terminals' numbers, modulo 64
    const Candidate* component;
  };

  const Surroundings& around_;
  std::vector<std::vector<Entry>> by_first_;
};

}  // namespace wsmt::shortest
