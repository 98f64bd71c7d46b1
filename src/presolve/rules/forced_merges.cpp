// Merges that every feasible cut obeys: the fixings of domain propagation; or else the doubleton
// rows that make two variables equal or complementary; or else the equations' parities.
#include <utility>
#include <vector>

#include "graph/propagation.hpp"
#include "graph/rows_parity.hpp"
#include "presolve/rules/table.hpp"

namespace mcsolve {
namespace {

// Chains of doubleton rows halve in each round.
constexpr int kMaxForcingRounds = 64;
constexpr Work kForcingWorkPerTerm = 50;

// Each decision's `v` occurs in no other. There are none if propagation shows the rows infeasible,
// which the tree then finds too.
std::vector<Decision> forced_decisions(const Rows& rows, Vertex vertex_count, WorkMeter& meter) {
  if (rows.empty()) return {};
  auto fixings = Propagator(rows).propagate(Contraction(vertex_count, {}), meter);
  if (!fixings) return {};
  std::vector<Decision> decisions = std::move(*fixings);
  if (!decisions.empty()) return decisions;

  std::vector<bool> is_replaced(vertex_count);
  std::vector<bool> is_kept(vertex_count);
  for (const Row& row : rows.list) {
    if (row.terms.size() != 2) continue;
    auto [u, a] = row.terms[0];
    auto [v, b] = row.terms[1];
    const auto breaks = [&](RowValue activity) {
      return activity < row.lower || activity > row.upper;
    };
    const bool are_equal = breaks(a) && breaks(b);
    if (!are_equal && !(breaks(0) && breaks(a + b))) continue;
    if (is_kept[v]) std::swap(u, v);
    if (is_replaced[u] || is_replaced[v] || is_kept[v]) continue;
    is_kept[u] = is_replaced[v] = true;
    decisions.push_back({u, v, !are_equal});
  }
  return decisions.empty() ? decisions_by_parity(rows, meter) : decisions;
}

// Replaces each decision's `v` by its `u`, and drops the rows that then always hold.
void substitute(const std::vector<Decision>& decisions, Vertex vertex_count, Rows& rows) {
  std::vector<const Decision*> decision_of(vertex_count);
  for (const Decision& decision : decisions) decision_of[decision.v] = &decision;
  const auto replace = [&](auto& row, Vertex& v, RowValue& a) {
    const Decision* const decision = decision_of[v];
    if (decision == nullptr) return;
    if (decision->opposite) {
      row.lower -= a;
      row.upper -= a;
      a = -a;
    }
    v = decision->u;
  };
  for (Row& row : rows.list) {
    for (auto& [v, a] : row.terms) {
      replace(row, v, a);
      if (v == rows.reference) a = 0;
    }
    simplify(row);
  }
  for (QuadraticRow& row : rows.quadratic) {
    for (auto& [u, v, a] : row.terms) {
      replace(row, u, a);
      replace(row, v, a);
    }
    simplify(row);
  }
  std::erase_if(rows.list, [](const Row& row) { return row.is_redundant(); });
  std::erase_if(rows.quadratic, [](const QuadraticRow& row) { return row.is_redundant(); });
}

}  // namespace

void merge_forced(Remainder& remainder, WorkMeter& meter) {
  const Vertex size = remainder.graph().vertex_count();
  std::vector<Decision> merges;
  for (int round = 0; round < kMaxForcingRounds && !meter.stopped(); ++round) {
    for (const Row& row : remainder.rows.list)
      meter.charge(kForcingWorkPerTerm * std::ssize(row.terms));
    for (const QuadraticRow& row : remainder.rows.quadratic)
      meter.charge(kForcingWorkPerTerm * std::ssize(row.terms));
    std::vector<Decision> decisions = forced_decisions(remainder.rows, size, meter);
    if (decisions.empty()) break;
    substitute(decisions, size, remainder.rows);
    merges.insert(merges.end(), decisions.begin(), decisions.end());
    remainder.record(ForcedMerges{std::move(decisions)});
  }
  if (!merges.empty()) remainder.merge(merges);
}

}  // namespace mcsolve
