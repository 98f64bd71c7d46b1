// When a large node can afford an intermediate proof, and when it must head for its last one, so
// that this ends just before the time limit.
#pragma once

#include <algorithm>
#include <cmath>
#include <utility>

#include "bounds/relaxation.hpp"

namespace mcsolve {

class ProofTimer {
 public:
  // `lead_rounds` precede each proof.
  ProofTimer(const NodeContext& node, int lead_rounds)
      : node_(node), lead_rounds_(lead_rounds), seconds_left_(node.seconds_left()) {}

  // Both take all the work of the node so far.
  void end_round(Work work, int inequalities) {
    work_ = work;
    inequalities_ = inequalities;
    round_seconds_ += kNewestRoundShare * (lap() - round_seconds_);
  }
  void end_proof(Work work) {
    next_affordable_work_ = work + kRoundWorkPerProofWork * (work - work_);
    proof_seconds_ = lap();
    inequalities_at_proof_ = inequalities_;
  }

  bool affords_proof() const {
    return work_ >= next_affordable_work_ && !(seconds_left_ < kMinTimeInProofs * seconds_needed());
  }

  // True once, when just enough time is left.
  bool last_proof_is_due() {
    return seconds_left_ < seconds_needed() && !std::exchange(last_proof_has_begun_, true);
  }

 private:
  static constexpr Work kRoundWorkPerProofWork = 3;
  // With less time than for so many, an intermediate proof would only delay the last.
  static constexpr double kMinTimeInProofs = 2.5;
  static constexpr double kNewestRoundShare = 0.3;
  static constexpr double kSafetyFactor = 1.4;
  static constexpr double kMaxProofGrowthFactor = 3;

  // More inequalities make more fill.
  double seconds_needed() const {
    const double growth = (inequalities_ + 1.0) / (inequalities_at_proof_ + 1.0);
    const double proof = proof_seconds_ * std::clamp(growth, 1.0, kMaxProofGrowthFactor);
    return kSafetyFactor * (lead_rounds_ * round_seconds_ + std::max(proof, round_seconds_));
  }

  // 0 without a time limit.
  double lap() {
    const double before = std::exchange(seconds_left_, node_.seconds_left());
    return std::isfinite(before) ? before - seconds_left_ : 0;
  }

  const NodeContext& node_;
  const int lead_rounds_;
  double seconds_left_;
  double round_seconds_ = 0;
  double proof_seconds_ = 0;
  Work work_ = 0;
  Work next_affordable_work_ = 0;
  int inequalities_ = 0;
  int inequalities_at_proof_ = 0;
  bool last_proof_has_begun_ = false;
};

}  // namespace mcsolve
