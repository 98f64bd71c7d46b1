// Solves with the basis matrix B, whose columns are the normals of the active constraints, and
// keeps B = L·U up to date by the method of Forrest and Tomlin.
//
// Inside, rows and columns are numbered by *slot*, their position in the pivot order. To replace
// the column in slot p by a, the update deletes row p and column p of U and appends a slot. Its
// column is the spike L⁻¹a. Its row is the combination z = U⁻ᵀe_p of U's rows, which is zero in
// every column that stays. L gets a row that forms the same combination. So both factors only grow
// at the end and remain triangular.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/work.hpp"
#include "lp/lu/elimination.hpp"
#include "lp/lu/triangular_matrix.hpp"
#include "lp/simplex/constraint_matrix.hpp"
#include "lp/sparse/sparse_vector.hpp"

namespace mcsolve::lp {

class BasisFactors {
 public:
  // Takes the factors from an elimination of the normals of `active`. If B was singular, column
  // bounds replace the dependent constraints in `active`, and the result is false.
  bool assign(const ConstraintMatrix& matrix, std::vector<ConstraintIndex>& active,
              Elimination& record);

  // B⁻¹·vector: the vector as a combination of the active normals, indexed by constraint.
  void solve(SparseView<ColumnIndex> vector, SparseVector<ConstraintIndex>& combination,
             double drop_tolerance = kDropTolerance);
  // B⁻ᵀ·changes: the move of x that changes the activities of the active constraints by `changes`.
  void solve_transposed(SparseView<ConstraintIndex> changes, SparseVector<ColumnIndex>& direction);

  // The same two solves for the constraints of a pivot. They keep what the update needs.
  void solve_entering(SparseView<ColumnIndex> normal, SparseVector<ConstraintIndex>& combination);
  void solve_leaving(ConstraintIndex leaving, SparseVector<ColumnIndex>& direction);
  // The leaving constraint's entry of that combination, recomputed from both solves as a check.
  double pivot_element() const;
  void update(ConstraintIndex entering);

  // For a change that drops no active constraint.
  void renumber(const Renumbering& new_index);

  int update_count() const { return lower_.dimension() - static_cast<int>(column_in_slot_.size()); }
  bool is_identity() const { return only_bounds_ && update_count() == 0; }
  // Whether the updates have slowed the solves by more than a factorisation costs, or have reached
  // their limit.
  bool needs_refactorisation() const;

  // The work since the last call.
  Work take_work();

 private:
  void charge(Work solve_work);

  TriangularMatrix lower_;
  TriangularMatrix upper_transposed_;
  // B's rows are the program's columns.
  std::vector<ColumnIndex> column_in_slot_;
  IndexedVector<ColumnIndex, int> slot_of_column_;
  std::vector<ConstraintIndex> constraint_in_slot_;
  IndexedVector<ConstraintIndex, int> slot_of_constraint_;

  SparseVector<int> spike_;
  SparseVector<int> leaving_row_;
  SparseVector<int> permuted_;
  SparseVector<int> intermediate_;
  std::vector<double> diagonal_;

  bool only_bounds_ = false;
  std::int64_t fresh_entry_count_ = 0;
  Work factorisation_work_ = 0;
  double update_overhead_ = 0;
  Work work_ = 0;
};

}  // namespace mcsolve::lp
