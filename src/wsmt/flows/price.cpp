#include "wsmt/flows/price.hpp"

#include <algorithm>

namespace wsmt::flows {
namespace {

/// With it, an edge without flow is still kept short, and the fourth power of a price does not underflow.
constexpr double least_base = 1e-12;

}  // namespace

TabledPrice::TabledPrice(const Price& price, double greatest_flow) {
  const double unit = price(greatest_flow) > 0 ? price(greatest_flow) : 1;
  base_ = std::max(price.base / unit, least_base);
  const double width = std::ldexp(1, rest_bits);
  for (std::size_t i = 0; i < steps_.size(); ++i) {
    const auto at = [&](double share) {
      return std::pow(1 + (static_cast<double>(i) + share) / static_cast<double>(steps_.size()), price.exponent);
    };
    const double curve = 2 * (at(0) - 2 * at(0.5) + at(1));
    steps_[i] = {at(0), (at(1) - at(0) - curve) / width, curve / (width * width)};
  }
  constexpr int bias = 1023;
  for (int power = 0; power < 2 * bias + 1; ++power)
    of_powers_[static_cast<std::size_t>(power)] =
        std::pow(power == 0 ? 0 : std::ldexp(1, power - bias), price.exponent) / unit;
}

}  // namespace wsmt::flows
