#include "bounds/sdp/sdp_relaxation.hpp"

#include <cmath>
#include <optional>
#include <string>

#include "bounds/sdp/branching.hpp"
#include "bounds/sdp/closing_search.hpp"
#include "bounds/sdp/node_problem.hpp"
#include "bounds/sdp/node_solver.hpp"
#include "bounds/sdp/parameters.hpp"
#include "bounds/sdp/proof_timer.hpp"
#include "bounds/sdp/prover.hpp"
#include "bounds/sdp/rounding.hpp"
#include "bounds/sdp/schedule.hpp"
#include "bounds/sdp/warm_start.hpp"
#include "mcsolve/error.hpp"
#include "sdp/sparse_dual_matrix.hpp"

namespace mcsolve {
namespace {

// The diagonal shift of a final bound, in barrier gaps: large enough that the first factorisation
// usually succeeds.
constexpr double kFinalShiftInGaps = 2;
// Over this many times the shift and the barrier gap, hardly one proof in a hundred succeeds.
constexpr double kMaxResidualPerMargin = 4;
// Hyperplane rounding is tried only this often, since V needs some rounds to reflect new
// inequalities.
constexpr int kRoundsPerSuggestion = 4;
// A larger shift of a penalty's right-hand side is taken for noise.
constexpr float kMaxPenaltyShift = 1000;
// A node offers its state for the next checkpoint about once a second.
constexpr Work kWorkPerKeptState = 1'000'000'000;
// Inequalities enlarge the dense part of a sparse proof about this much.
constexpr double kDenseRowsGrowthFactor = 2.5;

class SdpRelaxation final : public Relaxation {
 public:
  SdpRelaxation(const Graph& graph, const RelaxationSettings& settings, bool with_inequalities,
                PartSizes part_sizes)
      : parameters_(settings.parameters),
        converges_(settings.converge),
        lists_(settings.keeps_every_cut),
        problem_(graph, settings, parameters_.splits_penalties, part_sizes),
        rounds_(problem_, parameters_, with_inequalities, converges_),
        prover_(problem_, rounds_.solver()),
        closing_search_(lists_) {}

  Evaluation evaluate(NodeContext& node) override {
    node_ = &node;
    random_ = Random(node.seed());
    const Contraction& contraction = node.contraction();
    const SdpWarmStart* const warm_start = inherited_state();
    problem_.load(node, warm_start == nullptr || !warm_start->keeps_penalties());

    const Weight trivial_bound = problem_.uncut_weight() + problem_.positive_weight();
    node.prove(trivial_bound, {});
    const bool all_negative = problem_.positive_weight() == 0;
    if (all_negative) node.found(contraction.expand(Sides(contraction.class_count())));
    if ((all_negative && problem_.constraints().system() == nullptr) || node.closed()) {
      // Only a listing keeps such a node open.
      const Decision first_pair{contraction.representative(0), contraction.representative(1),
                                false};
      return {static_cast<double>(trivial_bound), first_pair, {}};
    }

    const bool fits =
        warm_start != nullptr && warm_start->keeps_penalties() == problem_.keeps_penalties();
    bool is_closed = bound_node(fits ? warm_start : nullptr);
    if (!is_closed && change_problem()) is_closed = bound_node(nullptr);
    Evaluation evaluation{static_cast<double>(problem_.constant()) + prover_.bound(), {}, {}};
    if (node.wants_point()) evaluation.point = rounds_.point();
    if (is_closed) return evaluation;

    solver().set_rho_scale(1);
    const auto [u, v, opposite] = choose_sdp_branch(solver(), parameters_.branching_exponent);
    evaluation.branch = {contraction.representative(u), contraction.representative(v), opposite};
    // Children start afresh if the solver has diverged.
    if (!has_diverged()) evaluation.warm_start = present_state();
    return evaluation;
  }

 private:
  sdp::Solver& solver() { return rounds_.solver(); }
  double cutoff() const { return static_cast<double>(node_->cutoff() - problem_.constant()); }

