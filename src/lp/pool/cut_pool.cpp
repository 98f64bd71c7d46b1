#include "lp/pool/cut_pool.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

namespace mcsolve::lp {
namespace {

constexpr int kEmpty = -1;

// Removal rebuilds the LP's matrix or the hash table, so it waits until over an eighth are old.
bool worth_removing(std::ptrdiff_t old, std::ptrdiff_t all) { return 8 * old > all; }

}  // namespace

// Related nodes share most of their inequalities, so a snapshot is charged for a quarter of its
// own.
std::size_t Snapshot::bytes() const {
  std::size_t shared = 0;
  for (const auto& inequality : inequalities) shared += inequality->bytes();
  return basis.bytes() + inequalities.size() * sizeof(inequalities[0]) + shared / 4;
}

CutPool::CutPool(DualSimplex& lp, const CutPoolPolicy& policy) : lp_(lp), policy_(policy) {
  rebuild_table();
}

void CutPool::clear() {
  entries_.clear();
  entry_in_row_.clear();
  objective_at_last_removal_check_ = HUGE_VAL;
  rebuild_table();
}

const Inequality& CutPool::inequality_in_row(RowIndex row) const {
  return *entries_[entry_in_row_[row]].inequality;
}

// The slot that holds this inequality, or the empty one where it belongs.
int& CutPool::slot_of(const Inequality& inequality) {
  const std::size_t mask = table_.size() - 1;
  std::size_t slot = inequality.hash() & mask;
  for (; table_[slot] != kEmpty; slot = (slot + 1) & mask) {
    const Entry& entry = entries_[table_[slot]];
    if (entry.hash == inequality.hash() &&
        (entry.inequality.get() == &inequality || entry.inequality->equals(inequality))) {
      break;
    }
  }
  return table_[slot];
}

void CutPool::rebuild_table() {
  table_.assign(std::bit_ceil(4 * entries_.size() + 16), kEmpty);
  const std::size_t mask = table_.size() - 1;
  for (int entry = 0; entry < std::ssize(entries_); ++entry) {
    std::size_t slot = entries_[entry].hash & mask;
    while (table_[slot] != kEmpty) slot = (slot + 1) & mask;
    table_[slot] = entry;
  }
  lp_.add_work(10 * std::ssize(entries_));
}

int CutPool::find_or_insert(const std::shared_ptr<const Inequality>& inequality) {
  lp_.add_work(30);
  if (2 * entries_.size() >= table_.size()) rebuild_table();
  int& slot = slot_of(*inequality);
  if (slot == kEmpty) {
    slot = static_cast<int>(entries_.size());
    entries_.push_back({inequality, inequality->hash()});
  }
  return slot;
}

bool CutPool::offer(Inequality inequality) {
  lp_.add_work(100 + 10 * std::ssize(inequality.terms()));
  if (slot_of(inequality) != kEmpty) return false;
  find_or_insert(std::make_shared<const Inequality>(std::move(inequality)));
  return true;
}

bool CutPool::force_into_lp(Inequality inequality) {
  const int entry = find_or_insert(std::make_shared<const Inequality>(std::move(inequality)));
  if (entries_[entry].row != kNotInLp) return false;
  move_into_lp(entry);
  return true;
}

void CutPool::move_into_lp(int entry) {
  const Inequality& inequality = *entries_[entry].inequality;
  entries_[entry].row = lp_.add_row(inequality.terms(), inequality.upper());
  entries_[entry].age = 0;
  entry_in_row_.push_back(entry);
}

void CutPool::find_candidates() {
  candidates_.clear();
  const std::span<const double> point = lp_.values();
  Work work = 0;
  for (int entry = 0; entry < std::ssize(entries_); ++entry) {
    if (entries_[entry].row != kNotInLp) continue;
    const Inequality& inequality = *entries_[entry].inequality;
    const double violation = inequality.violation(point);
    if (violation > policy_.min_efficacy * inequality.norm()) {
      candidates_.push_back({violation / inequality.norm(), entry});
    }
    work += 15 + std::ssize(inequality.terms());
  }
  lp_.add_work(work);
}

// Greedily, by efficacy.
void CutPool::select_candidates() {
  std::ranges::sort(candidates_, [](const Candidate& a, const Candidate& b) {
    return a.efficacy != b.efficacy ? a.efficacy > b.efficacy : a.entry < b.entry;
  });
  lp_.add_work(60 * std::ssize(candidates_));
  selected_per_column_.assign(lp_.column_count(), 0);
  const auto is_saturated = [&](const Term& term) {
    return selected_per_column_[term.column] >= policy_.max_rows_per_column;
  };
  int selected = 0;
  for (const Candidate& candidate : candidates_) {
    if (selected == policy_.max_rows_per_round) break;
    const std::span<const Term> terms = entries_[candidate.entry].inequality->terms();
    if (std::ranges::any_of(terms, is_saturated)) continue;
    for (const Term& term : terms) ++selected_per_column_[term.column];
    candidates_[selected++] = candidate;
  }
  candidates_.resize(selected);
}

int CutPool::update_lp() {
  find_candidates();
  if (candidates_.empty()) return 0;
  for (Entry& entry : entries_) {
    entry.age = entry.row != kNotInLp && lp_.row_is_active(entry.row) ? 0 : entry.age + 1;
  }
  for (const Candidate& candidate : candidates_) entries_[candidate.entry].age = 0;
  select_candidates();

  const auto old = [&](int entry) { return entries_[entry].age >= policy_.max_row_age; };
  const std::ptrdiff_t old_rows = std::ranges::count_if(entry_in_row_, old);
  if (worth_removing(old_rows, lp_.row_count()) && objective_has_changed()) {
    remove_old_rows();
  }
  for (const Candidate& candidate : candidates_) move_into_lp(candidate.entry);
  delete_old_inequalities();
  return static_cast<int>(candidates_.size());
}

// Rows are removed only after the objective has changed. Otherwise the same rows could be removed
// and added again for ever.
bool CutPool::objective_has_changed() {
  constexpr double kMinRelativeChange = 1e-13;
  const double now = lp_.objective();
  const double before = std::exchange(objective_at_last_removal_check_, now);
  return std::abs(now - before) > kMinRelativeChange * std::abs(now);
}

void CutPool::remove_old_rows() {
  leaving_rows_.clear();
  RowIndex kept(0);
  for (RowIndex row(0); row < std::ssize(entry_in_row_); ++row) {
    Entry& entry = entries_[entry_in_row_[row]];
    if (entry.age >= policy_.max_row_age && !lp_.row_is_active(row)) {
      leaving_rows_.push_back(row);
      entry.row = kNotInLp;
      entry.age = 0;
    } else {
      entry.row = kept;
      entry_in_row_[kept] = entry_in_row_[row];
      ++kept;
    }
  }
  entry_in_row_.resize(kept);
  lp_.remove_rows(leaving_rows_);
}

void CutPool::delete_old_inequalities() {
  const auto old = [&](const Entry& entry) {
    return entry.row == kNotInLp && entry.age >= policy_.max_pool_age;
  };
  if (!worth_removing(std::ranges::count_if(entries_, old), std::ssize(entries_))) return;
  std::erase_if(entries_, old);
  for (int entry = 0; entry < std::ssize(entries_); ++entry) {
    if (entries_[entry].row != kNotInLp) entry_in_row_[entries_[entry].row] = entry;
  }
  rebuild_table();
}

Snapshot CutPool::snapshot() const {
  Snapshot snapshot{{}, lp_.basis()};
  Basis& basis = snapshot.basis;
  basis.norms.resize(basis.columns.size());
  snapshot.inequalities.reserve(std::ranges::count(basis.rows, BasisStatus::kAtUpper));
  for (RowIndex row(0); row < std::ssize(basis.rows); ++row) {
    if (basis.rows[row] == BasisStatus::kInactive) continue;
    snapshot.inequalities.push_back(entries_[entry_in_row_[row]].inequality);
  }
  basis.rows.assign(snapshot.inequalities.size(), BasisStatus::kAtUpper);
  basis.rows.shrink_to_fit();
  basis.norms.shrink_to_fit();
  return snapshot;
}

void CutPool::restore(const Snapshot& snapshot) {
  leaving_rows_.clear();
  for (const int entry : entry_in_row_) {
    leaving_rows_.push_back(std::exchange(entries_[entry].row, kNotInLp));
    entries_[entry].age = 0;
  }
  entry_in_row_.clear();
  lp_.remove_rows(leaving_rows_);
  for (const auto& inequality : snapshot.inequalities) move_into_lp(find_or_insert(inequality));
  lp_.set_basis(snapshot.basis);
}

}  // namespace mcsolve::lp
