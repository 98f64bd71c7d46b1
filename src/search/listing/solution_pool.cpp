#include "search/listing/solution_pool.hpp"

#include <algorithm>
#include <utility>

namespace mcsolve {
namespace {

// Cuts expanded in one call, which comes before each node; and the best ones that ever are.
constexpr std::size_t kMaxExpansionsAtOnce = 256;
// To test every neighbour against a long constraint would take quadratic time.
constexpr Work kMaxWorkPerExpansion = 50'000'000;
constexpr int kMaxExpandedRank = 2000;

}  // namespace

Sides PooledCut::sides(Vertex vertex_count) const {
  Sides sides(vertex_count);
  for (Vertex v = 0; v < vertex_count; ++v) sides[v] = bits[v / 8] >> v % 8 & 1;
  return sides;
}

SolutionPool::SolutionPool(const Graph& graph, const Rows& rows, Scorer scorer, ListingGoal goal,
                           bool merges_mirrors)
    : graph_(graph),
      rows_(rows),
      scorer_(std::move(scorer)),
      goal_(std::move(goal)),
      merges_mirrors_(merges_mirrors && !rows.empty() && graph.vertex_count() > 1),
      cutoff_(graph.negative_weight()) {}

Sides SolutionPool::mirrored(Sides sides) const {
  sides[rows_.reference] ^= 1;
  return sides;
}

// The reference is the last vertex, so vertex 0 is a variable.
bool SolutionPool::is_canonical(const Sides& sides) const {
  return !merges_mirrors_ || sides[0] == sides[rows_.reference] || !rows_.hold_in(mirrored(sides));
}

std::string SolutionPool::packed(const Sides& sides) const {
  std::string bits((graph_.vertex_count() + 7) / 8, '\0');
  for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
    bits[v / 8] = static_cast<char>(bits[v / 8] | (sides[v] ^ sides[0]) << v % 8);
  }
  return bits;
}

void SolutionPool::offer(const Sides& sides, Weight weight) {
  if (weight < cutoff_) return;
  Decimal score = scorer_.score(sides, weight);
  const std::lock_guard lock(mutex_);
  const std::int64_t capacity = goal_.counts ? 1 : goal_.capacity;
  if (std::ssize(cuts_) == capacity && score <= cuts_.rbegin()->score) return;
  const bool is_record = cuts_.empty() || score > cuts_.begin()->score;
  if (!is_record && goal_.within && score < cuts_.begin()->score - *goal_.within) return;
  if (!cuts_.insert({std::move(score), packed(is_canonical(sides) ? sides : mirrored(sides))})
           .second)
    return;

  has_unexpanded_ = !goal_.counts && capacity > 1;
  if (std::ssize(cuts_) > capacity) cuts_.erase(std::prev(cuts_.end()));
  if (is_record && goal_.within) {
    const Decimal least = cuts_.begin()->score - *goal_.within;
    while (cuts_.rbegin()->score < least) cuts_.erase(std::prev(cuts_.end()));
  }
  if (is_record || std::ssize(cuts_) == capacity) raise_cutoff();
}

// Needs the mutex.
void SolutionPool::raise_cutoff() {
  Weight cutoff = cutoff_;
  if (goal_.within) {
    cutoff = std::max(cutoff, scorer_.least_weight(cuts_.begin()->score - *goal_.within, false));
  }
  if (!goal_.counts && std::ssize(cuts_) == goal_.capacity) {
    cutoff = std::max(cutoff, scorer_.least_weight(cuts_.rbegin()->score, true));
  }
  cutoff_ = cutoff;
}

bool SolutionPool::offer_neighbours(WorkMeter& meter) {
  if (!has_unexpanded_.exchange(false)) return false;
  std::vector<Sides> starts;
  {
    const std::lock_guard lock(mutex_);
    int rank = 0;
    for (auto cut = cuts_.begin();
         cut != cuts_.end() && rank++ < kMaxExpandedRank && starts.size() < kMaxExpansionsAtOnce;
         ++cut) {
      if (!std::exchange(cut->is_expanded, true))
        starts.push_back(cut->sides(graph_.vertex_count()));
    }
  }
  Work work_per_offer = graph_.vertex_count();
  for (const Row& row : rows_.list) work_per_offer += std::ssize(row.terms);
  for (const QuadraticRow& row : rows_.quadratic) work_per_offer += std::ssize(row.terms);
  for (Sides& sides : starts) {
    meter.charge(3 * (Work{graph_.edge_count()} + graph_.vertex_count()));
    const Work end = meter.total() + kMaxWorkPerExpansion;
    const Weight weight = graph_.cut_weight(sides);
    for (Vertex v = 0; v < graph_.vertex_count() && !meter.stopped() && meter.total() < end; ++v) {
      Weight moved = weight;
      for (const Arc& arc : graph_.arcs(v))
        moved += sides[v] == sides[arc.to] ? arc.weight : -arc.weight;
      sides[v] ^= 1;
      if (moved >= cutoff_ && meter.charge(work_per_offer) && rows_.hold_in(sides))
        offer(sides, moved);
      sides[v] ^= 1;
    }
  }
  return !starts.empty() && !meter.stopped();
}

std::vector<PooledCut> SolutionPool::cuts() const {
  const std::lock_guard lock(mutex_);
  return {cuts_.begin(), cuts_.end()};
}

Sides SolutionPool::best_sides() const {
  const std::lock_guard lock(mutex_);
  return cuts_.begin()->sides(graph_.vertex_count());
}

}  // namespace mcsolve
