#include "bounds/sdp/sdp_relaxation.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <utility>

#include "base/simd/instruction_set.hpp"
#include "bounds/sdp/branching.hpp"
#include "bounds/sdp/proof_timer.hpp"
#include "bounds/sdp/prover.hpp"
#include "bounds/sdp/rounding.hpp"
#include "bounds/sdp/schedule.hpp"
#include "bounds/sdp/warm_start.hpp"
#include "mcsolve/error.hpp"
#include "sdp/ellipsoid_search.hpp"
#include "sdp/sparse_dual_matrix.hpp"

namespace mcsolve {
namespace {

// The rank starts here, and grows when less than this fraction of the dimensions is unused.
constexpr int kInitialRank = 32;
constexpr double kMinUnusedRankFraction = 0.048;
// A small graph gains little from a higher rank, so its fraction is at most n times this, unless
// the aim is convergence.
constexpr double kUnusedRankFractionPerVertex = 0.0003;
constexpr double kConvergingUnusedRankFraction = 0.1;
// Gradient steps never leave the row space of V, so noise is added to an inherited or widened
// factor.
constexpr float kPerturbationPerEntry = 0.015F;
// The diagonal shift of a final bound, in barrier gaps: large enough that the first factorisation
// usually succeeds.
constexpr double kFinalShiftInGaps = 2;
// L-BFGS steps from a random factor, before the local field norms are measured for good.
constexpr int kColdStartSteps = 10;
constexpr int kConstrainedColdStartRounds = 6;
// Hyperplane rounding is tried only this often, since V needs some rounds to reflect new
// inequalities.
constexpr int kRoundsPerSuggestion = 4;
// A proof of this size takes some tens of milliseconds, so the final one is finished even after a
// limit has been reached.
constexpr int kMaxUninterruptedProofVertices = 1000;
// When an ellipsoid search is tried, and for how long.
struct SearchPolicy {
  // The greatest distance from the bound to the target, in thousandths of Σh, at 100 vertices and
  // with two unused dimensions. The search grows with the rank of V, so more of those allow more.
  double reach_permille;
  // As a multiple of the work that bounded the node.
  Work work_factor;
};
// Branching would spend two nodes for each vertex on the way to each cut that is listed.
constexpr SearchPolicy kListingSearch{2.5, 6};
// Otherwise it serves where the bound is all but exact, and yet cannot resolve one unit.
constexpr SearchPolicy kClosingSearch{1, 1};
constexpr double kMinSearchShiftPermille = 0.1;

// A larger shift of a penalty's right-hand side is taken for noise.
constexpr float kMaxRecentring = 1000;

// A long node offers its state for the next checkpoint about once a second.
constexpr Work kWorkPerKeptState = 1'000'000'000;
// Inequalities enlarge the dense part of a sparse proof about this much.
constexpr double kDenseRowsGrowthFactor = 2.5;

// A smaller share of an evaluation is not worth moving to another core.
constexpr Work kMinEvaluationWorkPerThread = 40'000;
// At a long node the rank rises from here on only this seldom: it looks too low for as long as the
// inequalities change quickly, and doubling it triples the time of a round.
constexpr int kCheapRank = 96;
constexpr int kRoundsPerFirstRankStep = 64;
constexpr int kRoundsPerLastRankStep = 256;
// The solver holds about twenty arrays of this size.
constexpr std::int64_t kMaxFactorEntries = 25'000'000;

constexpr Work kWorkPerEdge = 8;

class SdpRelaxation final : public Relaxation {
 public:
  SdpRelaxation(const Graph& graph, const RelaxationSettings& settings, bool with_inequalities,
                PartSizes part_sizes)
      : graph_(graph),
        rows_(settings.rows),
        converge_(settings.converge),
        lists_(settings.keeps_every_cut),
        with_inequalities_(with_inequalities),
        max_part_vertices_(part_sizes.max_part_vertices) {
    if (graph.vertex_count() > part_sizes.max_whole_vertices)
      parts_ = split_into_parts(graph, max_part_vertices_);
    if (settings.rows == nullptr) return;
    // The plain relaxation is that of the weights as they are.
    if (!converge_ && graph.vertex_count() <= kLargestDenseSdpGraph &&
        std::ranges::none_of(settings.rows->list, &Row::is_equation))
      penalties_ = split_off_penalties(graph, *settings.rows);
    if (settings.has_rows() || has_penalties())
      constraints_ = std::make_unique<NodeConstraints>(*settings.rows, penalties_.squares);
  }

