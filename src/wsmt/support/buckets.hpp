// Values grouped by a small integer key, in two flat arrays.
#pragma once

#include <numeric>
#include <span>
#include <vector>

#include "wsmt/support/index.hpp"

namespace wsmt {

template <class Value>
class Buckets {
 public:
  Buckets() = default;

  /// `each(put)` calls `put(key, value)` for every value. It runs twice, and must do the same both times.
  template <class Each>
  Buckets(std::size_t keys, Each&& each) : starts_(keys + 2) {
    each([&](std::size_t key, const Value&) { ++starts_[key + 2]; });
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    values_.resize(starts_.back());
    each([&](std::size_t key, const Value& value) { values_[starts_[key + 1]++] = value; });
  }

  std::span<const Value> operator[](std::size_t key) const {
    return {values_.data() + starts_[key], starts_[key + 1] - starts_[key]};
  }

 private:
  std::vector<Index> starts_;
  std::vector<Value> values_;
};

}  // namespace wsmt
