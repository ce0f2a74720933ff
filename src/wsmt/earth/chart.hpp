// How the plane of a problem lies on the Earth.
#pragma once

#include <optional>

#include "wsmt/earth/crs.hpp"
#include "wsmt/earth/stereographic.hpp"

namespace wsmt {

struct Chart {
  /// That of the input.
  Crs crs;
  /// Without one, the plane is the input's own.
  std::optional<Stereographic> projection{};
};

}  // namespace wsmt
