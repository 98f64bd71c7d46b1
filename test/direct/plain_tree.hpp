// The least that a relaxation needs of a tree, with a cutoff that the test chooses. It counts the
// cuts that are visited, by weight.
#pragma once

#include <algorithm>
#include <catch2/catch.hpp>
#include <map>
#include <set>
#include <vector>

#include "base/random.hpp"
#include "bounds/relaxation.hpp"

namespace mcsolve::testing {

using CutCounts = std::map<Weight, Decimal>;

// Of the feasible cuts that reach the cutoff, by trying each.
inline CutCounts count_cuts(const Graph& graph, const Rows& rows, Weight cutoff) {
  CutCounts counts;
  Sides sides(graph.vertex_count());
  for (unsigned bits = 0; bits < 1U << (graph.vertex_count() - 1); ++bits) {
    for (Vertex v = 0; v < graph.vertex_count(); ++v) sides[v] = bits >> v & 1;
    const Weight weight = graph.cut_weight(sides);
    if (weight >= cutoff && rows.hold_in(sides)) counts[weight] += 1;
  }
  return counts;
}

// Conflicts, knapsacks, ranges and equations over all vertices but the last.
inline Rows random_rows(Random& random, Vertex vertex_count) {
  Rows rows{vertex_count - 1, {}};
  for (int left = 1 + random.below(4); left > 0; --left) {
    Row& row = rows.list.emplace_back();
    const int style = random.below(4);
    const RowValue scale = random.coin() ? 1 : RowValue{1} << 70;
    RowValue activity = 0;
    for (Vertex v = 0; v < rows.reference; ++v) {
      if (random.below(3) == 0) continue;
      row.terms.push_back({v, style == 0 ? 1 : scale * random.between(style == 1 ? 1 : -5, 9)});
      activity += random.coin() ? row.terms.back().coefficient : 0;
    }
    simplify(row);
    row.upper = style == 0 ? 1 : activity;
    row.lower = style < 2 ? 0 : activity - (style == 2 ? 0 : 6 * scale);
  }
  return rows;
}

class PlainTree final : public NodeContext {
 public:
  PlainTree(const Graph& graph, const Rows& rows, Weight cutoff)
      : graph_(graph), rows_(rows), cutoff_(cutoff) {}

  CutCounts search(Relaxation& relaxation) {
    contraction_ = Contraction(graph_.vertex_count(), decisions_);
    REQUIRE(contraction_.consistent());
    counts_.clear();
    seen_.clear();
    is_pruned_ = is_enumerated_ = false;
    if (contraction_.class_count() == 1) {
      visit(contraction_.expand({0}));
      return counts_;
    }
    const Evaluation evaluation = relaxation.evaluate(*this);
    if (is_enumerated_) return counts_;
    if (is_pruned_) return {};
    ++branchings;
    CutCounts sum;
    for (const Decision& decision : {evaluation.branch.value(), evaluation.branch->negated()}) {
      decisions_.push_back(decision);
      for (const auto& [weight, count] : search(relaxation)) sum[weight] += count;
      decisions_.pop_back();
    }
    return sum;
  }

  std::span<const Decision> decisions() const override { return decisions_; }
  const Contraction& contraction() const override { return contraction_; }
  int depth() const override { return static_cast<int>(decisions_.size()); }
  std::uint64_t seed() const override { return 1; }
  const WarmStart* warm_start() const override { return nullptr; }
  Weight cutoff() const override { return cutoff_; }
  bool closed() const override { return is_pruned_; }
  bool spend(Work) override { return true; }
  void prove(Weight bound, const Proof&) override { is_pruned_ = is_pruned_ || bound < cutoff_; }
  void fix(FixingReason, std::span<const Decision>, const Proof&) override { FAIL("a fixing"); }
  bool wants_proofs() const override { return false; }
  void found(const Sides&) override {}
  void suggest(const Sides&) override {}
  bool wants_suggestion() const override { return false; }
  void visit(const Sides& sides) override { visit(sides, 1); }
  void visit(const Sides& sides, const Decimal& multiplicity) override {
    const auto holds = [&](const Decision& decision) { return decision.holds_in(sides); };
    if (!seen_.insert(sides).second || !std::ranges::all_of(decisions_, holds)) FAIL("a bad visit");
    const Weight weight = graph_.cut_weight(sides);
    if (weight >= cutoff_ && rows_.hold_in(sides)) counts_[weight] += multiplicity;
  }
  void close_as_enumerated() override { is_enumerated_ = true; }
  void report(const Round&) override {}
  bool wants_oracle_steps() const override { return false; }

  int branchings = 0;

 private:
  const Graph& graph_;
  const Rows& rows_;
  const Weight cutoff_;
  std::vector<Decision> decisions_;
  Contraction contraction_;
  CutCounts counts_;
  std::set<Sides> seen_;
  bool is_pruned_ = false;
  bool is_enumerated_ = false;
};

}  // namespace mcsolve::testing
