// An expression in x and y, kept as the steps of a stack machine so that it is quick to evaluate.
#pragma once

#include "wsmt/core/option.hpp"
#include "wsmt/geometry/point.hpp"

namespace wsmt {

struct Formula {
  struct Step {
    enum class Kind { constant, x, y, unary, binary, choice };

    Kind kind = Kind::constant;
    double value = 0;
    double (*unary)(double) = nullptr;
    double (*binary)(double, double) = nullptr;
  };

  std::vector<Step> steps;

  /// NaN if a step that it needs is not finite. Threads may share it.
  double operator()(Point at) const;
};

/// The value of an option, which may start with `z =`. Throws `OptionError`.
Formula read_formula(const Option& option, std::string_view written);

}  // namespace wsmt
