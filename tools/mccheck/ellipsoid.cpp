// Finds every cut that a semidefinite proof leaves possible, by backtracking. For any matrix L, let
// E = S − L·Lᵀ. Spins s have sᵀ·E·s ≥ trace E − Σ |E_ij| over i ≠ j, so by proofs.hpp a cut above
// the limit has
//
//     |Lᵀ·s|² + Σ λ·((Σ ±s)² − parity) ≤ bound − scale·(limit + 1) − trace E + Σ |E_ij|.
//
// No term on the left is negative, and with L triangular each is known early. Floating point
// proposes L, and integers do the rest: a bad proposal only makes the search long.
#include <Eigen/Cholesky>
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

#include "proofs.hpp"
#include "replay/replay.hpp"

namespace mccheck {
namespace {

// This only bounds the memory.
constexpr Vertex kMaxEllipsoidClasses = 5000;
// All numbers are scaled up to about 2^100, so that L's integers keep most of a double's bits.
constexpr int kEllipsoidBits = 100;

// Level k gives its side to the class order[k].
class Ellipsoid {
 public:
  Ellipsoid(const Replay& node, const DualSolution& dual, std::vector<Vertex> order)
      : node_(node),
        size_(node.graph.vertex_count),
        order_(std::move(order)),
        level_of_(size_),
        charges_(size_),
        costs_(size_),
        spins_(size_) {
    for (Vertex k = 0; k < size_; ++k) level_of_[order_[k]] = k;
    allowance_ = dual.bound - dual.scale * (Integer(node.limit) + 1);
    Integer magnitude = 1 + abs(allowance_);
    for (const Integer entry : dual.diagonal) magnitude += abs(entry);
    for (const Clique& clique : dual.cliques) magnitude += clique.multiplier;
    const Integer scale = power_of_two(
        std::max(0, kEllipsoidBits - std::ilogb(static_cast<double>(magnitude.raw()))));
    allowance_ = allowance_ * scale;
    factorise(dual, scale);
    for (const Clique& clique : dual.cliques) file(clique, scale);
  }

  void extend(Vertex level, Integer loss) {
    if (loss > allowance_) return;
    if (level == size_) return report();
    // Entries of L are under 2⁶³, so this sum needs no checks.
    Sum known = 0;
    for (Vertex k = 0; k < level; ++k) known += columns_[level][k] * spins_[k];
    for (const int spin : {1, -1}) {
      // A cut and its mirror image are one.
      if (level == 0 && spin < 0) return;
      spins_[level] = spin;
      const Integer row = known + columns_[level][level] * spin;
      const Integer next = loss + row * row + costs_[level][spin < 0] - least_cost(level);
      if (next > allowance_) continue;
      extend(level + 1, next + charge_cliques(level, +1));
      charge_cliques(level, -1);
    }
  }

 private:
  struct Member {
    Vertex level;
    int sign;
  };
  // A clique, filed under the last level but one of its members.
  struct Charge {
    std::vector<Member> members;
    Vertex last = 0;
    Integer multiplier;
  };

  // Column k of L has its entries at the levels up to k.
  void factorise(const DualSolution& dual, Integer scale) {
    std::vector<std::vector<Integer>> residual;
    for (Vertex k = 0; k < size_; ++k) {
      residual.emplace_back(k + 1).back() = dual.diagonal[order_[k]] * scale;
    }
    for (const auto& [a, b, entry] : dual.off_diagonal.edges) {
      const auto [low, high] = std::minmax(level_of_[a], level_of_[b]);
      residual[high][low] = entry * scale;
    }
    Eigen::MatrixXd matrix = Eigen::MatrixXd::Zero(size_, size_);
    for (Vertex i = 0; i < size_; ++i) {
      for (Vertex j = 0; j <= i; ++j) matrix(j, i) = static_cast<double>(residual[i][j].raw());
    }
    const Eigen::LLT<Eigen::MatrixXd> cholesky(matrix.reverse());
    require(cholesky.info() == Eigen::Success, "the ellipsoid's matrix is not definite");
    matrix = cholesky.matrixLLT().reverse();
    for (Vertex k = 0; k < size_; ++k) {
      std::vector<std::int64_t>& column = columns_.emplace_back(k + 1);
      for (Vertex i = 0; i <= k; ++i) {
        column[i] = std::abs(matrix(i, k)) < 0x1p62 ? static_cast<std::int64_t>(matrix(i, k)) : 0;
        for (Vertex j = 0; j <= i; ++j) residual[i][j] -= Sum{column[i]} * column[j];
      }
    }
    for (Vertex i = 0; i < size_; ++i) {
      allowance_ -= residual[i][i];
      for (Vertex j = 0; j < i; ++j) allowance_ += 2 * abs(residual[i][j]);
    }
  }

  void file(const Clique& clique, Integer scale) {
    const Classes& classes = *node_.classes;
    Charge charge{{}, 0, clique.multiplier * scale};
    for (const auto [v, marked] : clique.members) {
      const Vertex c = classes.translate({v, v, false}).u;
      const bool is_negative = classes.translate({classes.representative(c), v, marked}).opposite;
      charge.members.push_back({level_of_[c], is_negative ? -1 : 1});
      charge.last = std::max(charge.last, level_of_[c]);
    }
    Vertex last_but_one = -1;
    for (const auto [level, sign] : charge.members) {
      if (level < charge.last) last_but_one = std::max(last_but_one, level);
    }
    if (last_but_one >= 0) charges_[last_but_one].push_back(std::move(charge));
  }

  // Adds the terms of the level's cliques to what each side of their last member costs, or undoes
  // that. The cheaper side counts at once, and this returns the rise.
  Integer charge_cliques(Vertex level, int direction) {
    Integer rise;
    for (const auto& [members, last, multiplier] : charges_[level]) {
      rise -= least_cost(last);
      for (const int spin : {1, -1}) {
        std::int64_t sum = 0;
        for (const auto [at, sign] : members) sum += sign * (at == last ? spin : spins_[at]);
        costs_[last][spin < 0] += multiplier * (direction * (sum * sum - std::ssize(members) % 2));
      }
      rise += least_cost(last);
    }
    return rise;
  }

  Integer least_cost(Vertex level) const { return std::min(costs_[level][0], costs_[level][1]); }

  void report() const {
    std::vector<bool> sides(size_);
    for (Vertex k = 0; k < size_; ++k) sides[order_[k]] = spins_[k] < 0;
    Sum weight = 0;
    for (const auto& [a, b, w] : node_.graph.edges) weight += sides[a] != sides[b] ? w.raw() : 0;
    if (weight > node_.limit) node_.report(sides);
  }

  const Replay& node_;
  const Vertex size_;
  const std::vector<Vertex> order_;
  std::vector<Vertex> level_of_;
  std::vector<std::vector<std::int64_t>> columns_;
  std::vector<std::vector<Charge>> charges_;
  // For each level, of the spins +1 and −1.
  std::vector<std::array<Integer, 2>> costs_;
  std::vector<int> spins_;
  Integer allowance_;
};

}  // namespace

void search_ellipsoid(Input& input, const Replay& node) {
  require(node.graph.vertex_count <= kMaxEllipsoidClasses, "the node is too large to search");
  const DualSolution dual = read_dual_solution(input, node.graph, *node.block_rows, *node.classes);
  Ellipsoid(node, dual, input.permutation(node.graph.vertex_count)).extend(0, 0);
}

}  // namespace mccheck
