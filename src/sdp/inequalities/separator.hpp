// Separation: finds violated clique inequalities |u|² ≥ 1, u = Σ s·v, by local search on X = VVᵀ.
//
// Adding vertex j with sign s to a partial clique changes |u|² by 1 + 2s·(u·v_j). So the best
// extension is the j with the largest |u·v_j|, with s opposite in sign, and the inner products
// u·v_j for all j are a signed sum of rows of X. Triangles grow that way from pairs. Larger cliques
// grow from those in the pool, and then exchange members one at a time.
#pragma once

#include <array>
#include <span>
#include <utility>
#include <vector>

#include "base/random.hpp"
#include "base/team.hpp"
#include "base/work.hpp"
#include "sdp/inequalities/clique_pool.hpp"
#include "sdp/objective.hpp"

namespace mcsolve::sdp {

struct ViolatedClique {
  // 1 − |u|².
  float violation;
  Clique clique;
};

struct CliqueLimits {
  int triangles;
  int larger;
};

struct FoundCliques {
  std::vector<ViolatedClique> triangles;
  std::vector<ViolatedClique> larger;
};

class Separator {
 public:
  // Computes X. The meter is also charged for the searches that follow.
  void load(const Kernels& kernels, const Vectors& factor, int size, std::span<const Edge> edges,
            WorkMeter& meter, const Team& team = {});
  // Works on that one's X instead, so that the two can search at once.
  void share_matrix_of(const Separator& other, WorkMeter& meter);
  float correlation(int u, int v) const { return static_cast<float>((*gram_)[u][v]) / kGramOne; }

  // The most violated of those it finds that are not in the pool. Valid until the next call.
  std::span<const ViolatedClique> find_triangles(const CliquePool& pool, Random& random, int limit);
  // Tries every triangle through that vertex. With the reference, these are McCormick's
  // inequalities.
  std::span<const ViolatedClique> find_triangles_through(int vertex, const CliquePool& pool,
                                                         int limit);
  std::span<const ViolatedClique> find_larger(const CliquePool& pool, Random& random, int limit);

  // Appends to both lists.
  void find_both(const CliquePool& pool, Random& random, CliqueLimits limits, FoundCliques& found);

 private:
  void list_strong_pairs(int most);
  void draw_pairs(const CliquePool& pool, Random& random, int count, float min_correlation);
  std::pair<int, int> draw_pair(const CliquePool& pool, Random& random) const;
  void add_pair(int u, int v);
  void add_seed(Clique seed, Random& random);
  Member draw_candidate(Members clique, Random& random) const;
  void run_searches(int size);
  void keep_violated(int size, const CliquePool& pool);
  std::vector<CliqueSearch>& searches_of(int size) { return searches_[size / 2 - 1]; }
  std::span<const ViolatedClique> most_violated(int limit);

  const Kernels* kernels_ = nullptr;
  int size_ = 0;
  std::span<const Edge> edges_;
  Matrix<std::int16_t> own_gram_;
  const Matrix<std::int16_t>* gram_ = nullptr;
  AlignedVector<float> transposed_;
  // By the size of their cliques.
  std::array<std::vector<CliqueSearch>, kMaxCliqueSize / 2> searches_;
  AlignedVector<std::int16_t> scratch_;
  std::vector<ViolatedClique> found_;
  WorkMeter* meter_ = nullptr;
};

}  // namespace mcsolve::sdp
