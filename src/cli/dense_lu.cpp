#include "cli/dense_lu.hpp"

#include <Eigen/Core>

namespace {

using Matrix = Eigen::Map<Eigen::MatrixXd, 0, Eigen::OuterStride<>>;

}  // namespace

// NOLINTBEGIN(readability-identifier-naming, readability-non-const-parameter)
extern "C" void dgetrf_(const int* rows, const int* columns, double* entries, const int* stride, int* pivots,
                        int* info) {
  Matrix matrix(entries, *rows, *columns, Eigen::OuterStride<>(*stride));
  *info = 0;
  for (int k = 0; k < std::min(*rows, *columns); ++k) {
    int below = 0;
    const double largest = matrix.col(k).tail(*rows - k).cwiseAbs().maxCoeff(&below);
    pivots[k] = k + below + 1;
    if (largest == 0 && *info == 0) *info = k + 1;
    if (largest == 0) continue;
    matrix.row(k).swap(matrix.row(k + below));
    auto factors = matrix.col(k).tail(*rows - k - 1);
    factors /= matrix(k, k);
    for (int j = k + 1; j < *columns; ++j) matrix.col(j).tail(factors.size()) -= matrix(k, j) * factors;
  }
}

extern "C" void dgetrs_(const char* transposed, const int* size, const int* count, double* entries, const int* stride,
                        const int* pivots, double* sides, const int* sides_stride, int* info) {
  const Matrix factors(entries, *size, *size, Eigen::OuterStride<>(*stride));
  for (std::ptrdiff_t j = 0; j < *count; ++j) {
    Eigen::Map<Eigen::VectorXd> side(sides + j * *sides_stride, *size);
    if (*transposed == 'N') {
      for (int k = 0; k < *size; ++k) std::swap(side[k], side[pivots[k] - 1]);
      for (int k = 0; k < *size; ++k) side.tail(*size - k - 1) -= side[k] * factors.col(k).tail(*size - k - 1);
      for (int k = *size - 1; k >= 0; --k) side.head(k) -= (side[k] /= factors(k, k)) * factors.col(k).head(k);
    } else {
      for (int k = 0; k < *size; ++k) side[k] = (side[k] - factors.col(k).head(k).dot(side.head(k))) / factors(k, k);
      for (int k = *size - 1; k >= 0; --k) side[k] -= factors.col(k).tail(*size - k - 1).dot(side.tail(*size - k - 1));
      for (int k = *size - 1; k >= 0; --k) std::swap(side[k], side[pivots[k] - 1]);
    }
  }
  *info = 0;
}
// NOLINTEND(readability-identifier-naming, readability-non-const-parameter)
