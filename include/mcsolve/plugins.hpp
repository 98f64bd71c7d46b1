// Your own branching rule, separator and heuristic. The solver verifies what they return, so they
// may cost time or throw, but they cannot make an answer or a certificate wrong.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <utility>
#include <vector>

namespace mcsolve {

/// A node of the search. Its decisions have contracted one block of the problem to a smaller graph,
/// of which a maximum cut is sought. It is valid only during the call that receives it.
class Node {
 public:
  struct Member {
    /// Stands for the vertex that is held at 0, or at spin +1, where a problem has one.
    static constexpr int kReference = -1;

    /// The index of one of the problem's variables, or kReference.
    int variable;
    /// +1 if it lies on the side of its vertex, and −1 if opposite.
    int sign;
  };

  virtual ~Node() = default;

  /// The number of vertices, which count from 0.
  virtual int size() const = 0;
  virtual int depth() const = 0;
  /// Both are in the problem's own sense and units, with any other block at its best known cut.
  virtual double bound() const = 0;
  virtual std::optional<double> incumbent() const = 0;

  /// These two are symmetric, size() × size(), row after row, and are computed when first asked
  /// for.
  virtual const std::vector<double>& weights() const = 0;
  /// The relaxation's X, or 1 − 2y: +1 for the same side, −1 for opposite sides, 0 if it cannot
  /// tell.
  virtual const std::vector<double>& correlations() const = 0;
  /// For each vertex, what has been contracted into it. Variables that presolve has removed are
  /// missing.
  virtual const std::vector<std::vector<Member>>& members() const = 0;
};

/// The inequality (Σ b·x)² ≥ 1 in spins x, as a coefficient b for each of some vertices. Σb is odd.
using Inequality = std::map<int, std::int64_t>;

/// Each may be empty. They are called from any of the solver's threads, but never two at once. An
/// exception ends the solve and is passed on; an invalid answer throws std::invalid_argument.
struct Plugins {
  /// Two vertices to branch on, or nothing for the built-in rule.
  std::function<std::optional<std::pair<int, int>>(const Node&)> branch = {};
  /// Inequalities for the relaxation to add. It is called between the relaxation's rounds.
  std::function<std::vector<Inequality>(const Node&)> separate = {};
  /// A side, 0 or 1, for each vertex; or nothing.
  std::function<std::optional<std::vector<int>>(const Node&)> heuristic = {};

  bool empty() const { return !branch && !separate && !heuristic; }
};

}  // namespace mcsolve