  Evaluation evaluate(NodeContext& node) override {
    node_ = &node;
    within_limits_ = true;
    work_ = 0;
    is_enumerated_ = false;
    random_ = Random(node.seed());
    const Contraction& contraction = node.contraction();
    load_objective(graph_, 0);
    if (constraints_) keep_going_(constraints_->load(contraction));

    const Weight trivial_bound = constant_ + objective_.positive_weight();
    node.prove(trivial_bound, {});
    const bool all_negative = objective_.positive_weight() == 0;
    if (all_negative) node.found(contraction.expand(Sides(objective_.size())));
    if ((all_negative && system() == nullptr) || node.closed()) {
      // Only a listing keeps such a node open.
      const Decision first_pair{contraction.representative(0), contraction.representative(1),
                                false};
      return {static_cast<double>(trivial_bound), first_pair, {}};
    }
    if (has_penalties()) load_objective(penalties_.rest, penalties_.constant);
    if (parts_) load_objective(parts_->inside, parts_->constant);

    const auto* parent = dynamic_cast<const SdpWarmStart*>(node.warm_start());
    std::unique_ptr<SdpWarmStart> resumed;
    if (const auto* stored = dynamic_cast<const StoredWarmStart*>(node.warm_start()))
      parent = (resumed = SdpWarmStart::from(stored->stored, graph_.vertex_count())).get();
    double bound = bound_from(parent);
    if (must_split()) {
      parts_ = split_into_parts(graph_, max_part_vertices_);
      load_objective(parts_->inside, parts_->constant);
      bound = bound_from(nullptr);
    }
    Evaluation evaluation{static_cast<double>(constant_) + bound, {}, {}};
    if (node.closed() || is_enumerated_) return evaluation;
    solver_.set_penalty_scale(1);
    const auto [u, v, opposite] = choose_sdp_branch(solver_);
    evaluation.branch = {contraction.representative(u), contraction.representative(v), opposite};
    // Children start afresh if the solver has diverged.
    if (!std::isfinite(solver_.estimate())) return evaluation;
    evaluation.warm_start = present_state();
    return evaluation;
  }

 private:
  bool must_split() const { return !parts_ && within_limits_ && dual_.has_too_much_fill(); }
  bool has_penalties() const { return !penalties_.squares.empty(); }
  const sdp::LinearSystem* system() const {
    return constraints_ ? constraints_->system() : nullptr;
  }

  std::shared_ptr<const WarmStart> present_state() const {
    return std::make_shared<SdpWarmStart>(solver_, node_->contraction(), constraints_.get(),
                                          barrier_gap_, progress_);
  }

  void load_objective(const Graph& graph, Weight constant) {
    constant_ = constant + contract_edges(graph, node_->contraction(), edges_);
    objective_.load(node_->contraction().class_count(), edges_);
    keep_going_(kWorkPerEdge * graph.edge_count());
  }

  // The objective may pull a row with a weak penalty away from its right-hand side. The square is
  // then split off around the integer that the two agree on, which any choice leaves exact.
  bool recentre_penalty() {
    if (penalties_.squares.size() != 1 || system() == nullptr || system()->equations.empty())
      return false;
    const float value = solver_.preferred_penalty_value();
    if (!(std::abs(value) > 0.5F && std::abs(value) < kMaxRecentring)) return false;
    Rows moved{rows_->reference,
               {},
               {{penalties_.squares[0].row, static_cast<double>(penalties_.squares[0].weight)}}};
    Row& row = moved.penalties[0].row;
    row.upper = row.lower += std::lround(value);
    PenaltySplit split = split_off_penalties(graph_, moved);
    if (split.squares.empty()) return false;
    penalties_ = std::move(split);
    constraints_ = std::make_unique<NodeConstraints>(*rows_, penalties_.squares);
    keep_going_(constraints_->load(node_->contraction()));
    load_objective(penalties_.rest, penalties_.constant);
    return true;
  }

  void start(const SdpWarmStart* parent) {
    const Contraction& contraction = node_->contraction();
    const int rank = parent != nullptr ? parent->rank() : kInitialRank;
    const sdp::Kernels& kernels = sdp::kernels_for(instruction_set_, rank);
    factor_.set_zero(objective_.size(), rank);
    if (parent != nullptr) parent->add_vectors(contraction, factor_);
    const float noise = parent == nullptr ? 1 : progress_.rounds == 0 ? kPerturbationPerEntry : 0;
    sdp::perturb(kernels, factor_, objective_.size(), noise, random_);
    if (parent != nullptr && system() != nullptr) {
      solver_.start(
          kernels, objective_, factor_,
          {system(), parent->products(*constraints_), parent->diagonal_multipliers(contraction)});
    } else {
      solver_.start(kernels, objective_, factor_, {system()});
    }
    if (parent != nullptr) return parent->add_cliques(contraction, solver_);

    solver_.descend(kColdStartSteps, field_permille(), keep_going_);
    if (system() == nullptr) {
      factor_ = solver_.factor();
      return solver_.start(kernels, objective_, factor_);
    }
    // The fields mean little until the constraints' multipliers hold the objective in balance.
    for (int round = 0; round < kConstrainedColdStartRounds && within_limits_; ++round) {
      solver_.remeasure();
      solver_.separate_products(keep_going_);
      solver_.descend(kColdStartSteps, field_permille(), keep_going_);
    }
    solver_.remeasure();
  }

