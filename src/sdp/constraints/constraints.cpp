#include "sdp/constraints/constraints.hpp"

#include <algorithm>
#include <cmath>

namespace mcsolve::sdp {
namespace {

// Takes Σ λ·bbᵀ · columns from `result`.
void subtract_cliques_times(const CliquePool& cliques, const Columns& columns, Columns& result) {
  const Eigen::Index width = columns.cols();
  std::vector<float> sums(width);
  float* __restrict const sum = sums.data();
  for (const CliqueGroup& group : cliques.groups()) {
    for (int c = 0; c < group.count; ++c) {
      const std::int32_t* const members = group.members_of(c);
      const auto sign = [&](int a) { return a < group.positive_count ? 1.0F : -1.0F; };
      if (width == 1) {
        float single = 0;
        for (int a = 0; a < group.size; ++a) single += sign(a) * columns.data()[members[a]];
        for (int a = 0; a < group.size; ++a)
          result.data()[members[a]] -= sign(a) * group.multipliers[c] * single;
        continue;
      }
      std::fill_n(sum, width, 0.0F);
      for (int a = 0; a < group.size; ++a) {
        const float* const row = &columns(members[a], 0);
        for (Eigen::Index k = 0; k < width; ++k) sum[k] += sign(a) * row[k];
      }
      for (int a = 0; a < group.size; ++a) {
        float* const row = &result(members[a], 0);
        const float factor = sign(a) * group.multipliers[c];
        for (Eigen::Index k = 0; k < width; ++k) row[k] -= factor * sum[k];
      }
    }
  }
}

}  // namespace

void Constraints::start(const LinearSystem& system, const Objective& objective,
                        std::span<const FormProduct> products, WorkMeter& meter) {
  system_ = &system;
  objective_ = &objective;
  meter_ = &meter;
  equations_.load(system, objective, meter);
  set_products(products);
}

void Constraints::set_products(std::span<const FormProduct> products) {
  products_.reset(*system_);
  quadratics_.reset(*system_);
  for (const FormProduct& product : products) {
    if (product.first >= system_->first_quadratic()) {
      quadratics_.add(product, objective_->unit());
    } else {
      products_.add(product, objective_->unit());
    }
  }
}

void Constraints::measure_fields(const Kernels& kernels, const Vectors& factor, Vectors& fields,
                                 std::vector<float>& largest_weights) {
  const int size = system_->size();
  const int reference = system_->reference();
  largest_weights.assign(size, 0);
  const auto note_weight = [&](int u, int v, float weight) {
    if (u == reference || v == reference) return;
    for (const int end : {u, v})
      largest_weights[end] = std::max(largest_weights[end], std::abs(weight));
  };
  Eigen::Map<Columns> rows(fields.data(), size, fields.stride());
  const Eigen::Map<const Columns> vectors(factor.data(), size, factor.stride());
  if (has_equations()) {
    dual_times_directions_ = equations_.weights_times_directions();
    quadratics_.subtract_times(equations_.directions(), dual_times_directions_);
    equations_.project(dual_times_directions_);
    const Matrix<float>& weights = equations_.weights();
    kernels.multiply_dense(weights.data(), size, factor.padded_rows(), factor.data(),
                           fields.data());
    for (int u = 0; u < size; ++u) {
      rows.row(u) -= weights[u][u] * vectors.row(u);
      for (int v = 0; v < u; ++v) note_weight(u, v, weights[u][v]);
    }
  } else {
    objective_->multiply(kernels, factor, fields);
    for (const auto& [u, v, weight] : objective_->edges()) {
      note_weight(u, v, static_cast<float>(static_cast<double>(weight) / objective_->unit()));
    }
  }
  Columns from_products = Columns::Zero(size, factor.stride());
  if (products_.count() > 0) products_.subtract_times(vectors, from_products);
  quadratics_.subtract_times(vectors, from_products);
  rows += from_products;
}

void Constraints::update_equations(std::span<const float> diagonal_multipliers,
                                   const CliquePool& cliques, float kappa, const Vectors& factor) {
  if (!has_equations()) return;
  const Columns& directions = equations_.directions();
  const Eigen::Map<const Eigen::VectorXf> z(diagonal_multipliers.data(), system_->size());
  dual_times_directions_ = equations_.weights_times_directions() - z.asDiagonal() * directions;
  subtract_cliques_times(cliques, directions, dual_times_directions_);
  products_.subtract_times(directions, dual_times_directions_);
  quadratics_.subtract_times(directions, dual_times_directions_);
  meter_->charge(cliques.member_count() * (4 + directions.cols() / 2));
  equations_.update(dual_times_directions_, kappa, factor);
}

void Constraints::prepare(const Kernels& kernels, const Vectors& factor,
                          std::span<const float> inverse_norms, float rho_scale, float kappa,
                          std::span<float> curvatures) {
  for (int v = 0; v < system_->size() && has_equations(); ++v)
    curvatures[v] += kappa * equations_.leverage(v);
  products_.prepare(kernels, factor, inverse_norms, rho_scale, curvatures);
  quadratics_.prepare(kernels, factor, inverse_norms, rho_scale, curvatures);
}

void Constraints::accept_trial_multipliers() {
  products_.accept_trial_multipliers();
  quadratics_.accept_trial_multipliers();
}

double Constraints::evaluate(const Kernels& kernels, const Vectors& factor, Vectors& gradient) {
  if (has_equations()) {
    kernels.multiply_dense(equations_.weights().data(), system_->size(), factor.padded_rows(),
                           factor.data(), gradient.data());
  } else {
    objective_->multiply(kernels, factor, gradient);
  }
  const double value = products_.add_terms(kernels, factor, gradient);
  return value + quadratics_.add_terms(kernels, factor, gradient);
}

Work Constraints::row_operations() const {
  const Work size = system_->size();
  return (has_equations() ? size * size / 3 : objective_->row_operations()) +
         products_.row_operations() + quadratics_.row_operations();
}

std::vector<FormProduct> Constraints::pooled_products() const {
  std::vector<FormProduct> products;
  products_.add_products(products, objective_->unit());
  quadratics_.add_products(products, objective_->unit());
  return products;
}

std::vector<FormProduct> Constraints::all_products() const {
  std::vector<FormProduct> products = pooled_products();
  equations_.add_products(products);
  return products;
}

}  // namespace mcsolve::sdp
