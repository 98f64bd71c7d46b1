#include "search/pass.hpp"

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

#include "search/parallel/block_scheduler.hpp"

namespace mcsolve {
namespace {

// Of the time limit. The rest must be enough to find a good cut of what presolve has left.
constexpr double kPresolveTimeShare = 0.4;

// The best cut counts as settled once the run's work is this multiple of what it took to find,
// plus a constant. So all restarts together waste at most a small multiple of that.
constexpr Work kSettledWorkFactor = 2;
constexpr Work kSettledExtraWork = 500'000;
// A root has no progress to show until it ends, so it is abandoned only within this much work; and
// not on a large graph, where so little work has not found the optimum.
constexpr Work kMaxAbandonedRootWork = 4'000'000;
constexpr Vertex kMaxAbandonedRootVertices = 1000;
// Shorter weights are looked for once that adds little to the pass.
constexpr Work kWorkBeforeOrder = 5'000'000;
constexpr Work kWorkPerEdgeBeforeOrder = 20'000;
constexpr Work kUnstoppedCountWork = 200'000'000;

// If not, a limit may have cut its presolve short, and it holds nothing but a cut.
bool has_begun(const Checkpoint& checkpoint) {
  return checkpoint.presolved &&
         (checkpoint.blocks.empty() ||
          std::ranges::any_of(checkpoint.blocks,
                              [](const BlockRecord& block) { return !block.trees.empty(); }));
}

}  // namespace

Pass::Pass(Run& run, CheckpointFile* file, Checkpoint start, std::string_view source)
    : run_(run),
      file_(file),
      state_(start.state),
      encoding_(start.encoding),
      goal_(listing_goal(run.options())),
      start_work_(run.work()) {
  // Exact leaves list the one best solution.
  if (!goal_ && plan().has_exact_leaves) goal_.emplace();
  run_.begin_pass();
  if (has_begun(start)) {
    resume(std::move(start));
  } else {
    begin();
    if (const auto cut = start.best_cut()) offer(*cut, "checkpoint");
  }
  if (state_.best) offer(encoding_->sides(*state_.best), source);
  run_.set_watches_gap(true);
  value_sum_ = run_.totals().value_sum();
  if (plan().rounding.against.empty()) work_at_last_gain_ = start_work_;
  // Every block gets a decent cut at once, in case a limit comes before its turn.
  for (Block& block : blocks_) {
    if (run_.stopped() || block.finished()) continue;
    block.incumbent().improve(block.incumbent().sides(), "heuristic");
  }
}

// In a Max-Cut, a reference vertex serves only the constraints, and has no edges.
void Pass::find_penalties(Presolved& presolved) const {
  const bool has_fields = encoding_->kind() != Kind::kMaxCut;
  WorkMeter meter([&](Work) { return run_.check_limits(); });
  presolved.find_penalties(encoding_->graph(),
                           has_fields ? encoding_->reference_vertex() : std::nullopt,
                           encoding_->is_rounded(), run_.options().parameters, meter);
}

void Pass::begin() {
  // Until there are blocks, the empty cut and Σw⁺ are all that is known.
  const Graph& graph = encoding_->graph();
  Totals& totals = run_.totals();
  totals.begin(*encoding_, 0, 1);
  totals.add_to_bound(graph.positive_weight());
  if (!encoding_->rows().empty()) totals.add_blocks_without_cut(+1);

  PresolveSettings settings;
  // Near ties are countless unless each block has only its own.
  const bool lists = listing_goal(run_.options()).has_value();
  settings.enabled = run_.options().presolve || (goal_ && !lists);
  settings.keeps_every_cut = goal_.has_value();
  const double last_second = kPresolveTimeShare * run_.options().time_limit.value_or(HUGE_VAL);
  const double first_second = run_.seconds();
  settings.parameters = run_.options().parameters;
  WorkMeter meter([&](Work) {
    return run_.check_limits() &&
           run_.seconds() < last_second + (1 - kPresolveTimeShare) * first_second;
  });
  presolved_ = run_.timed(&TimeSpent::presolve, [&] {
    auto presolved =
        std::make_shared<Presolved>(presolve(graph, settings, encoding_->rows(), meter));
    if (run_.options().presolve && !run_.stopped()) find_penalties(*presolved);
    return presolved;
  });
  create_blocks();
  if (file_ == nullptr) return;
  file_->begin_pass(state_, *encoding_, run_.options().presolve, *presolved_);
  saver_.emplace(run_, *file_, blocks_);
}

void Pass::resume(Checkpoint checkpoint) {
  presolved_ = checkpoint.presolved;
  // The recovery is quick and repeats, so a checkpoint does not store it.
  if (checkpoint.presolve_was_on) {
    auto presolved = std::make_shared<Presolved>(*presolved_);
    find_penalties(*presolved);
    presolved_ = std::move(presolved);
  }
  create_blocks();

  std::int64_t open_nodes = 0;
  for (const BlockRecord& block : checkpoint.blocks) {
    for (const TreeRecord& tree : block.trees) open_nodes += std::ssize(tree.nodes);
  }
  run_.events().dispatch(
      [&](SearchObserver& observer) { observer.on_resume(checkpoint.nodes, open_nodes); });
  if (open_nodes > 0) warn_of_other_options(checkpoint);

  for (Block& block : blocks_) block.restore(std::move(checkpoint.blocks[block.index()]));
  if (is_finished()) return;
  file_->begin_pass(state_, *encoding_, checkpoint.presolve_was_on, *presolved_);
  saver_.emplace(run_, *file_, blocks_);
}

void Pass::warn_of_other_options(const Checkpoint& checkpoint) {
  const Options& options = run_.options();
  if (checkpoint.presolve_was_on != options.presolve) {
    run_.events().warn(std::string("the checkpoint was made ") +
                       (options.presolve ? "without" : "with") + " presolve, and goes on so");
  }
  const auto needs_new_tree = [&](const BlockRecord& block) {
    return !block.trees.empty() && std::ranges::none_of(block.trees, [&](const TreeRecord& tree) {
      return tree.kind == options.bound || tree.nodes.empty();
    });
  };
  if (options.bound != Bound::kAuto && std::ranges::any_of(checkpoint.blocks, needs_new_tree)) {
    run_.events().warn("the checkpoint's nodes are of another bound; they are kept, but " +
                       std::string(to_string(options.bound)) + " begins at the root");
  }
}

void Pass::create_blocks() {
  run_.events().dispatch(
      [&](SearchObserver& observer) { observer.on_presolve(*encoding_, *presolved_); });
  run_.totals().begin(*encoding_, presolved_->constant(), presolved_->scale());
  run_.forecast().begin(static_cast<int>(presolved_->blocks().size()));
  for (int index = 0; index < std::ssize(presolved_->blocks()); ++index) {
    blocks_.emplace_back(run_, *presolved_, index, make_pool(index));
  }
}

std::unique_ptr<SolutionPool> Pass::make_pool(int block) const {
  if (!goal_) return nullptr;
  const Graph& graph = presolved_->blocks()[block];
  return std::make_unique<SolutionPool>(
      graph, presolved_->block_rows(block),
      Scorer(*encoding_, graph, presolved_->original_vertices(block)), *goal_,
      encoding_->kind() == Kind::kMaxCut);
}

void Pass::offer(const Sides& sides, std::string_view source) {
  const std::vector<Sides> parts = presolved_->project(sides);
  for (Block& block : blocks_) block.incumbent().offer(parts[block.index()], source);
}

void Pass::explore() {
  auto& tasks = run_.periodic_tasks();
  const std::size_t other_tasks = tasks.size();
  if (saver_) tasks.emplace_back([&saver = *saver_] { saver.save_if_due(); });
  if (!run_.options().root_only) tasks.emplace_back([this] { end_if_due(); });
  BlockScheduler scheduler(blocks_);
  work_on(scheduler, run_);
  tasks.resize(other_tasks);
  if (is_finished()) end_ = PassOutcome::End::kFinished;
}

void Pass::end_if_due() {
  const std::unique_lock lock(end_mutex_, std::try_to_lock);
  if (!lock || run_.stopped()) return;
  const Work now = run_.work();
  const Work order_due =
      kWorkBeforeOrder + kWorkPerEdgeBeforeOrder * encoding_->graph().edge_count();
  if (now - start_work_ > order_due && !std::exchange(has_sought_order_, true) &&
      has_shorter_order(plan(), *encoding_,
                        allowed_order_step(run_.totals().value(), run_.options().gap))) {
    end_ = PassOutcome::End::kRestarted;
    return run_.end_pass();
  }
  if (!encoding_->is_rounded() && plan().work_limit == kUnlimitedWork) return;
  const Weight value_sum = run_.totals().value_sum();
  if (std::exchange(value_sum_, value_sum) != value_sum) work_at_last_gain_ = now;

  const bool is_settled =
      work_at_last_gain_ && now >= kSettledWorkFactor * *work_at_last_gain_ + kSettledExtraWork;
  const bool has_branched = run_.open_nodes() > std::ssize(blocks_);
  const bool may_abandon_root =
      now < kMaxAbandonedRootWork && encoding_->graph().vertex_count() <= kMaxAbandonedRootVertices;
  if (now - start_work_ > plan().work_limit) {
    end_ = PassOutcome::End::kOutOfWork;
    run_.end_pass();
  } else if (is_settled && (has_branched || may_abandon_root) && may_restart(plan(), *encoding_) &&
             std::ranges::all_of(blocks_,
                                 [](const Block& block) { return block.incumbent().has_cut(); })) {
    end_ = PassOutcome::End::kRestarted;
    run_.end_pass();
  }
}

void Pass::save_checkpoint() {
  if (saver_) saver_->save_now();
}

bool Pass::is_finished() const { return std::ranges::all_of(blocks_, &Block::finished); }

bool Pass::is_infeasible() const { return std::ranges::any_of(blocks_, &Block::is_infeasible); }

Work Pass::work() const {
  Work tree_work = 0;
  for (const Block& block : blocks_) tree_work += block.work();
  // The trees also remember earlier runs, and the run also the heuristics.
  return std::max(tree_work, run_.work() - start_work_);
}

std::optional<Solution> Pass::best_solution() const {
  std::vector<Sides> block_sides;
  for (const Block& block : blocks_) {
    const Incumbent& incumbent = block.incumbent();
    if (!incumbent.has_cut()) return std::nullopt;
    block_sides.push_back(goal_ ? incumbent.pool()->best_sides() : incumbent.sides());
  }
  return encoding_->solution(presolved_->lift(block_sides));
}

double Pass::root_bound() const {
  Decimal sum = presolved_->constant();
  for (const Block& block : blocks_) sum += block.root_value();
  return encoding_->approximate_bound(sum * (1.0 / presolved_->scale()));
}

Listing Pass::listing(const Decimal& best_value) const {
  const Decomposition parts{encoding_, presolved_};
  const ListingGoal goal = goal_.value_or(ListingGoal());
  std::vector<Tally> tallies;
  std::vector<std::vector<PooledCut>> cuts;
  for (const Block& block : blocks_) {
    if (goal.counts) {
      tallies.push_back(block.tally());
    } else {
      cuts.push_back(block.incumbent().pool()->cuts());
    }
  }
  // A count that is quick is made even after a limit.
  Work work = 0;
  WorkMeter meter(
      [&](Work more) { return (work += more) < kUnstoppedCountWork || run_.check_limits(); });
  return goal.counts ? combine_counts(parts, tallies, goal, meter)
                     : combine_lists(parts, std::move(cuts), best_value, goal);
}

}  // namespace mcsolve
