// The inner loops of the SDP solver, in the notation of ../lagrangian.hpp. The headers of this
// folder write them once, table.hpp instantiates them for each rank, and a .cpp file for each
// instruction set compiles that table.
//
// Every array starts on a cache line, and `rows` is a multiple of kPadding. A "factor" is rows ×
// rank floats.
#pragma once

#include <cstdint>

#include "base/simd/instruction_set.hpp"

namespace mcsolve::sdp {

inline constexpr int kMinRank = 16;
inline constexpr int kMaxRank = 192;
// Of those that are separated and have kernels of their own. Nine did not repay their cost.
inline constexpr int kMaxCliqueSize = 7;

// The ranks that have kernels: 16, 32, 48, 64, 80, 96, 128, 192.
constexpr int next_rank(int rank) { return rank + (rank < 96 ? 16 : rank - 64); }

struct SparseEntry {
  std::int32_t column;
  float weight;
};

// Clique inequalities of one shape: `size` members each, of which the first `positive_count` have
// the sign +1.
struct CliqueBatch {
  int count;
  int size;
  int positive_count;
  const std::int32_t* members;
  const float* multipliers;
  const float* rhos;
  // Receives the updated multipliers λ' at this factor.
  float* trial_multipliers;
};

// The inequality that the inner product of two rows of an array is not negative.
struct ProductTerm {
  int first;
  int second;
  float multiplier;
  float rho;
  // Receives λ'.
  float trial_multiplier;
};

// More pairs save fewer steps than they cost.
inline constexpr int kMaxCorrectionPairs = 4;

// Some rows of the steps s and the changes y of the gradient that L-BFGS remembers. An entry of s
// and one of y share 32 bits, in which each keeps the upper half of its float.
struct CorrectionPairs {
  int count;
  const std::int32_t* cells[kMaxCorrectionPairs];
};

// A number for the s and one for the y of a correction pair.
struct PairNumbers {
  float s;
  float y;
};

struct BarrierTerm {
  // weight·(⟨VᵀV, A⁻¹⟩ − log det A)/2.
  double value;
  // δ·trace(A⁻¹): about the number of dimensions that V leaves unused.
  float unused_rank;
};

// The Gram matrix X serves only to search, so it is kept in 16 bits, with this for 1. A sum of
// kMaxCliqueSize entries fits. Only those of the diagonal are odd, so a sum of rows shows which
// rows it has.
inline constexpr int kGramOne = 1 << 12;

// Rows of 16-bit numbers are padded with zeros to a multiple of the widest register.
constexpr int padded_shorts(int count) { return (count + 31) / 32 * 32; }

struct GramMatrix {
  const std::int16_t* cells;
  int size;
  int stride;
};

struct Member {
  int vertex;
  int sign;
};

// The sign that makes its product negative. It has no branch, which would be a toss of a coin.
[[gnu::always_inline]] inline Member with_opposite_sign(int vertex, int product) {
  return {vertex, -product >> 31 | 1};
}

struct CliqueSearch {
  Member members[kMaxCliqueSize];
  // Receives 1 − |Σ s·v|², times kGramOne.
  int violation;
};
inline constexpr int kMaxSearchesAtOnce = 16;

// In fixed point, an entry of the factor is a multiple of 1/kFixedPointOne, and one of the gradient
// is a multiple of range/2¹⁵ that stops at ±range. A multiplier stops at this fraction of the
// range.
inline constexpr float kFixedPointOne = 1 << 13;
inline constexpr float kMaxMultiplierPerRange = 0.2499F;
inline constexpr float kMaxRowSteps = 0x1p31F / kFixedPointOne;

// So many rows in 16 bits, in an order of cells that only the kernels know.
struct ShortRows {
  std::int16_t* cells;
  int count;
};

// The factor twice, each time in rows × rank cells.
struct FixedPointFactor {
  ShortRows rows;
  // The entries of each two rows alternate.
  std::int16_t* row_pairs;
};

// Some of the Kernels to about four digits.
struct FixedPointKernels {
  // An even number of rows, from an even one on.
  void (*convert)(const float* factor, int first, int count, const FixedPointFactor& result);
  // Subtracts ±λ'u from each member's row of `part`. Returns Σ (λ'² − λ²)/2ρ.
  double (*add_terms)(const CliqueBatch& batch, ShortRows factor, float range, ShortRows part);
  // Moves some rows of `part` to the gradient, and leaves zeros. Returns their ⟨part, factor⟩.
  double (*add_gradient)(ShortRows part, float range, ShortRows factor, int first, int count,
                         float* gradient);
  // The weights are multiples of `weight_unit`, and those of a row add up to under kMaxRowSteps in
  // magnitude.
  void (*multiply_dense)(const std::int16_t* weights, float weight_unit, int size,
                         const FixedPointFactor& factor, float* product);
  // Its errors are in proportion to the weight, and so always far under the barrier's margin.
  BarrierTerm (*add_barrier)(const FixedPointFactor& factor, int size, float regularisation,
                             float weight, float* gradient);
};

struct Kernels {
  // product = W·factor, for W dense with `rows` as its stride, or W sparse by rows.
  void (*multiply_dense)(const float* weights, int size, int rows, const float* factor,
                         float* product);
  void (*multiply_sparse)(const int* first_entry, const SparseEntry* entries, int rows,
                          const float* factor, float* product);
  // With u = Σ ±v and λ' = max(0, λ − ρ(|u|² − 1)/2), subtracts ±λ'u from each member's gradient.
  // Returns Σ λ'|u|²/2 + (λ'² − λ²)/2ρ.
  double (*add_terms)(const CliqueBatch& batch, const float* factor, float* gradient);
  // With g = a·b/2 for a term's two vectors and λ' = max(0, λ − ρ·g), subtracts λ'b/2 from the
  // gradient of a, and λ'a/2 from that of b. Returns Σ λ'·g + (λ'² − λ²)/2ρ.
  double (*add_product_terms)(ProductTerm* terms, int count, const float* vectors,
                              float* gradients);
  // With A = VᵀV + δI for δ = `regularisation`, subtracts weight·V·A⁻¹ from the gradient.
  BarrierTerm (*add_barrier)(const float* factor, int size, float regularisation, float weight,
                             float* gradient);
  // Projects each row g of the gradient onto the tangent space of its sphere: stores z = g·v, and
  // subtracts z·v from g. Returns Σz.
  double (*project)(const float* factor, int rows, float* gradient, float* diagonal_multipliers);
  // result = factor − length·direction, with each row scaled to unit length.
  void (*retract)(const float* factor, const float* direction, float length, int rows,
                  float* result);

