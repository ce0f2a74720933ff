#include <cstdio>
#include <wsmt/run.hpp>

int main() {
  const wsmt::RunResult tree = wsmt::run_on_rows({{0, 0, 7}, {0, 2, 1}, {2, 2, 1}, {2, 0, 7}}, {{"method", "search"}});
  std::printf("%.6f\n", tree.figure("weighted_length").value_or(0));
}
