#include "bounds/sdp/prover.hpp"

#include <algorithm>
#include <cmath>

namespace mcsolve {
namespace {

// A proof takes this fraction of the distance to the target as its shift, so that the bound stays
// under the target when the diagonal is rounded.
constexpr double kFractionOfShiftToTarget = 0.99;
// The shift is distributed by local field norm and not evenly, so it must be this many times
// DualBound::minimum_shift().
constexpr double kMinShiftSafetyFactor = 4;
// After each failed factorisation.
constexpr double kShiftGrowthFactor = 3;

FixedPoint to_fixed_point(double value) {
  return static_cast<FixedPoint>(std::ldexp(value, kFractionBits));
}

}  // namespace

SdpProver::SdpProver(NodeContext& node, Weight constant, const sdp::Solver& solver,
                     sdp::DualBound& dual, const NodeConstraints* constraints,
                     const GraphParts* parts, const KeepGoing& keep_going)
    : node_(node),
      constant_(constant),
      solver_(solver),
      dual_(dual),
      constraints_(constraints),
      parts_(parts),
      keep_going_(keep_going),
      bound_(static_cast<double>(solver.objective().positive_weight())) {}

sdp::ProductTerms SdpProver::product_terms() const {
  return solver_.system() != nullptr ? constraints_->valid_terms(solver_.all_products())
                                     : sdp::ProductTerms();
}

void SdpProver::try_to_prune() {
  dual_.load(solver_.objective(), solver_.pool(), solver_.diagonal_multipliers(), product_terms());
  try_largest_shift();
}

void SdpProver::try_to_prune_at(const Sides& sides) {
  dual_.load_complementary(solver_.objective(), solver_.pool(), sides, product_terms());
  if (shift_to_target() > kMinShiftSafetyFactor * dual_.minimum_shift()) return try_largest_shift();
  accept(dual_.prove_exactly(solver_.kernels(), keep_going_), 0);
}

double SdpProver::shift_to_target() const {
  return static_cast<double>(node_.target() - constant_) - dual_.unverified_bound();
}

void SdpProver::try_largest_shift() {
  if (shift_to_target() > 0) prove(kFractionOfShiftToTarget * shift_to_target());
}

bool SdpProver::prove_near_estimate(double shift) {
  dual_.load(solver_.objective(), solver_.pool(), solver_.diagonal_multipliers(), product_terms());
  for (; dual_.unverified_bound() + shift < bound_ && keep_going_(0); shift *= kShiftGrowthFactor) {
    if (prove(shift)) return true;
  }
  return false;
}

bool SdpProver::prove_for_search(double shift) {
  dual_.load(solver_.objective(), solver_.pool(), solver_.diagonal_multipliers(), product_terms());
  return prove(shift) || prove(kShiftGrowthFactor * shift);
}

bool SdpProver::prove(double shift) {
  return accept(dual_.prove(solver_.kernels(), shift, solver_.field_norms(), keep_going_), shift);
}

bool SdpProver::accept(std::optional<Weight> bound, double shift) {
  if (!bound) return false;
  bound_ = std::min(bound_, dual_.unverified_bound() + shift);
  // A bound above Σw⁺ says nothing, and might overflow.
  if (*bound <= solver_.objective().positive_weight()) {
    node_.prove(constant_ + *bound, node_.wants_proofs() ? proof() : Proof());
  }
  return true;
}

Proof SdpProver::proof() const {
  Proof proof;
  std::vector<MarkedVertex> vertices;
  const double* multiplier = dual_.multipliers().data();
  for (const sdp::CliqueGroup& group : solver_.pool().groups()) {
    for (int c = 0; c < group.count; ++c, ++multiplier) {
      if (*multiplier == 0) continue;
      vertices.clear();
      for (const auto [row, sign] : group.clique(c)) {
        vertices.push_back({node_.contraction().representative(row), sign < 0});
      }
      proof.add(InequalityKind::kClique, vertices, to_fixed_point(*multiplier));
    }
  }
  for (const double entry : dual_.diagonal()) proof.diagonal.push_back(to_fixed_point(entry));
  if (constraints_ != nullptr) constraints_->add_to_proof(dual_, proof);
  if (parts_ != nullptr) parts_->add_to_proof(proof);
  return proof;
}

}  // namespace mcsolve
