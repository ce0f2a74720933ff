#include "wsmt/geometry/predicates.hpp"

#include <array>

namespace wsmt {
namespace {

/// An exact sum, held as non-overlapping doubles of growing magnitude.
class Expansion {
 public:
  void add_product(double a, double b) {
    const double product = a * b;
    add(std::fma(a, b, -product));
    add(product);
  }

  [[nodiscard]] int sign() const {
    if (size_ == 0) return 0;
    return terms_[size_ - 1] > 0 ? 1 : -1;
  }

 private:
  void add(double value) {
    std::size_t kept = 0;
    for (std::size_t i = 0; i < size_; ++i) {
      const double sum = value + terms_[i];
      const double share = sum - value;
      const double error = (value - (sum - share)) + (terms_[i] - share);
      if (error != 0) terms_[kept++] = error;
      value = sum;
    }
    if (value != 0) terms_[kept++] = value;
    size_ = kept;
  }

  std::array<double, 12> terms_{};
  std::size_t size_ = 0;
};

}  // namespace

int exact_orientation(Point a, Point b, Point c) {
  Expansion area;
  for (const auto& [p, q] : {std::pair{a, b}, std::pair{b, c}, std::pair{c, a}}) {
    area.add_product(p.x, q.y);
    area.add_product(-p.y, q.x);
  }
  return area.sign();
}

}  // namespace wsmt
