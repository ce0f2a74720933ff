// The lists that all writers share.
#include "support/catch.hpp"
#include "wsmt/formats/writers/row_writer.hpp"

namespace wsmt::test {

TEST_CASE("rows come whole and in order, across blocks and batches", "[formats]") {
  const std::size_t count = GENERATE(0U, 1U, 4097U, 131'072U, 131'073U, 300'000U);
  CAPTURE(count);
  // The last row outgrows all that the others led to expect.
  const auto row = [&](std::size_t i) { return i + 1 == count ? std::string(10 * count, 'x') : std::to_string(i); };
  std::string expected = "rows: ";
  for (std::size_t i = 0; i < count; ++i) expected += (i > 0 ? ", " : "") + row(i);

  std::string text = "rows: ";
  append_rows(text, count, ", ", [&](fmt::appender out, std::size_t i) { fmt::format_to(out, "{}", row(i)); });
  CHECK(std::ranges::equal(text, expected));
}

}  // namespace wsmt::test
