#include "bounds/t/persistency.hpp"

#include <algorithm>
#include <cstdlib>

#include "bounds/t/mccormick.hpp"

namespace mcsolve {
namespace {

// After a failed test, the vertices that may gain are dropped from S. Optimal multipliers pass the
// first test, and others seldom pass after this many.
constexpr int kMaxPersistencyTests = 6;
// Keeps a long chain of dominated vertices from taking quadratic time; the LP finds the rest.
constexpr int kMaxDominanceSweeps = 32;

// The exact multiplier that selects the inequality that is tight wherever v lies, given the side of
// u.
FixedPoint tight_multiplier(Weight weight, bool side_of_u) {
  return side_of_u ? 0 : to_fixed_point(std::abs(weight));
}

}  // namespace

std::span<const Decision> PersistencyTest::find(const Subproblem& subproblem,
                                                const HalfIntegralPoint& point,
                                                std::span<const FixedPoint> multipliers) {
  decisions_.clear();
  sides_.clear();
  for (Variable i = 0; i < subproblem.size(); ++i) {
    sides_.push_back(point.is_integral(i) ? point.x[i] == 1 : kOutside);
  }
  for (int attempt = 1; bound_gains(subproblem, multipliers) >= to_fixed_point(1); ++attempt) {
    if (attempt == kMaxPersistencyTests) return {};
    for (Variable i = 0; i < subproblem.size(); ++i) {
      if (gains_[i] >= to_fixed_point(1) / subproblem.size()) sides_[i] = kOutside;
    }
  }
  for (Variable i = 0; i < subproblem.size(); ++i) {
    if (sides_[i] == kOutside) continue;
    decisions_.push_back({subproblem.anchor, subproblem.vertices[i], sides_[i] == 1});
  }
  return decisions_;
}

// Returns the sum of the positive gains.
FixedPoint PersistencyTest::bound_gains(const Subproblem& subproblem,
                                        std::span<const FixedPoint> multipliers) {
  const auto away = [this](Variable i, FixedPoint slope) { return sides_[i] ? -slope : slope; };
  gains_.resize(subproblem.size());
  for (Variable i = 0; i < subproblem.size(); ++i) {
    gains_[i] = away(i, to_fixed_point(subproblem.fields[i]));
  }
  exact_multipliers_.resize(multipliers.size());
  for (std::size_t e = 0; e < multipliers.size(); ++e) {
    const auto& [u, v, weight] = subproblem.edges[e];
    if (within(subproblem.edges[e])) {
      const bool frustrated = (sides_[u] == sides_[v]) == (weight > 0);
      exact_multipliers_[e] = frustrated ? tight_multiplier(weight, sides_[u]) : multipliers[e];
      const FixedPoint slope = slope_of(weight, exact_multipliers_[e]);
      gains_[u] += away(u, slope);
      gains_[v] += away(v, weight > 0 ? slope : -slope);
    } else {
      gains_[u] += to_fixed_point(std::abs(weight));
      gains_[v] += to_fixed_point(std::abs(weight));
    }
  }
  FixedPoint total = 0;
  for (Variable i = 0; i < subproblem.size(); ++i) {
    if (sides_[i] != kOutside) total += std::max<FixedPoint>(gains_[i], 0);
  }
  return total;
}

Proof PersistencyTest::proof(const Subproblem& subproblem) const {
  Proof proof;
  for (std::size_t e = 0; e < exact_multipliers_.size(); ++e) {
    const Edge& edge = subproblem.edges[e];
    if (within(edge))
      add_triangle_inequalities(proof, subproblem.anchor, subproblem.in_graph(edge),
                                exact_multipliers_[e]);
  }
  return proof;
}

std::span<const Decision> assign_dominated(PartialCut& cut) {
  const std::size_t earlier = cut.decisions().size();
  const std::span<const Vertex> candidates = cut.free_vertices();
  for (int sweep = 0; sweep < kMaxDominanceSweeps; ++sweep) {
    const std::size_t before = cut.decisions().size();
    for (const Vertex v : candidates) {
      if (cut.is_free(v) && cut.is_dominated(v)) cut.assign(v, cut.field(v) > 0);
    }
    if (cut.decisions().size() == before) break;
  }
  return cut.decisions().subspan(earlier);
}

// Each edge takes the inequality that its earlier end makes tight, as in a row of the oracle.
Proof dominance_proof(const PartialCut& cut, std::span<const Decision> assigned) {
  std::vector<bool> later(cut.graph().vertex_count());
  for (const Decision& decision : assigned) later[decision.v] = true;
  Proof proof;
  for (const auto& [anchor, v, side] : assigned) {
    later[v] = false;
    for (const Arc& arc : cut.graph().arcs(v)) {
      if (!later[arc.to]) continue;
      add_triangle_inequalities(proof, anchor, {v, arc.to, arc.weight},
                                tight_multiplier(arc.weight, side));
    }
  }
  return proof;
}

}  // namespace mcsolve
