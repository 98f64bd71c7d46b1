// The safe bound. For multipliers λ ≥ 0 of cliques with sign vectors b, and any diagonal e, let
//
//     S = W − Σ λ·bbᵀ + Diag(e).
//
// If S is positive semidefinite then xᵀWx ≥ Σ λ(bᵀx)² − Σe ≥ Σλ − Σe at every x ∈ {−1, +1}ⁿ, so
//
//     cut ≤ Σw/2 + (Σe − Σλ)/4.
//
// The solver only proposes λ and e. They are rounded to grids on which their sums are exact, and S
// is proven definite by a Cholesky factorisation that succeeds although its diagonal was first
// lowered by a bound on all rounding errors (Rump 2006).
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "base/team.hpp"
#include "base/work.hpp"
#include "sdp/constraints/linear_system.hpp"
#include "sdp/inequalities/clique_pool.hpp"
#include "sdp/objective.hpp"

namespace mcsolve::sdp {

// Under linear constraints S also loses Σ m·(fgᵀ + gfᵀ), and the caller must see to it that this
// lowers the weight of no feasible cut. Under quadratic ones it gains their terms. Those sums are
// not exact, so the margin of the factorisation covers their rounding errors too.
struct ProductTerms {
  const LinearSystem* system = nullptr;
  std::vector<FormProduct> list = {};
  // The multipliers are rounded towards 0 to multiples of at least 2^−(32 + bits).
  int max_bits = 0;
};

class SparseDualMatrix;

class DualBound {
 public:
  DualBound();
  ~DualBound();
  // Shares the factorisations among threads.
  void set_team(const Team& team) { team_ = team; }
  // Takes the pool's multipliers, and e = −z for the multipliers z of diag X = 1.
  void load(const Objective& objective, const CliquePool& pool,
            std::span<const float> diagonal_multipliers, WorkMeter& meter,
            ProductTerms products = {});

  // Takes the dual solution that is complementary to a cut x: the multipliers of the inequalities
  // that are tight at x, and the e with S·x = 0. Then unverified_bound() is the weight of that cut
  // to double precision, however inexact the multipliers are.
  void load_complementary(const Objective& objective, const CliquePool& pool, const Sides& sides,
                          WorkMeter& meter, ProductTerms products = {});

  // Σw/2 + (Σe − Σλ)/4, which is a bound only if S is semidefinite.
  double unverified_bound() const;

  // Tries to prove unverified_bound() + shift, in weight units, by a diagonal shift: it adds
  // 4·shift in all to e, in proportion to `distribution`. Returns that bound rounded down.
  std::optional<Weight> prove(const Kernels& kernels, double shift,
                              std::span<const float> distribution, WorkMeter& meter);

  // After load_complementary(), tries to prove unverified_bound() itself. Under huge weights the
  // shift that covers rounding errors exceeds the difference between two cuts; this needs none, but
  // fails if another cut ties.
  std::optional<Weight> prove_exactly(const Kernels& kernels, WorkMeter& meter);
  // prove() needs a shift of about this size to cover rounding errors, however good the multipliers
  // are.
  double minimum_shift() const;
  // Whether the last proof failed for that reason, as it would with any shift.
  bool has_too_much_fill() const;

  // What the last proof used, in weight units: λ in the pool's order, and the diagonal of S. All
  // are multiples of 2⁻³².
  std::span<const double> multipliers() const { return multipliers_; }
  std::span<const double> diagonal() const { return diagonal_; }
  // Not for a large sparse objective.
  double off_diagonal(int u, int v) const { return u < v ? matrix_[u][v] : matrix_[v][u]; }
  // What its factorisation took off the diagonal, to cover rounding errors.
  double last_margin() const;
  // 4·(its bound − weight), plus more than the rounding errors of ellipsoid_search.hpp.
  double allowance_for(Weight weight) const;
  // Multiples of 2^−(32 + product_bits()).
  std::span<const FormProduct> products() const { return products_.list; }
  int product_bits() const { return product_bits_; }

 private:
  void build(const Objective& objective, const CliquePool& pool, const Sides* tight_at,
             WorkMeter& meter);
  void build_dense(const CliquePool& pool, const Sides* tight_at, WorkMeter& meter);
  void subtract_products(const Sides* tight_at, WorkMeter& meter);
  void add_quadratic(const QuadraticForm& form, double multiplier);
  void subtract_clique(const CliqueGroup& group, int index, double multiplier);
  bool factorise(const Kernels& kernels, double trace, bool clears_first_row, WorkMeter& meter);
  Weight floor_of_bound(double trace) const;
  double rounding_margin(double trace) const;

  Team team_;
  const Objective* objective_ = nullptr;
  std::vector<double> multipliers_;
  // S without e: in the upper triangle of the first, or else in the sparse one.
  Matrix<double> matrix_;
  Matrix<double> factorised_;
  std::unique_ptr<SparseDualMatrix> sparse_;
  // Diagonals of S: as proposed, and as last tried.
  std::vector<double> proposed_;
  std::vector<double> diagonal_;
  // Σ λ(|b|² − 1), which turns the trace of S into Σe − Σλ.
  double clique_constant_ = 0;
  // No partial sum of the multipliers exceeds this.
  double magnitude_ = 0;

  ProductTerms products_;
  int product_bits_ = 0;
  // 2·Σ m·(f·g), in units of 2^−(32 + product_bits_), and a bound on the norm of the rounding
  // errors. The latter is infinite if the numbers are too large for an exact proof.
  __int128_t product_constant_ = 0;
  double product_error_ = 0;
};

}  // namespace mcsolve::sdp
