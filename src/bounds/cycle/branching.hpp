// Reliability branching (Achterberg, Koch and Martin 2005).
//
// A good edge to branch on lowers the bound in both children, so edges are scored by the product of
// the two decreases. Strong branching measures them with a few pivots. An edge's *pseudo-cost* is
// its mean decrease for each unit of change in x, and replaces strong branching once it is
// reliable.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "base/work.hpp"
#include "bounds/cycle/edge_program.hpp"
#include "bounds/cycle/parameters.hpp"
#include "bounds/relaxation.hpp"
#include "graph/graph.hpp"

namespace mcsolve::cycle {

class Branching {
 public:
  Branching(const Graph& graph, const Parameters& parameters)
      : graph_(graph), strong_branching_pivots_(kStrongBranchingPivots.integer(parameters)) {}

  // Returns nothing if strong branching pruned a child, and so fixed a pair or closed the node.
  std::optional<Decision> choose(EdgeProgram& program, NodeContext& node, WorkMeter& meter);

 private:
  struct Mean {
    double sum = 0;
    int count = 0;

    void add(double sample) {
      sum += sample;
      ++count;
    }
  };

  struct Candidate {
    EdgeIndex edge;
    double x;
    // Of the child with the edge at 0, and at 1.
    std::array<double, 2> decrease;

    double score() const;
  };

  void collect_candidates(EdgeProgram& program);
  bool is_reliable(EdgeIndex edge) const;
  bool strong_branch(Candidate& candidate, EdgeProgram& program, NodeContext& node,
                     WorkMeter& meter);
  Decision fallback_pair(EdgeProgram& program, const Contraction& contraction) const;

  const Graph& graph_;
  std::int64_t strong_branching_pivots_;
  std::vector<std::array<Mean, 2>> pseudo_costs_;
  std::vector<Candidate> candidates_;
};

}  // namespace mcsolve::cycle