  double bound_from(const SdpWarmStart* parent) {
    progress_ = parent != nullptr ? parent->progress_at(node_->contraction()) : ScheduleProgress();
    start(parent);
    if (parent == nullptr && recentre_penalty()) start(nullptr);
    const bool is_cold = system() != nullptr ? parent == nullptr : solver_.pool().count() == 0;
    const NodeProfile profile{objective_.size(),
                              with_inequalities_ || system() != nullptr,
                              is_cold,
                              field_permille(),
                              parent != nullptr ? parent->barrier_gap() : kNoParentGap,
                              system() != nullptr,
                              lists_ ? search_reach() : 0,
                              solver_.is_sparse(),
                              static_cast<double>(graph_.granularity()),
                              node_->depth() == 0,
                              progress_};
    return converge_ ? bound_node(ConvergingSchedule(profile))
                     : bound_node(PruningSchedule(profile));
  }

  // Runs rounds until the node is pruned or the schedule ends, and returns the best safe bound.
  template <typename Schedule>
  double bound_node(Schedule schedule) {
    SdpProver prover(*node_, constant_, solver_, dual_, constraints_.get(),
                     parts_ ? &*parts_ : nullptr, keep_going_);
    ProofTimer timer(*node_, PruningSchedule::kIntermediateBoundingRounds);
    Work work_when_kept = 0;
    for (int round = progress_.rounds + 1;; ++round) {
      const double estimate = run_round(schedule.plan());
      progress_ = schedule.progress();
      if (round % kRoundsPerSuggestion == 0) suggest_cut();
      if (!converge_) try_to_prune(prover, schedule.plan().may_prune && estimate < target());
      if (node_->closed() || must_split()) return prover.bound();
      timer.end_round(work_, solver_.pool().count());
      if (schedule.plan().proves_bound) {
        prover.prove_near_estimate(schedule.plan().barrier_gap);
        timer.end_proof(work_);
      }
      if (schedule.plan().separate && work_ > work_when_kept + kWorkPerKeptState) {
        node_->keep(present_state());
        work_when_kept = work_;
      }
      if (!within_limits_ || !schedule.advance(estimate, target(), timer.affords_proof())) break;
      if (timer.last_proof_is_due()) schedule.request_bound();
      if (needs_more_rank(round)) raise_rank();
    }
    suggest_cut();
    proving_final_bound_ = true;
    const bool is_proven =
        prover.prove_near_estimate((converge_ || lists_ ? 1 : kFinalShiftInGaps) * barrier_gap_);
    proving_final_bound_ = false;
    const double shift = std::max(barrier_gap_, kMinSearchShiftPermille * field_permille());
    if (is_worth_searching(prover.bound()) && (is_proven || prover.prove_for_search(shift)))
      search_ellipsoid();
    return prover.bound();
  }

  const SearchPolicy& search_policy() const { return lists_ ? kListingSearch : kClosingSearch; }

  double search_reach() const {
    return search_policy().reach_permille * field_permille() *
           std::pow(100.0 / objective_.size(), 2);
  }

  // A certificate has no record for this search, so a certified run branches instead.
  bool is_worth_searching(double bound) const {
    if (converge_ || !within_limits_ || node_->closed() || node_->wants_proofs() ||
        solver_.is_sparse())
      return false;
    return bound - target() <= search_reach() * std::max(1.0F, solver_.unused_rank() / 2);
  }

  bool visit(const Sides& sides) {
    if (graph_.cut_weight(sides) < node_->target() || (rows_ != nullptr && !rows_->hold_in(sides)))
      return false;
    node_->visit(sides);
    return true;
  }

