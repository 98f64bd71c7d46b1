// Equations d·s = 0, by projection. They say DᵀV = 0, so the dual matrix S need be semidefinite
// only on the null space of Dᵀ, and any D·Zᵀ + Z·Dᵀ may be added to W without changing a feasible
// cut. After each round Z is chosen to make
//
//     S + D·Zᵀ + Z·Dᵀ = ΠᵀSΠ + κ·QQᵀ,
//
// where Π projects onto that null space and Q is an orthonormal basis of D. This removes all that S
// has in the directions of D, however large, and puts a mild penalty κ there. The reference's
// vector counts as very heavy in the projection, so Π moves the other vectors and not it.
//
// Equations that are only penalties P·ddᵀ in the weights allow no such Z. A part |m| of P buys the
// term m·(d·e_rᵀ + e_r·dᵀ), since F·(F ± 1) ≥ 0 for an integer F, and K ≤ P − |m| stays in S. Then
// S is semidefinite if its Schur complement on the null space is. The solver gets that complement
// in place of ΠᵀSΠ, with the penalty κ sheared so that both matrices have the same null vectors. So
// it never meets the large weight, and the proof factorises S itself.
#pragma once

#include <Eigen/Core>
#include <span>
#include <vector>

#include "base/work.hpp"
#include "sdp/constraints/linear_system.hpp"
#include "sdp/matrix.hpp"
#include "sdp/objective.hpp"

namespace mcsolve::sdp {

// A row for each vertex.
using Columns = Eigen::Matrix<float, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

class Equations {
 public:
  // Keeps an independent subset. The arguments must outlive their use here. Once the meter has
  // stopped, the results are of no use, though still safe to use.
  void load(const LinearSystem& system, const Objective& objective, WorkMeter& meter);
  bool empty() const { return kept_.empty(); }

  // B, for Π = I − B·Qᵀ; and W·B.
  const Columns& directions() const { return directions_; }
  const Columns& weights_times_directions() const { return weights_times_directions_; }
  // Chooses Z, given S·B. All of this is in scaled units.
  void update(const Columns& dual_times_directions, float kappa, const Vectors& factor);

  // Chooses the Z that turns a matrix M into ΠᵀMΠ, given M·B.
  void project(const Columns& matrix_times_directions) {
    set_multipliers(matrix_times_directions, 0);
  }

  // W with the equations' terms, as the dense kernel takes it.
  const Matrix<float>& weights() const { return weights_; }
  // What the penalty adds to the curvature at a vertex, for each unit of κ.
  float leverage(int vertex) const { return basis_.row(vertex).squaredNorm(); }
  // The terms that a proof needs: of either sign, each of an equation's form and another.
  void add_products(std::vector<FormProduct>& products) const;
  // For a lone penalty: about the value of its form at which it balances the rest of the objective.
  float preferred_value() const { return preferred_value_; }
  // For how many updates in a row the penalties have been too weak for the rest of S.
  int weak_updates() const { return weak_updates_; }

 private:
  struct Kept {
    LinearSystem::Equation equation;
    // Of a penalty: m and K, for the form times its scale.
    float linear = 0;
    float square = 0;
  };

  template <typename Left, typename Right>
  Columns product(const Left& left, const Right& right);
  void choose_basis();
  void add_broken(const LinearSystem::Equation& equation, bool is_positive);
  void set_multipliers(const Columns& dual_times_directions, float kappa);
  void eliminate_penalties(const Columns& dual_times_directions, float kappa,
                           const Vectors& factor);

  const LinearSystem* system_ = nullptr;
  const Objective* objective_ = nullptr;
  WorkMeter* meter_ = nullptr;
  std::vector<Kept> kept_;
  // Penalties that cannot vanish together with those. Each has only a fixed linear part.
  std::vector<Kept> broken_;
  float preferred_value_ = 0;
  int weak_updates_ = 0;
  // Q = D·T, for the kept forms times their scales.
  Columns basis_;
  Eigen::MatrixXf transform_;
  Columns directions_;
  Columns weights_times_directions_;
  // Zᵀ, so that a multiplier vector is contiguous.
  Columns multipliers_;
  Matrix<float> plain_weights_;
  Matrix<float> half_;
  Matrix<float> weights_;
};

}  // namespace mcsolve::sdp
