// What the front ends and the Evolver driver need to know of each method. `solve` runs them.
#pragma once

#include "wsmt/solve/problem.hpp"

namespace wsmt {

struct MethodInfo {
  Method method;
  std::string_view name;
  std::string_view purpose;
  /// Evolver can run it. Of the other methods it can only confirm the result.
  bool runs_in_evolver;
  bool takes_zones = false;
};

inline constexpr std::array methods{
    MethodInfo{Method::film, "film", "the paper's soap film, which shortens the tree", true},
    MethodInfo{Method::search, "search", "the cheapest tree that can be found", false, true},
    MethodInfo{Method::exact, "exact", "the proven cheapest tree", false},
    MethodInfo{Method::relax, "relax", "the same edges, with free vertices at the least energy", true},
    MethodInfo{Method::start, "start", "the starting tree, unchanged", true, true},
};

inline const MethodInfo& info_of(Method method) {
  const auto* const found = std::ranges::find(methods, method, &MethodInfo::method);
  if (found == methods.end()) throw std::invalid_argument("there is no such method");
  return *found;
}

}  // namespace wsmt