  const SdpWarmStart* inherited_state() {
    if (!parameters_.uses_warm_starts) return nullptr;
    const auto* const stored = node_->warm_start_as<StoredWarmStart>();
    restored_ =
        stored ? SdpWarmStart::from(stored->stored, problem_.graph().vertex_count()) : nullptr;
    return stored ? restored_.get() : node_->warm_start_as<SdpWarmStart>();
  }

  std::shared_ptr<const WarmStart> present_state() {
    return std::make_shared<SdpWarmStart>(solver(), node_->contraction(), problem_, barrier_gap_,
                                          progress_);
  }

  void start(const SdpWarmStart* warm_start) {
    rounds_.start(*node_, random_, warm_start);
    if (warm_start == nullptr && problem_.has_lone_penalty()) {
      const float shift = std::round(solver().preferred_penalty_value());
      if (shift != 0 && std::abs(shift) < kMaxPenaltyShift &&
          problem_.move_lone_penalty(static_cast<int>(shift)))
        rounds_.start(*node_, random_, nullptr);
    }
    prover_.start(*node_);
  }

  // No sound estimate lies far above the trivial bound. The test holds for a NaN too.
  bool has_diverged() {
    const auto trivial_bound = static_cast<double>(problem_.objective().positive_weight());
    return !(solver().estimate() < trivial_bound + solver().total_field_norm());
  }

  bool needs_parts() const { return prover_.dual().has_too_much_fill() && !problem_.has_parts(); }

  // If the rounds have shown that the problem needs another form.
  bool change_problem() {
    if (node_->meter().stopped()) return false;
    if (needs_parts()) {
      problem_.split_into_parts();
      return true;
    }
    if (!solver().breaks_penalties()) return false;
    problem_.load(*node_, false);
    return true;
  }

  // Returns whether it has closed the node.
  bool bound_node(const SdpWarmStart* warm_start) {
    start(warm_start);
    const bool is_constrained = solver().system() != nullptr;
    progress_ = warm_start ? warm_start->progress_at(node_->contraction()) : ScheduleProgress();
    const NodeProfile profile{
        .size = problem_.objective().size(),
        .with_inequalities = rounds_.has_inequalities(),
        .cold_start = is_constrained ? warm_start == nullptr : solver().pool().count() == 0,
        .field_permille = rounds_.field_permille(),
        .barrier_gap = warm_start ? warm_start->barrier_gap() : kNoParentGap,
        .is_constrained = is_constrained,
        .search_reach = lists_ ? closing_search_.reach(solver()) : 0,
        .is_sparse = solver().is_sparse(),
        .granularity = static_cast<double>(problem_.graph().granularity()),
        .is_root = node_->depth() == 0,
        .wants_tight_bound = node_->wants_tight_bound(),
        .resumed = progress_};
    if (converges_) {
      run_rounds(ConvergingSchedule(profile), profile.is_sparse);
    } else {
      run_rounds(PruningSchedule(profile, parameters_.small_node), profile.is_large());
    }
    return node_->closed() || finish();
  }

  // Until the node is pruned or the schedule ends.
  template <typename Schedule>
  void run_rounds(Schedule schedule, bool is_large) {
    const WorkMeter& meter = node_->meter();
    ProofTimer timer(*node_, PruningSchedule::kIntermediateBoundingRounds);
    Work work_when_kept = meter.total();
    for (int round = progress_.rounds + 1;; ++round) {
      const RoundPlan plan = schedule.plan();
      const double estimate = rounds_.run_round(plan);
      barrier_gap_ = plan.barrier_gap;
      progress_ = schedule.progress();
      if (round % kRoundsPerSuggestion == 0) suggest_cut();
      if (!converges_ && !meter.stopped()) try_to_prune(is_worth_a_proof(plan, estimate));
      if (node_->closed()) return;
      timer.end_round(meter.total(), solver().pool().count());
      if (plan.proves_bound) {
        prover_.prove_near_estimate(plan.barrier_gap);
        timer.end_proof(meter.total());
      }
      if (meter.stopped() || needs_parts() || solver().breaks_penalties()) return;
      if (plan.separate && meter.total() > work_when_kept + kWorkPerKeptState) {
        node_->keep(present_state());
        work_when_kept = meter.total();
      }
      if (!schedule.advance(estimate, cutoff(), timer.affords_proof())) return;
      if (timer.last_proof_is_due()) schedule.request_bound();
      rounds_.raise_rank_if_needed(round, is_large);
    }
  }

