#include "search/search.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <string>
#include <utility>

#include "mcsolve/error.hpp"
#include "model/reformulation/reformulation.hpp"
#include "search/pass_view.hpp"

namespace mcsolve {
namespace {

// A gap of at most this share of |value| holds nothing but near ties.
Decimal near_tie_share() { return {1, -9}; }

// No result can be given before there is a graph, so a model that takes less than this to reduce
// is reduced whatever the limits say.
constexpr Work kUnstoppedReformulationWork = 400'000'000;

const Options& checked(const Options& options, const Problem& problem) {
  const auto require = [](bool holds, const char* rule) {
    if (!holds) throw std::invalid_argument(rule);
  };
  require(options.time_limit.value_or(0) >= 0, "the time limit must not be negative");
  require(options.node_limit.value_or(0) >= 0, "the node limit must not be negative");
  require(options.gap >= 0, "the gap must not be negative");
  require(options.memory_limit.value_or(1) > 0, "the memory limit must be positive");
  require(options.threads >= 0, "the number of threads must not be negative");
  require(options.checkpoint_interval > 0, "the checkpoint interval must be positive");
  require(options.best.value_or(1) > 0, "the number of best solutions must be positive");
  require(options.within.value_or(0) >= 0, "within must not be negative");
  require(options.max_solutions > 0, "the greatest number of solutions must be positive");
  require(!options.count || !(options.all || options.best),
          "count lists no solutions, so it excludes all and best");
  require(!options.root_only || !listing_goal(options),
          "a root-only run cannot list or count solutions");
  // This throws if it is no solution.
  if (!options.initial.empty()) problem.evaluate(options.initial);
  if (options.root_only && !options.checkpoint.empty()) {
    throw InputError("a root-only run has no tree to save in a checkpoint");
  }
  return options;
}

bool is_better(const Problem& problem, const Decimal& value, const Decimal& other) {
  return problem.sense() == Sense::kMaximize ? value > other : value < other;
}

}  // namespace

Search::Search(const Problem& problem, const Options& options,
               std::span<SearchObserver* const> observers, Tuning tuning)
    : problem_(problem), run_(checked(options, problem), observers, std::move(tuning)) {
  const std::optional<ListingGoal> goal = listing_goal(options);
  if (goal && run_.events().interests().proofs) {
    throw InputError(
        "a certificate proves the optimum, but not that a list or a count is complete; "
        "ask for the two in separate runs");
  }
  std::optional<Checkpoint> start;
  if (!options.checkpoint.empty()) start = file_.emplace(options.checkpoint, problem, goal).load();
  if (!start) {
    Work work = 0;
    WorkMeter meter([&](Work more) {
      return (work += more) < kUnstoppedReformulationWork || run_.check_limits();
    });
    FirstPass first = first_pass(problem, options, meter);
    start.emplace().state.plan = std::move(first.plan);
    start->encoding = std::move(first.encoding);
  }
  run_.set_earlier_nodes(start->nodes);
  state_ = start->state;
  if (state_.best) value_ = problem.evaluate(*state_.best);
  if (!options.initial.empty() && !problem.is_feasible(options.initial)) {
    run_.events().warn("the initial solution breaks a constraint, and is not used");
  } else if (!options.initial.empty()) {
    keep_if_better(options.initial);
  }
  begin_pass(std::move(*start), state_.best == options.initial ? "initial" : "checkpoint");
}

void Search::begin_pass(Checkpoint start, std::string_view source) {
  start.state = state_;
  run_.totals().set_known(value_, state_.bound);
  const std::unique_ptr<Pass> last = std::move(pass_);
  pass_ = std::make_unique<Pass>(run_, file_ ? &*file_ : nullptr, std::move(start), source);
  for (std::size_t b = 0; last && b < std::min(blocks().size(), last->blocks().size()); ++b)
    blocks()[b].inherit_from(last->blocks()[b]);
  pass_is_collected_ = false;
}

void Search::keep_if_better(Solution solution) {
  Decimal value = problem_.evaluate(solution);
  if (value_ && !is_better(problem_, value, *value_)) return;
  value_ = std::move(value);
  state_.best = std::move(solution);
}

void Search::explore() {
  do {
    explore_pass();
  } while (next_pass());
}

void Search::collect_from_pass() {
  if (std::exchange(pass_is_collected_, true)) return;
  if (auto solution = pass_->best_solution()) {
    if (!problem_.is_feasible(*solution)) throw std::logic_error("a solution breaks a constraint");
    keep_if_better(std::move(*solution));
  }
  // Exact leaves have evaluated every cut that could be better; ordered weights leave none.
  const bool is_exact = has_exact_leaves() || !pass_->encoding().order_levels().empty();
  const bool is_settled = is_exact && pass_->is_finished() && value_;
  const Decimal bound = is_settled ? *value_ : run_.totals().bound();
  if (value_ && is_better(problem_, *value_, bound))
    throw std::logic_error("a solution is better than the proven bound");
  state_.bound = bound;
  run_.totals().set_known(value_, bound);
  // A pass that settles near ties has a root of its own, which says little about the problem.
  if (!is_exact || !state_.root_bound) state_.root_bound = pass_->root_bound();
}

bool Search::has_only_near_ties() const {
  return value_ && state_.bound && abs(*state_.bound - *value_) <= abs(*value_) * near_tie_share();
}

bool Search::next_pass() {
  collect_from_pass();
  if (pass_->is_infeasible() || value_ == state_.bound || run_.options().root_only) return false;
  run_.check_limits();
  if (run_.stop_reason()) return false;
  const PassOutcome outcome{pass_->end(), pass_->work(), has_only_near_ties(),
                            allowed_order_step(value_, run_.options().gap)};
  std::optional<PassPlan> plan = next_plan(pass_->plan(), pass_->encoding(), outcome, state_.best,
                                           run_.tuning().exact_leaf_work);
  if (!plan) return false;

  Checkpoint start;
  WorkMeter meter;
  const bool keeps_view = plan->formulation.view == state_.plan.formulation.view;
  start.encoding = encoding_for(problem_, *plan,
                                keeps_view ? pass_->encoding().reformulation()
                                           : reformulate(problem_, plan->formulation, meter));
  state_.plan = std::move(*plan);
  run_.events().dispatch([](SearchObserver& observer) { observer.on_pass_end(); });
  begin_pass(std::move(start), "pass");
  return true;
}

Status Search::status() const {
  if (pass_->is_infeasible()) return Status::kInfeasible;
  const bool list_is_open = listing_goal(run_.options()) && !pass_->is_finished();
  if (value_ == state_.bound && !list_is_open) return Status::kOptimal;
  if (const std::optional<Status> reason = run_.stop_reason()) return *reason;
  if (run_.options().root_only) return Status::kRootOnly;
  return Status::kPrecisionLimit;
}

void Search::add_listing(Result& result) {
  result.count = 0;
  result.complete = result.status == Status::kInfeasible;
  if (!pass_->best_solution()) return;
  Listing listing = pass_->listing(result.value);
  result.solutions = std::move(listing.solutions);
  if (!result.solutions.empty()) result.solution = result.solutions[0].solution;
  result.count = std::move(listing.count);
  result.complete = pass_->is_finished() && !listing.is_capped && !listing.is_too_large;
  result.reached_max_solutions = listing.is_capped;
}

// A root that is closed by cutoffs, or whose tree a finished checkpoint no longer has, may leave a
// value that bounds nothing. No root proves more than the whole search.
double Search::root_bound() const {
  const double proven = state_.bound.value_or(0).to_double();
  const double root = state_.root_bound.value_or(proven);
  return problem_.sense() == Sense::kMaximize ? std::max(root, proven) : std::min(root, proven);
}

Result Search::finish() {
  collect_from_pass();
  Result result;
  result.status = status();
  result.bound = state_.bound.value_or(0);
  const double worst = problem_.sense() == Sense::kMaximize ? -HUGE_VAL : HUGE_VAL;
  result.root_bound = result.status == Status::kInfeasible ? worst : root_bound();
  result.has_solution = value_.has_value();
  if (value_ && state_.best) {
    result.solution = *state_.best;
    result.value = *value_;
    result.gap = relative_gap(result.value, result.bound);
  }
  // The gap was tested exactly, and its double may have been rounded up.
  if (result.status == Status::kGapLimit) result.gap = std::min(result.gap, run_.options().gap);
  if (result.status == Status::kPrecisionLimit) {
    result.tolerance = abs(result.bound - result.value);
  }
  if (listing_goal(run_.options())) add_listing(result);
  result.nodes = run_.nodes();
  save_checkpoint();
  result.seconds = run_.seconds();
  run_.events().dispatch([&](SearchObserver& observer) {
    observer.on_progress(run_.progress());
    observer.on_finish(result, run_.time_spent());
  });
  return result;
}

}  // namespace mcsolve
