#include "bounds/cycle/cycle_relaxation.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <memory>
#include <optional>
#include <utility>

#include "base/work.hpp"
#include "bounds/cycle/branching.hpp"
#include "bounds/cycle/edge_program.hpp"
#include "bounds/cycle/edge_rows.hpp"
#include "bounds/cycle/parameters.hpp"
#include "bounds/cycle/planar_solution.hpp"
#include "bounds/cycle/rounding.hpp"
#include "bounds/cycle/separation.hpp"
#include "lp/pool/tailing_off.hpp"
#include "structure/block_structure.hpp"

namespace mcsolve::cycle {
namespace {

// The simplex method takes a few milliseconds for a smaller planar graph.
constexpr EdgeIndex kMinMatchedEdges = 1000;

struct SavedProgram final : WarmStart {
  explicit SavedProgram(lp::Snapshot rows) : snapshot(std::move(rows)), size(snapshot.bytes()) {}
  std::size_t bytes() const override { return size; }

  lp::Snapshot snapshot;
  std::size_t size;
};

// On a lattice with weights ±1 the bound stays constant for dozens of cheap rounds and then drops.
// So tailing off is measured over intervals of m / kEdgesPerIntervalPivot pivots, not over rounds.
class StallDetector {
 public:
  StallDetector(const Graph& graph, int depth)
      : pivots_per_interval_(graph.edge_count() / kEdgesPerIntervalPivot),
        tailing_off_(depth == 0 ? kRootIntervals : kNodeIntervals,
                     depth == 0 ? kRootGapFraction : kNodeGapFraction) {}

  bool stalled_after(const Round& round, Weight cutoff) {
    pivots_ += round.iterations + kPivotsPerSeparation;
    if (pivots_ < pivots_per_interval_) return false;
    pivots_ = 0;
    tailing_off_.record(round.value);
    return tailing_off_.stalled(static_cast<double>(cutoff));
  }

 private:
  // The loop has stalled when so many intervals together close less than this fraction of the gap.
  // The values are measured, and the search is not sensitive to any of them.
  static constexpr int kEdgesPerIntervalPivot = 10;
  static constexpr int kRootIntervals = 10;
  static constexpr double kRootGapFraction = 0.02;
  static constexpr int kNodeIntervals = 2;
  static constexpr double kNodeGapFraction = 0.05;
  // A round of separation counts as this many pivots.
  static constexpr int kPivotsPerSeparation = 5;

  std::int64_t pivots_per_interval_;
  std::int64_t pivots_ = 0;
  lp::TailingOff tailing_off_;
};

class CycleRelaxation final : public Relaxation {
 public:
  CycleRelaxation(const Graph& graph, const RelaxationSettings& settings)
      : rows_(settings.has_rows() ? std::make_unique<EdgeRows>(graph, *settings.rows) : nullptr),
        graph_(rows_ ? rows_->graph() : graph),
        converge_(settings.converge),
        structure_(kPlanarMatching.is_on(settings.parameters) ? settings.structure : nullptr),
        program_(graph_, rows_.get()),
        separation_(graph_, converge_, settings.parameters),
        branching_(graph_, settings.parameters) {}

  Evaluation evaluate(NodeContext& node) override;

 private:
  std::optional<double> solve_if_planar(NodeContext& node, WorkMeter& meter);
  void load(const NodeContext& node);
  double run_cutting_plane_loop(NodeContext& node, WorkMeter& meter);
  lp::Status solve(NodeContext& node, WorkMeter& meter);
  void round_to_a_cut(NodeContext& node, WorkMeter& meter);
  int add_inequalities(NodeContext& node, Work solve_work, WorkMeter& meter);
  RelaxedPoint relaxed_point();
  bool point_is_integral() { return std::ranges::all_of(program_.lp().values(), is_integral); }

