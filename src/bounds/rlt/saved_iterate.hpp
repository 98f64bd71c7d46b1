// What a node of RLT leaves to its children. A child has fewer variables and other
// cliques, so the cliques' multipliers are passed on as the shares of bound.hpp. Once x_j is 1, the
// product of a row and x_j is the row itself, so its μ_j is added to ν.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "bounds/relaxation.hpp"
#include "bounds/rlt/float_matrix.hpp"
#include "bounds/rlt/primal_dual.hpp"
#include "bounds/rlt/program.hpp"

namespace mcsolve::rlt {

class SavedIterate final : public WarmStart {
 public:
  SavedIterate(const Program& program, const Iterate& iterate, const FloatMatrix& shares);
  std::size_t bytes() const override;

  Variable variable_of(Vertex v) const { return variable_of_[v]; }
  float x_of(Vertex v) const { return iterate_.x[0][variable_of_[v]]; }
  // The program's variables are among the saved ones, and the iterate has been reset for it.
  void restore(const Program& program, Iterate& iterate) const;

 private:
  using Variables = std::span<const Variable>;

  // `old` holds the saved variable of each of the program's, and `ones` those that are now 1.
  void restore_pairs(const Program& program, Variables old, Iterate& iterate) const;
  void restore_cliques(const Program& program, Variables old, Variables ones,
                       Iterate& iterate) const;
  void restore_rows(const Program& program, Variables old, Variables ones, Iterate& iterate) const;

  std::vector<Variable> variable_of_;
  std::vector<int> clique_of_;
  std::vector<SlackIndex> slacks_;
  // Its clique_products are the shares, a row for each variable.
  Iterate iterate_;
};

}  // namespace mcsolve::rlt
