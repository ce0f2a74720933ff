#include "wsmt/support/parallel.hpp"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

namespace wsmt {

void for_each_in_parallel(std::size_t count, const std::function<void(std::size_t)>& work) {
  tbb::parallel_for(std::size_t{0}, count, work);
}

void on_threads(int threads, const std::function<void()>& work) {
  threads > 0 && threads < tbb::this_task_arena::max_concurrency() ? tbb::task_arena(threads).execute(work) : work();
}

}  // namespace wsmt
