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
#include "sdp/kernels/fixed_point_cliques.hpp"
#include "sdp/kernels/fixed_point_products.hpp"
#endif

namespace mcsolve::sdp {
namespace {

#ifdef __AVX2__
template <int kRank>
constexpr FixedPointKernels kFixedPointTable = {
    .convert = to_fixed_point<kRank>,
    .add_terms = add_fixed_point_terms<kRank>,
    .add_gradient = add_fixed_point_gradient<kRank>,
    .multiply_dense = multiply_dense_in_fixed_point<kRank>,
    .add_barrier = add_fixed_point_barrier<kRank>,
};
#endif

template <int kRank>
constexpr Kernels kTable = {
    .multiply_dense = multiply_dense<kRank>,
    .multiply_sparse = multiply_sparse<kRank>,
    .add_terms = add_terms<kRank>,
    .add_product_terms = add_product_terms<kRank>,
    .add_barrier = add_barrier<kRank>,
    .project = project<kRank>,
    .retract = retract<kRank>,
    .add = add<kRank>,
    .store_pair = store_pair<kRank>,
    .products_with_pairs = products_with_pairs<kRank>,
    .retract_along_pairs = retract_along_pairs<kRank>,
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
