// What each round of an SDP node does, and when the rounds end; docs/sdp-bound.md has the
// pseudocode. A schedule sees only estimates, which are unverified dual objective values: a mistake
// here costs time, never correctness.
//
// Estimates, cutoffs and barrier gaps are in weight units. A constant named "Permille" is in
// thousandths of Σh, the sum of the local field norms, which makes it independent of the scale of
// the weights.
#pragma once

#include <limits>
#include <vector>

#include "sdp/settings.hpp"

namespace mcsolve {

struct RoundPlan {
  // Whether to look for violated inequalities first.
  bool separate;
  // Of L-BFGS.
  int steps;
  // μ·rank/4: the most that the barrier raises the estimate.
  double barrier_gap;
  // The factor on all ρ.
  float rho_scale = 1;
  // Whether to prove an intermediate bound afterwards, though it will not prune the node.
  bool proves_bound = false;
  // Whether an estimate under the cutoff is worth a proof.
  bool may_prune = true;
  bool is_polishing = false;
};

inline constexpr double kNoParentGap = std::numeric_limits<double>::infinity();

// How far the rounds of a node have come, so that it can go on after it was stopped.
struct ScheduleProgress {
  // That separated.
  int rounds = 0;
  double steps = 0;
};

struct NodeProfile {
  int size;
  bool with_inequalities;
  // Without a parent's inequalities to start from.
  bool cold_start;
  // Σh/1000: about what one round gains on a hard node.
  double field_permille;
  // The gap that the parent ended with, or kNoParentGap.
  double barrier_gap;
  // With constraints or penalties.
  bool is_constrained = false;
  // A final bound within this of the cutoff will be searched under, and so should be tight.
  double search_reach = 0;
  // As Solver::is_sparse().
  bool is_sparse = false;
  // The least difference between the weights of two cuts.
  double granularity = 1;
  // Then the bound cannot fall under the best cut.
  bool is_root = false;
  // As NodeContext::wants_tight_bound().
  bool wants_tight_bound = false;
  // Of an earlier evaluation of this same node. `barrier_gap` is then its own.
  ScheduleProgress resumed = {};

  // Then it takes hundreds of rounds, one proof costs several, and one branching does little.
  bool is_large() const {
    return is_sparse || (size >= sdp::kMinLargeNodeSize && with_inequalities && !is_constrained);
  }
};

// The constants that differ between small and large nodes; these defaults are for small ones. One
// named "at_100" holds at 100 vertices, and is multiplied by a power of n/100.
struct ScheduleSettings {
  // L-BFGS steps in a separating round, and their growth after a failed polishing.
  double steps_at_100 = 5.6;
  double steps_exponent = 0.25;
  double steps_growth = 1.45;

  // The first barrier gap. It shrinks by a factor in each round in which the estimate is within so
  // many gaps of the cutoff, and yet would need more than a fraction of the horizon.
  double gap_permille = 0.5;
  double gap_factor = 0.6;
  double near_in_gaps = 1.5;
  double slow_fraction_of_horizon = 1;

  // The rounds that a node waits for the cutoff, but at least a multiple of those that it has had.
  double horizon_at_100 = 0.57;
  double horizon_per_round = 0;
  // What a node costs, in horizons.
  double node_cost_at_100 = 0.008;
  // The rate of decrease of the estimate is measured over this last fraction of the node's rounds.
  double rate_window = 0.15;

  // Polishing starts when the estimate is this many gaps under the cutoff.
  double margin_in_gaps = 0.3;
  int max_polishing_rounds = 12;
  int max_exhausted_polishings = 3;
  // A proof is tried after this round of polishing, and then after every so many. Round 0 stands
  // for any round that does not polish.
  int first_proof_round = 0;
  int rounds_per_proof = 1;

  // The rounds grow by this factor from one intermediate bound to the next. From some round on, a
  // bounding phase precedes it.
  int rounds_growth = 2;
  int first_bounding_phase_round = 32;
  // Of a bounding round.
  float bounding_rho_factor = 0.3F;
  int min_bounding_steps = 0;
};

// Separates while that is a quicker way to the cutoff than branching.
//
// While inequalities come and go, V lags behind the multipliers and the estimate is lower than what
// can be proven. So a proof follows rounds without separation, under an ever smaller ρ: a
// polishing phase if the estimate is under the cutoff, and a bounding phase for a bound that will
// not prune.
class PruningSchedule {
 public:
  explicit PruningSchedule(const NodeProfile& profile, const ScheduleSettings& small_node = {});

  const RoundPlan& plan() const { return plan_; }

  // Takes the estimate after a round that did not close the node. False when it is time to branch.
  // Unless the node can afford it now, an intermediate bound is put off.
  bool advance(double estimate, double cutoff, bool affords_bound = true);

  ScheduleProgress progress() const { return {rounds(), separating_steps_}; }

  // Heads for an intermediate bound, which follows kIntermediateBoundingRounds more rounds.
  void request_bound();
  static constexpr int kIntermediateBoundingRounds = 5;

 private:
  enum class Phase { kSeparating, kPolishing, kBounding };

  int rounds() const { return profile_.resumed.rounds + static_cast<int>(estimates_.size()); }
  bool after_separating(double estimate, double cutoff, bool affords_bound);
  double distance_to_go(double estimate, double cutoff) const;
  bool shrink_gap(double excess, double distance);
  bool after_polishing(double estimate, double cutoff);
  bool after_bounding();
  void plan_separating();
  void plan_polishing(double shift_to_cutoff);
  void plan_bounding();
  bool is_worth_separating(double distance) const;
  double branching_gain() const;
  double decrease_per_round() const;

  const NodeProfile profile_;

  const ScheduleSettings settings_;
  // Separation goes on while this many rounds, at the present rate, would reach the cutoff.
  const double horizon_;
  RoundPlan plan_;
  Phase phase_ = Phase::kSeparating;
  int rounds_in_phase_ = 0;
  // Whether the bounding phase is the last before branching.
  bool is_final_ = false;
  double separating_steps_;
  // After each separating round.
  std::vector<double> estimates_;
  // How much further under the cutoff the estimate must lie, since polishing has failed.
  double extra_margin_ = 0;

  int exhausted_polishings_ = 0;
  bool owes_bound_ = false;
  int next_bound_round_;
};

// Solves the relaxation as far as single precision allows, whatever the cutoff.
class ConvergingSchedule {
 public:
  explicit ConvergingSchedule(const NodeProfile& profile);

  const RoundPlan& plan() const { return plan_; }
  bool advance(double estimate, double cutoff, bool affords_bound = true);
  void request_bound() { plan_.proves_bound = true; }
  ScheduleProgress progress() const { return {}; }

 private:
  const NodeProfile profile_;
  RoundPlan plan_;
  int round_ = 0;
  int polishing_rounds_ = 0;
  double estimate_at_last_test_ = std::numeric_limits<double>::infinity();
};

}  // namespace mcsolve
