// The two kinds of inequality a·y ≤ b that every cut satisfies.
//
// Cycle: a closed walk crosses a cut an even number of times. So if F, its marked steps, is odd,
// then Σ_F y − Σ_rest y ≤ |F| − 1.
//
// Clique: give each listed vertex a sign s, −1 if it is marked. If the signs on the two sides sum
// to p and q, then Σ_{i<j} s_i·s_j·y_ij = p·q ≤ ⌊(p + q)² / 4⌋.
//
// The same holds with any integers in place of the signs: a hypermetric inequality.
//
// Neither needs its vertices to be distinct, or its pairs to be edges.
#pragma once

#include <span>
#include <utility>
#include <vector>

#include "input.hpp"

namespace mccheck {

struct Clique {
  std::vector<MarkedVertex> members;
  Integer multiplier;
};

class InequalityReader {
 public:
  // `cliques`, unless it is null, receives each clique that is read.
  explicit InequalityReader(std::vector<Clique>* cliques = nullptr) : cliques_(cliques) {}

  // Reads an inequality and its multiplier λ, and adds λ·(b − a·y), which is never negative, to
  // the objective.
  template <typename Objective>
  void add_slack(Input& input, Vertex vertex_count, Objective& objective) {
    const std::int64_t code = input.below(2 * (vertex_count + kRepeatsAllowed));
    if (code == 0) return add_hypermetric(input, vertex_count, objective);
    list_.clear();
    std::int64_t marks = 0;
    for (auto left = code / 2; left > 0; --left) {
      marks += list_.emplace_back(input.marked_vertex(vertex_count)).marked;
    }
    const Integer multiplier = input.integer();
    require(multiplier >= 0, "a multiplier is negative");
    if (code % 2 == 0) {
      require(marks % 2 == 1, "a cycle has an even number of marked edges");
      objective.constant += multiplier * (marks - 1);
      add_cycle(multiplier, objective);
    } else {
      const Integer sign_sum = std::ssize(list_) - 2 * marks;
      objective.constant += multiplier * ((sign_sum * sign_sum).raw() >> 2);
      add_clique(multiplier, objective);
      if (cliques_ != nullptr) cliques_->push_back({list_, multiplier});
    }
  }

 private:
  // A list may be this much longer than the graph; the limit only bounds the work.
  static constexpr std::int64_t kRepeatsAllowed = 256;

  template <typename Objective>
  static void add_hypermetric(Input& input, Vertex vertex_count, Objective& objective) {
    std::vector<std::pair<Vertex, Integer>> members;
    Integer sum;
    for (auto left = input.below(vertex_count + kRepeatsAllowed); left > 0; --left) {
      const Vertex v = input.vertex(vertex_count);
      sum += members.emplace_back(v, input.integer()).second;
    }
    const Integer multiplier = input.integer();
    require(multiplier >= 0, "a multiplier is negative");
    objective.constant += multiplier * floor_quotient(sum * sum, 4);
    for (std::size_t i = 0; i < members.size(); ++i) {
      for (const auto& [v, weight] : std::span(members).first(i)) {
        objective.add(members[i].first, v, -multiplier * members[i].second * weight);
      }
    }
  }

  template <typename Objective>
  void add_cycle(Integer multiplier, Objective& objective) const {
    for (std::size_t i = 0; i < list_.size(); ++i) {
      const Vertex next = list_[i + 1 < list_.size() ? i + 1 : 0].vertex;
      objective.add(list_[i].vertex, next, list_[i].marked ? -multiplier : multiplier);
    }
  }

  template <typename Objective>
  void add_clique(Integer multiplier, Objective& objective) const {
    for (std::size_t i = 0; i < list_.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        const bool same_sign = list_[i].marked == list_[j].marked;
        objective.add(list_[i].vertex, list_[j].vertex, same_sign ? -multiplier : multiplier);
      }
    }
  }

  std::vector<Clique>* cliques_;
  std::vector<MarkedVertex> list_;
};

}  // namespace mccheck
