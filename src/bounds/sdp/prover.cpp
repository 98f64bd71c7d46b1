#include "bounds/sdp/prover.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>

namespace mcsolve {
namespace {

// A proof takes this fraction of the distance to the cutoff as its shift, so that the bound stays
// under the cutoff when the diagonal is rounded.
constexpr double kFractionOfShiftToCutoff = 0.99;
// The shift is distributed by local field norm and not evenly, so it must be this many times
// DualBound::minimum_shift().
constexpr double kMinShiftSafetyFactor = 4;
// After each failed factorisation.
constexpr double kShiftGrowthFactor = 3;
// A proof of this size takes some tens of milliseconds.
constexpr int kMaxUninterruptedProofVertices = 1000;
// All the attempts together.
constexpr Work kMaxUninterruptedProofWork = 300'000'000;
// mccheck refines the whole graph's weights, and not just the node's, to the grid of the products.
// With the 32 bits of the fraction, that leaves its integers a few to spare.
constexpr int kMaxCheckedWeightBits = 86;

FixedPoint truncated_to_fixed_point(double value) {
  return static_cast<FixedPoint>(std::ldexp(value, kFractionBits));
}

}  // namespace

SdpProver::SdpProver(const SdpNodeProblem& problem, const sdp::Solver& solver)
    : problem_(problem),
      solver_(solver),
      spare_bits_(kMaxCheckedWeightBits -
                  std::bit_width(static_cast<std::uint64_t>(problem.graph().absolute_weight()))) {}

void SdpProver::start(NodeContext& node) {
  node_ = &node;
  bound_ = static_cast<double>(problem_.objective().positive_weight());
}

sdp::ProductTerms SdpProver::product_terms() const {
  if (solver_.system() == nullptr) return {};
  sdp::ProductTerms terms = problem_.constraints().valid_terms(solver_.all_products());
  terms.max_bits = std::min(terms.max_bits, spare_bits_);
  return terms;
}

void SdpProver::load(WorkMeter& meter) {
  dual_.set_team(solver_.team());
  dual_.load(solver_.objective(), solver_.pool(), solver_.diagonal_multipliers(), meter,
             product_terms());
}

void SdpProver::try_to_prune() {
  load(node_->meter());
  try_largest_shift();
}

void SdpProver::try_to_prune_at(const Sides& sides) {
  dual_.set_team(solver_.team());
  dual_.load_complementary(solver_.objective(), solver_.pool(), sides, node_->meter(),
                           product_terms());
  if (shift_to_cutoff() > kMinShiftSafetyFactor * dual_.minimum_shift()) return try_largest_shift();
  accept(dual_.prove_exactly(solver_.kernels(), node_->meter()), 0);
}

double SdpProver::shift_to_cutoff() const {
  return static_cast<double>(node_->cutoff() - problem_.constant()) - dual_.unverified_bound();
}

void SdpProver::try_largest_shift() {
  if (shift_to_cutoff() > 0) prove(kFractionOfShiftToCutoff * shift_to_cutoff(), node_->meter());
}

void SdpProver::prove_with_growing_shift(double shift, WorkMeter& meter) {
  dual_is_proven_ = false;
  if (meter.stopped()) return;
  load(meter);
  for (; dual_.unverified_bound() + shift < bound_ && !meter.stopped();
       shift *= kShiftGrowthFactor) {
    if (prove(shift, meter)) return;
  }
}

void SdpProver::prove_final_bound(double shift) {
  if (solver_.objective().size() > kMaxUninterruptedProofVertices)
    return prove_near_estimate(shift);
  Work overdue = 0;
  WorkMeter patient([&](Work work) {
    return node_->meter().charge(work) || (overdue += work) < kMaxUninterruptedProofWork;
  });
  prove_with_growing_shift(shift, patient);
  patient.flush();
}

bool SdpProver::ensure_proof(double shift) {
  return dual_is_proven_ || prove(shift, node_->meter()) ||
         prove(kShiftGrowthFactor * shift, node_->meter());
}

bool SdpProver::prove(double shift, WorkMeter& meter) {
  accept(dual_.prove(solver_.kernels(), shift, solver_.field_norms(), meter), shift);
  return dual_is_proven_;
}

void SdpProver::accept(std::optional<Weight> bound, double shift) {
  dual_is_proven_ = bound.has_value();
  if (!bound) return;
  bound_ = std::min(bound_, dual_.unverified_bound() + shift);
  // A bound above Σw⁺ says nothing, and might overflow.
  if (*bound <= solver_.objective().positive_weight())
    node_->prove(problem_.constant() + *bound, node_->wants_proofs() ? proof() : Proof());
}

Proof SdpProver::proof() const {
  Proof proof;
  std::vector<MarkedVertex> vertices;
  const double* multiplier = dual_.multipliers().data();
  for (const sdp::CliqueGroup& group : solver_.pool().groups()) {
    for (int c = 0; c < group.count; ++c, ++multiplier) {
      if (*multiplier == 0) continue;
      vertices.clear();
      for (int a = 0; a < group.size; ++a) {
        const auto [row, sign] = group.member(c, a);
        vertices.push_back({node_->contraction().representative(row), sign < 0});
      }
      proof.add(InequalityKind::kClique, vertices, truncated_to_fixed_point(*multiplier));
    }
  }
  for (const double entry : dual_.diagonal())
    proof.diagonal.push_back(truncated_to_fixed_point(entry));
  problem_.add_to_proof(dual_, proof);
  return proof;
}

}  // namespace mcsolve
