#include "sdp/inequalities/separator.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

namespace mcsolve::sdp {
namespace {

// The least 1 − |u|² for which an inequality enters the pool.
constexpr float kMinViolation = 0.02F;
// Less, because a variable near 0 makes only small violations.
constexpr float kMinMcCormickViolation = 0.01F;

// Searches made for each inequality wanted.
constexpr float kAttemptsPerTriangle = 2.2F;
constexpr float kAttemptsPerLargerClique = 2.6F;
// The first pair of a triangle is an edge, or two members of a clique in the pool, or else any two
// vertices.
constexpr double kEdgePairProbability = 0.2;
constexpr double kPoolPairProbability = 0.5;
// A violated triangle has a pair with |X| > 1/3; searches from far weaker pairs seldom find one.
constexpr float kMinPairCorrelation = 0.17F;
constexpr int kDrawsPerAttempt = 8;
// In a matrix of under so many rows, all strong pairs are tried instead, unless they are so many
// times as numerous.
constexpr int kMinRowsForDrawing = 256;
constexpr float kMinListedCorrelation = 0.42F;
constexpr int kListedPairsPerAttempt = 4;

// How often a pentagon grows to a heptagon, instead of exchanging two members.
constexpr double kGrowthProbability = 0.06;
constexpr float kSwapsPerMember = 2;
// A candidate vertex is the best of a sample, with one draw for every so many vertices.
constexpr int kVerticesPerDraw = 120;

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
  const int columns = padded_shorts(rows);
  own_gram_.reshape(rows, columns);
  transposed_.assign(static_cast<std::size_t>(columns) * factor.stride(), 0);
  for (int first = 0; first < rows; first += kPadding) {
    for (int k = 0; k < factor.stride(); ++k) {
      for (int i = first; i < first + kPadding; ++i) transposed_[k * columns + i] = factor[i][k];
    }
  }
  team.sum_over_rows(rows, kPadding, [&](int first, int count) {
    kernels.gram(factor[first], count, transposed_.data(), columns, own_gram_[first]);
    return 0;
  });
  for (int v = 0; v < size; ++v) own_gram_[v][v] = kGramOne + 1;
  gram_ = &own_gram_;
  meter_->charge(Work{rows} * rows * factor.stride() / 80);
}

void Separator::share_matrix_of(const Separator& other, WorkMeter& meter) {
  meter_ = &meter;
  kernels_ = other.kernels_;
  size_ = other.size_;
  edges_ = other.edges_;
  gram_ = other.gram_;
}

void Separator::find_both(const CliquePool& pool, Random& random, CliqueLimits limits,
                          FoundCliques& found) {
  std::ranges::copy(find_larger(pool, random, limits.larger), std::back_inserter(found.larger));
  std::ranges::copy(find_triangles(pool, random, limits.triangles),
                    std::back_inserter(found.triangles));
}

void Separator::run_searches(int size) {
  std::vector<CliqueSearch>& searches = searches_of(size);
  const int stride = gram_->stride();
  const int swaps = size == 3 ? 0 : static_cast<int>(kSwapsPerMember * static_cast<float>(size));
  scratch_.resize(std::size_t{kMaxSearchesAtOnce} * stride);
  kernels_->search_cliques({gram_->data(), size_, stride}, size, swaps, searches.data(),
                           static_cast<int>(searches.size()), scratch_.data());
  meter_->charge(std::ssize(searches) * (size + swaps) * (100 + stride) / 32);
}

void Separator::keep_violated(int size, const CliquePool& pool) {
  run_searches(size);
  for (const CliqueSearch& search : searches_of(size)) {
    const float violation = static_cast<float>(search.violation) / kGramOne;
    if (violation <= kMinViolation || pool.contains(key_of(Members(search.members, size))))
      continue;
    found_.push_back({violation, {size, std::to_array(search.members)}});
  }
  searches_of(size).clear();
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
void Separator::add_pair(int u, int v) {
  CliqueSearch& search = searches_of(3).emplace_back();
  search.members[0] = {u, 1};
  search.members[1] = with_opposite_sign(v, (*gram_)[u][v]);
}

void Separator::draw_pairs(const CliquePool& pool, Random& random, int count,
                           float min_correlation) {
  for (int draws = kDrawsPerAttempt * count; draws > 0 && count > 0; --draws) {
    const auto [u, v] = draw_pair(pool, random);
    meter_->charge(10);
    if (u == v || std::abs(correlation(u, v)) < min_correlation) continue;
    add_pair(u, v);
    --count;
  }
}

// Lists none if there are more than `most`.
void Separator::list_strong_pairs(int most) {
  constexpr auto kThreshold = static_cast<int>(kMinListedCorrelation * kGramOne);
  std::array<int, kMinRowsForDrawing> partners;
  for (int u = 0; u < size_; ++u) {
    const std::int16_t* const row = (*gram_)[u];
    int count = 0;
    for (int v = 0; v < u; ++v) {
      partners[count] = v;
      count += static_cast<int>(std::abs(row[v]) > kThreshold);
    }
    meter_->charge(u / 2);
    for (const int v : std::span(partners).first(count)) add_pair(u, v);
    if (std::ssize(searches_of(3)) > most) return searches_of(3).clear();
  }
}

std::span<const ViolatedClique> Separator::find_triangles(const CliquePool& pool, Random& random,
                                                          int limit) {
  found_.clear();
  const int attempts = size_ < 3 ? 0 : static_cast<int>(kAttemptsPerTriangle * limit);
  if (size_ < kMinRowsForDrawing) list_strong_pairs(kListedPairsPerAttempt * attempts);
  if (searches_of(3).empty()) draw_pairs(pool, random, attempts, kMinPairCorrelation);
  keep_violated(3, pool);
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
      const int relation = if_equal > if_opposite ? 1 : -1;
      const int sum = (*gram_)[vertex][u] + relation * (*gram_)[vertex][v];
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
Member Separator::draw_candidate(Members clique, Random& random) const {
  // The magnitude of the product, the vertex and the sign, so that a maximum needs no branch.
  std::int64_t best = 0;
  for (int draws = 1 + size_ / kVerticesPerDraw; draws > 0;) {
    const int drawn = random.below(size_);
    int product = 0;
    for (const auto [vertex, sign] : clique) product += sign * (*gram_)[vertex][drawn];
    const bool is_member = product % 2 != 0;
    if (is_member) continue;
    --draws;
    best = std::max(
        best, (std::int64_t{std::abs(product)} << 16 | drawn) << 1 | static_cast<int>(product > 0));
  }
  return with_opposite_sign(static_cast<int>(best >> 1 & 0xFFFF), static_cast<int>(best & 1));
}

// The seed gets two more members, or exchanges two. The first is a candidate, and the search finds
// the second.
void Separator::add_seed(Clique seed, Random& random) {
  const bool grows = seed.size == 3 || (seed.size + 2 <= std::min(kMaxCliqueSize, size_) &&
                                        random.uniform() < kGrowthProbability);
  if (!grows) {
    // After contraction, a clique may repeat members and so be larger than the graph.
    if (seed.size > size_) return;
    drop_one(seed, random);
    drop_one(seed, random);
  }
  CliqueSearch& search = searches_of(seed.size + 2).emplace_back();
  std::ranges::copy(seed.members, search.members);
  search.members[seed.size] = draw_candidate(seed, random);
  meter_->charge(30 + size_ / 16);
}

std::span<const ViolatedClique> Separator::find_larger(const CliquePool& pool, Random& random,
                                                       int limit) {
  found_.clear();
  const int attempts = size_ < 5 ? 0 : static_cast<int>(kAttemptsPerLargerClique * limit);
  // A pentagon may be violated where no triangle is, so a small pool is not the only source.
  const double attempts_per_seed =
      static_cast<double>(attempts) / std::max(pool.short_count(), size_);
  draw_pairs(pool, random, static_cast<int>(attempts_per_seed * (size_ - pool.short_count())), 0);
  run_searches(3);
  for (const CliqueSearch& triangle : searches_of(3))
    add_seed({3, std::to_array(triangle.members)}, random);
  searches_of(3).clear();
  for (const CliqueGroup& group : pool.groups()) {
    if (group.size > kMaxCliqueSize || group.count == 0) continue;
    for (int left = static_cast<int>(attempts_per_seed * group.count + random.uniform()); left > 0;
         --left)
      add_seed(group.clique(random.below(group.count)), random);
  }
  for (int size = 5; size <= kMaxCliqueSize; size += 2) keep_violated(size, pool);
  return most_violated(limit);
}

}  // namespace mcsolve::sdp
