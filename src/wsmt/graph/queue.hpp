// The priority queue of Dijkstra's algorithm.
#pragma once

#include <vector>

#include "wsmt/support/index.hpp"

namespace wsmt::graph {

/// A binary heap that picks the lesser child without a branch. A vertex is pushed anew when its distance falls, and the
/// caller passes over the stale entry. Ties come out in the same order with every standard library.
class Queue {
 public:
  struct Entry {
    double distance = 0;
    Index vertex = 0;
  };

  [[nodiscard]] bool empty() const { return heap_.empty(); }
  [[nodiscard]] const Entry& top() const { return heap_[0]; }
  void clear() { heap_.clear(); }

  void push(double distance, Index vertex) {
    heap_.emplace_back();
    raise(heap_.size() - 1, {distance, vertex});
  }

  Entry pop() {
    const Entry least = heap_[0];
    const std::size_t last = heap_.size() - 1;
    std::size_t hole = 0;
    for (std::size_t child = 1; child < last; child = 2 * hole + 1) {
      child += static_cast<std::size_t>(heap_[child + 1].distance < heap_[child].distance);
      heap_[hole] = heap_[child];
      hole = child;
    }
    raise(hole, heap_[last]);
    heap_.pop_back();
    return least;
  }

 private:
  void raise(std::size_t hole, Entry entry) {
    for (; hole > 0 && entry.distance < heap_[(hole - 1) / 2].distance; hole = (hole - 1) / 2)
      heap_[hole] = heap_[(hole - 1) / 2];
    heap_[hole] = entry;
  }

  std::vector<Entry> heap_;
};

}  // namespace wsmt::graph
