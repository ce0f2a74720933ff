// The memory that a stage of a proof may still take.
#pragma once

#include <atomic>
#include <cassert>
#include <cstddef>

namespace wsmt::equal_exact {

/// Several threads may use it at once.
class MemoryBudget {
 public:
  explicit MemoryBudget(std::size_t bytes) : bytes_(bytes) {}

  void take(std::size_t bytes) { taken_ += bytes; }
  void give_back(std::size_t bytes) {
    assert(bytes <= taken_);
    taken_ -= bytes;
  }
  [[nodiscard]] bool is_used_up() const { return taken_ > bytes_; }

 private:
  std::size_t bytes_;
  std::atomic<std::size_t> taken_ = 0;
};

}  // namespace wsmt::equal_exact
