// The safe bound of RLT, in exact integers, from any multipliers of primal_dual.hpp.
//
// 1. Adding the general rows' products, μ_j·x_j·(b − a·x), and κ_ij·(1 − x_i)·(1 − x_j), none
//    of which is negative, turns q into q′.
// 2. Each positive q′_ij is split into two *shares*, p_ij + p_ji, and each negative one is dropped.
// 3. At most one variable of a clique is 1, so Σ_i p_ij·x_i·x_j ≤ x_j·Σ_cliques max_i p_ij.
//
// That leaves an *upper plane*, a linear function Σ u_j·x_j that no feasible cut exceeds. The rows'
// multipliers ν turn the u_j into reduced costs, and the bound takes the best one of each clique.
#pragma once

#include <vector>

#include "bounds/proof.hpp"
#include "bounds/rlt/float_matrix.hpp"
#include "bounds/rlt/model.hpp"
#include "bounds/rlt/primal_dual.hpp"
#include "bounds/rlt/program.hpp"
#include "graph/contraction.hpp"

namespace mcsolve::rlt {

// All in the model's units, and laid out as in an Iterate.
struct ExactMultipliers {
  std::vector<Units> clique_products;
  std::vector<Units> row_products;
  // 0 for a clique of one variable.
  std::vector<Units> cliques;
  std::vector<Units> rows;
  // Above the diagonal. Empty unless the program uses them.
  std::vector<Units> complements;
};

class PlaneBound {
 public:
  // The program is read at each call.
  PlaneBound(const Model& model, const Program& program) : model_(model), program_(program) {}

  void assign(const Iterate& iterate);

  Weight bound() const;
  double value() const;
  const ExactMultipliers& multipliers() const { return multipliers_; }
  // After the cliques' multipliers too.
  Units reduced_cost(Variable j) const { return reduced_costs_[j]; }
  // p_ij, in row i.
  const FloatMatrix& shares() const { return shares_; }

  // Whether every cut that reaches the cutoff gives x_j the value that its reduced cost favours.
  bool can_fix(Variable j, Weight cutoff) const;

 private:
  void add_general_rows(const Iterate& iterate);
  void add_complements(const Iterate& iterate);
  void split_products(const Iterate& iterate);
  void maximise_over_cliques();
  FixedPoint exact_bound() const {
    return to_fixed_point(program_.constant) + model_.exact(total_);
  }

  const Model& model_;
  const Program& program_;
  ExactMultipliers multipliers_;
  // q_ij − q′_ij is the sum of the entries ij and ji.
  std::vector<Units> charges_;
  FloatMatrix shares_;
  std::vector<Units> reduced_costs_;
  // The bound less the program's constant.
  Units total_ = 0;
};

}  // namespace mcsolve::rlt
