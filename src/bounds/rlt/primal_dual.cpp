#include "bounds/rlt/primal_dual.hpp"

#include <algorithm>
#include <cmath>

namespace mcsolve::rlt {
namespace {

// Any factor under 2 converges. This one saves about a third of the iterations.
constexpr float kOverRelaxation = 1.7F;
// Keeps a value that tends to 0 from becoming subnormal, which is slow.
constexpr float kTiny = 1e-18F;

template <typename Number>
Number relaxed(Number old, Number next) {
  return old + kOverRelaxation * (next - old) + kTiny;
}

void add_multiple(Lanes* sum, float factor, const Lanes* addend, int width) {
  for (int k = 0; k < width; ++k) sum[k] += factor * addend[k];
}

Tile load_tile(const Lanes* first, int width) {
  return {first[0], first[width], first[2 * width], first[3 * width]};
}

void store_tile(const Tile& tile, Lanes* first, int width) {
  first[0] = tile[0];
  first[width] = tile[1];
  first[2 * width] = tile[2];
  first[3 * width] = tile[3];
}

}  // namespace

void Iterate::reset(const Program& program) {
  const int n = program.size();
  x.reset(1, n);
  z.reset(padded(n), n);
  clique_products.reset(static_cast<int>(program.cliques.size()), n);
  row_products.reset(static_cast<int>(program.rows.size()), n);
  cliques.assign(program.cliques.size(), 0);
  rows.assign(program.rows.size(), 0);
  complements.reset(program.uses_complements() ? padded(n) : 0, n);
}

std::size_t Iterate::bytes() const {
  return x.bytes() + z.bytes() + clique_products.bytes() + row_products.bytes() +
         complements.bytes() + sizeof(float) * (cliques.size() + rows.size());
}

void PrimalDual::load(const Program& program, const Iterate& iterate) {
  program_ = &program;
  const int n = program.size();
  for (FloatMatrix* vector : {&linear_, &vector_, &activity_, &complement_sums_})
    vector->reset(1, n);
  for (FloatMatrix* matrix : {&products_, &matrix_}) matrix->reset(padded(n), n);
  for (Variable i = 0; i < n; ++i) {
    linear_[0][i] = static_cast<float>(program.linear[i]);
    const Units* const products = program.products_with(i);
    for (Variable j = first_in_tile(i); j < n; ++j)
      products_[i][j] = static_cast<float>(products[j]);
  }
  steps_.assign(program);
  for (Variable i = 0; i < n && program.uses_complements(); ++i) {
    for (Variable j = i + 1; j < n; ++j) {
      complement_sums_[0][i] += iterate.complements[i][j];
      complement_sums_[0][j] += iterate.complements[i][j];
    }
  }

  Work passes = 4 * n;
  for (const GeneralRow& row : program.rows) passes += 2 * std::ssize(row.terms) + 2;
  work_per_iteration_ = passes * (matrix_.width() + 4) / 2;
}

void PrimalDual::improve(Iterate& iterate) {
  price(iterate);
  step_in_x(iterate);
  if (program_->uses_complements()) {
    step_in_z<true>(iterate);
  } else {
    step_in_z<false>(iterate);
  }
  step_in_cliques(iterate);
  step_in_rows(iterate);
}

void PrimalDual::price(const Iterate& iterate) {
  const int width = matrix_.width();
  Lanes* const gradient = vector_.lanes();
  for (int k = 0; k < width; ++k) gradient[k] = linear_.lanes()[k] - complement_sums_.lanes()[k];
  for (int c = 0; c < std::ssize(program_->cliques); ++c) {
    const Lanes* const mu = iterate.clique_products.lanes(c);
    const auto [begin, end] = program_->cliques[c];
    Lanes* const first = matrix_.lanes(begin);
    for (int k = 0; k < width; ++k) {
      const Lanes multiplier = mu[k];
      gradient[k] += multiplier;
      first[k] = multiplier;
    }
    for (Variable i = begin + 1; i < end; ++i) std::copy_n(mu, width, matrix_.lanes(i));
  }
  for (int r = 0; r < std::ssize(program_->rows); ++r) {
    const GeneralRow& row = program_->rows[r];
    const Lanes* const mu = iterate.row_products.lanes(r);
    add_multiple(gradient, static_cast<float>(row.upper), mu, width);
    for (const auto& [i, a] : row.terms) {
      add_multiple(matrix_.lanes(i), static_cast<float>(a), mu, width);
      vector_[0][i] -= static_cast<float>(a) * iterate.rows[r];
    }
  }
  for (Variable i = 0; i < program_->size(); ++i) {
    vector_[0][i] -= matrix_[i][i] + iterate.cliques[program_->clique_of[i]];
  }
}

void PrimalDual::step_in_x(Iterate& iterate) {
  for (int k = 0; k < vector_.width(); ++k) {
    const Lanes old = iterate.x.lanes()[k];
    const Lanes x = clamp_to_unit(old + steps_.x.lanes()[k] * vector_.lanes()[k]);
    iterate.x.lanes()[k] = relaxed(old, x);
    vector_.lanes()[k] = 2 * x - old;
  }
}

// Each κ_ij takes its step here too, while its z_ij is at hand.
template <bool kComplements>
void PrimalDual::step_in_z(Iterate& iterate) {
  const int width = matrix_.width();
  const float kappa_step = steps_.complements;
  const Lanes* const x = vector_.lanes();
  Lanes* const column_sums = complement_sums_.lanes();
  std::fill_n(column_sums, width, Lanes{});
  for (int a = 0; a < width; ++a) {
    const Lanes* const steps = steps_.z.lanes(kLanes * a);
    const Lanes* const products = products_.lanes(kLanes * a);
    Lanes* const z = iterate.z.lanes(kLanes * a);
    Lanes* const kappa = iterate.complements.lanes(kComplements ? kLanes * a : 0);
    Lanes* const above = matrix_.lanes(kLanes * a);
    Lanes* below = above + a;
    const Lanes x_less_one = x[a] - 1;
    Tile row_sums{};
    for (int b = a; b < width; ++b, below += kLanes * width) {
      Tile tile = transposed(load_tile(below, width));
      Lanes column_sum{};
#pragma GCC unroll 4
      for (int lane = 0; lane < kLanes; ++lane) {
        const int k = lane * width + b;
        const Lanes step = steps[k];
        const Lanes old = z[k];
        Lanes gradient = products[k] - (above[k] + tile[lane]);
        if constexpr (kComplements) gradient += kappa[k];
        const Lanes next = positive_part(old + step * gradient);
        tile[lane] = 2 * next - old;
        if constexpr (kComplements) {
          const Lanes excess = x[b] + x_less_one[lane] - tile[lane];
          const Lanes multiplier =
              step > 0 ? relaxed(kappa[k], positive_part(kappa[k] + kappa_step * excess)) : Lanes{};
          kappa[k] = multiplier;
          row_sums[lane] += multiplier;
          column_sum += multiplier;
        }
        z[k] = relaxed(old, next);
      }
      if (kComplements && b > a) column_sums[b] += column_sum;
      store_tile(tile, above + b, width);
      store_tile(transposed(tile), below, width);
    }
    if constexpr (kComplements) {
      for (const Lanes sums : transposed(row_sums)) column_sums[a] += sums;
    }
  }
  for (Variable i = 0; i < program_->size(); ++i) matrix_[i][i] = vector_[0][i];
}

void PrimalDual::step_in_cliques(Iterate& iterate) {
  const int width = matrix_.width();
  const Lanes* const x = vector_.lanes();
  for (int c = 0; c < std::ssize(program_->cliques); ++c) {
    const auto [begin, end] = program_->cliques[c];
    const auto [product_step, row_step] = steps_.cliques[c];
    const Lanes* activity = matrix_.lanes(begin);
    if (end - begin > 1) {
      float sum = vector_[0][begin];
      for (Variable i = begin + 1; i < end; ++i) {
        const Lanes* const z = matrix_.lanes(i);
        Lanes* const partial = activity_.lanes();
        for (int k = 0; k < width; ++k) partial[k] = activity[k] + z[k];
        activity = partial;
        sum += vector_[0][i];
      }
      iterate.cliques[c] =
          relaxed(iterate.cliques[c], std::max(0.0F, iterate.cliques[c] + row_step * (sum - 1)));
    }
    Lanes* const mu = iterate.clique_products.lanes(c);
    for (int k = 0; k < width; ++k)
      mu[k] = relaxed(mu[k], positive_part(mu[k] + product_step * (activity[k] - x[k])));
  }
}

void PrimalDual::step_in_rows(Iterate& iterate) {
  const int width = matrix_.width();
  Lanes* const excess = activity_.lanes();
  for (int r = 0; r < std::ssize(program_->rows); ++r) {
    const GeneralRow& row = program_->rows[r];
    const auto [product_step, row_step] = steps_.rows[r];
    const auto upper = static_cast<float>(row.upper);
    const float least = row.is_equation ? -HUGE_VALF : 0;
    float sum = 0;
    for (int k = 0; k < width; ++k) excess[k] = -upper * vector_.lanes()[k];
    for (const auto& [i, a] : row.terms) {
      add_multiple(excess, static_cast<float>(a), matrix_.lanes(i), width);
      sum += static_cast<float>(a) * vector_[0][i];
    }
    iterate.rows[r] =
        relaxed(iterate.rows[r], std::max(least, iterate.rows[r] + row_step * (sum - upper)));
    Lanes* const mu = iterate.row_products.lanes(r);
    for (int k = 0; k < width; ++k)
      mu[k] = relaxed(mu[k], at_least(least, mu[k] + product_step * excess[k]));
  }
}

}  // namespace mcsolve::rlt
