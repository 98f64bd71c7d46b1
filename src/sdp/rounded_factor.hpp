// The factor V, rounded to 16 bits for the FixedPointKernels.
#pragma once

#include <cstdint>

#include "base/team.hpp"
#include "sdp/kernels/kernels.hpp"
#include "sdp/matrix.hpp"

namespace mcsolve::sdp {

class RoundedFactor {
 public:
  // The result is valid until the next call.
  FixedPointFactor load(const FixedPointKernels& kernels, const Vectors& factor, const Team& team) {
    rows_.reshape(factor.padded_rows(), factor.stride());
    row_pairs_.reshape(factor.padded_rows(), factor.stride());
    const FixedPointFactor result{{rows_.data(), rows_.padded_rows()}, row_pairs_.data()};
    team.sum_over_rows(factor.padded_rows(), kPadding, [&](int first, int rows) {
      kernels.convert(factor.data(), first, rows, result);
      return 0;
    });
    return result;
  }

 private:
  Matrix<std::int16_t> rows_;
  Matrix<std::int16_t> row_pairs_;
};

}  // namespace mcsolve::sdp