  // Returns whether that has closed the node.
  bool finish() {
    suggest_cut();
    prover_.prove_final_bound((converges_ || lists_ ? 1 : kFinalShiftInGaps) * barrier_gap_);
    if (node_->closed()) return true;
    return parameters_.searches_ellipsoid && !converges_ && !node_->meter().stopped() &&
           closing_search_.run(*node_, problem_, solver(), prover_, barrier_gap_);
  }

  // Polishing is for nothing else, so it always tries.
  bool is_worth_a_proof(const RoundPlan& plan, double estimate) {
    const double shift = cutoff() - estimate;
    return plan.may_prune && shift > 0 &&
           (plan.is_polishing ||
            solver().residual() < kMaxResidualPerMargin * (shift + plan.barrier_gap));
  }

  void try_to_prune(bool by_estimate) {
    const int size = problem_.objective().size();
    if (const auto sides = cut_if_nearly_rank_one(solver().factor(), size, random_)) {
      node_->found(node_->contraction().expand(*sides));
      if (!node_->closed() && parameters_.tries_complementary_proof)
        prover_.try_to_prune_at(*sides);
    }
    if (!node_->closed() && by_estimate) prover_.try_to_prune();
  }

  void suggest_cut() {
    if (!node_->wants_suggestion()) return;
    const Sides sides =
        round_by_hyperplane(solver().factor(), problem_.objective().size(), random_);
    node_->suggest(node_->contraction().expand(sides));
  }

  const SdpParameters parameters_;
  const bool converges_;
  const bool lists_;
  SdpNodeProblem problem_;
  SdpNodeSolver rounds_;
  SdpProver prover_;
  ClosingSearch closing_search_;

  // Of the node under evaluation.
  NodeContext* node_ = nullptr;
  Random random_{0};
  std::unique_ptr<SdpWarmStart> restored_;
  double barrier_gap_ = 0;
  ScheduleProgress progress_;
};

}  // namespace

bool is_within_sdp_limits(const Graph& graph, bool has_rows) {
  const Vertex size = graph.vertex_count();
  return size <= kLargestDenseSdpGraph || (size <= kLargestSdpGraph && !has_rows &&
                                           sdp::is_large_and_sparse(size, graph.edge_count()));
}

bool only_plain_sdp_fits(const Graph& graph) {
  const Vertex size = graph.vertex_count();
  if (size <= sdp::kMaxDenseRows || size > PartSizes().max_whole_vertices) return false;
  const int rows = sdp::dense_rows_of_proof(graph);
  return rows <= sdp::kMaxDenseRows && kDenseRowsGrowthFactor * rows > sdp::kMaxDenseRows;
}

std::unique_ptr<Relaxation> make_sdp_relaxation(const Graph& graph,
                                                const RelaxationSettings& settings,
                                                bool with_inequalities, PartSizes part_sizes) {
  if (!is_within_sdp_limits(graph, settings.has_rows())) {
    throw InputError("a block of " + std::to_string(graph.vertex_count()) +
                     " vertices is past the SDP bounds' limit of " +
                     std::to_string(kLargestSdpGraph) + ", or of " +
                     std::to_string(kLargestDenseSdpGraph) +
                     " if it is dense or has constraints; use the bound auto or cycle");
  }
  return std::make_unique<SdpRelaxation>(graph, settings, with_inequalities, part_sizes);
}

}  // namespace mcsolve
