#include "bounds/cycle/separation.hpp"

#include "bounds/cycle/parameters.hpp"

namespace mcsolve::cycle {
namespace {

// A less violated inequality is not worth its pivots, unless the exact value of the LP is wanted.
constexpr double kMinViolation = 1e-3;
constexpr double kMinViolationToConverge = 1e-6;

// Clique rows are long and slow the LP, so they are separated only in a round that finds fewer new
// cycle inequalities than this for each edge.
constexpr double kMaxCyclesPerEdgeForCliques = 0.2;

constexpr double kNewestPointShare = 0.15;
// Few edges are integral in the mean, which slows the search. That pays only beside a slow LP.
constexpr Work kMinSolveWorkPerEdgeForMean = 1000;

// Lets a round that needed hardly a pivot still try some hundred seeds.
constexpr Work kMinCliqueWork = 100'000;

}  // namespace

Separation::Separation(const Graph& graph, bool cycles_only, const Parameters& parameters)
    : graph_(graph),
      cycles_only_(cycles_only),
      uses_short_cycles_(kShortCycles.is_on(parameters)),
      uses_mean_(kMeanPoint.is_on(parameters)),
      uses_cliques_(!cycles_only && kCliques.is_on(parameters)),
      short_cycles_(graph),
      odd_cycles_(graph),
      cliques_(graph) {}

int Separation::separate_odd_cycles(Point x, Work solve_work, double min_violation,
                                    lp::CutPool& pool, WorkMeter& meter) {
  if (mean_.empty()) mean_.assign(x.begin(), x.end());
  for (std::size_t e = 0; e < x.size(); ++e) mean_[e] += kNewestPointShare * (x[e] - mean_[e]);
  meter.charge(graph_.edge_count());
  if (uses_mean_ && solve_work >= kMinSolveWorkPerEdgeForMean * graph_.edge_count()) {
    const int offered = odd_cycles_.separate(mean_, x, min_violation, pool, meter);
    if (offered > 0 || meter.stopped()) return offered;
  }
  return odd_cycles_.separate(x, min_violation, pool, meter);
}

void Separation::separate(Point x, Work solve_work, lp::CutPool& pool, WorkMeter& meter) {
  const double min_violation = cycles_only_ ? kMinViolationToConverge : kMinViolation;
  int offered = meter.stopped() || !uses_short_cycles_
                    ? 0
                    : short_cycles_.separate(x, min_violation, pool, meter);
  if (!meter.stopped()) offered += separate_odd_cycles(x, solve_work, min_violation, pool, meter);
  if (!uses_cliques_ || offered >= kMaxCyclesPerEdgeForCliques * graph_.edge_count()) return;
  cliques_.separate(x, min_violation, kMinCliqueWork + solve_work / 2, pool, meter);
}

}  // namespace mcsolve::cycle
