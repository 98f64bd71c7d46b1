#include "search/tree/incumbent.hpp"

#include <algorithm>

#include "base/random.hpp"

namespace mcsolve {
namespace {

// The heuristics' work as a share of the bounds' work: early, while a better cut is still likely;
// late; and for improving the roundings of relaxations.
constexpr double kEarlyWorkShare = 0.4;
constexpr double kLateWorkShare = 0.02;
constexpr double kRoundingWorkShare = 0.02;
// The best cut of a large graph may come late, from the roundings of a tight relaxation.
constexpr double kLateWorkShareIfLarge = 0.08;
constexpr Vertex kMinLargeVertices = 500;

// The early share ends once the heuristics have done this much work for each n³, plus this
// multiple of the work that led to their last gain.
constexpr double kEarlyWorkPerCubedVertex = 0.4;
// With rows a move costs more, and the roundings of relaxations are of less help.
constexpr double kEarlyWorkPerCubedVertexWithRows = 3;
constexpr double kEarlyWorkAfterGainFactor = 3;

// Shorter slices are mostly overhead; longer ones would delay the limits.
constexpr Work kMinSliceWork = 20'000;
constexpr Work kMaxSliceWork = 5'000'000;
// Short, because the end of the solve waits for it.
constexpr Work kIdleSliceWork = 300'000;

}  // namespace

Incumbent::Incumbent(Run& run, int block, const BlockStructure& structure,
                     std::unique_ptr<SolutionPool> pool)
    : run_(run),
      block_(block),
      structure_(structure),
      graph_(structure.graph()),
      rows_(structure.rows()),
      granularity_(graph_.granularity()),
      no_cut_(round_down(graph_.negative_weight() - 1, granularity_)),
      pool_(std::move(pool)),
      sides_(graph_.vertex_count()) {
  if (rows_.hold_in(sides_)) {
    if (pool_) pool_->offer(sides_, 0);
    return;
  }
  sides_.clear();
  weight_ = no_cut_;
  run.totals().add_to_value(no_cut_);
  run.totals().add_blocks_without_cut(+1);
}

Sides Incumbent::sides() const {
  const std::lock_guard lock(best_mutex_);
  return sides_;
}

std::optional<Weight> Incumbent::offer(const Sides& sides, std::string_view source) {
  const Weight weight = graph_.cut_weight(sides);
  if ((weight < cutoff() && weight <= weight_) || !rows_.hold_in(sides)) return std::nullopt;
  // In this order, the block's bound covers every cut that has raised the cutoff.
  if (weight > weight_) keep_if_better(sides, weight, source);
  if (pool_) pool_->offer(sides, weight);
  return weight;
}

void Incumbent::keep_if_better(const Sides& sides, Weight weight, std::string_view source) {
  const std::lock_guard lock(best_mutex_);
  if (weight <= weight_) return;
  sides_.assign(sides.begin(), sides.begin() + graph_.vertex_count());
  // Observers hear of the cut before any thread can prune by it.
  run_.events().dispatch(
      [&](SearchObserver& observer) { observer.on_incumbent(block_, weight, sides_, source); });
  run_.totals().add_to_value(weight - weight_);
  if (!has_cut()) run_.totals().add_blocks_without_cut(-1);
  weight_ = weight;
  search_work_at_last_gain_ = search_work_.load();
}

// Needs the portfolio's mutex. Returns the work done.
template <typename Search>
Work Incumbent::run_heuristics(std::string_view source, const Search& search) {
  Portfolio& portfolio =
      portfolio_ ? *portfolio_
                 : portfolio_.emplace(structure_, derived_seed(run_.options().seed, block_),
                                      run_.options().parameters);
  const Work work = run_.timed(&TimeSpent::heuristics, [&] { return search(portfolio); });
  if (portfolio.has_cut() && portfolio.best_weight() > weight_) offer(portfolio.best(), source);
  run_.add_work(work);
  run_.check_limits();
  return work;
}

void Incumbent::improve(const Sides& sides, std::string_view source) {
  if (!run_.options().heuristics) return;
  std::unique_lock lock(portfolio_mutex_, std::try_to_lock);
  if (!lock) {
    if (!filling_idle_time_) {
      offer(sides, source);
      return;
    }
    ++roundings_waiting_;
    lock.lock();
    --roundings_waiting_;
  }
  Sides start = sides;
  start.resize(graph_.vertex_count());
  rounding_work_ += run_heuristics(source, [&](Portfolio& portfolio) {
    return portfolio.improve(start, [this](Work) { return run_.check_limits(); });
  });
}

bool Incumbent::wants_improvement() const {
  return run_.options().heuristics &&
         rounding_work_ <= static_cast<Work>(kRoundingWorkShare * bound_work_) + work_budget() / 4;
}

Work Incumbent::work_budget() const {
  const double size = graph_.vertex_count();
  const double per_cubed_vertex = rows_.empty() && structure_.penalties().empty()
                                      ? kEarlyWorkPerCubedVertex
                                      : kEarlyWorkPerCubedVertexWithRows;
  const double early_work =
      per_cubed_vertex * size * size * size + kEarlyWorkAfterGainFactor * search_work_at_last_gain_;
  // Nothing can be pruned before there is a cut.
  if (!has_cut()) return static_cast<Work>(kEarlyWorkShare * bound_work_);
  const double late_share = size >= kMinLargeVertices ? kLateWorkShareIfLarge : kLateWorkShare;
  return static_cast<Work>(late_share * bound_work_ +
                           std::min(kEarlyWorkShare * bound_work_, early_work));
}

void Incumbent::run_due_heuristics(Work bound_work) {
  bound_work_ += bound_work;
  // This thread's node waits meanwhile, so it pays off only a little of what others have run up.
  Work due = std::min(work_budget() - search_work_, std::max(bound_work, kMaxSliceWork));
  if (due < kMinSliceWork || !run_.options().heuristics) return;
  const std::unique_lock lock(portfolio_mutex_, std::try_to_lock);
  while (lock && due >= kMinSliceWork && !run_.stopped()) {
    const auto slice = [&](Portfolio& portfolio) {
      return portfolio.run(std::min(due, kMaxSliceWork));
    };
    const Work work = std::max(run_heuristics("heuristic", slice), kMinSliceWork);
    search_work_ += work;
    due -= work;
  }
}

bool Incumbent::heuristics_are_nearly_due() const {
  return search_work_ < work_budget() + 2 * kMaxSliceWork;
}

bool Incumbent::use_idle_time() {
  if (!run_.options().heuristics || roundings_waiting_ > 0) return false;
  const std::unique_lock lock(portfolio_mutex_, std::try_to_lock);
  if (!lock) return false;
  filling_idle_time_ = true;
  search_work_ += run_heuristics(
      "heuristic", [](Portfolio& portfolio) { return portfolio.run(kIdleSliceWork); });
  filling_idle_time_ = false;
  return true;
}

void Incumbent::release_heuristics() {
  if (const std::unique_lock lock(portfolio_mutex_, std::try_to_lock); lock) portfolio_.reset();
}

}  // namespace mcsolve
