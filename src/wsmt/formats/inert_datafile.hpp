// Handing a stranger's datafile to Evolver safely.
#pragma once

#include "wsmt/formats/text.hpp"
#include "wsmt/relax/network.hpp"
#include "wsmt/support/bindings.hpp"

namespace wsmt {

/// A datafile as Evolver may be given it.
struct InertDatafile {
  /// The file as written, with its includes in their places. The command section, the bodies of functions and
  /// procedures, `keep_macros` and `keep_originals` are left out, so nothing in it can run.
  std::string text;
  /// The named quantities that add to the edges' tension, and any method instances that belong to no quantity.
  std::vector<std::string> length_quantities;
  /// What the reader here made of it, which Evolver must confirm.
  Network network{};
  /// It may define the vertex attribute `weight`. If not, that name could be a parameter's.
  bool may_have_weights = true;
  /// Evolver's time and memory grow with this, however few the elements.
  std::int64_t largest_id = 0;
};

InertDatafile inert_datafile(const Text& text);

template <>
inline constexpr auto first_members<InertDatafile> = std::tuple(&InertDatafile::text,
                                                                &InertDatafile::length_quantities);

}  // namespace wsmt