  void search_ellipsoid() {
    const sdp::EllipsoidSearch::Visitor visitor{
        .threshold = [&] { return node_->target() - constant_; },
        .visit = [&](const Sides& sides) { return visit(node_->contraction().expand(sides)); },
        .keep_going = keep_going_};
    is_enumerated_ =
        ellipsoid_.run(dual_, solver_.pool(), search_policy().work_factor * work_, visitor);
    if (is_enumerated_) node_->close_as_enumerated();
  }

  bool needs_more_rank(int round) const {
    const int rank = solver_.factor().stride();
    if (std::int64_t{sdp::next_rank(rank)} * objective_.size() > kMaxFactorEntries) return false;
    const bool is_long =
        objective_.size() >= kMinLongNodeVertices && !converge_ && system() == nullptr;
    if ((is_long || solver_.is_sparse()) && rank >= kCheapRank &&
        round % (rank == kCheapRank ? kRoundsPerFirstRankStep : kRoundsPerLastRankStep) != 0)
      return false;
    const double fraction = converge_ ? kConvergingUnusedRankFraction
                                      : std::min(kMinUnusedRankFraction,
                                                 kUnusedRankFractionPerVertex * objective_.size());
    return rank < sdp::kMaxRank && solver_.unused_rank() < fraction * rank;
  }

  void raise_rank() {
    const sdp::Factor& old = solver_.factor();
    const int rank = sdp::next_rank(old.stride());
    const sdp::Kernels& kernels = sdp::kernels_for(instruction_set_, rank);
    factor_.set_zero(objective_.size(), rank);
    for (int v = 0; v < objective_.size(); ++v) std::copy_n(old[v], old.stride(), factor_[v]);
    sdp::perturb(kernels, factor_, objective_.size(), kPerturbationPerEntry, random_);
    solver_.replace_factor(kernels, factor_);
  }

  double run_round(const RoundPlan& plan) {
    const int size = objective_.size();
    const Work shares = solver_.evaluation_work() / kMinEvaluationWorkPerThread;
    solver_.set_team(node_->team(static_cast<int>(std::clamp<Work>(shares, 1, kMaxTeamSize))));
    dual_.set_team(solver_.team());
    solver_.set_penalty_scale(plan.penalty_scale);
    barrier_gap_ = plan.barrier_gap;
    int added = plan.separate && with_inequalities_ ? solver_.separate(random_, keep_going_) : 0;
    if (plan.separate) added += solver_.separate_products(keep_going_);
    const int evaluations = solver_.descend(plan.steps, plan.barrier_gap, keep_going_);
    const double estimate = solver_.estimate();
    node_->report({static_cast<double>(constant_) + estimate, solver_.pool().count(), size, added,
                   evaluations});
    return estimate;
  }

  void try_to_prune(SdpProver& prover, bool by_estimate) {
    if (const auto sides = cut_if_nearly_rank_one(solver_.factor(), objective_.size(), random_)) {
      node_->found(node_->contraction().expand(*sides));
      if (!node_->closed()) prover.try_to_prune_at(*sides);
    }
    if (!node_->closed() && by_estimate) prover.try_to_prune();
  }

  void suggest_cut() {
    if (!node_->wants_suggestion()) return;
    const Sides sides = round_by_hyperplane(solver_.factor(), objective_.size(), random_);
    node_->suggest(node_->contraction().expand(sides));
  }

  double field_permille() const { return solver_.total_field_norm() / 1000; }
  double target() const { return static_cast<double>(node_->target() - constant_); }

  const Graph& graph_;
  const Rows* const rows_;
  const bool converge_;
  const bool lists_;
  const bool with_inequalities_;
  const Vertex max_part_vertices_;
  const simd::InstructionSet instruction_set_ = simd::chosen_instruction_set();

  std::optional<GraphParts> parts_;
  PenaltySplit penalties_;
  // Null without rows and penalties.
  std::unique_ptr<NodeConstraints> constraints_;

  // Of the node under evaluation.
  NodeContext* node_ = nullptr;
  Random random_{0};
  Weight constant_ = 0;
  double barrier_gap_ = 0;
  ScheduleProgress progress_;
  Work work_ = 0;
  bool is_enumerated_ = false;
  bool within_limits_ = true;
  bool proving_final_bound_ = false;
  const KeepGoing keep_going_ = [this](Work work) {
    work_ += work;
    within_limits_ = node_->spend(work) && within_limits_;
    return within_limits_ ||
           (proving_final_bound_ && objective_.size() <= kMaxUninterruptedProofVertices);
  };

  // Kept between nodes for their memory.
  std::vector<Edge> edges_;
  sdp::Objective objective_;
  sdp::Factor factor_;
  sdp::Solver solver_;
  sdp::DualBound dual_;
  sdp::EllipsoidSearch ellipsoid_;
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
