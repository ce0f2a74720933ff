// Points that a caller has in memory.
#include "wsmt/formats/stated_crs.hpp"

namespace wsmt {

Instance instance_of_rows(std::span<const double> rows, std::size_t width, std::size_t first_line,
                          const Settings& settings) {
  for (const Option& option : option::of_reading) {
    if (option.name != option::crs.name && option.name != option::geodesic.name && settings.has(option))
      throw OptionError(phrase("{} does not apply to rows of numbers", option));
  }
  Instance input{{std::string(points_in_memory)}};
  if (rows.empty()) input.fail({}, "there are none");
  if (width != 2 && width != 3) input.fail({}, "a row must have two or three numbers");
  const std::size_t count = rows.size() / width;
  input.network.vertices.reserve(std::min(count, limit::terminals));
  for (std::size_t i = 0; i < count; ++i) {
    const auto row = rows.subspan(i * width, width);
    input.add_point({row[0], row[1]}, width == 3 ? row[2] : 1, first_line + i);
  }
  settle_crs(input, {}, settings);
  return input;
}

}  // namespace wsmt
