// Bounds what a set of candidates can add, by covering them with cliques of conflicts. At most one
// variable of a clique is chosen. Solvers for maximum clique know this as the colouring bound.
//
// Each clique carries the least gain that its members have left, and takes that from all of them.
// The candidates are listed as their gains run out, so the sum up to there bounds each prefix of
// the list. A positive coupling is first charged to one of its ends: the candidates are partitioned
// into cliques, and each gains its largest coupling to every earlier clique.
#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <utility>
#include <vector>

#include "base/work.hpp"
#include "direct/conflict/conflict_model.hpp"
#include "direct/conflict/variable_set.hpp"

namespace mcsolve {

// No set of this variable and the candidates that are not listed after it adds more than the bound.
struct CoveredVariable {
  int variable;
  Weight bound;
};

template <int kWords>
class CliqueCover {
 public:
  using Set = VariableSet<kWords>;
  using List = std::vector<CoveredVariable>;

  explicit CliqueCover(const ConflictModel& model)
      : model_(model),
        conflicts_(model.size()),
        has_attractions_(std::ranges::any_of(model.couplings, [](Weight q) { return q > 0; })),
        cliques_(model.size()) {
    for (int u = 0; u < model.size(); ++u) {
      for (int v = 0; v < model.size(); ++v) {
        if (model.conflicts[model.pair(u, v)] != 0) conflicts_[u].insert(v);
      }
    }
  }

  const Set& conflicts(int v) const { return conflicts_[v]; }
  Work take_work() { return std::exchange(work_, 0); }

  // Appends the candidates whose bound is at least `need`. The others together add less.
  void cover(Set candidates, const Weight* gains, Weight need, List& list) {
    candidates.for_each([&](int v) { residuals_[v] = gains[v]; });
    if (has_attractions_) charge_attractions(candidates);
    Weight bound = 0;
    const auto list_if_covered = [&](int v) {
      if (residuals_[v] > 0) return;
      candidates.erase(v);
      if (bound >= need) list.push_back({v, bound});
    };
    Set(candidates).for_each(list_if_covered);
    while (!candidates.empty()) {
      int size = 0;
      Weight least = INT64_MAX;
      candidates.for_each_in_clique(conflicts_.data(), [&](int v) {
        members_[size++] = v;
        least = std::min(least, residuals_[v]);
      });
      bound += least;
      for (const int v : std::span(members_).first(size)) {
        residuals_[v] -= least;
        list_if_covered(v);
      }
      work_ += 2 * kWorkPerMember * size;
    }
  }

  // The same, faster and tighter, where every variable has this positive gain and no coupling.
  void cover_equals(Set candidates, Weight gain, Weight need, List& list) {
    const Weight free_cliques = need <= 0 ? 0 : (need - 1) / gain;
    int count = 0;
    for (; count < free_cliques; ++count) {
      if (candidates.empty()) return;
      Set clique;
      candidates.for_each_in_clique(conflicts_.data(), [&](int v) {
        clique.insert(v);
        work_ += kWorkPerMember;
      });
      candidates = candidates - (cliques_[count] = clique);
    }
    unused_cliques_ = count;
    Set(candidates).for_each([&](int v) {
      if (absorb(v)) candidates.erase(v);
    });
    while (!candidates.empty()) {
      ++count;
      candidates.for_each_in_clique(conflicts_.data(), [&](int v) {
        candidates.erase(v);
        list.push_back({v, count * gain});
      });
    }
  }

 private:
  static constexpr Work kWorkPerMember = 2 + kWords;
  static constexpr Work kWorkPerCoupling = 3;

  void charge_attractions(Set rest) {
    while (!rest.empty()) {
      int size = 0;
      rest.for_each_in_clique(conflicts_.data(), [&](int v) {
        members_[size++] = v;
        rest.erase(v);
      });
      const std::span<const int> clique = std::span(members_).first(size);
      rest.for_each([&](int v) {
        const Weight* const couplings = &model_.couplings[model_.pair(v, 0)];
        Weight largest = 0;
        for (const int u : clique) largest = std::max(largest, couplings[u]);
        residuals_[v] += largest;
        work_ += kWorkPerCoupling + size;
      });
    }
  }

  // Looks for two cliques that cannot both contribute if v does: v leaves one variable of the
  // first, and the two leave none of the second. Then v adds nothing to the bound, and the two
  // cliques are used up. This is known as the infra-chromatic bound.
  bool absorb(int v) {
    for (int first = 0; first < unused_cliques_; ++first) {
      Set left = cliques_[first] - conflicts_[v];
      const int only = left.first();
      left.erase(only);
      work_ += kWorkPerMember;
      if (!left.empty()) continue;
      for (int second = 0; second < unused_cliques_; ++second) {
        work_ += kWords;
        if (second == first || !(cliques_[second] - conflicts_[v] - conflicts_[only]).empty())
          continue;
        cliques_[std::max(first, second)] = cliques_[--unused_cliques_];
        cliques_[std::min(first, second)] = cliques_[--unused_cliques_];
        return true;
      }
    }
    return false;
  }

  const ConflictModel& model_;
  std::vector<Set> conflicts_;
  const bool has_attractions_;

  std::array<Weight, Set::kCapacity> residuals_;
  std::array<int, Set::kCapacity> members_;
  // Each is maximal, so a candidate outside it is compatible with one of its members.
  std::vector<Set> cliques_;
  int unused_cliques_ = 0;
  Work work_ = 0;
};

}  // namespace mcsolve
