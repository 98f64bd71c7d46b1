#include "sdp/lagrangian.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "sdp/constraints/constraints.hpp"

namespace mcsolve::sdp {
namespace {

// δ grows with the size.
constexpr float kRegularisationSizeExponent = 0.5F;

constexpr double kFloatingPointNoise = 1e-6;
constexpr double kFixedPointNoise = 1e-5;

constexpr double kRowsPerMember = 3;
constexpr double kRowsPerFixedPointMember = 1.4;

}  // namespace

Lagrangian::Lagrangian(const Settings& settings, const Kernels& kernels, const Objective& objective,
                       CliquePool& pool, Constraints* constraints, float barrier_parameter,
                       float tolerance, const Team& team, LagrangianBuffers& buffers)
    : kernels_(kernels),
      objective_(objective),
      pool_(pool),
      constraints_(constraints),
      barrier_parameter_(barrier_parameter),
      regularisation_(settings.regularisation * std::pow(static_cast<float>(objective.size()) / 100,
                                                         kRegularisationSizeExponent)),
      team_(team),
      buffers_(buffers),
      fixed_point_(settings.fixed_point ? kernels.fixed_point : nullptr),
      tolerance_(settings.fixed_point ? tolerance : 0) {}

double Lagrangian::relative_noise() const {
  return is_fixed_point_ ? kFixedPointNoise : kFloatingPointNoise;
}

// The first share has the objective and the last the barrier, and the cliques even them out.
void Lagrangian::prepare(int rank, std::span<const VertexSums> sums) {
  is_fixed_point_ = buffers_.fixed_point.prepare(kernels_, pool_, sums, tolerance_);
  const int last = team_.size() - 1;
  const Work rows_per_share =
      (objective_rows() + rows_for_members(pool_.member_count()) + barrier_rows(rank)) / (last + 1);
  batches_.clear();
  first_batch_.fill(0);
  int share = 0;
  Work rows_left = rows_per_share - objective_rows();
  for (int group = 0; group < std::ssize(pool_.groups()); ++group) {
    if (pool_.groups()[group].count == 0) continue;
    for (CliqueBatch rest = pool_.batch(group); rest.count > 0;) {
      if (share < last && rows_left <= 0) {
        first_batch_[++share] = static_cast<int>(batches_.size());
        rows_left += rows_per_share;
        continue;
      }
      const Work rows_per_clique = rows_for_members(rest.size);
      const int fitting = padded(static_cast<int>(rows_left / rows_per_clique) + 1);
      batches_.push_back(
          take_front(rest, share < last ? std::min(fitting, rest.count) : rest.count));
      rows_left -= rows_per_clique * batches_.back().count;
    }
  }
  std::fill(first_batch_.begin() + share + 1, first_batch_.end(), batches_.size());
  diagonal_multipliers_.resize(padded(objective_.size()));
  std::vector<Vectors>& partial_gradients = buffers_.partial_gradients;
  if (std::ssize(partial_gradients) < last) partial_gradients.resize(last);
  for (int k = 0; k < last; ++k) partial_gradients[k].reshape(objective_.size(), rank);
}

double Lagrangian::add_cliques(int share, const Vectors& factor, Vectors& gradient) {
  const std::span batches(batches_.data() + first_batch_[share],
                          batches_.data() + first_batch_[share + 1]);
  if (is_fixed_point_)
    return buffers_.fixed_point.add_terms(share, batches, rounded_.rows, gradient);
  double value = 0;
  for (const CliqueBatch& batch : batches)
    value += kernels_.add_terms(batch, factor.data(), gradient.data());
  return value;
}

double Lagrangian::add_share(int share, const Vectors& factor, Vectors& gradient) {
  double value = 0;
  if (share > 0) {
    std::fill_n(gradient.data(), gradient.cell_count(), 0);
  } else if (constraints_ != nullptr) {
    value = constraints_->evaluate(kernels_, factor, gradient);
  } else if (multiplies_in_fixed_point()) {
    objective_.multiply(*fixed_point_, rounded_, gradient);
  } else {
    objective_.multiply(kernels_, factor, gradient);
  }
  value += add_cliques(share, factor, gradient);
  if (share + 1 < team_.size()) return value;
  const BarrierTerm barrier =
      fixed_point_ != nullptr
          ? fixed_point_->add_barrier(rounded_, objective_.size(), regularisation_,
                                      barrier_parameter_, gradient.data())
          : kernels_.add_barrier(factor.data(), objective_.size(), regularisation_,
                                 barrier_parameter_, gradient.data());
  unused_rank_ = barrier.unused_rank;
  return value + barrier.value;
}

// Σz = ⟨V, ∂L/∂V⟩ is ⟨W, VVᵀ⟩ less a term for the inequalities and one for the barrier. Their
// kernels add those terms to the values that they return, so the objective needs no pass of its
// own.
double Lagrangian::evaluate(const Vectors& factor, Vectors& gradient) {
  if (fixed_point_ != nullptr)
    rounded_ = buffers_.rounded_factor.load(*fixed_point_, factor, team_);
  std::vector<Vectors>& partial_gradients = buffers_.partial_gradients;
  std::array<double, kMaxTeamSize> values{};
  team_.run([&](int share) {
    values[share] = add_share(share, factor, share == 0 ? gradient : partial_gradients[share - 1]);
  });
  const double sum = team_.sum_over_rows(factor.padded_rows(), kPadding, [&](int first, int rows) {
    for (int k = 0; k + 1 < team_.size(); ++k)
      kernels_.add(partial_gradients[k][first], rows, gradient[first]);
    return kernels_.project(factor[first], rows, gradient[first],
                            diagonal_multipliers_.data() + first);
  });
  return std::accumulate(values.begin(), values.begin() + team_.size(), 0.0) + sum / 2;
}

bool Lagrangian::multiplies_in_fixed_point() const {
  return is_fixed_point_ && objective_.fixed_point_error() <= tolerance_;
}

Work Lagrangian::objective_rows() const {
  if (constraints_ != nullptr) return constraints_->row_operations();
  return objective_.row_operations() / (multiplies_in_fixed_point() ? 2 : 1);
}

Work Lagrangian::rows_for_members(Work members) const {
  return static_cast<Work>((is_fixed_point_ ? kRowsPerFixedPointMember : kRowsPerMember) * members);
}

Work Lagrangian::barrier_rows(int rank) const {
  const Work products = fixed_point_ != nullptr ? 1 : 2;
  return (products * objective_.size() + 2 * rank) * rank / 3;
}

Work Lagrangian::work(int rank) const {
  // Fitted to timings with AVX-512, in rows of V read or written.
  const Work rows = objective_rows() + rows_for_members(pool_.member_count()) +
                    30 * Work{objective_.size()} + barrier_rows(rank);
  return 200 + rows * rank / 60;
}

}  // namespace mcsolve::sdp
