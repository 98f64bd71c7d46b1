// The kernels of kernels.hpp, for the instruction set that the including file is compiled for.
#pragma once

#include "sdp/kernels/barrier.hpp"
#include "sdp/kernels/cholesky.hpp"
#include "sdp/kernels/clique_search.hpp"
#include "sdp/kernels/cliques.hpp"
#include "sdp/kernels/gram.hpp"
#include "sdp/kernels/kernels.hpp"
#include "sdp/kernels/lbfgs_steps.hpp"
#include "sdp/kernels/products.hpp"
#ifdef __AVX2__
#include "sdp/kernels/fixed_point.hpp"

#endif

namespace mcsolve::sdp {
namespace {

template <int kRank>
constexpr Kernels kTable = {
    .multiply_dense = multiply_dense<kRank>,
    .multiply_sparse = multiply_sparse<kRank>,
    .add_terms = add_terms<kRank>,
    .add_product_terms = add_product_terms<kRank>,
    .add_barrier = add_barrier<kRank>,
    .project = project<kRank>,
    .retract = retract<kRank>,
    .add_and_dot = add_and_dot<kRank>,
    .add_precondition_and_dot = add_precondition_and_dot<kRank>,
    .correction_pair = correction_pair<kRank>,
    .gram = gram<kRank>,
    .search_cliques = search_cliques,
    .cholesky_panel = cholesky_panel,
    .subtract_strip_product = subtract_strip_product,
#ifdef __AVX2__
    .fixed_point = &kFixedPointTable<kRank>,
#endif
};

template <int kRank = kMinRank>
const Kernels& table_for(int rank) {
  if constexpr (kRank < kMaxRank) {
    if (rank > kRank) return table_for<next_rank(kRank)>(rank);
  }
  return kTable<kRank>;
}

}  // namespace
}  // namespace mcsolve::sdp
