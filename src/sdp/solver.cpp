#include "sdp/solver.hpp"

#include <Eigen/Core>
#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <numeric>
#include <utility>

#include "sdp/constraints/constraints.hpp"

namespace mcsolve::sdp {
namespace {

// A local field may cancel, so its norm is raised to this fraction of the vertex's largest |w|, and
// this fraction of the mean norm is added.
constexpr float kMinFieldNormPerLargestWeight = 0.5F;
constexpr float kAddedFractionOfMeanFieldNorm = 0.06F;
// The ρ of k members is that of a triangle times (3 + offset)/(k + offset).
constexpr float kRhoSizeOffset = 1;
// Under constraints many cliques push V the same way, and their multipliers would oscillate.
constexpr float kConstrainedRhoFactor = 0.75F;
// A large node does better with many easy rounds than with fewer hard ones.
constexpr float kLargeRhoFactor = 0.55F;
// Under this factor on ρ, V no longer keeps to the inequalities.
constexpr float kDriftingRhoScale = 0.2F;
// The preconditioner counts this fraction of a clique's ρ as curvature at each member.
constexpr float kCurvaturePerRho = 0.08F;
// The barrier raises each z by about μ·rank/n. The gradient's rounding errors may be that times
// the factor on ρ, down to this on the way to a proof. At 0.4, large nodes fail all their proofs.
constexpr float kMinErrorPerShift = 0.1F;
constexpr Work kPoolWorkPerMember = 5;
// Under constraints, this many triangles through the reference are added too.
constexpr float kMcCormickPerVertex = 4;
// κ of constraints/equations.hpp, over the mean local field norm.
constexpr double kEquationPenaltyPerFieldNorm = 2;
constexpr int kSettlingEvaluations = 2;
// The first updates of a node may be weak while V adapts to the branching.
constexpr int kMaxWeakUpdates = 12;
// In scaled units.
constexpr float kMinConstrainedFieldNorm = 1e-4F;

// A column for each vertex.
Eigen::Map<const Eigen::MatrixXf> columns_of(const Vectors& vectors, int size) {
  return {vectors.data(), vectors.stride(), size};
}

}  // namespace

void perturb(const Kernels& kernels, Vectors& factor, int size, float noise, Random& random) {
  for (float* cell = factor[0]; cell != factor[size]; cell += 8) {
    const auto bytes = std::bit_cast<std::array<std::int8_t, 8>>(random.next());
    for (int k = 0; k < 8; ++k) cell[k] += noise / 128 * (bytes[k] + 0.5F);
  }
  kernels.retract(factor.data(), factor.data(), 0, factor.padded_rows(), factor.data());
}

Solver::Solver(const Settings& settings) : settings_(settings) {}
Solver::~Solver() = default;

void Solver::start(const Kernels& kernels, const Objective& objective, const Vectors& factor,
                   WorkMeter& meter, const ConstrainedStart& constrained) {
  meter_ = &meter;
  objective_ = &objective;
  pool_.clear();
  team_ = {};
  evaluation_work_ = 0;
  rho_scale_ = 1;
  replace_factor(kernels, factor);
  system_ = constrained.system;
  rho_factor_ = system_ != nullptr                      ? kConstrainedRhoFactor
                : objective.size() >= kMinLargeNodeSize ? kLargeRhoFactor
                                                        : 1;
  if (system_ != nullptr) {
    if (!constraints_) constraints_ = std::make_unique<Constraints>();
    constraints_->start(*system_, objective, constrained.products, meter);
    diagonal_multipliers_.assign(objective.size(), 0);
    std::ranges::transform(constrained.diagonal_multipliers, diagonal_multipliers_.begin(),
                           [&](double z) { return static_cast<float>(z / objective.unit()); });
  }
  measure_field_norms(factor);
}

void Solver::remeasure() { measure_field_norms(factor()); }

void Solver::replace_factor(const Kernels& kernels, const Vectors& factor) {
  kernels_ = &kernels;
  lbfgs_.restart(kernels, factor);
  gram_is_current_ = false;
}

void Solver::measure_field_norms(const Vectors& factor) {
  const int size = objective_->size();
  fields_ = factor;
  std::span<const float> largest_weights = objective_->largest_weights();
  std::vector<float> largest_free_weights;
  if (system_ != nullptr) {
    constraints_->measure_fields(*kernels_, factor, fields_, largest_free_weights);
    largest_weights = largest_free_weights;
    equations_are_settled_ = false;
  } else {
    objective_->multiply(*kernels_, factor, fields_);
  }
  field_norms_.resize(size);
  inverse_field_norms_.resize(size);
  float total = 0;
  for (int v = 0; v < size; ++v) {
    const float* field = fields_[v];
    const float length =
        std::sqrt(std::transform_reduce(field, field + factor.stride(), field, 0.0F));
    field_norms_[v] = std::max(length, kMinFieldNormPerLargestWeight * largest_weights[v]);
    total += field_norms_[v];
  }
  // Constraints may leave nothing of the objective, and then any scale will do.
  if (system_ != nullptr)
    total = std::max(total, kMinConstrainedFieldNorm * static_cast<float>(size));
  for (int v = 0; v < size; ++v) {
    field_norms_[v] += kAddedFractionOfMeanFieldNorm * total / size;
    inverse_field_norms_[v] = 1 / field_norms_[v];
  }
}

// A multiplier λ moves member i by about λ/h_i, so it changes the inequality by about λ·Σ 1/h. ρ is
// the inverse of that sensitivity, times a constant.
float Solver::rho_for(Members clique) const {
  float inverse_norms = 0;
  for (const Member& member : clique) inverse_norms += inverse_field_norms_[member.vertex];
  return rho_scale_ * rho_factor_ * static_cast<float>(settings_.rho) * (3 + kRhoSizeOffset) /
         ((static_cast<float>(clique.size()) + kRhoSizeOffset) * inverse_norms);
}

bool Solver::add(Members clique, float multiplier) {
  return pool_.add(clique, multiplier, rho_for(clique));
}

float Solver::violation_of(Members clique) const {
  std::array<float, kMaxRank> sum{};
  for (const auto [vertex, sign] : clique) {
    for (int k = 0; k < factor().stride(); ++k)
      sum[k] += static_cast<float>(sign) * factor()[vertex][k];
  }
  return 1 - std::transform_reduce(sum.begin(), sum.begin() + factor().stride(), sum.begin(), 0.0F);
}

void Solver::set_rho_scale(float scale) {
  if (scale == rho_scale_) return;
  if (rho_scale_ == 1) {
    at_full_rho_.kernels = kernels_;
    at_full_rho_.factor = factor();
    at_full_rho_.pool = pool_;
    at_full_rho_.products = pooled_products();
    at_full_rho_.diagonal_multipliers = diagonal_multipliers_;
  }
  if (scale == 1 && rho_scale_ < kDriftingRhoScale) {
    pool_ = at_full_rho_.pool;
    replace_factor(*at_full_rho_.kernels, at_full_rho_.factor);
    if (system_ != nullptr) {
      constraints_->set_products(at_full_rho_.products);
      diagonal_multipliers_ = at_full_rho_.diagonal_multipliers;
      update_equations();
    }
  } else {
    pool_.scale_rhos(scale / rho_scale_);
  }
  rho_scale_ = scale;
}

double Solver::total_field_norm() const {
  return std::accumulate(field_norms_.begin(), field_norms_.end(), 0.0) * objective_->unit();
}

std::vector<FormProduct> Solver::pooled_products() const {
  return system_ != nullptr ? constraints_->pooled_products() : std::vector<FormProduct>();
}

std::vector<FormProduct> Solver::all_products() const {
  return system_ != nullptr ? constraints_->all_products() : std::vector<FormProduct>();
}

float Solver::preferred_penalty_value() const {
  return constraints_->equations().preferred_value();
}

bool Solver::breaks_penalties() const {
  return system_ != nullptr && constraints_->equations().weak_updates() > kMaxWeakUpdates;
}

float Solver::kappa() const {
  const double others =
      total_field_norm() / objective_->unit() - field_norms_[system_->reference()];
  return static_cast<float>(kEquationPenaltyPerFieldNorm * others / (objective_->size() - 1));
}

void Solver::update_equations() {
  constraints_->update_equations(diagonal_multipliers_, pool_, kappa(), factor());
}

// The equations' multipliers and those of diag X = 1 depend on each other, so at a new start they
// are computed in turn a few times before V moves.
void Solver::settle_equations(Lagrangian& lagrangian) {
  update_equations();
  for (int round = 0; round < kSettlingEvaluations && !meter_->stopped(); ++round) {
    lbfgs_.begin(lagrangian);
    std::copy_n(lagrangian.diagonal_multipliers().begin(), objective_->size(),
                diagonal_multipliers_.begin());
    update_equations();
  }
}

void Solver::precondition(std::span<const VertexSums> sums) {
  const std::span<float> preconditioner = lbfgs_.preconditioner();
  for (std::size_t v = 0; v < sums.size(); ++v)
    preconditioner[v] = field_norms_[v] + kCurvaturePerRho * sums[v].rhos;
  if (system_ != nullptr) {
    constraints_->prepare(*kernels_, factor(), inverse_field_norms_, rho_scale_, kappa(),
                          preconditioner);
  }
  for (float& entry : preconditioner.first(field_norms_.size())) entry = 1 / entry;
}

int Solver::descend(int steps, double barrier_gap) {
  const auto barrier_parameter =
      static_cast<float>(4 * barrier_gap / objective_->unit() / factor().stride());
  const float tolerance = std::max(rho_scale_, kMinErrorPerShift) * barrier_parameter *
                          factor().stride() / objective_->size();
  Constraints* const constraints = system_ != nullptr ? constraints_.get() : nullptr;
  Lagrangian lagrangian(settings_, *kernels_, *objective_, pool_, constraints, barrier_parameter,
                        tolerance, team_, buffers_);
  const int before = lbfgs_.evaluations();
  // Under a smaller ρ the multipliers are meant to come to rest.
  if (rho_scale_ == 1) pool_.extrapolate(settings_.momentum);
  const std::vector<VertexSums> sums = pool_.sums_at_vertices(objective_->size());
  precondition(sums);
  lagrangian.prepare(factor().stride(), sums);

  if (constraints != nullptr && constraints->has_equations() &&
      !std::exchange(equations_are_settled_, true))
    settle_equations(lagrangian);
  lbfgs_.begin(lagrangian);
  evaluation_work_ = lagrangian.work(factor().stride());
  while (meter_->charge(evaluation_work_) && steps-- > 0 && lbfgs_.step(lagrangian)) {
  }
  diagonal_multipliers_.assign(lagrangian.diagonal_multipliers().begin(),
                               lagrangian.diagonal_multipliers().begin() + objective_->size());
  unused_rank_ = lagrangian.unused_rank();
  pool_.accept_trial_multipliers();
  if (constraints != nullptr) {
    constraints->accept_trial_multipliers();
    update_equations();
  }
  gram_is_current_ = false;
  return lbfgs_.evaluations() - before;
}

double Solver::estimate() const {
  double sum = std::accumulate(diagonal_multipliers_.begin(), diagonal_multipliers_.end(), 0.0);
  for (const CliqueGroup& group : pool_.groups()) {
    sum = std::accumulate(group.multipliers.begin(), group.multipliers.begin() + group.count, sum);
  }
  if (system_ != nullptr) sum -= constraints_->dual_constant();
  return static_cast<double>(objective_->total_weight()) / 2 - sum * objective_->unit() / 4;
}

double Solver::residual() const {
  return columns_of(lbfgs_.gradient(), objective_->size()).colwise().norm().sum() *
         objective_->unit() / 4;
}

std::vector<float> Solver::objective_shares() {
  const int size = objective_->size();
  fields_.reshape(size, factor().stride());
  objective_->multiply(*kernels_, factor(), fields_);
  std::vector<float> shares(size);
  Eigen::RowVectorXf::Map(shares.data(), size) =
      -columns_of(factor(), size).cwiseProduct(columns_of(fields_, size)).colwise().sum();
  return shares;
}

const Separator& Solver::gram() {
  if (!gram_is_current_)
    separator_.load(*kernels_, factor(), objective_->size(), objective_->edges(), *meter_, team_);
  gram_is_current_ = true;
  return separator_;
}

int Solver::separate_products() {
  return system_ != nullptr ? constraints_->separate(*kernels_, factor()) : 0;
}

int Solver::separate(Random& random) {
  const int before = pool_.count();
  const Separation::Point point{*kernels_, factor(),  *objective_,
                                pool_,     settings_, system_ != nullptr};
  const Separation::Add add_new = [&](const Clique& clique) { return add(clique, 0); };
  if (is_sparse()) {
    separation_.in_neighbourhoods(point, team_, random, add_new, *meter_);
  } else {
    gram();
    if (system_ != nullptr) {
      const auto limit = static_cast<int>(kMcCormickPerVertex * objective_->size());
      for (const auto& each : separator_.find_triangles_through(system_->reference(), pool_, limit))
        add_new(each.clique);
    }
    separation_.on_whole_matrix(separator_, point, team_, random, add_new, *meter_);
  }
  meter_->charge(kPoolWorkPerMember * pool_.member_count());
  return pool_.count() - before;
}

}  // namespace mcsolve::sdp
