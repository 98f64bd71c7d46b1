#include "sdp/constraints/quadratic_pool.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>

namespace mcsolve::sdp {
namespace {

// ρ times the sensitivity of g to its multiplier. Each constraint stiffens only one direction,
// which L-BFGS soon learns, and the sensitivity is overrated where equations hold V.
constexpr float kQuadraticRho = 12;
// At a V of rank one no field turns its vector, which would make ρ infinite. So this share of the
// field along the vector, and of the square of Q's largest entry, counts too.
constexpr float kRadialShare = 0.1F;
constexpr float kQuadraticCurvaturePerRho = 0.1F;

using RowVector = Eigen::Map<Eigen::VectorXf, Eigen::Aligned64>;
using ConstRowVector = Eigen::Map<const Eigen::VectorXf, Eigen::Aligned64>;

ConstRowVector row_of(const Vectors& vectors, int row) { return {vectors[row], vectors.stride()}; }

}  // namespace

// With y = (1 − X)/2, four times the form is 4·constant + 2·Σw − ⟨W, X⟩.
void QuadraticPool::reset(const LinearSystem& system) {
  system_ = &system;
  constraints_.clear();
  entries_.clear();
  vertices_.clear();
  first_entry_.assign(1, 0);
  if (system.quadratics().empty()) return;
  std::vector<std::vector<SparseEntry>> rows(system.size());
  for (const QuadraticForm& form : system.quadratics()) {
    Weight largest = 1;
    for (const Edge& term : form.terms) largest = std::max(largest, std::abs(term.weight));
    const double scale = 1 / static_cast<double>(largest);
    const auto first_row = static_cast<int>(vertices_.size());
    const auto add_entry = [&](int row, int column, Weight weight) {
      if (rows[row].empty()) vertices_.push_back(row);
      rows[row].push_back({column, static_cast<float>(scale * static_cast<double>(weight))});
    };
    for (const auto& [u, v, weight] : form.terms) {
      add_entry(u, v, weight);
      add_entry(v, u, weight);
    }
    for (const int v : std::span(vertices_).subspan(first_row)) {
      entries_.insert(entries_.end(), rows[v].begin(), rows[v].end());
      first_entry_.push_back(static_cast<int>(entries_.size()));
      rows[v].clear();
    }
    constraints_.push_back({first_row, static_cast<int>(vertices_.size()), scale,
                            scale * static_cast<double>(form.four_times_mean())});
  }
  first_entry_.resize(padded(static_cast<int>(vertices_.size())) + 1, first_entry_.back());
}

void QuadraticPool::add(const FormProduct& product, double unit) {
  Constraint& constraint = constraints_[product.first - system_->first_quadratic()];
  constraint.multiplier += static_cast<float>(2 * product.multiplier / (constraint.scale * unit));
}

void QuadraticPool::add_products(std::vector<FormProduct>& products, double unit) const {
  for (int k = 0; k < std::ssize(constraints_); ++k) {
    const double multiplier = unit * constraints_[k].scale * constraints_[k].multiplier / 2;
    if (multiplier > 0)
      products.push_back({system_->first_quadratic() + k, LinearSystem::kOne, multiplier});
  }
}

void QuadraticPool::multiply(const Kernels& kernels, const Vectors& factor) {
  fields_.reshape(static_cast<int>(vertices_.size()), factor.stride());
  kernels.multiply_sparse(first_entry_.data(), entries_.data(), fields_.padded_rows(),
                          factor.data(), fields_.data());
}

// As for a product, the sensitivity is Σ_i |∂g/∂v_i|²/h_i, and counts more at a shared vertex.
void QuadraticPool::prepare(const Kernels& kernels, const Vectors& factor,
                            std::span<const float> inverse_norms, float rho_scale,
                            std::span<float> curvatures) {
  if (constraints_.empty()) return;
  multiply(kernels, factor);
  std::vector<float> uses(system_->size());
  std::vector<float> squares;
  for (int row = 0; row < std::ssize(vertices_); ++row) {
    ++uses[vertices_[row]];
    const float along = row_of(fields_, row).dot(row_of(factor, vertices_[row]));
    squares.push_back(row_of(fields_, row).squaredNorm() - (1 - kRadialShare) * along * along +
                      kRadialShare);
  }
  for (Constraint& constraint : constraints_) {
    float sensitivity = 0;
    for (int row = constraint.first_row; row < constraint.end_row; ++row)
      sensitivity += squares[row] * inverse_norms[vertices_[row]] * std::sqrt(uses[vertices_[row]]);
    constraint.rho = rho_scale * kQuadraticRho / (sensitivity > 0 ? sensitivity : 1);
    for (int row = constraint.first_row; row < constraint.end_row; ++row)
      curvatures[vertices_[row]] += kQuadraticCurvaturePerRho * constraint.rho * squares[row];
  }
}

double QuadraticPool::add_terms(const Kernels& kernels, const Vectors& factor, Vectors& gradient) {
  if (constraints_.empty()) return 0;
  multiply(kernels, factor);
  double value = 0;
  for (Constraint& constraint : constraints_) {
    double inner_product = 0;
    for (int row = constraint.first_row; row < constraint.end_row; ++row)
      inner_product += row_of(fields_, row).dot(row_of(factor, vertices_[row]));
    const double multiplier = constraint.multiplier;
    const double trial =
        std::max(0.0, multiplier - constraint.rho * (constraint.constant - inner_product) / 2);
    constraint.trial_multiplier = static_cast<float>(trial);
    value +=
        ((trial * trial - multiplier * multiplier) / constraint.rho - trial * inner_product) / 2;
    for (int row = constraint.first_row; trial > 0 && row < constraint.end_row; ++row) {
      RowVector(gradient[vertices_[row]], gradient.stride()) +=
          constraint.trial_multiplier * row_of(fields_, row);
    }
  }
  return value;
}

void QuadraticPool::accept_trial_multipliers() {
  for (Constraint& constraint : constraints_) constraint.multiplier = constraint.trial_multiplier;
}

void QuadraticPool::subtract_times(const Columns& columns, Columns& result) const {
  for (const Constraint& constraint : constraints_) {
    for (int row = constraint.first_row; constraint.multiplier > 0 && row < constraint.end_row;
         ++row) {
      for (int k = first_entry_[row]; k < first_entry_[row + 1]; ++k) {
        result.row(vertices_[row]) +=
            constraint.multiplier * entries_[k].weight * columns.row(entries_[k].column);
      }
    }
  }
}

double QuadraticPool::dual_constant() const {
  double sum = 0;
  for (const Constraint& constraint : constraints_)
    sum += constraint.multiplier * constraint.constant;
  return sum;
}

}  // namespace mcsolve::sdp
