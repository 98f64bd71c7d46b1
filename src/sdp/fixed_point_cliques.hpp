// The cliques' part of the Lagrangian in 16-bit fixed point, which takes under half the time of
// floating point.
//
// All rows of the gradient share one range, so that a clique's push is the same for every member.
// The range must hold what the pushes on a row add up to, and it sets the precision. A few *hubs*,
// such as the vertex of a QUBO's linear terms, would need one far wider than the rest. Their rows
// are moved to floating point so often that they do not.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "base/team.hpp"
#include "sdp/inequalities/clique_pool.hpp"

namespace mcsolve::sdp {

class FixedPointCliques {
 public:
  // Chooses the range for one round. False if there are no such kernels, or if the rounding errors
  // in a row of the gradient would exceed `tolerance`.
  bool prepare(const Kernels& kernels, const CliquePool& pool, std::span<const VertexSums> sums,
               float tolerance);

  // As Kernels::add_terms. Each share of the team may call it, with a gradient of its own.
  double add_terms(int share, std::span<const CliqueBatch> batches, ShortRows factor,
                   Vectors& gradient);

 private:
  void plan_moves(const CliquePool& pool);

  const FixedPointKernels* kernels_ = nullptr;
  float range_ = 0;
  std::vector<int> hubs_;
  // By their size.
  std::array<int, kMaxCliqueSize + 1> cliques_between_moves_{};
  // For each vertex, a bound on the norm of its row.
  std::vector<float> loads_;
  // Zero between evaluations.
  std::array<Matrix<std::int16_t>, kMaxTeamSize> gradients_;
};

}  // namespace mcsolve::sdp
