#include "bounds/rlt/bound.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "bounds/rows/row_multipliers.hpp"

namespace mcsolve::rlt {
namespace {

// The multipliers of the general rows, each times the size of its row, sum to less than this, and
// so do the κ. So no sum overflows, and no conflict's q′ is positive.
constexpr float kMaxTotalCharge = 0x1p57F;

// Without a branch, which would be mispredicted half the time.
Units positive_part(Units x) { return x & ~(x >> 63); }

// Rounded towards 0. A value that is out of range, or not a number, counts as 0.
Units truncated(float value, float largest = kMaxTotalCharge) {
  return std::abs(value) <= largest ? static_cast<Units>(value) : 0;
}

Units whole_units(float multiplier, float largest) {
  return positive_part(truncated(multiplier, largest));
}

}  // namespace

void PlaneBound::assign(const Iterate& iterate) {
  reduced_costs_ = program_.linear;
  total_ = 0;
  add_general_rows(iterate);
  add_complements(iterate);
  split_products(iterate);
  maximise_over_cliques();
}

void PlaneBound::add_general_rows(const Iterate& iterate) {
  const std::size_t n = program_.size();
  const std::size_t row_count = program_.rows.size();
  charges_.assign(n * n, 0);
  multipliers_.row_products.resize(row_count * n);
  multipliers_.rows.resize(row_count);
  for (std::size_t r = 0; r < row_count; ++r) {
    const GeneralRow& row = program_.rows[r];
    const float largest =
        kMaxTotalCharge / 2 / static_cast<float>(row_count * model_.slacks()[row.slack].size);
    const auto rounded = [&](float multiplier, float limit) {
      return row.is_equation ? truncated(multiplier, limit) : whole_units(multiplier, limit);
    };
    const Units nu = multipliers_.rows[r] = rounded(iterate.rows[r], largest);
    total_ += nu * row.upper;
    Units* const mu = &multipliers_.row_products[r * n];
    const float* const wanted = iterate.row_products[static_cast<int>(r)];
    for (std::size_t j = 0; j < n; ++j) {
      mu[j] = rounded(wanted[j], largest / static_cast<float>(n));
      reduced_costs_[j] += mu[j] * row.upper;
    }
    for (const auto [i, a] : row.terms) {
      reduced_costs_[i] -= (nu + mu[i]) * a;
      Units* const charges = &charges_[i * n];
      for (std::size_t j = 0; j < n; ++j) charges[j] += a * mu[j];
    }
  }
}

void PlaneBound::add_complements(const Iterate& iterate) {
  multipliers_.complements.resize(program_.uses_complements() ? charges_.size() : 0);
  if (!program_.uses_complements()) return;
  const int n = program_.size();
  const float largest = kMaxTotalCharge / static_cast<float>(charges_.size());
  for (Variable i = 0; i < n; ++i) {
    Units sum = 0;
    for (Variable j = i + 1; j < n; ++j) {
      const Units kappa = whole_units(iterate.complements[i][j], largest);
      multipliers_.complements[i * n + j] = kappa;
      charges_[i * n + j] -= kappa;
      reduced_costs_[j] -= kappa;
      sum += kappa;
    }
    reduced_costs_[i] -= sum;
    total_ += sum;
  }
}

// The two shares differ by as much as the two cliques' multipliers do.
void PlaneBound::split_products(const Iterate& iterate) {
  const int n = program_.size();
  std::vector<Units>& largest_shares = multipliers_.clique_products;
  largest_shares.assign(program_.cliques.size() * n, 0);
  shares_.reset(n, n);
  for (Variable i = 0; i < n; ++i) {
    const int c = program_.clique_of[i];
    const Units* const products = program_.products_with(i);
    const float* const wanted = iterate.clique_products[c];
    for (Variable j = program_.cliques[c].end; j < n; ++j) {
      const int d = program_.clique_of[j];
      const Units q = positive_part(products[j] - charges_[i * n + j] - charges_[j * n + i]);
      const Units difference = truncated(wanted[j] - iterate.clique_products[d][i]);
      const Units other_share = positive_part(q - positive_part((q + difference) >> 1));
      const Units share = q - other_share;
      largest_shares[c * n + j] += positive_part(share - largest_shares[c * n + j]);
      largest_shares[d * n + i] += positive_part(other_share - largest_shares[d * n + i]);
      shares_[i][j] = static_cast<float>(share);
      shares_[j][i] = static_cast<float>(other_share);
    }
  }
  for (int c = 0; c < std::ssize(program_.cliques); ++c) {
    for (Variable j = 0; j < n; ++j) reduced_costs_[j] += largest_shares[c * n + j];
  }
}

void PlaneBound::maximise_over_cliques() {
  multipliers_.cliques.clear();
  for (const auto [begin, end] : program_.cliques) {
    Units best = 0;
    for (Variable j = begin; j < end; ++j) best = std::max(best, reduced_costs_[j]);
    total_ += best;
    multipliers_.cliques.push_back(end - begin > 1 ? best : 0);
    for (Variable j = begin; j < end; ++j) reduced_costs_[j] -= multipliers_.cliques.back();
  }
}

Weight PlaneBound::bound() const { return whole_weight(exact_bound()); }

double PlaneBound::value() const {
  return std::ldexp(static_cast<double>(exact_bound()), -kFractionBits);
}

bool PlaneBound::can_fix(Variable j, Weight cutoff) const {
  return exact_bound() - model_.exact(std::abs(reduced_costs_[j])) < to_fixed_point(cutoff);
}

}  // namespace mcsolve::rlt
