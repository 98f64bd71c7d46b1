// Drives the SDP solver at one node: its start, its rounds and its rank.
#pragma once

#include "base/random.hpp"
#include "base/simd/instruction_set.hpp"
#include "bounds/relaxation.hpp"
#include "bounds/sdp/node_problem.hpp"
#include "bounds/sdp/parameters.hpp"
#include "bounds/sdp/schedule.hpp"
#include "bounds/sdp/warm_start.hpp"
#include "sdp/solver.hpp"

namespace mcsolve {

class SdpNodeSolver {
 public:
  // The problem must outlive it.
  SdpNodeSolver(const SdpNodeProblem& problem, const SdpParameters& parameters,
                bool separates_cliques, bool converges);

  // For the problem as it is loaded now; without a warm start, from a random factor.
  void start(NodeContext& node, Random& random, const SdpWarmStart* warm_start);
  // Returns the estimate, without the problem's constant.
  double run_round(const RoundPlan& plan);
  // After the round of that number.
  void raise_rank_if_needed(int round, bool is_large);

  bool has_inequalities() const;
  // Σh/1000.
  double field_permille() const { return solver_.total_field_norm() / 1000; }
  RelaxedPoint point() const;

  sdp::Solver& solver() { return solver_; }
  const sdp::Solver& solver() const { return solver_; }

 private:
  const sdp::Kernels& prepare_factor(int rank);
  void descend_from_random_start();
  int add_inequalities_of_plugins();

  const SdpNodeProblem& problem_;
  const double min_unused_rank_;
  const bool separates_cliques_;
  const simd::InstructionSet instruction_set_ = simd::chosen_instruction_set();

  NodeContext* node_ = nullptr;
  Random* random_ = nullptr;
  sdp::Vectors factor_;
  sdp::Solver solver_;
};

}  // namespace mcsolve
