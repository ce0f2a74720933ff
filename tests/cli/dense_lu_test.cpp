// The programs' stand-ins for two routines of LAPACK.
#include "cli/dense_lu.hpp"

#include "support/inputs.hpp"
#include "wsmt/support/random.hpp"

namespace wsmt::test {

TEST_CASE("the dense factors solve a system and its transpose", "[search]") {
  constexpr int size = 9;
  constexpr int stride = 11;
  constexpr int sides = 1;
  const char transposed = GENERATE('N', 'T');
  Random random(1);
  std::vector<double> matrix(std::size_t{stride} * size);
  for (double& entry : matrix) entry = random.uniform() - 0.5;
  matrix[0] = 0;  // so that rows must be swapped
  std::array<double, size> side{};
  for (std::size_t i = 0; i < size; ++i) {
    for (std::size_t k = 0; k < size; ++k)
      side.at(i) += matrix[transposed == 'N' ? i + k * stride : k + i * stride] * static_cast<double>(k + 1);
  }
  std::array<int, size> pivots{};
  int info = -1;
  dgetrf_(&size, &size, matrix.data(), &stride, pivots.data(), &info);
  REQUIRE(info == 0);
  dgetrs_(&transposed, &size, &sides, matrix.data(), &stride, pivots.data(), side.data(), &size, &info);
  for (std::size_t k = 0; k < size; ++k) CHECK(side.at(k) == near(static_cast<double>(k + 1)));
}

TEST_CASE("a singular matrix is told by its first pivot of zero", "[search]") {
  constexpr int size = 2;
  std::array<double, 4> matrix{1, 2, 2, 4};
  std::array<int, size> pivots{};
  int info = 0;
  dgetrf_(&size, &size, matrix.data(), &size, pivots.data(), &info);
  CHECK(info == 2);
}

}  // namespace wsmt::test
