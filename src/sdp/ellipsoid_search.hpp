// Finds every cut near a proven bound, by backtracking (Fincke and Pohst 1985).
//
// A dual solution splits the distance of any cut x from its bound U into terms that are never
// negative:
//
//     4·(U − cut) ≥ |R·x|² + Σ λ·((b·x)² − 1),      where S ⪰ RᵀR.
//
// R is triangular, so each of its rows is known once the vertices up to it have their sides, and a
// clique's term is known once its members have. A partial cut is abandoned when the known terms
// exceed what the threshold allows. If the bound is close and S has few small eigenvalues, that
// leaves little more than the paths to the cuts sought.
#pragma once

#include <Eigen/Core>
#include <cstdint>
#include <functional>
#include <vector>

#include "sdp/dual_bound.hpp"

namespace mcsolve::sdp {

class EllipsoidSearch {
 public:
  struct Visitor {
    // The least weight of a cut that is to be visited. It is asked again after each visit.
    std::function<Weight()> threshold;
    // It may also get cuts that are lighter, or break a row. Returns whether the cut was neither.
    std::function<bool(const Sides&)> visit;
  };

  // For the dual solution whose proof has just succeeded, and the pool that it was loaded from.
  // False if it gave up, because it was told to or had spent `max_work`.
  bool run(const Kernels& kernels, const DualBound& dual, const CliquePool& pool, Work max_work,
           const Visitor& visitor, WorkMeter& meter);
  // The vertex that gets its side at each level.
  const std::vector<int>& order() const { return order_; }

 private:
  // A clique, filed under its last member but one, so that it charges the last in advance.
  struct Charge {
    int first_member;
    int member_count;
    int last;
    // The entry of b there.
    int last_weight;
    double multiplier;
  };
  struct Member {
    int level;
    int sign;
  };

  void choose_order(const DualBound& dual, const CliquePool& pool);
  bool factorise(const Kernels& kernels, const DualBound& dual);
  void file_cliques(const DualBound& dual, const CliquePool& pool);
  void update_allowance();
  bool extend(int level, double loss);
  bool try_side(int level, int side, double loss);

  const DualBound* dual_ = nullptr;
  const Visitor* visitor_ = nullptr;
  int size_ = 0;
  std::vector<int> order_;
  std::vector<int> level_of_;
  // Column k holds what level k adds to its own row of R·x and to those of later levels.
  Eigen::MatrixXd factor_;
  std::vector<std::vector<Charge>> charges_;
  std::vector<Member> members_;

  // Column k holds the state before level k: for each later level, the partial sum of its row of
  // R·x, and by how much the cliques charge its side +1 more than its side −1.
  Eigen::MatrixXd sums_;
  Eigen::MatrixXd excess_of_plus_;
  std::vector<int> spins_;
  double allowance_ = 0;
  WorkMeter* meter_ = nullptr;
  // The meter's total at which the search gives up.
  Work last_work_ = 0;
};

}  // namespace mcsolve::sdp
