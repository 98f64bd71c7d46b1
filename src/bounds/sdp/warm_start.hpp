// The warm start that an SDP node leaves to its children: its factor V, its inequalities with their
// multipliers, and its barrier gap.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "bounds/relaxation.hpp"
#include "bounds/sdp/node_problem.hpp"
#include "bounds/sdp/schedule.hpp"
#include "sdp/solver.hpp"

namespace mcsolve {

class SdpWarmStart final : public WarmStart {
 public:
  SdpWarmStart(const sdp::Solver& solver, const Contraction& contraction,
               const SdpNodeProblem& problem, double barrier_gap, ScheduleProgress progress);

  // Null if the numbers are not those of a warm start on a graph of that size.
  static std::unique_ptr<SdpWarmStart> from(const WarmStartNumbers& numbers, Vertex vertex_count);

  std::size_t bytes() const override;
  // Without the multipliers of constraints, which are soon found again.
  std::optional<WarmStartNumbers> numbers() const override;

  int rank() const { return rank_; }
  double barrier_gap() const { return barrier_gap_; }
  bool keeps_penalties() const { return keeps_penalties_; }
  // None unless it is of this very node, and not of its parent.
  ScheduleProgress progress_at(const Contraction& node) const {
    return node.class_count() == std::ssize(representatives_) ? progress_ : ScheduleProgress();
  }

  // Adds each of the parent's vectors to that of its class in the child.
  void add_vectors(const Contraction& child, sdp::Vectors& factor) const;
  // Rewrites the inequalities in the child's classes and units. Members that were merged with
  // opposite signs cancel, and leave a smaller clique.
  void add_cliques(const Contraction& child, sdp::Solver& solver) const;
  // Under constraints: the products that are left in the child, and a guess at its multipliers of
  // diag X = 1, both in weight units.
  std::vector<sdp::FormProduct> products(const NodeConstraints& child) const;
  std::vector<double> diagonal_multipliers(const Contraction& child) const;

 private:
  struct Shape {
    int size;
    int positive_count;
    int count;
  };

  SdpWarmStart() = default;
  void set_vectors(std::span<const float> vectors);
  int member_bytes() const;
  void add_member(std::uint32_t row);
  std::uint32_t member(std::size_t index) const;

  // The vertex that each row of the parent stands for.
  std::vector<Vertex> representatives_;
  int rank_ = 0;
  // In 8 bits, whose error is far less than the noise that a child adds.
  std::vector<std::int8_t> vectors_;
  std::vector<Shape> shapes_;
  // Each in as few bytes as the number of rows allows.
  std::vector<std::uint8_t> members_;
  std::vector<float> multipliers_;
  std::vector<NodeConstraints::NamedProduct> products_;
  std::vector<float> diagonal_multipliers_;
  bool keeps_penalties_ = false;
  double unit_ = 1;
  double barrier_gap_ = 0;
  ScheduleProgress progress_;
};

}  // namespace mcsolve
