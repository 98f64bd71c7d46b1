#include "bounds/cycle/branching.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

namespace mcsolve::cycle {
namespace {

// In units of weight. Keeps a decrease of 0 in one child from hiding the decrease in the other.
constexpr double kMinBoundDecrease = 1e-6;
// The search ends after this many candidates that are no better (Achterberg, Koch and Martin).
constexpr int kLookaheadCandidates = 8;
// A pseudo-cost is reliable after this many measurements in each direction.
constexpr int kReliabilityThreshold = 2;

// Σ|w|·x·(1 − x) at each vertex.
std::vector<double> fractional_weights(const Graph& graph, Point x) {
  std::vector<double> sums(graph.vertex_count());
  for (EdgeIndex e = 0; e < graph.edge_count(); ++e) {
    const Edge& edge = graph.edges()[e];
    const double term = std::fmax(x[e] * (1 - x[e]), 0.0) * std::abs(edge.weight);
    sums[edge.u] += term;
    sums[edge.v] += term;
  }
  return sums;
}

}  // namespace

double Branching::Candidate::score() const {
  return std::max(decrease[0], kMinBoundDecrease) * std::max(decrease[1], kMinBoundDecrease);
}

std::optional<Decision> Branching::choose(EdgeProgram& program, NodeContext& node,
                                          WorkMeter& meter) {
  collect_candidates(program);
  if (candidates_.empty()) return fallback_pair(program, node.contraction());

  program.lp().checkpoint();
  const Candidate* best = nullptr;
  int since_best = 0;
  for (Candidate& candidate : candidates_) {
    if (!is_reliable(candidate.edge) && !strong_branch(candidate, program, node, meter)) {
      return std::nullopt;
    }
    if (best == nullptr || candidate.score() > best->score()) {
      best = &candidate;
      since_best = 0;
    }
    if (++since_best > kLookaheadCandidates || meter.stopped()) break;
  }
  const Edge& edge = graph_.edges()[best->edge];
  return Decision{edge.u, edge.v, best->decrease[1] < best->decrease[0]};
}

// An uninitialised pseudo-cost is estimated by a prior, the geometric mean of the fractional
// weights at the edge's ends, scaled to match the measured pseudo-costs.
void Branching::collect_candidates(EdgeProgram& program) {
  pseudo_costs_.resize(graph_.edge_count());
  const Point x = program.lp().values();
  const std::vector<double> fractional_weight = fractional_weights(graph_, x);
  const auto prior = [&](EdgeIndex e) {
    return std::sqrt(fractional_weight[graph_.edges()[e].u] *
                     fractional_weight[graph_.edges()[e].v]);
  };
  double measured = 0;
  double expected = 0;
  candidates_.clear();
  for (EdgeIndex e = 0; e < graph_.edge_count(); ++e) {
    if (!program.is_free(e) || std::isnan(x[e]) || is_integral(x[e])) continue;
    candidates_.push_back({e, x[e], {}});
    for (const Mean& mean : pseudo_costs_[e]) {
      if (mean.count == 0) continue;
      measured += mean.sum / mean.count;
      expected += prior(e);
    }
  }
  const double scale = measured > 0 && expected > 0 ? measured / expected : 1;
  for (Candidate& candidate : candidates_) {
    for (const int side : {0, 1}) {
      const Mean& mean = pseudo_costs_[candidate.edge][side];
      const double rate = mean.count > 0 ? mean.sum / mean.count : scale * prior(candidate.edge);
      candidate.decrease[side] = rate * std::abs(side - candidate.x);
    }
  }
  std::ranges::stable_sort(candidates_, std::greater(), &Candidate::score);
}

bool Branching::is_reliable(EdgeIndex edge) const {
  return strong_branching_pivots_ == 0 ||
         std::min(pseudo_costs_[edge][0].count, pseudo_costs_[edge][1].count) >=
             kReliabilityThreshold;
}

// False if it fixed a pair or closed the node.
bool Branching::strong_branch(Candidate& candidate, EdgeProgram& program, NodeContext& node,
                              WorkMeter& meter) {
  const double parent = program.value();
  for (const int side : {0, 1}) {
    program.lp().set_bounds(column_of(candidate.edge), side, side);
    const lp::Status status =
        program.solve(static_cast<double>(node.cutoff()), meter, strong_branching_pivots_);
    candidate.decrease[side] = std::fmax(parent - program.value(), 0.0);
    pseudo_costs_[candidate.edge][side].add(candidate.decrease[side] /
                                            std::abs(side - candidate.x));
    // Any multipliers are valid at the node. Those that prune a child fix this edge by its reduced
    // cost.
    const std::size_t decisions = node.decisions().size();
    if (status == lp::Status::kCutOff || status == lp::Status::kInfeasible)
      program.prove_and_fix(node, true, meter);
    program.lp().rollback();
    if (node.closed() || node.decisions().size() > decisions) return false;
  }
  return true;
}

// The LP's point is integral, yet rounding error keeps the node open. Deciding the heaviest edge
// removes the most of that error.
Decision Branching::fallback_pair(EdgeProgram& program, const Contraction& contraction) const {
  Decision choice{contraction.representative(0), contraction.representative(1), false};
  Weight heaviest = 0;
  for (EdgeIndex e = 0; e < graph_.edge_count(); ++e) {
    const Edge& edge = graph_.edges()[e];
    if (!program.is_free(e) || std::abs(edge.weight) <= heaviest) continue;
    heaviest = std::abs(edge.weight);
    choice = {edge.u, edge.v, program.lp().values()[e] > 0.5};
  }
  return choice;
}

}  // namespace mcsolve::cycle
