#pragma once

#include <cstdint>
#include <vector>

#include "mcsolve/observer.hpp"
#include "mcsolve/options.hpp"
#include "mcsolve/plugins.hpp"
#include "mcsolve/problem.hpp"

namespace mcsolve {

/// A relaxation's optimum, on the graph of which a maximum cut solves the problem. Each bound fills
/// in the parts that it has. Weights and multipliers are in the problem's units.
struct RelaxedSolution {
  struct Pair {
    int u;
    int v;
    double y;
  };
  /// Σ coefficient·y ≤ limit, where y is 1 if u and v lie on opposite sides.
  struct Row {
    struct Term {
      int u;
      int v;
      double coefficient;
    };
    std::vector<Term> terms;
    double limit;
    double multiplier;
  };

  /// For each vertex, as in Node::members(). It is empty for an auxiliary vertex.
  std::vector<std::vector<Node::Member>> members;

  /// t and Fortet: for each vertex, how far it lies opposite the fixed one, from 0 to 1.
  std::vector<double> point;
  /// The cycle LP: how far each edge is cut.
  std::vector<Pair> edges;
  /// The SDP: a unit vector for each vertex.
  std::vector<std::vector<double>> vectors;

  /// The dual solution: the inequalities with a positive multiplier, and for the SDP the multiplier
  /// of each vertex's X = 1. Multipliers of the problem's constraints are left out.
  std::vector<Row> inequalities;
  std::vector<double> diagonal;
};

struct RootBound {
  /// The relaxation's value, in the problem's own sense and units.
  double value = 0;
  /// False if a limit or the observer stopped it, which leaves a weaker bound.
  bool converged = false;
  /// Rounds of solving and separating.
  std::int64_t rounds = 0;
  /// The size of the last relaxation solved.
  int rows = 0;
  int columns = 0;
  double seconds = 0;
  /// Empty unless it was asked for.
  RelaxedSolution solution = {};
};

/// Solves the relaxation `options.bound` of the whole problem, with no presolve, heuristics or
/// branching. Of the other options it heeds `anchor`, `time_limit`, `seed`, `parameters` and the
/// plug-in `separate`.
RootBound root_bound(const Problem& problem, const Options& options, const Observer& observer = {});

/// The same with RootBound::solution, which takes a little longer.
RootBound root_solution(const Problem& problem, const Options& options,
                        const Observer& observer = {});

}  // namespace mcsolve
