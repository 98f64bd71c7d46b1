// The bound of proof.hpp for the cycle LP, in exact arithmetic.
//
// The simplex's multipliers need not be accurate: rounded down to fixed point they are still ≥ 0,
// and any λ ≥ 0 gives a valid bound. The reduced costs r = w − λᵀA are summed for each pair of
// classes. Deciding a pair against the sign of its r lowers the bound by |r|, which gives
// reduced-cost fixing.
#pragma once

#include <vector>

#include "base/work.hpp"
#include "bounds/cycle/edge_rows.hpp"
#include "bounds/proof.hpp"
#include "bounds/rows/row_multipliers.hpp"
#include "graph/contraction.hpp"
#include "graph/graph.hpp"
#include "lp/pool/inequality.hpp"

namespace mcsolve::cycle {

// No useful multiplier exceeds Σ|w|. With this cap the sums fit while the rows hold under 2³¹
// entries, each of them ±1.
inline constexpr double kMaxMultiplier = 0x1p62;

class SafeBound {
 public:
  // With rows, the graph is theirs.
  explicit SafeBound(const Graph& graph, const EdgeRows* rows = nullptr)
      : graph_(graph), rows_(rows) {}

  void start(bool with_proof);
  // A cutting plane or a constraint. Any multiplier will do; one that is negative or not a number
  // counts as 0.
  void add(const lp::Inequality& inequality, double multiplier);
  // Returns the work since start().
  Work finish(const Contraction& contraction);

  // No cut that obeys the decisions weighs more.
  Weight bound() const;
  double value() const;
  const Proof& proof() const { return proof_; }

  // Decisions that every such cut of at least this weight obeys. None follows from the others,
  // unless it contradicts them.
  std::vector<Decision> fixings(Weight cutoff, const Contraction& contraction) const;

 private:
  // The reduced cost r between two classes, named by their representatives.
  struct Pair {
    Vertex u;
    Vertex v;
    FixedPoint reduced_cost;
  };

  void add_rows();
  void group_by_class(const Contraction& contraction);

  const Graph& graph_;
  const EdgeRows* rows_;
  bool with_proof_ = false;
  Proof proof_;
  FixedPoint total_ = 0;
  std::vector<FixedPoint> reduced_costs_;
  std::vector<Pair> pairs_;
  Work work_ = 0;

  std::vector<SlackDual> slack_duals_;
  // After finish(), the total and the reduced costs have their extra bits.
  RowMultipliers row_multipliers_;
  // In weight, the sum of the sizes of all other terms.
  double magnitude_ = 0;

  // The edges between classes, in a list for the smaller class of each.
  std::vector<EdgeIndex> first_edge_;
  std::vector<EdgeIndex> next_edge_;
  std::vector<int> pair_with_;
};

}  // namespace mcsolve::cycle
