#include <cstdio>
#include <wsmt/wsmt.hpp>

int main() {
  const std::vector<wsmt::Terminal> terminals{{{0, 0}, 7}, {{0, 2}, 1}, {{2, 2}, 1}, {{2, 0}, 7}};
  wsmt::SolveOptions options;
  options.method = wsmt::Method::search;
  const wsmt::Result result = wsmt::solve(terminals, options);
  std::printf("%.6f\n", result.answer.totals.weighted_length);
}
