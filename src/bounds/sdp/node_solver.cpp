#include "bounds/sdp/node_solver.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <functional>
#include <vector>

namespace mcsolve {
namespace {

constexpr int kInitialRank = 32;
// Convergence needs more unused dimensions than pruning does.
constexpr double kConvergingUnusedRankFraction = 0.1;
// At a large node the rank rises from here on only this seldom, and when fewer dimensions are
// unused: it looks too low for as long as the inequalities change quickly, and doubling it triples
// the time of a round.
constexpr int kCheapRank = 96;
constexpr double kLargeUnusedRankFactor = 0.5;
constexpr int kRoundsPerFirstRankStep = 64;
constexpr int kRoundsPerLastRankStep = 256;
// The solver holds about twenty arrays of this size.
constexpr std::int64_t kMaxFactorEntries = 25'000'000;

// Gradient steps never leave the row space of V, so noise is added to an inherited or widened
// factor.
constexpr float kPerturbationPerEntry = 0.012F;
// L-BFGS steps from a random factor, before the local field norms are measured for good.
constexpr int kColdStartSteps = 10;
constexpr int kConstrainedColdStartRounds = 6;

// A smaller share of an evaluation is not worth moving to another core.
constexpr Work kMinEvaluationWorkPerThread = 40'000;
// Many more new inequalities at once would make the multipliers overshoot.
constexpr int kPluginInequalitiesPerVertex = 8;

}  // namespace

SdpNodeSolver::SdpNodeSolver(const SdpNodeProblem& problem, const SdpParameters& parameters,
                             bool separates_cliques, bool converges)
    : problem_(problem),
      min_unused_rank_(converges ? kConvergingUnusedRankFraction : parameters.unused_rank),
      separates_cliques_(separates_cliques),
      solver_(parameters.solver) {}

bool SdpNodeSolver::has_inequalities() const {
  return separates_cliques_ || node_->has_separators() || solver_.system() != nullptr;
}

RelaxedPoint SdpNodeSolver::point() const {
  const sdp::Vectors& factor = solver_.factor();
  return {.vectors = std::vector(factor[0], factor[problem_.objective().size()]),
          .rank = factor.stride()};
}

const sdp::Kernels& SdpNodeSolver::prepare_factor(int rank) {
  factor_.set_zero(problem_.objective().size(), rank);
  return sdp::kernels_for(instruction_set_, rank);
}

void SdpNodeSolver::start(NodeContext& node, Random& random, const SdpWarmStart* warm_start) {
  node_ = &node;
  random_ = &random;
  const sdp::Objective& objective = problem_.objective();
  const sdp::LinearSystem* const system = problem_.constraints().system();
  const sdp::Kernels& kernels =
      prepare_factor(warm_start != nullptr ? warm_start->rank() : kInitialRank);
  if (warm_start == nullptr) {
    sdp::perturb(kernels, factor_, objective.size(), 1, random);
    solver_.start(kernels, objective, factor_, node.meter(), {system});
    return descend_from_random_start();
  }
  const Contraction& contraction = node.contraction();
  warm_start->add_vectors(contraction, factor_);
  const bool resumes = warm_start->progress_at(contraction).rounds > 0;
  sdp::perturb(kernels, factor_, objective.size(), resumes ? 0 : kPerturbationPerEntry, random);
  if (system == nullptr) {
    solver_.start(kernels, objective, factor_, node.meter());
  } else {
    solver_.start(kernels, objective, factor_, node.meter(),
                  {system, warm_start->products(problem_.constraints()),
                   warm_start->diagonal_multipliers(contraction)});
  }
  warm_start->add_cliques(contraction, solver_);
}

void SdpNodeSolver::descend_from_random_start() {
  solver_.descend(kColdStartSteps, field_permille());
  if (solver_.system() == nullptr) {
    factor_ = solver_.factor();
    return solver_.start(solver_.kernels(), problem_.objective(), factor_, node_->meter());
  }
  // The fields mean little until the constraints' multipliers hold the objective in balance.
  for (int round = 0; !node_->meter().stopped(); ++round) {
    solver_.remeasure();
    if (round == kConstrainedColdStartRounds) return;
    solver_.separate_products();
    solver_.descend(kColdStartSteps, field_permille());
  }
}

double SdpNodeSolver::run_round(const RoundPlan& plan) {
  const Work shares = solver_.evaluation_work() / kMinEvaluationWorkPerThread;
  solver_.set_team(node_->team(static_cast<int>(std::clamp<Work>(shares, 1, kMaxTeamSize))));
  solver_.set_rho_scale(plan.rho_scale);
  int added = 0;
  if (plan.separate) {
    if (node_->has_separators()) added += add_inequalities_of_plugins();
    if (separates_cliques_) added += solver_.separate(*random_);
    added += solver_.separate_products();
  }
  const int evaluations = solver_.descend(plan.steps, plan.barrier_gap);
  const double estimate = solver_.estimate();
  node_->meter().flush();
  node_->report({static_cast<double>(problem_.constant()) + estimate, solver_.pool().count(),
                 problem_.objective().size(), added, evaluations});
  return estimate;
}

// An entry b of the vector becomes |b| members of a clique.
int SdpNodeSolver::add_inequalities_of_plugins() {
  struct Violated {
    float violation;
    std::vector<sdp::Member> members;
  };
  std::vector<Violated> found;
  for (const Hypermetric& inequality : node_->separate(point())) {
    std::vector<sdp::Member> members;
    for (const auto& [vertex, weight] : inequality.members) {
      members.insert(members.end(), std::abs(weight),
                     {node_->contraction().class_of(vertex), weight < 0 ? -1 : 1});
    }
    const float violation = solver_.violation_of(members);
    if (members.size() >= 3 && violation > 0) found.push_back({violation, std::move(members)});
  }
  std::ranges::stable_sort(found, std::greater{}, &Violated::violation);
  int added = 0;
  for (const Violated& each : found) {
    if (added < kPluginInequalitiesPerVertex * problem_.objective().size())
      added += solver_.add(each.members, 0) ? 1 : 0;
  }
  return added;
}

void SdpNodeSolver::raise_rank_if_needed(int round, bool is_large) {
  const sdp::Vectors& old = solver_.factor();
  const int rank = old.stride();
  const int size = problem_.objective().size();
  const double min_unused =
      min_unused_rank_ * (is_large && rank >= kCheapRank ? kLargeUnusedRankFactor : 1);
  if (rank == sdp::kMaxRank || !(solver_.unused_rank() < min_unused * rank) ||
      std::int64_t{sdp::next_rank(rank)} * size > kMaxFactorEntries)
    return;
  if (is_large && rank >= kCheapRank &&
      round % (rank == kCheapRank ? kRoundsPerFirstRankStep : kRoundsPerLastRankStep) != 0)
    return;
  const sdp::Kernels& kernels = prepare_factor(sdp::next_rank(rank));
  for (int v = 0; v < size; ++v) std::copy_n(old[v], rank, factor_[v]);
  sdp::perturb(kernels, factor_, size, kPerturbationPerEntry, *random_);
  solver_.replace_factor(kernels, factor_);
}

}  // namespace mcsolve
