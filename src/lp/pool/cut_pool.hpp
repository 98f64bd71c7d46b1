// The cut pool: it stores the inequalities that separators find, selects those that become rows of
// the LP, and removes rows by ageing. A removed row stays in the pool and may be selected again,
// until it is too old there as well. A round of cutting planes is
//
//     lp.solve();  read the solution;  pool.offer(…) for each inequality;  pool.update_lp();
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
#include <span>
#include <vector>

#include "base/work.hpp"
#include "lp/dual_simplex.hpp"
#include "lp/pool/inequality.hpp"

namespace mcsolve::lp {

struct CutPoolPolicy {
  // The efficacy, violation / norm, is the Euclidean distance by which the LP's point is cut off.
  double min_efficacy = 1e-7;
  int max_rows_per_round = std::numeric_limits<int>::max();
  // At most this many of the rows added in one round share a column. Sparse inequalities that
  // overlap tend to cut off the same fractional part of the point.
  int max_rows_per_column = std::numeric_limits<int>::max();
  // A row is removed from the LP after this many consecutive rounds of being inactive.
  int max_row_age = 5;
  // An inequality outside the LP is deleted after this many consecutive rounds of being satisfied.
  int max_pool_age = 50;
};

// An LP's active rows and basis. Any pool over the same columns can restore it, on any thread.
struct Snapshot {
  std::vector<std::shared_ptr<const Inequality>> inequalities;
  Basis basis;

  std::size_t bytes() const;
};

// Owns every row of its LP, which starts without rows and outlives it. Its work counts as the
// LP's.
class CutPool {
 public:
  CutPool(DualSimplex& lp, const CutPoolPolicy& policy);

  // False if the same inequality is already known, in the LP or outside it.
  bool offer(Inequality inequality);
  // Makes the inequality a row at once, violated or not. False if it was one already.
  bool force_into_lp(Inequality inequality);

  // Ends a round, after a solve: ages the rows, removes the old ones, and adds the most efficacious
  // violated inequalities. Returns how many it added. If none, the LP is left untouched.
  int update_lp();

  const Inequality& inequality_in_row(RowIndex row) const;
  // In the LP and outside it.
  std::size_t size() const { return entries_.size(); }

  Snapshot snapshot() const;
  // The LP gets the snapshot's rows and basis; its former rows return to the pool.
  void restore(const Snapshot& snapshot);

  // Deletes every inequality. For use after DualSimplex::reset.
  void clear();

 private:
  static constexpr RowIndex kNotInLp{-1};

  struct Entry {
    std::shared_ptr<const Inequality> inequality;
    std::uint64_t hash;
    RowIndex row = kNotInLp;
    int age = 0;
  };

  struct Candidate {
    double efficacy;
    int entry;
  };

  int& slot_of(const Inequality& inequality);
  int find_or_insert(const std::shared_ptr<const Inequality>& inequality);
  void rebuild_table();
  void find_candidates();
  void select_candidates();
  void move_into_lp(int entry);
  bool objective_has_changed();
  void remove_old_rows();
  void delete_old_inequalities();

  DualSimplex& lp_;
  const CutPoolPolicy policy_;
  std::vector<Entry> entries_;
  IndexedVector<RowIndex, int> entry_in_row_;
  // Open addressing on Inequality::hash; a slot holds an index into entries_, or −1.
  std::vector<int> table_;
  std::vector<Candidate> candidates_;
  std::vector<int> selected_per_column_;
  std::vector<RowIndex> leaving_rows_;
  double objective_at_last_removal_check_ = std::numeric_limits<double>::infinity();
};

}  // namespace mcsolve::lp
