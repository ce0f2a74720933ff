// What a length of edge costs for the flow that it carries (E. N. Gilbert, "Minimum cost communication networks",
// 1967).
#pragma once

#include <array>
#include <bit>
#include <cmath>
#include <cstdint>

namespace wsmt::flows {

/// As a share of the greatest, so that no product of tensions underflows.
inline constexpr double least_tension = 1e-60;

struct Price {
  double exponent = 0;
  double base = 0;

  double operator()(double flow) const { return base + std::pow(flow, exponent); }

  /// Sharing an edge saves nothing, so each terminal takes the shortest way to the source.
  [[nodiscard]] bool is_linear() const { return exponent == 1 && base == 0; }
};

/// The price from tables, several times as fast and right to ten digits. It is a share of the price of the greatest
/// flow, and never quite 0.
class TabledPrice {
 public:
  TabledPrice(const Price& price, double greatest_flow);

  /// What rounding has made negative counts as no flow.
  double operator()(double flow) const {
    const auto bits = std::bit_cast<std::uint64_t>(flow > 0 ? flow : 0.0);
    const Step& step = steps_[(bits >> rest_bits) % steps_.size()];
    const auto rest = static_cast<double>(static_cast<std::int64_t>(bits % (std::uint64_t{1} << rest_bits)));
    return base_ + of_powers_[bits >> mantissa_bits] * (step.value + rest * (step.slope + rest * step.curve));
  }

 private:
  static constexpr unsigned mantissa_bits = 52;
  static constexpr unsigned step_bits = 8;
  static constexpr unsigned rest_bits = mantissa_bits - step_bits;

  /// The parabola through the ends and the middle of a range of mantissas.
  struct Step {
    double value = 0;
    double slope = 0;
    double curve = 0;
  };

  double base_;
  std::array<Step, 1U << step_bits> steps_{};
  std::array<double, 2048> of_powers_{};
};

}  // namespace wsmt::flows
