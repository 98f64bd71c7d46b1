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

// sᵀy and yᵀPy, for the step s, the change of the gradient y and the preconditioner P.
struct Curvature {
  float s_dot_y;
  float y_dot_preconditioned_y;

  void operator+=(const Curvature& other) {
    s_dot_y += other.s_dot_y;
    y_dot_preconditioned_y += other.y_dot_preconditioned_y;
  }
};

struct BarrierTerm {
  // weight·(⟨VᵀV, A⁻¹⟩ − log det A)/2.
  double value;
  // δ·trace(A⁻¹): about the number of dimensions that V leaves unused.
  float unused_rank;
};

// The Gram matrix X serves only to search, so it is kept in 16 bits, with this for 1. A sum of
// kMaxCliqueSize entries fits.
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

struct CliqueSearch {
  Member members[kMaxCliqueSize];
  // Receives 1 − |Σ s·v|², times kGramOne.
  int violation;
};
inline constexpr int kSearchesAtOnce = 4;

// In fixed point, an entry of the factor is a multiple of 1/kFixedPointOne, and one of the gradient
// is a multiple of range/2¹⁵ that stops at ±range. A multiplier stops at this fraction of the
// range.
inline constexpr float kFixedPointOne = 1 << 13;
inline constexpr float kMaxMultiplierPerRange = 0.2499F;
inline constexpr float kMaxRowSteps = 0x1p31F / kFixedPointOne;

// Some of the Kernels to about four digits.
struct FixedPointKernels {
  void (*convert)(const float* factor, int rows, std::int16_t* result);
  // Subtracts ±λ'u from each member's row of `part`. Returns Σ (λ'² − λ²)/2ρ.
  double (*add_terms)(const CliqueBatch& batch, const std::int16_t* factor, float range,
                      std::int16_t* part);
  // Moves `part` to the gradient, and leaves zeros. Returns ⟨part, factor⟩.
  double (*add_gradient)(std::int16_t* part, float range, const float* factor, int rows,
                         float* gradient);
  // The weights are multiples of `weight_unit`, and those of a row add up to under kMaxRowSteps in
  // magnitude. The scratch is as large as the factor in 16 bits.
  void (*multiply_dense)(const std::int16_t* weights, float weight_unit, int size, int rows,
                         const float* factor, std::int16_t* scratch, float* product);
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

  // result = start + scale·step. Returns ⟨result, other⟩. `result` may be `start`.
  float (*add_and_dot)(const float* start, float scale, const float* step, const float* other,
                       int rows, float* result);
  // The same, with row i of the result first multiplied by hessian_scale·preconditioner[i].
  float (*add_precondition_and_dot)(const float* start, float scale, const float* step,
                                    float hessian_scale, const float* preconditioner,
                                    const float* other, int rows, float* result);
  // Overwrites the old factor with s = factor − old factor, and the old gradient with y likewise.
  Curvature (*correction_pair)(const float* factor, const float* gradient,
                               const float* preconditioner, int rows, float* old_factor,
                               float* old_gradient);

  // Some rows of factor·factorᵀ, which has `rows` columns, from as many of the factor.
  void (*gram)(const float* factor, int count, const float* transposed, int rows,
               std::int16_t* gram);
  // Each search comes with all but the last of `size` members. That one becomes the vertex that
  // shortens their sum most. Then, `swaps` times, the member before the one placed last gives way
  // to the best for its place. The scratch holds 2·kSearchesAtOnce rows of the matrix.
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