  std::unique_ptr<const EdgeRows> rows_;
  const Graph& graph_;
  bool converge_;
  // To ask whether the graph is planar, or null.
  const BlockStructure* structure_;
  EdgeProgram program_;
  Separation separation_;
  Branching branching_;
  // What the LP holds now, so that a child that follows its parent need not load it.
  std::shared_ptr<const WarmStart> loaded_;
};

Evaluation CycleRelaxation::evaluate(NodeContext& node) {
  WorkMeter& meter = node.meter();
  const auto open = [&] { return !node.closed() && !meter.stopped(); };
  Evaluation evaluation;
  // Setting up a huge LP may have used up the time.
  if (!program_.lp().charge_work(meter)) {
    evaluation.value = static_cast<double>(graph_.positive_weight());
    return evaluation;
  }
  if (const std::optional<double> bound = solve_if_planar(node, meter); bound && node.closed()) {
    evaluation.value = *bound;
    return evaluation;
  }
  load(node);
  evaluation.value = run_cutting_plane_loop(node, meter);
  if (converge_ && open()) {
    program_.use_exact_weights();
    evaluation.value = run_cutting_plane_loop(node, meter);
  }
  while (!converge_ && open()) {
    evaluation.branch = branching_.choose(program_, node, meter);
    if (evaluation.branch || !open()) break;
    evaluation.value = run_cutting_plane_loop(node, meter);
  }
  if (node.wants_point()) evaluation.point = relaxed_point();
  // A later pass may start from the root's.
  if (!node.closed() || node.depth() == 0) {
    evaluation.warm_start = loaded_ = std::make_shared<SavedProgram>(program_.pool().snapshot());
  }
  program_.lp().charge_work(meter);
  return evaluation;
}

std::optional<double> CycleRelaxation::solve_if_planar(NodeContext& node, WorkMeter& meter) {
  if (rows_ || converge_ || !node.decisions().empty() || graph_.edge_count() < kMinMatchedEdges ||
      structure_ == nullptr)
    return std::nullopt;
  const Faces* const faces = structure_->planar_faces();
  const auto bound = faces ? solve_planar(graph_, *faces, node, meter) : std::nullopt;
  if (bound) node.report({.value = *bound, .columns = graph_.edge_count()});
  return bound;
}

void CycleRelaxation::load(const NodeContext& node) {
  const auto* saved = node.warm_start_as<SavedProgram>();
  if (saved != nullptr && saved != loaded_.get()) program_.pool().restore(saved->snapshot);
  loaded_.reset();
  separation_.forget_points();
}

double CycleRelaxation::run_cutting_plane_loop(NodeContext& node, WorkMeter& meter) {
  StallDetector stall_detector(graph_, node.depth());
  program_.apply_decisions(node.contraction());
  while (true) {
    const std::int64_t pivots_before = program_.lp().pivots();
    const Work work_before = meter.total();
    const bool solved = solve(node, meter) == lp::Status::kOptimal;
    const Work solve_work = meter.total() - work_before;
    if (solved && !meter.stopped()) round_to_a_cut(node, meter);
    Round round{.value = program_.prove_and_fix(node, !converge_ && !meter.stopped(), meter),
                .rows = program_.lp().row_count(),
                .columns = graph_.edge_count(),
                .iterations = program_.lp().pivots() - pivots_before};

    bool point_excluded = false;
    if (!node.closed() && !meter.stopped()) {
      // An integral point that is no cut leaves nothing to branch on, so it must be separated.
      const bool stalled =
          stall_detector.stalled_after(round, node.cutoff()) && !point_is_integral();
      if (solved && (converge_ || !stalled))
        round.cuts_added = add_inequalities(node, solve_work, meter);
      point_excluded = program_.apply_decisions(node.contraction());
    }
    node.report(round);
    if (round.cuts_added == 0 && !point_excluded) return round.value;
  }
}

lp::Status CycleRelaxation::solve(NodeContext& node, WorkMeter& meter) {
  if (!converge_) {
    const lp::Status status = program_.solve(static_cast<double>(node.cutoff()), meter);
    if (status != lp::Status::kCutOff) return status;
    program_.prove_and_fix(node, false, meter);
    if (node.closed()) return status;
  }
  return program_.solve(-HUGE_VAL, meter);
}

void CycleRelaxation::round_to_a_cut(NodeContext& node, WorkMeter& meter) {
  const bool wanted = node.wants_suggestion();
  if (!wanted && !point_is_integral()) return;
  const Point x = program_.lp().values();
  const Sides sides = round_along_tree(graph_, x);
  meter.charge(30 * Work{graph_.edge_count()});
  if (is_cut(graph_, x, sides)) {
    node.found(sides);
  } else if (wanted && !meter.stopped()) {
    node.suggest(sides);
  }
}

int CycleRelaxation::add_inequalities(NodeContext& node, Work solve_work, WorkMeter& meter) {
  if (rows_) rows_->separate(program_.lp().values(), program_.pool(), meter);
  if (node.has_separators()) {
    for (const Hypermetric& hypermetric : node.separate(relaxed_point()))
      program_.pool().offer(hypermetric_inequality(graph_, hypermetric));
  }
  separation_.separate(program_.lp().values(), solve_work, program_.pool(), meter);
  const int added = meter.stopped() ? 0 : program_.pool().update_lp();
  program_.lp().charge_work(meter);
  return added;
}

RelaxedPoint CycleRelaxation::relaxed_point() {
  RelaxedPoint point;
  const Point x = program_.lp().values();
  for (EdgeIndex e = 0; e < graph_.edge_count(); ++e) {
    point.pairs.push_back({graph_.edges()[e].u, graph_.edges()[e].v, std::clamp(x[e], 0.0, 1.0)});
  }
  return point;
}

}  // namespace
}  // namespace mcsolve::cycle

namespace mcsolve {

std::unique_ptr<Relaxation> make_cycle_relaxation(const Graph& graph,
                                                  const RelaxationSettings& settings) {
  return std::make_unique<cycle::CycleRelaxation>(graph, settings);
}

}  // namespace mcsolve
