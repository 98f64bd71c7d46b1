#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <utility>

#include "bounds/sdp/schedule.hpp"

namespace mcsolve {
namespace {

// A large node would take dozens of rounds to settle after a large step of its gap, a failed proof
// is dear there, and its children would take about as many rounds again. A large lattice needs many
// steps before its proof does with a small shift.
constexpr ScheduleSettings kLargeNode{.steps_at_100 = 5,
                                      .steps_exponent = 0,
                                      .steps_growth = 1.3,
                                      .gap_permille = 0.5,
                                      .gap_factor = 0.96,
                                      .near_in_gaps = 2,
                                      .slow_fraction_of_horizon = 0,
                                      .horizon_at_100 = 2.2,
                                      .horizon_per_round = 1,
                                      .node_cost_at_100 = 0.025,
                                      .rate_window = 0.3,
                                      .margin_in_gaps = 0.9,
                                      .max_polishing_rounds = 8,
                                      .max_exhausted_polishings = 8,
                                      .first_proof_round = 4,
                                      .rounds_per_proof = 2,
                                      .rounds_growth = 3,
                                      .first_bounding_phase_round = 0,
                                      .bounding_rho_factor = 0.5F,
                                      .min_bounding_steps = 14};

// A child starts from at most a multiple of the barrier gap that its parent ended with.
constexpr double kMaxGapOverParentGap = 3;
constexpr double kMinGapPermille = 0.001;
// The gap shrinks at twice the pace if the estimate is far under the cutoff. It slows down as it
// falls under these fractions of the granularity, since a proof then needs a larger shift.
constexpr std::array<std::pair<double, double>, 2> kPaceUnderGranularity{{{0.7, 0.4}, {0.2, 0.12}}};
// The margin that a failed polishing has left shrinks meanwhile.
constexpr double kExtraMarginDecayFactor = 0.95;
// A finer granularity than this is beyond the estimate's precision.
constexpr double kMinResolvedStepPermille = 0.004;

// The first estimate after a warm start is too low by about this much, because V is then furthest
// from a minimum.
constexpr double kFirstEstimateBiasPermille = 0.2;

// One branching does little for a large graph, so the horizon grows quickly with the size.
constexpr double kHorizonExponent = 2.6;
// Under constraints a node takes longer to set up, and its multipliers longer to settle.
constexpr double kConstrainedHorizonFactor = 4;
// A branching lowers the bound by about this, divided by n. A node d such gains above the cutoff
// thus has a subtree of about 2^d − 1 further nodes, and a round that shrinks it is weighed against
// their cost.
constexpr double kBranchingGainPermilleTimesSize = 200;
constexpr double kMaxSubtreeLevels = 8;
constexpr double kNodeCostExponent = 1.7;
// The rate of decrease is not trusted in the first rounds, in which the inherited multipliers still
// adapt to the branching.
constexpr int kMinRounds = 2;
constexpr int kVerticesPerMinRound = 70;
constexpr int kVerticesPerMinRoundAtRoot = 20;
constexpr int kMinColdStartRounds = 10;
constexpr int kMaxRounds = 5000;
constexpr int kMaxRoundsWithoutInequalities = 50;

constexpr int kPolishingSteps = 10;
constexpr float kPolishingRhoFactor = 0.75F;
// Polishing raises the estimate, and fails if that passes the cutoff. The next attempt then waits
// for an extra margin: at least this fraction of the rise, and more each time. The steps in a round
// grow too, since a more exact minimisation leaves less to polish.
constexpr double kExtraMarginPerRise = 0.25;
constexpr double kExtraMarginGrowthFactor = 1.3;

constexpr double kMaxSteps = 30;
// If a proof fails although the estimate is this far under the cutoff, the multipliers have
// overshot. ρ is then kept, so that the multipliers can move back.
constexpr double kOvershootPermille = 20;

// For the sake of time limits and progress reports, a node proves an intermediate bound after 8
// separating rounds, and then ever more seldom.
constexpr int kFirstIntermediateBoundRound = 8;

// A bounding phase also precedes the final bound of a cold start, or of a node this many branchings
// above the cutoff, because such bounds are likely to be the global one for long.
constexpr double kFinalBoundingLevels = 6;
constexpr int kFinalBoundingRounds = 3;

double for_size(double value, double exponent, int size) {
  return value * std::pow(size / 100.0, exponent);
}

}  // namespace

PruningSchedule::PruningSchedule(const NodeProfile& profile, const ScheduleSettings& small_node)
    : profile_(profile),
      settings_(profile.is_large() ? kLargeNode : small_node),
      horizon_((profile.is_constrained ? kConstrainedHorizonFactor : 1) *
               for_size(settings_.horizon_at_100, kHorizonExponent, profile.size)),
      plan_{false, 0,
            std::min(settings_.gap_permille * profile.field_permille,
                     kMaxGapOverParentGap * profile.barrier_gap)},
      separating_steps_(
          for_size(settings_.steps_at_100, settings_.steps_exponent, std::max(profile.size, 100))),
      next_bound_round_(kFirstIntermediateBoundRound) {
  if (profile.resumed.rounds > 0) {
    plan_.barrier_gap = std::min(plan_.barrier_gap, profile.barrier_gap);
    separating_steps_ = std::max(separating_steps_, std::min(profile.resumed.steps, kMaxSteps));
    while (next_bound_round_ <= profile.resumed.rounds)
      next_bound_round_ *= settings_.rounds_growth;
  }
  plan_separating();
  // A warm start first adapts the inherited multipliers for one round.
  plan_.separate = profile.cold_start && profile.with_inequalities;
}

bool PruningSchedule::advance(double estimate, double cutoff, bool affords_bound) {
  ++rounds_in_phase_;
  if (phase_ == Phase::kSeparating) return after_separating(estimate, cutoff, affords_bound);
  if (phase_ == Phase::kPolishing) return after_polishing(estimate, cutoff);
  return after_bounding();
}

void PruningSchedule::request_bound() {
  if (phase_ == Phase::kSeparating) plan_bounding();
}

bool PruningSchedule::after_separating(double estimate, double cutoff, bool affords_bound) {
  if (estimates_.empty() && !profile_.cold_start)
    estimate += kFirstEstimateBiasPermille * profile_.field_permille;
  estimates_.push_back(estimate);
  plan_separating();
  const double distance = distance_to_go(estimate, cutoff);
  if (distance <= 0) {
    plan_polishing(cutoff - estimate);
    return true;
  }
  if (!shrink_gap(estimate - cutoff, distance) && !is_worth_separating(distance)) {
    const bool is_searched = distance < profile_.search_reach;
    if (!profile_.cold_start && !is_searched && !profile_.wants_tight_bound &&
        distance < kFinalBoundingLevels * branching_gain())
      return false;
    is_final_ = true;
    plan_bounding();
    return true;
  }
  if (rounds() >= next_bound_round_) {
    owes_bound_ = true;
    next_bound_round_ *= settings_.rounds_growth;
  }
  if (affords_bound && std::exchange(owes_bound_, false)) {
    plan_.proves_bound = true;
    if (rounds() >= settings_.first_bounding_phase_round) plan_bounding();
  }
  return true;
}

// At the root, an estimate under the best cut only shows that V lags behind.
double PruningSchedule::distance_to_go(double estimate, double cutoff) const {
  if (profile_.is_root) {
    const double step =
        std::max(profile_.granularity, kMinResolvedStepPermille * profile_.field_permille);
    estimate = std::max(estimate, cutoff - step);
  }
  return estimate - cutoff + settings_.margin_in_gaps * plan_.barrier_gap + extra_margin_;
}

// Returns whether the gap is what keeps the estimate above the cutoff, and has shrunk.
bool PruningSchedule::shrink_gap(double excess, double distance) {
  const double gap = plan_.barrier_gap;
  const double least_gap = kMinGapPermille * profile_.field_permille;
  if (!(excess < settings_.near_in_gaps * gap &&
        distance > settings_.slow_fraction_of_horizon * horizon_ * decrease_per_round()))
    return false;
  double pace = excess < -gap ? 2 : 1;
  for (const auto& [fraction, slower] : kPaceUnderGranularity) {
    if (gap < fraction * profile_.granularity) pace = slower;
  }
  plan_.barrier_gap = std::max(std::pow(settings_.gap_factor, pace) * gap, least_gap);
  extra_margin_ *= kExtraMarginDecayFactor;
  return excess < gap && gap > least_gap && std::ssize(estimates_) < kMaxRounds;
}

bool PruningSchedule::after_polishing(double estimate, double cutoff) {
  const bool exhausted = rounds_in_phase_ >= settings_.max_polishing_rounds;
  if (estimate < cutoff && !exhausted) {
    plan_polishing(cutoff - estimate);
    return true;
  }
  const double rise = std::clamp(estimate - estimates_.back(), 0.0, profile_.field_permille);
  extra_margin_ = std::max(kExtraMarginPerRise * rise, kExtraMarginGrowthFactor * extra_margin_);
  separating_steps_ = std::min(settings_.steps_growth * separating_steps_, kMaxSteps);
  // The estimate has stayed under the cutoff, so the proofs lacked the margin that the barrier
  // gives.
  if (estimate < cutoff) plan_.barrier_gap += std::min((cutoff - estimate) / 2, plan_.barrier_gap);
  plan_separating();
  exhausted_polishings_ += exhausted ? 1 : 0;
  return exhausted_polishings_ < settings_.max_exhausted_polishings &&
         std::ssize(estimates_) < kMaxRounds;
}

bool PruningSchedule::after_bounding() {
  if (rounds_in_phase_ < (is_final_ ? kFinalBoundingRounds : kIntermediateBoundingRounds)) {
    plan_bounding();
    return true;
  }
  plan_separating();
  return !is_final_;
}

void PruningSchedule::plan_separating() {
  phase_ = Phase::kSeparating;
  rounds_in_phase_ = 0;
  plan_ = {profile_.with_inequalities, static_cast<int>(separating_steps_), plan_.barrier_gap};
  plan_.may_prune = settings_.first_proof_round == 0;
}

void PruningSchedule::plan_polishing(double shift_to_cutoff) {
  phase_ = Phase::kPolishing;
  plan_.is_polishing = true;
  plan_.separate = false;
  plan_.steps = std::max(plan_.steps, kPolishingSteps);
  const int round = rounds_in_phase_ + 1;
  plan_.may_prune = round >= settings_.first_proof_round && round % settings_.rounds_per_proof == 0;
  if (shift_to_cutoff < kOvershootPermille * profile_.field_permille)
    plan_.rho_scale *= kPolishingRhoFactor;
}

void PruningSchedule::plan_bounding() {
  phase_ = Phase::kBounding;
  plan_.separate = false;
  plan_.rho_scale *= settings_.bounding_rho_factor;
  plan_.steps = std::max(plan_.steps, settings_.min_bounding_steps);
  // The final bound is proven by the caller, however the rounds have ended.
  plan_.proves_bound = !is_final_ && rounds_in_phase_ + 1 == kIntermediateBoundingRounds;
}

bool PruningSchedule::is_worth_separating(double distance) const {
  const auto measured_rounds = static_cast<int>(estimates_.size());
  if (measured_rounds >= (profile_.with_inequalities ? kMaxRounds : kMaxRoundsWithoutInequalities))
    return false;
  const int vertices_per_round =
      profile_.is_root ? kVerticesPerMinRoundAtRoot : kVerticesPerMinRound;
  const int min_rounds = std::max(profile_.cold_start ? kMinColdStartRounds : kMinRounds,
                                  profile_.size / vertices_per_round);
  if (profile_.with_inequalities && measured_rounds < min_rounds) return true;
  const double nodes_below =
      std::exp2(std::min(distance / branching_gain(), kMaxSubtreeLevels)) - 1;
  const double horizon = std::max(horizon_, settings_.horizon_per_round * rounds());
  const double expected_decrease = horizon * decrease_per_round();
  const double node_cost = for_size(settings_.node_cost_at_100, kNodeCostExponent, profile_.size);
  return expected_decrease >= distance ||
         node_cost * nodes_below * expected_decrease >= branching_gain();
}

double PruningSchedule::branching_gain() const {
  return kBranchingGainPermilleTimesSize * profile_.field_permille / profile_.size;
}

// The mean over the latest rounds; huge before it can be measured.
double PruningSchedule::decrease_per_round() const {
  const auto last = std::ssize(estimates_) - 1;
  if (last == 0) return std::numeric_limits<float>::max();
  const auto window = 1 + static_cast<int>(settings_.rate_window * static_cast<double>(last));
  return (estimates_[last - window] - estimates_[last]) / window;
}

}  // namespace mcsolve
