// The pool of clique inequalities in the Lagrangian, each with its multiplier λ and its ρ. They are
// grouped by size and pattern of signs, so that the inner loop reads neither.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "sdp/inequalities/clique.hpp"
#include "sdp/matrix.hpp"

namespace mcsolve::sdp {

struct CliqueGroup {
  int size;
  // The first `positive_count` members of each clique have the sign +1.
  int positive_count;
  int count = 0;
  // The vectors may be longer than `count` needs.
  std::vector<std::int32_t> members{};
  std::vector<std::uint32_t> keys{};
  AlignedVector<float> multipliers{};
  // λ' during a minimisation; between two, the multipliers before their last update.
  AlignedVector<float> trial_multipliers{};
  AlignedVector<float> rhos{};

  const std::int32_t* members_of(int index) const { return &members[index * size]; }
  Member member(int index, int place) const {
    return {members_of(index)[place], place < positive_count ? 1 : -1};
  }
  // Only if the size is at most kMaxCliqueSize.
  Clique clique(int index) const;
};

// Removes its first `count` cliques, and returns them.
CliqueBatch take_front(CliqueBatch& batch, int count);

// Over the cliques that contain a vertex.
struct VertexSums {
  float multipliers = 0;
  float rhos = 0;
};

class CliquePool {
 public:
  CliquePool();

  int count() const { return count_; }
  // The sum of their sizes.
  int member_count() const { return member_count_; }
  std::span<const CliqueGroup> groups() const { return groups_; }
  // Those of at most kMaxCliqueSize members. They come first, and `index` runs over them.
  int short_count() const;
  Clique clique(int index) const;

  std::vector<VertexSums> sums_at_vertices(int size) const;

  void clear();
  bool contains(std::uint32_t key) const { return slots_[find(key)].key == key; }
  // If the clique is there already, only its multiplier grows, and the result is false.
  bool add(Members clique, float multiplier, float rho);
  // λ = max(0, λ + momentum·(the last change of λ)).
  void extrapolate(float momentum);
  void scale_rhos(float factor);

  // The group as the kernel takes it.
  CliqueBatch batch(int group);
  // Makes the trial multipliers the multipliers, and drops the cliques that they leave at zero.
  void accept_trial_multipliers();

 private:
  struct Slot {
    std::uint32_t key = 0;
    std::uint32_t index = 0;
  };

  CliqueGroup& group_for(int size, int negative_count);
  std::size_t find(std::uint32_t key) const;
  void rebuild_slots();

  std::vector<CliqueGroup> groups_;
  // An open-addressed table of the keys, at most half full.
  std::vector<Slot> slots_;
  int count_ = 0;
  int member_count_ = 0;
};

}  // namespace mcsolve::sdp
