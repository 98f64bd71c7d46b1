#include "sdp/ellipsoid_search.hpp"

#include <algorithm>
#include <cmath>

#include "sdp/cholesky/dense_cholesky.hpp"

namespace mcsolve::sdp {
namespace {

// Each cut found is progress, and earns the search this much more work.
constexpr Work kWorkPerVisit = 300'000;
// What a vertex scores before any of its cliques' members are placed: these shares of its cliques'
// multipliers, and of its diagonal entry.
constexpr float kScoreOfAllCliques = 0.1F;
constexpr double kScoreOfDiagonal = 0.001;

}  // namespace

// Each next vertex is the one whose cliques have the most multiplier on members placed already, so
// that their terms become known early.
void EllipsoidSearch::choose_order(const DualBound& dual, const CliquePool& pool) {
  Eigen::MatrixXf shared = Eigen::MatrixXf::Zero(size_, size_);
  const double* multiplier = dual.multipliers().data();
  for (const CliqueGroup& group : pool.groups()) {
    for (int c = 0; c < group.count; ++c, ++multiplier) {
      const std::int32_t* const members = group.members_of(c);
      const auto share = static_cast<float>(*multiplier / (group.size * group.size));
      for (int a = 0; a < group.size; ++a) {
        for (int b = 0; b < a; ++b) shared(members[a], members[b]) += share;
      }
    }
  }
  shared += shared.transpose().eval();
  Eigen::VectorXf scores = kScoreOfAllCliques * shared.rowwise().sum();
  for (int v = 0; v < size_; ++v)
    scores[v] += static_cast<float>(kScoreOfDiagonal * dual.diagonal()[v]);
  order_.resize(size_);
  level_of_.resize(size_);
  for (int level = 0; level < size_; ++level) {
    scores.maxCoeff(&order_[level]);
    level_of_[order_[level]] = level;
    scores += shared.col(order_[level]);
    scores[order_[level]] = -HUGE_VALF;
  }
}

// As in the proof, the margin covers all rounding errors, so S − RᵀR is semidefinite. The last
// level is eliminated first, which leaves each row of R with its own level and earlier ones.
bool EllipsoidSearch::factorise(const Kernels& kernels, const DualBound& dual) {
  Matrix<double> matrix;
  matrix.set_zero(size_, size_);
  for (int i = size_; i < matrix.padded_rows(); ++i) matrix[i][i] = 1;
  const double margin = dual.last_margin();
  for (int i = 0; i < size_; ++i) {
    const int v = order_[size_ - 1 - i];
    matrix[i][i] = dual.diagonal()[v] - margin;
    for (int j = i + 1; j < size_; ++j) matrix[i][j] = dual.off_diagonal(order_[size_ - 1 - j], v);
  }
  if (!factorise_dense(kernels, matrix, {}, *meter_)) return false;
  factor_.setZero(size_, size_);
  for (int i = 0; i < size_; ++i) {
    for (int j = i; j < size_; ++j) factor_(size_ - 1 - i, size_ - 1 - j) = matrix[i][j];
  }
  return factor_.allFinite();
}

void EllipsoidSearch::file_cliques(const DualBound& dual, const CliquePool& pool) {
  charges_.resize(size_);
  for (std::vector<Charge>& charges : charges_) charges.clear();
  members_.clear();
  const double* multiplier = dual.multipliers().data();
  for (const CliqueGroup& group : pool.groups()) {
    for (int c = 0; c < group.count; ++c, ++multiplier) {
      Charge charge{static_cast<int>(members_.size()), 0, 0, 0, *multiplier};
      for (const int vertex : std::span(group.members_of(c), group.size))
        charge.last = std::max(charge.last, level_of_[vertex]);
      int last_but_one = 0;
      for (int a = 0; a < group.size; ++a) {
        const auto [vertex, sign] = group.member(c, a);
        const int level = level_of_[vertex];
        if (level == charge.last) {
          charge.last_weight += sign;
        } else {
          members_.push_back({level, sign});
          ++charge.member_count;
          last_but_one = std::max(last_but_one, level);
        }
      }
      if (*multiplier > 0 && charge.member_count > 0) charges_[last_but_one].push_back(charge);
    }
  }
}

void EllipsoidSearch::update_allowance() {
  allowance_ = dual_->allowance_for(visitor_->threshold());
}

bool EllipsoidSearch::run(const Kernels& kernels, const DualBound& dual, const CliquePool& pool,
                          Work max_work, const Visitor& visitor, WorkMeter& meter) {
  meter_ = &meter;
  dual_ = &dual;
  visitor_ = &visitor;
  size_ = static_cast<int>(dual.diagonal().size());
  choose_order(dual, pool);
  if (!factorise(kernels, dual)) return false;
  file_cliques(dual, pool);
  sums_.setZero(size_, size_ + 1);
  excess_of_plus_.setZero(size_, size_ + 1);
  spins_.assign(size_, 0);
  update_allowance();
  meter.charge(8 * Work{size_} * size_ + 20 * Work{pool.member_count()});
  last_work_ = meter.total() + max_work;
  // A cut and its mirror image are one.
  return try_side(0, 1, 0);
}

bool EllipsoidSearch::extend(int level, double loss) {
  if (level == size_) {
    Sides sides(size_);
    for (int k = 0; k < size_; ++k) sides[order_[k]] = spins_[k] < 0;
    const bool is_wanted = visitor_->visit(sides);
    meter_->charge(Work{size_} * size_);
    update_allowance();
    if (is_wanted) last_work_ += kWorkPerVisit;
    return true;
  }
  if (meter_->stopped() || meter_->total() > last_work_) return false;
  const int cheaper =
      4 * sums_(level, level) * factor_(level, level) + excess_of_plus_(level, level) < 0 ? 1 : -1;
  return try_side(level, cheaper, loss) && try_side(level, -cheaper, loss);
}

bool EllipsoidSearch::try_side(int level, int side, double loss) {
  const double row = sums_(level, level) + side * factor_(level, level);
  loss += row * row + std::max(side * excess_of_plus_(level, level), 0.0);
  if (loss > allowance_) return true;

  spins_[level] = side;
  const int later = size_ - level - 1;
  meter_->charge(20 + later / 2 + 5 * std::ssize(charges_[level]));
  excess_of_plus_.col(level + 1).tail(later) = excess_of_plus_.col(level).tail(later);
  double* const excesses = &excess_of_plus_(0, level + 1);
  for (const Charge& charge : charges_[level]) {
    int sum = 0;
    for (const Member& member :
         std::span(members_).subspan(charge.first_member, charge.member_count))
      sum += member.sign * spins_[member.level];
    // The term is λ·(sum² + weight² − 1) ± 2λ·sum·weight, and the cheaper side counts at once.
    const double change = 4 * charge.multiplier * sum * charge.last_weight;
    double& excess = excesses[charge.last];
    loss += charge.multiplier * (sum * sum + charge.last_weight * charge.last_weight - 1) +
            (std::abs(excess) - std::abs(excess + change)) / 2;
    excess += change;
  }
  if (loss > allowance_) return true;
  sums_.col(level + 1).tail(later) =
      sums_.col(level).tail(later) + side * factor_.col(level).tail(later);
  return extend(level + 1, loss);
}

}  // namespace mcsolve::sdp
