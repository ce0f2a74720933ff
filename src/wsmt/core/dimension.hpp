// The option that has the points read, and the tree found, in space.
#pragma once

#include "wsmt/core/option.hpp"

namespace wsmt {
namespace option {

inline constexpr Option dimension{.name = "dimension",
                                  .type = Option::Type::whole,
                                  .value = "2|3",
                                  .group = "Input",
                                  .help = "With 3, the points have x, y and z, and the tree runs through space",
                                  .details = "A datafile or a JSON result that was made with 3 brings it along.",
                                  .range = {2, 3, "2 or 3"}};

}  // namespace option

inline bool is_in_space(const Settings& settings) { return settings.whole(option::dimension) == 3; }

/// For messages.
inline Message in_space() { return option::dimension.with("3"); }

}  // namespace wsmt
