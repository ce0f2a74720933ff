// libFuzzer target for zones. Any input must be refused with a message, or give a tree.
#include "wsmt/wsmt.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  try {
    wsmt::ReadOptions options;
    if (size % 5 == 0) options.crs = "lonlat";
    wsmt::Input input = wsmt::parse_input(wsmt::decode_text("points", "0 0\n9 1\n4 8\n"), options);
    const wsmt::Problem problem =
        make_problem(input, wsmt::parse_zones(wsmt::decode_text("fuzz", {data, size})), wsmt::Method::start);
    const wsmt::Result result = wsmt::solve(problem, {wsmt::Method::start, 0, {}, false});
    if (!std::isfinite(result.answer.totals.weighted_length) || to_svg(problem, result).empty()) std::abort();
  } catch (const wsmt::FileError&) {
    return 0;
  } catch (const wsmt::ZoneError&) {
    return 0;
  }
  return 0;
}
