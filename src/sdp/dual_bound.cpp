#include "sdp/dual_bound.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

#include "sdp/cholesky/dense_cholesky.hpp"
#include "sdp/sparse_dual_matrix.hpp"

namespace mcsolve::sdp {
namespace {

// The multipliers are rounded to multiples of this, in scaled units: about the precision of a
// float.
constexpr double kMultiplierGrid = 0x1p-24;
// The diagonal is rounded to multiples of a power of two no smaller than this, in weight units.
constexpr double kFinestGrid = 0x1p-32;
// Sums of up to this many steps of a grid are exact in a double, with some bits to spare.
constexpr double kExactSteps = 0x1p49;
constexpr double kUnitRoundoff = 0x1p-53;

// Adding and subtracting 1.5·2⁵² steps rounds to a whole step, without a call to the library.
double on_grid(double value, double grid) {
  const double shift = 0x1.8p52 * grid;
  return (value + shift) - shift;
}

// The numbers of a proof stay under 2^this in weight units, times 2^product_bits. That leaves
// mccheck's 128-bit integers a few bits beside the 32 of the fraction.
constexpr int kMaxProofBits = 70;

struct FormSummary {
  double absolute_sum = 0;
  double norm = 0;
  // At the cut given, if any.
  bool is_zero = false;
};

FormSummary summary_of(SpinForm form, const Sides* sides) {
  FormSummary summary;
  std::int64_t value = 0;
  for (const auto& [v, coefficient] : form) {
    const auto size = static_cast<double>(std::abs(coefficient));
    summary.absolute_sum += size;
    summary.norm += size * size;
    value += sides != nullptr && (*sides)[v] != 0 ? -coefficient : coefficient;
  }
  summary.norm = std::sqrt(summary.norm);
  summary.is_zero = value == 0;
  return summary;
}

// That of 1 is 2·e_r, so each of the two is half of what a product with 1 should have.
FormSummary summary_of(const QuadraticForm& form, const Sides* sides) {
  auto absolute_sum = static_cast<double>(std::abs(form.four_times_mean()));
  Weight value = form.constant;
  for (const auto& [u, v, weight] : form.terms) {
    absolute_sum += 2 * static_cast<double>(std::abs(weight));
    value += sides != nullptr && (*sides)[u] != (*sides)[v] ? weight : 0;
  }
  return {absolute_sum / 2, absolute_sum / 2, value == 0};
}

bool is_tight(const CliqueGroup& group, int index, const Sides& sides) {
  int sum = 0;
  for (int a = 0; a < group.size; ++a) {
    const auto [vertex, sign] = group.member(index, a);
    sum += sides[vertex] != 0 ? -sign : sign;
  }
  return std::abs(sum) == 1;
}

}  // namespace

DualBound::DualBound() = default;
DualBound::~DualBound() = default;

void DualBound::load(const Objective& objective, const CliquePool& pool,
                     std::span<const float> diagonal_multipliers, WorkMeter& meter,
                     ProductTerms products) {
  products_ = std::move(products);
  build(objective, pool, nullptr, meter);
  for (int v = 0; v < objective.size(); ++v) {
    proposed_[v] = (sparse_ ? sparse_->diagonal()[v] : matrix_[v][v]) -
                   diagonal_multipliers[v] * objective.unit();
  }
}

void DualBound::load_complementary(const Objective& objective, const CliquePool& pool,
                                   const Sides& sides, WorkMeter& meter, ProductTerms products) {
  products_ = std::move(products);
  build(objective, pool, &sides, meter);
  const auto balance = [&](int u, int v, double entry) {
    const double term = sides[u] == sides[v] ? -entry : entry;
    proposed_[u] += term;
    proposed_[v] += term;
  };
  if (sparse_) return sparse_->for_each_upper_entry(balance);
  for (int u = 0; u < objective.size(); ++u) {
    for (int v = u + 1; v < objective.size(); ++v) balance(u, v, matrix_[u][v]);
  }
}

void DualBound::build(const Objective& objective, const CliquePool& pool, const Sides* tight_at,
                      WorkMeter& meter) {
  objective_ = &objective;
  const double unit = objective.unit();
  proposed_.assign(objective.size(), 0);
  multipliers_.clear();
  clique_constant_ = magnitude_ = 0;
  for (const CliqueGroup& group : pool.groups()) {
    for (int c = 0; c < group.count; ++c) {
      const bool used =
          group.multipliers[c] > 0 && (tight_at == nullptr || is_tight(group, c, *tight_at));
      const double multiplier = used ? on_grid(group.multipliers[c], kMultiplierGrid) * unit : 0;
      multipliers_.push_back(multiplier);
      clique_constant_ -= multiplier;
      magnitude_ += multiplier * group.size * group.size;
    }
  }
  product_constant_ = 0;
  product_error_ = 0;
  product_bits_ = 0;
  if (products_.system != nullptr || !objective.is_large_and_sparse()) {
    sparse_.reset();
    return build_dense(pool, tight_at, meter);
  }
  if (!sparse_) sparse_ = std::make_unique<SparseDualMatrix>();
  sparse_->load(objective, pool, multipliers_);
  for (const double entry : sparse_->diagonal()) clique_constant_ -= entry;
}

void DualBound::build_dense(const CliquePool& pool, const Sides* tight_at, WorkMeter& meter) {
  const int size = objective_->size();
  matrix_.set_zero(size, size);
  const double* multiplier = multipliers_.data();
  for (const CliqueGroup& group : pool.groups()) {
    for (int c = 0; c < group.count; ++c) subtract_clique(group, c, *multiplier++);
  }
  for (int u = 0; u < size; ++u) clique_constant_ -= 2 * matrix_[u][u];
  subtract_products(tight_at, meter);
  // So far the matrix is T, with T + Tᵀ = −Σ λ·bbᵀ − Σ m·(fgᵀ + gfᵀ).
  for (int u = 0; u < size; ++u) {
    matrix_[u][u] *= 2;
    for (int v = u + 1; v < size; ++v) matrix_[u][v] += std::exchange(matrix_[v][u], 0);
  }
  for (const auto& [u, v, weight] : objective_->edges())
    matrix_[u][v] += static_cast<double>(weight);
}

void DualBound::subtract_products(const Sides* tight_at, WorkMeter& meter) {
  std::vector<FormProduct>& products = products_.list;
  if (products.empty()) return;
  const LinearSystem& system = *products_.system;
  std::vector<FormSummary> forms;
  forms.reserve(system.form_count());
  for (int form = 0; form < system.first_quadratic(); ++form)
    forms.push_back(summary_of(system.form(form), tight_at));
  for (const QuadraticForm& form : system.quadratics()) forms.push_back(summary_of(form, tight_at));
  if (tight_at != nullptr) {
    std::erase_if(products, [&](const FormProduct& each) {
      return !forms[each.first].is_zero && !forms[each.second].is_zero;
    });
    if (products.empty()) return;
  }

  double magnitude =
      magnitude_ + objective_->unit() * static_cast<double>(objective_->edges().size() + 1);
  double norms = 0;
  for (const auto& [first, second, multiplier] : products) {
    magnitude += 4 * std::abs(multiplier) * forms[first].absolute_sum * forms[second].absolute_sum;
    norms += 2 * std::abs(multiplier) * forms[first].norm * forms[second].norm;
  }
  const auto give_up = [&] {
    product_error_ = std::numeric_limits<double>::infinity();
    products.clear();
  };
  // The test fails for a NaN too.
  if (!(magnitude < std::ldexp(1.0, kMaxProofBits))) return give_up();
  product_bits_ = std::clamp(kMaxProofBits - 1 - std::ilogb(magnitude), 0, products_.max_bits);
  // An entry is a sum of at most this many terms, each of which has been rounded twice.
  const double roundings = 2.0 * static_cast<double>(products.size()) + 4;
  product_error_ = 2 * roundings * kUnitRoundoff *
                   (norms + magnitude_ + objective_->size() * objective_->unit());

  const double steps_per_unit = std::ldexp(1 / kFinestGrid, product_bits_);
  for (auto& [first, second, multiplier] : products) {
    const double steps = std::trunc(multiplier * steps_per_unit);
    multiplier = steps / steps_per_unit;
    if (first >= system.first_quadratic()) {
      const QuadraticForm& form = system.quadratics()[first - system.first_quadratic()];
      add_quadratic(form, multiplier);
      product_constant_ += 2 * static_cast<__int128_t>(steps) * form.four_times_mean();
      continue;
    }
    if (!meter.charge(std::ssize(system.form(first)) * std::ssize(system.form(second))))
      return give_up();
    const bool first_is_longer = system.form(first).size() > system.form(second).size();
    const SpinForm longer = system.form(first_is_longer ? first : second);
    __int128_t inner_product = 0;
    for (const auto& [u, a] : system.form(first_is_longer ? second : first)) {
      double* const row = matrix_[u];
      const double factor = multiplier * static_cast<double>(a);
      for (const auto& [v, b] : longer) {
        row[v] -= factor * static_cast<double>(b);
        if (v == u) inner_product += __int128_t{a} * b;
      }
    }
    product_constant_ += 2 * static_cast<__int128_t>(steps) * inner_product;
  }
}

void DualBound::add_quadratic(const QuadraticForm& form, double multiplier) {
  for (const auto& [u, v, weight] : form.terms)
    matrix_[u][v] += 2 * multiplier * static_cast<double>(weight);
}

void DualBound::subtract_clique(const CliqueGroup& group, int index, double multiplier) {
  const std::int32_t* members = group.members_of(index);
  for (int a = 0; a < group.size; ++a) {
    double* row = matrix_[members[a]];
    row[members[a]] -= multiplier / 2;
    const int same_sign_end = a < group.positive_count ? group.positive_count : group.size;
    for (int b = a + 1; b < same_sign_end; ++b) row[members[b]] -= multiplier;
    for (int b = same_sign_end; b < group.size; ++b) row[members[b]] += multiplier;
  }
}

double DualBound::unverified_bound() const {
  const double trace = std::accumulate(proposed_.begin(), proposed_.end(), 0.0);
  return static_cast<double>(objective_->total_weight()) / 2 +
         (trace + clique_constant_ +
          std::ldexp(static_cast<double>(product_constant_) * kFinestGrid, -product_bits_)) /
             4;
}

// A computed factor has RᵀR = A + E with ‖E‖ ≤ (n + 3)·u·trace(A), to first order in the unit
// roundoff u. Building an entry of A rounded twice, by at most u·(|w| + |entry|), and no entry of a
// definite matrix exceeds its trace; that adds at most n·u·(unit + trace) to the norm. A factor of
// 16 covers both, and also higher orders, underflow and the needs of an independent checker.
double DualBound::rounding_margin(double trace) const {
  return 16 * (objective_->size() + 3) * kUnitRoundoff * (trace + objective_->unit()) +
         product_error_;
}

std::optional<Weight> DualBound::prove(const Kernels& kernels, double shift,
                                       std::span<const float> distribution, WorkMeter& meter) {
  const int size = objective_->size();
  const double shift_per_share =
      4 * shift / std::accumulate(distribution.begin(), distribution.end(), 0.0);
  diagonal_.resize(size);
  double absolute_sum = magnitude_;
  for (int v = 0; v < size; ++v) {
    diagonal_[v] = proposed_[v] + shift_per_share * distribution[v];
    absolute_sum += std::abs(diagonal_[v]);
  }
  // The test fails for a NaN too.
  if (!(absolute_sum < kExactSteps * kMultiplierGrid * objective_->unit())) return std::nullopt;
  int exponent = 0;
  std::frexp(absolute_sum / kExactSteps, &exponent);
  const double grid = std::max(kFinestGrid, std::ldexp(1.0, exponent));
  double trace = 0;
  for (double& entry : diagonal_) trace += entry = on_grid(entry, grid);
  if (trace <= 0) return std::nullopt;
  if (!products_.list.empty() &&
      !(std::ldexp(absolute_sum, product_bits_) < std::ldexp(4.0, kMaxProofBits)))
    return std::nullopt;

  if (!factorise(kernels, trace, false, meter)) return std::nullopt;
  return floor_of_bound(trace);
}

// S·x = 0 holds exactly, since no sum that built S has rounded. Every vector is a multiple of x
// plus one that is 0 at the first vertex, so S is semidefinite if it is definite without that one.
std::optional<Weight> DualBound::prove_exactly(const Kernels& kernels, WorkMeter& meter) {
  const double absolute_weight = 2 * static_cast<double>(objective_->positive_weight()) -
                                 static_cast<double>(objective_->total_weight());
  const double grid = std::min(1.0, kMultiplierGrid * objective_->unit());
  if (!(magnitude_ + 2 * absolute_weight < kExactSteps * grid) || product_error_ > 0)
    return std::nullopt;
  diagonal_ = proposed_;
  if (std::ranges::any_of(diagonal_, [](double entry) { return entry <= 0; })) return std::nullopt;
  const double trace = std::accumulate(diagonal_.begin(), diagonal_.end(), 0.0);
  if (!factorise(kernels, trace, true, meter)) return std::nullopt;
  return floor_of_bound(trace);
}

double DualBound::last_margin() const {
  return rounding_margin(std::accumulate(diagonal_.begin(), diagonal_.end(), 0.0));
}

// The search errs by at most (2n² + 3n + cliques + 6)·u·magnitude; docs/sdp-bound.md derives it.
double DualBound::allowance_for(Weight weight) const {
  const double trace = std::accumulate(diagonal_.begin(), diagonal_.end(), 0.0);
  const double products =
      std::ldexp(static_cast<double>(product_constant_) * kFinestGrid, -product_bits_);
  const auto rest = static_cast<double>(2 * static_cast<__int128_t>(objective_->total_weight()) -
                                        4 * static_cast<__int128_t>(weight));
  const double size = objective_->size();
  const double roundings = 8 * (size * size + static_cast<double>(multipliers_.size()));
  const double magnitude = trace + magnitude_ + std::abs(products) + std::abs(rest);
  return trace + clique_constant_ + products + rest + roundings * kUnitRoundoff * magnitude;
}

double DualBound::minimum_shift() const {
  const double trace = std::accumulate(proposed_.begin(), proposed_.end(), 0.0);
  return objective_->size() * rounding_margin(trace) / 4;
}

bool DualBound::has_too_much_fill() const { return sparse_ && sparse_->has_too_much_fill(); }

// Whether the off-diagonal part is definite with diagonal_, less the margin.
bool DualBound::factorise(const Kernels& kernels, double trace, bool clears_first_row,
                          WorkMeter& meter) {
  const double margin = rounding_margin(trace);
  if (sparse_) {
    std::vector<double> lowered = diagonal_;
    for (double& entry : lowered) entry -= margin;
    return sparse_->is_definite_with(kernels, lowered, clears_first_row, team_, meter);
  }
  factorised_ = matrix_;
  if (clears_first_row) std::fill_n(factorised_[0], objective_->size(), 0);
  for (int v = 0; v < factorised_.padded_rows(); ++v) {
    factorised_[v][v] = v < objective_->size() ? diagonal_[v] - margin : 1;
  }
  return factorise_dense(kernels, factorised_, team_, meter);
}

// The sum is exact, and flooring it before the division changes nothing.
Weight DualBound::floor_of_bound(double trace) const {
  const double sum = trace + clique_constant_;
  const int fraction_bits = product_bits_ - std::ilogb(kFinestGrid);
  const __int128_t whole =
      product_constant_ == 0
          ? static_cast<__int128_t>(std::floor(sum))
          : (static_cast<__int128_t>(std::ldexp(sum, fraction_bits)) + product_constant_) >>
                fraction_bits;
  const __int128_t quarters = whole + 2 * static_cast<__int128_t>(objective_->total_weight());
  const Weight lightest = objective_->total_weight() - objective_->positive_weight();
  return static_cast<Weight>(std::clamp<__int128_t>(quarters >> 2, lightest - 1, kMaxTotalWeight));
}

}  // namespace mcsolve::sdp
