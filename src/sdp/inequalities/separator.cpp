#include "sdp/inequalities/separator.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

namespace mcsolve::sdp {
namespace {

// The least 1 − |u|² for which an inequality enters the pool.
constexpr float kMinViolation = 0.04F;
// Less, because a variable near 0 makes only small violations.
constexpr float kMinMcCormickViolation = 0.01F;

// Searches made for each inequality wanted.
constexpr float kAttemptsPerTriangle = 1.8F;
constexpr float kAttemptsPerLargerClique = 1.7F;
// The first pair of a triangle is an edge, or two members of a clique in the pool, or else any two
// vertices.
constexpr double kEdgePairProbability = 0.2;
constexpr double kPoolPairProbability = 0.5;
// A violated triangle has a pair with |X| > 1/3; searches from far weaker pairs seldom find one.
constexpr float kMinPairCorrelation = 0.17F;
constexpr int kDrawsPerAttempt = 8;

// How often a pentagon grows to a heptagon, instead of exchanging two members.
constexpr double kGrowthProbability = 0.2;
constexpr int kSwapsPerMember = 2;
// A candidate vertex is the best of a sample, with one draw for every so many vertices.
constexpr int kVerticesPerDraw = 120;

Member with_opposite_sign(int vertex, float product) { return {vertex, product > 0 ? -1 : 1}; }

Member negated(Member member) { return {member.vertex, -member.sign}; }

// Drops a member drawn at random.
void drop_one(Clique& clique, Random& random) {
  const int dropped = random.below(clique.size);
  clique.members[dropped] = clique.members[--clique.size];
}

}  // namespace

void Separator::load(const Kernels& kernels, const Vectors& factor, int size,
                     std::span<const Edge> edges, WorkMeter& meter, const Team& team) {
  meter_ = &meter;
  kernels_ = &kernels;
  size_ = size;
  edges_ = edges;
  const int rows = factor.padded_rows();
  if (own_gram_.padded_rows() != rows) own_gram_.set_zero(rows, rows);
  transposed_.resize(factor.cell_count());
  for (int first = 0; first < rows; first += kPadding) {
    for (int k = 0; k < factor.stride(); ++k) {
      for (int i = first; i < first + kPadding; ++i) transposed_[k * rows + i] = factor[i][k];
    }
  }
  team.sum_over_rows(rows, kPadding, [&](int first, int count) {
    kernels.gram(factor[first], count, transposed_.data(), rows, own_gram_[first]);
    return 0;
  });
  gram_ = &own_gram_;
  meter_->charge(Work{rows} * rows * factor.stride() / 80);
  prepare_search();
}

void Separator::share_matrix_of(const Separator& other, WorkMeter& meter) {
  meter_ = &meter;
  kernels_ = other.kernels_;
  size_ = other.size_;
  edges_ = other.edges_;
  gram_ = other.gram_;
  prepare_search();
}

void Separator::prepare_search() {
  inner_products_.resize(padded(size_));
  allowed_.assign(padded(size_), 0);
  std::fill_n(allowed_.begin(), size_, kAllowed);
}

void Separator::find_both(const CliquePool& pool, Random& random, CliqueLimits limits,
                          FoundCliques& found) {
  std::ranges::copy(find_larger(pool, random, limits.larger), std::back_inserter(found.larger));
  std::ranges::copy(find_triangles(pool, random, limits.triangles),
                    std::back_inserter(found.triangles));
}

int Separator::best_vertex_after_adding(Member first, Member second, bool accumulate) {
  const int rows = gram_->padded_rows();
  meter_->charge(15 + rows / 24);
  return kernels_->best_extension({(*gram_)[first.vertex], static_cast<std::int16_t>(first.sign)},
                                  {(*gram_)[second.vertex], static_cast<std::int16_t>(second.sign)},
                                  accumulate, allowed_.data(), rows, inner_products_.data());
}

void Separator::keep(const ViolatedClique& candidate, const CliquePool& pool) {
  if (candidate.violation > kMinViolation && !pool.contains(key_of(candidate.clique))) {
    found_.push_back(candidate);
  }
}

std::span<const ViolatedClique> Separator::most_violated(int limit) {
  if (std::ssize(found_) > limit) {
    std::ranges::nth_element(found_, found_.begin() + limit, std::greater{},
                             &ViolatedClique::violation);
    found_.resize(limit);
  }
  return found_;
}

// The two may be the same vertex.
std::pair<int, int> Separator::draw_pair(const CliquePool& pool, Random& random) const {
  const double draw = random.uniform();
  if (draw < kEdgePairProbability && !edges_.empty()) {
    const Edge& edge = edges_[random.below(static_cast<int>(edges_.size()))];
    return {edge.u, edge.v};
  }
  if (draw < kEdgePairProbability + kPoolPairProbability && pool.short_count() > 0) {
    const Clique active = pool.clique(random.below(pool.short_count()));
    return {active.members[random.below(active.size)].vertex,
            active.members[random.below(active.size)].vertex};
  }
  return {random.below(size_), random.below(size_)};
}

// The pair with the largest |X| in a violated triangle has the signs that make its term negative.
ViolatedClique Separator::complete_triangle(int u, int v) {
  Clique triangle{3, {Member{u, 1}, with_opposite_sign(v, correlation(u, v))}};
  allowed_[u] = allowed_[v] = 0;
  const int third = best_vertex_after_adding(triangle.members[0], triangle.members[1], false);
  allowed_[u] = allowed_[v] = kAllowed;
  triangle.members[2] = with_opposite_sign(third, inner_product(third));
  return {2 * (std::abs(correlation(u, v)) + std::abs(inner_product(third)) - 1), triangle};
}

std::span<const ViolatedClique> Separator::find_triangles(const CliquePool& pool, Random& random,
                                                          int limit) {
  found_.clear();
  int attempts = size_ < 3 ? 0 : static_cast<int>(kAttemptsPerTriangle * limit);
  for (int draws = kDrawsPerAttempt * attempts; draws > 0 && attempts > 0; --draws) {
    const auto [u, v] = draw_pair(pool, random);
    if (u == v || std::abs(correlation(u, v)) < kMinPairCorrelation) continue;
    keep(complete_triangle(u, v), pool);
    --attempts;
  }
  return most_violated(limit);
}

// With the sign +1 at the vertex, the other two have equal signs or opposite ones.
std::span<const ViolatedClique> Separator::find_triangles_through(int vertex,
                                                                  const CliquePool& pool,
                                                                  int limit) {
  found_.clear();

  const Member first{vertex, 1};
  for (int u = 0; u < size_; ++u) {
    for (int v = 0; v < u && u != vertex; ++v) {
      const float if_equal =
          std::abs(correlation(vertex, u) + correlation(vertex, v)) - correlation(u, v);
      const float if_opposite =
          std::abs(correlation(vertex, u) - correlation(vertex, v)) + correlation(u, v);
      const float violation = 2 * (std::max(if_equal, if_opposite) - 1);
      if (violation <= kMinMcCormickViolation || v == vertex) continue;
      const float relation = if_equal > if_opposite ? 1 : -1;
      const float sum = correlation(vertex, u) + relation * correlation(vertex, v);
      const Clique triangle{
          3, {first, with_opposite_sign(u, sum), with_opposite_sign(v, relation * sum)}};
      if (!pool.contains(key_of(triangle))) found_.push_back({violation, triangle});
    }
  }
  meter_->charge(Work{size_} * size_ + 10 * std::ssize(found_));
  return most_violated(limit);
}

// In a large graph most vertices are nearly orthogonal to the clique, so this takes the best of a
// sample.
Member Separator::draw_candidate(const Clique& clique, Random& random) const {
  int candidate = 0;
  float best_product = 0;
  for (int draws = 1 + size_ / kVerticesPerDraw; draws > 0; --draws) {
    int drawn = random.below(size_);
    while (allowed_[drawn] == 0) drawn = random.below(size_);
    float product = 0;
    for (const auto [vertex, sign] : clique) product += sign * correlation(vertex, drawn);
    if (std::abs(product) >= std::abs(best_product)) {
      candidate = drawn;
      best_product = product;
    }
  }
  return with_opposite_sign(candidate, best_product);
}

// Adds a candidate vertex and then the best extension, and replaces each member in turn by the best
// for its place until none changes. inner_products_ always belongs to the clique without the member
// in `free_slot`.
ViolatedClique Separator::complete_and_improve(Clique clique, Random& random) {
  for (const Member& member : clique) allowed_[member.vertex] = 0;
  const Member candidate = draw_candidate(clique, random);
  clique.push_back(candidate.vertex, candidate.sign);
  allowed_[candidate.vertex] = 0;
  int best = 0;
  for (int a = 0; a < clique.size; a += 2) {
    best = best_vertex_after_adding(clique.members[a], clique.members[a + 1], a > 0);
  }
  int free_slot = clique.size++;
  clique.members[free_slot] = with_opposite_sign(best, inner_product(best));

  int unchanged = 0;
  for (int swaps = kSwapsPerMember * clique.size; swaps > 0 && unchanged < clique.size - 1;
       --swaps) {
    const Member placed = clique.members[free_slot];
    free_slot = free_slot == 0 ? clique.size - 1 : free_slot - 1;
    const Member removed = clique.members[free_slot];
    allowed_[placed.vertex] = 0;
    allowed_[removed.vertex] = kAllowed;
    best = best_vertex_after_adding(placed, negated(removed), true);
    clique.members[free_slot] = with_opposite_sign(best, inner_product(best));
    unchanged = best == removed.vertex ? unchanged + 1 : 0;
  }

  float violation = std::abs(inner_product(best));
  for (const auto [vertex, sign] : clique) {
    violation -= sign * inner_product(vertex);
    allowed_[vertex] = kAllowed;
  }
  return {violation, clique};
}

std::span<const ViolatedClique> Separator::find_larger(const CliquePool& pool, Random& random,
                                                       int limit) {
  found_.clear();
  const int largest = std::min(kMaxCliqueSize, size_);
  const int attempts = largest < 5 ? 0 : static_cast<int>(kAttemptsPerLargerClique * limit);
  const int seeds = pool.short_count();
  for (int attempt = 0; attempt < attempts; ++attempt) {
    // A pentagon may be violated where no triangle is, so a small pool is not the only source.
    Clique seed;
    if (const int index = random.below(std::max(seeds, size_)); index < seeds) {
      seed = pool.clique(index);
    } else if (const auto [u, v] = draw_pair(pool, random); u != v) {
      seed = complete_triangle(u, v).clique;
    } else {
      continue;
    }
    const bool grows =
        seed.size == 3 || (seed.size + 2 <= largest && random.uniform() < kGrowthProbability);
    if (!grows) {
      // After contraction, a clique may repeat members and so be larger than the graph.
      if (seed.size > size_) continue;
      drop_one(seed, random);
      drop_one(seed, random);
    }
    keep(complete_and_improve(seed, random), pool);
  }
  return most_violated(limit);
}

}  // namespace mcsolve::sdp