  // sum += part.
  void (*add)(const float* part, int rows, float* sum);

  // In these three, row i of a gradient is multiplied by scales[i], and that of a step divided.
  // Stores s = factor − old factor, and y likewise. Returns ⟨s, y⟩ and ⟨y, y⟩.
  PairNumbers (*store_pair)(const float* factor, const float* old_factor, const float* gradient,
                            const float* old_gradient, const float* scales, int rows,
                            std::int32_t* pair);
  // Of the gradient with each s and y.
  void (*products_with_pairs)(const float* gradient, const float* scales,
                              const CorrectionPairs& pairs, int rows, PairNumbers* products);
  // Retracts along `gradient_weight`·gradient plus the weighted sum of all s and y.
  void (*retract_along_pairs)(const float* factor, const float* gradient, const float* scales,
                              const CorrectionPairs& pairs, float gradient_weight,
                              const PairNumbers* weights, int rows, float* result);

  // Some rows of factor·factorᵀ, which has `rows` columns, from as many of the factor.
  void (*gram)(const float* factor, int count, const float* transposed, int rows,
               std::int16_t* gram);
  // Each search comes with all but the last of `size` members. That one becomes the vertex that
  // shortens their sum most. Then, `swaps` times, the member before the one placed last gives way
  // to the best for its place. The scratch holds kMaxSearchesAtOnce rows of the matrix.
  void (*search_cliques)(const GramMatrix& gram, int size, int swaps, CliqueSearch* searches,
                         int count, std::int16_t* scratch);

  // One step of the Cholesky factorisation A = RᵀR, in the upper triangle: turns rows `first` to
  // `first + kPadding` of A into those of R. The rows of R above `top` must have been subtracted
  // already. False at a pivot that is not positive.
  bool (*cholesky_panel)(double* matrix, int rows, int top, int first);
  // tile −= leftᵀ·right, for two strips of `depth` rows and kPadding columns.
  void (*subtract_strip_product)(const double* left, const double* right, int depth, double* tile,
                                 int stride);

  // Null without AVX2.
  const FixedPointKernels* fixed_point = nullptr;
};

// For one of the ranks of next_rank().
const Kernels& kernels_for(simd::InstructionSet set, int rank);

const Kernels& portable_kernels(int rank);
const Kernels& avx2_kernels(int rank);
const Kernels& avx512_kernels(int rank);

}  // namespace mcsolve::sdp
