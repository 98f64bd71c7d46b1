#include "sdp/constraints/equations.hpp"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>

namespace mcsolve::sdp {
namespace {

// The inverse mass of the reference's vector, times the number of vertices.
constexpr double kReferenceInverseMass = 0.1;
// A form is dropped as dependent if this share of its square norm, or less, is new.
constexpr double kMinIndependentShare = 1e-7;
constexpr double kContradictingShare = 1 - 1e-5;
// The linear part takes at most this share of a penalty, and the square at most this multiple of κ:
// more would only add rounding error to the proof.
constexpr float kMaxLinearShare = 0.9F;
// The other penalties must balance the linear part of a broken one, and the objective too.
constexpr float kBrokenLinearShare = 0.25F;
constexpr float kMaxSquarePerKappa = 1000;
// The block A must exceed this share of the penalties K, or its inverse would throw V far away.
constexpr float kMinBlockPerSquare = 0.02F;
// It is raised by up to this share to get there.
constexpr float kMaxRisePerSquare = 0.35F;

// A product is computed in pieces of about so many multiplications, some tens of milliseconds.
constexpr Eigen::Index kMultiplicationsPerPiece = 200'000'000;
constexpr Work kFloatMultiplicationsPerWork = 12;

using MatrixView = Eigen::Map<Columns, 0, Eigen::OuterStride<>>;

MatrixView view_of(Matrix<float>& matrix, int rows, int columns) {
  return {matrix.data(), rows, columns, Eigen::OuterStride<>(matrix.stride())};
}

}  // namespace

// With thousands of vertices one product may take a second. After a stop, the pieces but the first
// are 0.
template <typename Left, typename Right>
Columns Equations::product(const Left& left, const Right& right) {
  Columns result = Columns::Zero(left.rows(), right.cols());
  const Eigen::Index piece = 1 + kMultiplicationsPerPiece / (right.size() + 1);
  for (Eigen::Index first = 0; first < left.rows(); first += piece) {
    const Eigen::Index rows = std::min(piece, left.rows() - first);
    result.middleRows(first, rows).noalias() = left.middleRows(first, rows) * right;
    if (!meter_->charge(rows * right.size() / kFloatMultiplicationsPerWork)) break;
  }
  return result;
}

void Equations::load(const LinearSystem& system, const Objective& objective, WorkMeter& meter) {
  meter_ = &meter;
  system_ = &system;
  objective_ = &objective;
  kept_.clear();
  broken_.clear();
  preferred_value_ = 0;
  weak_updates_ = 0;
  if (system.equations.empty()) return;
  choose_basis();

  const int size = system.size();
  plain_weights_.set_zero(size, size);
  weights_.set_zero(size, size);
  for (const auto& [u, v, weight] : objective.edges()) {
    plain_weights_[u][v] = plain_weights_[v][u] =
        static_cast<float>(static_cast<double>(weight) / objective.unit());
  }
  for (const Kept& broken : broken_) {
    for (const auto& [v, a] : system.form(broken.equation.form)) {
      const float entry =
          broken.linear * system.scale(broken.equation.form) * static_cast<float>(a);
      plain_weights_[v][system.reference()] += entry;
      plain_weights_[system.reference()][v] += entry;
    }
  }
  directions_ = basis_;
  directions_.row(system.reference()) *= static_cast<float>(kReferenceInverseMass / size);
  weights_times_directions_ = product(view_of(plain_weights_, size, size), directions_);
}

// P·F² ≥ P·|F|, and F has a known sign where the kept equations hold.
void Equations::add_broken(const LinearSystem::Equation& equation, bool is_positive) {
  const bool is_constant = system_->form(equation.form).size() == 1;
  const float size = (is_constant ? kMaxLinearShare : kBrokenLinearShare) *
                     static_cast<float>(equation.penalty / objective_->unit()) /
                     system_->scale(equation.form);
  broken_.push_back({equation, is_positive ? size : -size});
}

// Gram-Schmidt on the coefficients of the forms: T grows by a column for each independent one. The
// equations contradict one another if e_r comes to lie in their span.
void Equations::choose_basis() {
  const int size = system_->size();
  const auto most = std::min<Eigen::Index>(std::ssize(system_->equations), size);
  Eigen::MatrixXd transform = Eigen::MatrixXd::Zero(most, most);
  Eigen::VectorXd weighted = Eigen::VectorXd::Zero(size);
  Eigen::VectorXd overlaps(most);
  // The entries of the forms at the reference, and the share of e_r that lies in their span.
  Eigen::VectorXd at_reference(most);
  double reference_share = 0;
  const auto overlap_with = [&](int form) {
    double sum = 0;
    for (const auto& [v, a] : system_->form(form)) sum += static_cast<double>(a) * weighted[v];
    return sum * system_->scale(form);
  };
  for (const LinearSystem::Equation& equation : system_->equations) {
    const auto count = std::ssize(kept_);
    if (count == most || (count > 0 && !meter_->charge(size + count * count / 2))) break;
    weighted.setZero();
    for (const auto& [v, a] : system_->form(equation.form)) {
      weighted[v] = static_cast<double>(a) * system_->scale(equation.form);
    }
    at_reference[count] = weighted[system_->reference()];
    weighted[system_->reference()] *= kReferenceInverseMass / size;
    for (int k = 0; k < count; ++k) overlaps[k] = overlap_with(kept_[k].equation.form);
    const auto known = transform.topLeftCorner(count, count).triangularView<Eigen::Upper>();
    const Eigen::VectorXd along_basis = known.transpose() * overlaps.head(count);
    const double square = overlap_with(equation.form);
    const double new_square = square - along_basis.squaredNorm();
    if (!(new_square > kMinIndependentShare * square)) continue;
    const Eigen::VectorXd along_forms = known * along_basis;
    transform.col(count).head(count) = -along_forms / std::sqrt(new_square);
    transform(count, count) = 1 / std::sqrt(new_square);
    const double entry = transform.col(count).head(count + 1).dot(at_reference.head(count + 1));
    const double share = reference_share + entry * entry * kReferenceInverseMass / size;
    if (std::isfinite(equation.penalty) && share > kContradictingShare) {
      add_broken(equation, entry > 0);
      continue;
    }
    reference_share = share;
    kept_.push_back({equation});
  }

  const auto count = std::ssize(kept_);
  transform_ = transform.topLeftCorner(count, count).cast<float>();
  basis_.setZero(size, count);
  for (int k = 0; k < count; ++k) {
    const int form = kept_[k].equation.form;
    for (const auto& [v, a] : system_->form(form)) {
      basis_.row(v) += static_cast<float>(a) * system_->scale(form) * transform_.row(k);
    }
  }
}

void Equations::update(const Columns& dual_times_directions, float kappa, const Vectors& factor) {
  set_multipliers(dual_times_directions, kappa);
  if (std::isfinite(kept_.front().equation.penalty))
    eliminate_penalties(dual_times_directions, kappa, factor);
}

// In the basis Q the multipliers are Q·(BᵀSB + κI)/2 − S·B.
void Equations::set_multipliers(const Columns& dual_times_directions, float kappa) {
  const int size = system_->size();
  Columns inner = product(directions_.transpose(), dual_times_directions) / 2;
  inner.diagonal().array() += kappa / 2;
  const Columns in_basis = product(basis_, inner) - dual_times_directions;
  multipliers_ = product(transform_, in_basis.transpose());
  meter_->charge(Work{size} * size);

  half_.set_zero(size, size);
  MatrixView half = view_of(half_, size, size);
  for (int k = 0; k < std::ssize(kept_); ++k) {
    const int form = kept_[k].equation.form;
    for (const auto& [v, a] : system_->form(form)) {
      half.row(v) += static_cast<float>(a) * system_->scale(form) * multipliers_.row(k);
    }
  }
  view_of(weights_, size, size) = view_of(plain_weights_, size, size) + half + half.transpose();
}

// In the basis D, S has the block A on the equations and C between them and the null space. m is
// the multiple of e_r that leaves the least of Vᵀ·C.
void Equations::eliminate_penalties(const Columns& dual_times_directions, float kappa,
                                    const Vectors& factor) {
  const int size = system_->size();
  const int reference = system_->reference();
  const Columns inner = product(directions_.transpose(), dual_times_directions);
  Columns block = product(product(transform_, inner), transform_.transpose());
  const Columns across = dual_times_directions - product(basis_, inner);
  Columns coupling = product(across, transform_.transpose());

  const Eigen::Map<const Columns> vectors(factor.data(), size, factor.stride());
  const Eigen::VectorXf cosines = vectors * vectors.row(reference).transpose();
  Eigen::VectorXf linear = -coupling.transpose() * cosines;
  for (int k = 0; k < std::ssize(kept_); ++k) {
    Kept& kept = kept_[k];
    const float scale = system_->scale(kept.equation.form);
    const auto penalty = static_cast<float>(kept.equation.penalty / objective_->unit());
    const float most_linear = kMaxLinearShare * penalty / scale;
    preferred_value_ = linear[k] * scale / (2 * penalty);
    kept.linear = linear[k] = std::clamp(linear[k], -most_linear, most_linear);
    kept.square = std::min((penalty - std::abs(kept.linear) * scale) / (scale * scale),
                           kMaxSquarePerKappa * kappa);
    block(k, k) += kept.square;
  }
  // e_r has a small part in the span of D too.
  const Eigen::VectorXf in_basis = directions_.row(reference).transpose();
  const Eigen::VectorXf in_forms = transform_ * in_basis;
  coupling += (Eigen::VectorXf::Unit(size, reference) - basis_ * in_basis) * linear.transpose();
  block += in_forms * linear.transpose() + linear * in_forms.transpose();

  const auto shifted = [&](float share) {
    Eigen::MatrixXf matrix = block;
    for (int k = 0; k < std::ssize(kept_); ++k) matrix(k, k) += share * kept_[k].square;
    return matrix;
  };
  float rise = 0;
  while (rise <= kMaxRisePerSquare &&
         shifted(rise - kMinBlockPerSquare).llt().info() != Eigen::Success)
    rise = 2 * rise + kMinBlockPerSquare;
  weak_updates_ = rise > 0 ? weak_updates_ + 1 : 0;
  // The projection alone then draws V back to the equations, if any V obeys them.
  if (rise > kMaxRisePerSquare) return;
  const Eigen::LLT<Eigen::MatrixXf> cholesky(shifted(rise));
  const Columns inverse = cholesky.solve(Eigen::MatrixXf::Identity(block.rows(), block.cols()));
  const Columns solved = product(coupling, inverse);
  // Half of κ·((Q + N)(Q + N)ᵀ − QQᵀ) − C·A⁻¹·Cᵀ, for the shear N = C·A⁻¹·T.
  const Columns sheared = basis_ + product(solved, transform_) / 2;
  const Columns left = kappa * product(sheared, transform_.transpose()) - coupling / 2;
  const Columns half = product(left, solved.transpose());
  view_of(weights_, size, size) += half + half.transpose();
}

// A multiplier vector is a sum of the forms 1 − x_v, which are e_r + e_v, and 1, which is 2·e_r.
void Equations::add_products(std::vector<FormProduct>& products) const {
  if (empty()) return;
  for (const auto& [equation, linear, square] : broken_) {
    const double factor = -system_->scale(equation.form) * objective_->unit();
    products.push_back({equation.form, LinearSystem::kOne, factor * linear / 2});
  }
  for (int k = 0; k < std::ssize(kept_); ++k) {
    const auto& [equation, linear, square] = kept_[k];
    const double scale = system_->scale(equation.form);
    const double factor = -scale * objective_->unit();
    if (std::isfinite(equation.penalty)) {
      products.push_back({equation.form, LinearSystem::kOne, factor * linear / 2});
      products.push_back({equation.form, equation.form, factor * scale * square / 2});
      continue;
    }
    double rest = multipliers_(k, system_->reference());
    for (int v = 0; v < system_->size(); ++v) {
      if (v == system_->reference()) continue;
      products.push_back({equation.form, LinearSystem::complement(v), factor * multipliers_(k, v)});
      rest -= multipliers_(k, v);
    }
    products.push_back({equation.form, LinearSystem::kOne, factor * rest / 2});
  }
}

}  // namespace mcsolve::sdp
