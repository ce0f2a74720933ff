// Loops over all cores whose results do not depend on how many there are.
#pragma once

#include <algorithm>
#include <functional>
#include <vector>

namespace wsmt {

/// Calls `work(i)` for each i below `count`. It is no template, so that oneTBB's headers are compiled just once.
void for_each_in_parallel(std::size_t count, const std::function<void(std::size_t)>& work);

/// Calls `work`, whose loops then use at most so many threads; with 0, all cores. Other callers keep theirs.
void on_threads(int threads, const std::function<void()>& work);

/// Calls `work(begin, end)` on consecutive blocks of [0, count). A single block wakes no thread.
template <class Work>
void for_blocks(std::size_t count, std::size_t block, Work&& work) {
  const std::size_t blocks = (count + block - 1) / block;
  const auto run = [&](std::size_t i) { work(i * block, std::min(count, (i + 1) * block)); };
  if (blocks == 1) run(0);
  if (blocks > 1) for_each_in_parallel(blocks, std::cref(run));
}

/// Calls `work(begin, end, output)` on each block and returns the outputs in the order of the blocks.
template <class Output, class Work>
std::vector<Output> map_blocks(std::size_t count, std::size_t block, Work&& work) {
  std::vector<Output> outputs((count + block - 1) / block);
  for_blocks(count, block, [&](std::size_t begin, std::size_t end) {
    Output output;  // not written in place, where neighbouring blocks would share cache lines
    work(begin, end, output);
    outputs[begin / block] = std::move(output);
  });
  return outputs;
}

}  // namespace wsmt
