// Random pieces of an SDP.
#pragma once

#include "base/random.hpp"
#include "sdp/inequalities/clique_pool.hpp"
#include "sdp/solver.hpp"

namespace mcsolve::testing {

inline sdp::Vectors random_factor(int size, int rank, Random& random) {
  sdp::Vectors factor;
  factor.set_zero(size, rank);
  sdp::perturb(sdp::portable_kernels(rank), factor, size, 1, random);
  return factor;
}

// Members may repeat.
inline sdp::Clique random_clique(int vertex_count, Random& random) {
  sdp::Clique clique;
  for (int left = 3 + 2 * random.below(sdp::kMaxCliqueSize / 2); left > 0; --left) {
    // Apart, since compilers differ in the order of a call's arguments.
    const int sign = random.coin() ? 1 : -1;
    clique.push_back(random.below(vertex_count), sign);
  }
  return clique;
}

}  // namespace mcsolve::testing
