#include "search/auto/plan.hpp"

#include <algorithm>
#include <optional>

#include "bounds/sdp/sdp_relaxation.hpp"
#include "direct/conflict/conflict_model.hpp"
#include "direct/elimination/elimination_relaxation.hpp"
#include "direct/enumeration/enumeration_relaxation.hpp"
#include "direct/enumeration/number_partition.hpp"
#include "direct/free_form.hpp"
#include "search/relaxations.hpp"
#include "structure/block_structure.hpp"

namespace mcsolve {
namespace {

// Beyond this, only a sparse graph without constraints is worth an SDP, and no nearly planar one.
constexpr Vertex kMaxDenseSdpVertices = 3000;
// From this size on, a trial of the LP costs little beside the SDP.
constexpr Vertex kMinLargeBlockVertices = 600;
// Without constraints, the cycle LP can match the SDP up to this density.
constexpr double kMaxSparseEdgesPerVertex = 3.5;
// With constraints or penalties, up to this many.
constexpr Work kMaxConstrainedEdgesPerVertex = 8;
// On average.
constexpr Work kMaxShortRowTerms = 10;
// Levels are Σw⁺ / granularity. The SDP's bound cannot tell more than this many apart; and with
// fewer than that many for each edge, it need not be accurate.
constexpr Weight kMaxSdpLevels = Weight{1} << 46;
constexpr Weight kCoarseLevelsPerEdge = 10;
// Shares of the pairs of variables that conflict.
constexpr double kSomeConflicts = 0.1;
constexpr double kManyConflicts = 0.2;

// Nobody waits for this long.
constexpr Work kBriefWork = 30'000'000;

// What the table asks about a block.
struct Features {
  explicit Features(const RelaxationSettings& its_settings)
      : settings(its_settings),
        structure(*settings.structure),
        graph(structure.graph()),
        size(graph.vertex_count()),
        edges(graph.edge_count() + 1),
        levels(graph.positive_weight() / graph.granularity()),
        is_huge(size > kMaxDenseSdpVertices),
        is_sparse(graph.edge_count() <= kMaxSparseEdgesPerVertex * graph.vertex_count()),
        has_rows(!structure.rows().empty()),
        has_only_linear_rows(has_rows && structure.rows().quadratic.empty()),
        has_penalties(!structure.penalties().empty()) {
    for (const Row& row : structure.rows().list) terms += std::ssize(row.terms);
    for (const QuadraticRow& row : structure.rows().quadratic) row_pairs += std::ssize(row.terms);
  }

  // Conflicts by dominance are edges, so a sparse graph without constraints has few.
  double conflict_density() const {
    const double pairs = 0.5 * static_cast<double>(size * (size - 1));
    if (is_huge || (!has_rows && static_cast<double>(edges) < kSomeConflicts * pairs)) return 0;
    const Conflicts& conflicts = structure.conflicts();
    if (!settings.keeps_every_cut) return conflicts.density;
    return settings.wants_only_optima ? conflicts.strict_density : conflicts.stated_density;
  }
  bool suits_conflict() const {
    return size <= kMaxConflictClasses && structure.rows().quadratic.empty() &&
           conflict_density() >= kSomeConflicts && !structure.conflicts().has_side_constraints;
  }
  bool suits_products_of_rows() const {
    if (!has_only_linear_rows || !t_means_rlt(graph, settings)) return false;
    const RowSummary& summary = structure.row_summary();
    return summary.is_quadratic_knapsack || summary.is_assignment ||
           structure.conflicts().stated_density >= kManyConflicts;
  }
  bool suits_sdp() const {
    return !is_huge ||
           (!has_rows && !structure.is_nearly_planar() && is_within_sdp_limits(graph, false));
  }
  bool has_few_edges() const { return edges + row_pairs <= kMaxConstrainedEdgesPerVertex * size; }
  bool is_nearly_linear() const {
    return has_rows && edges + row_pairs - graph.degree(structure.rows().reference) <= size;
  }
  bool has_short_rows() const {
    return has_only_linear_rows && terms <= kMaxShortRowTerms * std::ssize(structure.rows().list);
  }
  bool is_small_and_constrained() const {
    return size < kMinLargeBlockVertices && (has_rows || has_penalties);
  }

  // The rank and the number of rounds both grow with the size.
  Work sparse_sdp_work() const {
    return is_huge ? 1'500'000 * edges : 400'000 * edges + 2 * size * size * size;
  }
  // An easy root. To stop one early would waste much of its work.
  Work brief_sdp_work() const { return kBriefWork + 1500 * size * size + 2 * size * size * size; }
  Work lp_work() const { return 14'000 * edges; }
  // Where the LP wins on a graph that is not planar, it does so at once.
  Work lp_trial_work() const { return std::min<Work>(3500 + size * size / 25, 20'000) * edges; }
  Work constrained_lp_work() const { return 2000 * (edges + row_pairs + terms); }
  // Where an LP may well beat the SDP by far, neither must wait long for the other.
  Work longest_first_turn() const {
    const bool is_open = is_nearly_linear() || (has_rows && size >= kMinLargeBlockVertices);
    return is_open ? kBriefWork + constrained_lp_work() : kUnlimitedWork;
  }

  const RelaxationSettings& settings;
  const BlockStructure& structure;
  const Graph& graph;
  const Work size;
  const Work edges;
  // Of the linear rows, and of the quadratic ones. To an LP, each pair is one more edge.
  Work terms = 0;
  Work row_pairs = 0;
  const Weight levels;
  const bool is_huge;
  const bool is_sparse;
  const bool has_rows;
  const bool has_only_linear_rows;
  const bool has_penalties;
};

struct PlanRow {
  Bound kind;
  std::string_view reason;
  // Candidate::budget, or 0 if the row does not fit the block.
  Work (*budget)(const Features&);
};

// Each bound enters the race at the first row that fits.
constexpr PlanRow kPlanTable[] = {
    {Bound::kSdpCuts, "the weights hold the squares of equations",
     [](const Features& f) { return f.has_penalties && !f.is_huge ? f.brief_sdp_work() : 0; }},
    {Bound::kConflict, "many pairs of variables exclude each other",
     [](const Features& f) {
       return !f.suits_conflict() ? 0 : (f.has_penalties ? 4 : 10) * kBriefWork;
     }},
    {Bound::kRlt, "the constraints are those of a knapsack or an assignment",
     [](const Features& f) {
       return !f.suits_products_of_rows() ? 0 : f.suits_conflict() ? kBriefWork : 15 * kBriefWork;
     }},
    {Bound::kT, "most variables stand for products of others",
     [](const Features& f) {
       return f.structure.penalties().is_quadratised && !f.is_huge ? 30 * kBriefWork : 0;
     }},
    {Bound::kT, "the block looks like a QUBO with penalties",
     [](const Features& f) {
       const bool fits = !f.has_rows && f.conflict_density() >= kManyConflicts;
       return fits && !f.suits_conflict() ? 30 * kBriefWork : 0;
     }},
    {Bound::kCycle, "the objective is nearly linear",
     [](const Features& f) {
       return f.is_nearly_linear() ? kBriefWork + f.constrained_lp_work() : 0;
     }},
    {Bound::kT, "the objective is nearly linear",
     [](const Features& f) {
       return f.is_nearly_linear() && f.has_only_linear_rows ? f.constrained_lp_work() : 0;
     }},
    {Bound::kCycle, "the block is sparse and its constraints are short",
     [](const Features& f) {
       return f.is_sparse && !f.is_huge && f.has_short_rows() ? f.brief_sdp_work() / 3 : 0;
     }},
    {Bound::kCycle, "the block is sparse and its weights have many digits",
     [](const Features& f) {
       const bool fits = f.is_sparse && !f.is_small_and_constrained() && f.levels > kMaxSdpLevels;
       return fits && !f.is_huge ? f.sparse_sdp_work() : 0;
     }},
    {Bound::kCycle, "the block is sparse and nearly planar",
     [](const Features& f) -> Work {
       if (f.is_small_and_constrained() || !f.structure.is_nearly_planar()) return 0;
       const bool is_coarse = !f.is_huge && f.levels < kCoarseLevelsPerEdge * f.edges;
       return is_coarse ? (3500 + f.size * f.size / 25) * f.edges : f.sparse_sdp_work();
     }},
    {Bound::kCycle, "the block is large",
     [](const Features& f) {
       return f.is_huge || (f.is_sparse && f.size >= kMinLargeBlockVertices) ? f.lp_trial_work()
                                                                             : 0;
     }},
    {Bound::kSdpCuts, "the block has constraints",
     [](const Features& f) { return f.has_rows && f.suits_sdp() ? f.brief_sdp_work() : 0; }},
    {Bound::kSdp, "inequalities would fill the factor of the SDP's proof",
     [](const Features& f) {
       return f.is_huge && f.suits_sdp() && only_plain_sdp_fits(f.graph) ? f.sparse_sdp_work() : 0;
     }},
    {Bound::kSdpCuts, "the block is sparse",
     [](const Features& f) {
       return (f.is_sparse || f.is_huge) && f.suits_sdp() ? f.sparse_sdp_work() : 0;
     }},
    {Bound::kSdpCuts, "the block is dense",
     [](const Features& f) { return f.suits_sdp() ? f.brief_sdp_work() : 0; }},
    {Bound::kFortet, "the block is large and has linear constraints",
     [](const Features& f) {
       const bool fits = f.has_only_linear_rows && f.size >= kMinLargeBlockVertices;
       return fits && t_means_rlt(f.graph, f.settings) ? f.constrained_lp_work() : 0;
     }},
    {Bound::kRlt, "the block has linear constraints",
     [](const Features& f) {
       return f.has_only_linear_rows && t_means_rlt(f.graph, f.settings) ? f.constrained_lp_work()
                                                                         : 0;
     }},
    {Bound::kT, "the block has linear constraints",
     [](const Features& f) { return f.has_only_linear_rows ? f.constrained_lp_work() : 0; }},
    {Bound::kCycle, "the block has constraints, and few edges",
     [](const Features& f) {
       return f.has_rows && f.has_few_edges() ? f.constrained_lp_work() : 0;
     }},
    {Bound::kCycle, "the block is sparse",
     [](const Features& f) { return f.is_sparse ? f.lp_work() : 0; }},
    {Bound::kCycle, "the penalties join few pairs",
     [](const Features& f) { return f.has_penalties && f.has_few_edges() ? 4 * kBriefWork : 0; }},
};

// The two SDP bounds count as one, and so do t and RLT.
bool is_in(const Plan& plan, Bound kind) {
  const auto family = [](Bound bound) {
    return bound == Bound::kSdp ? Bound::kSdpCuts : bound == Bound::kRlt ? Bound::kT : bound;
  };
  return std::ranges::any_of(plan,
                             [&](const Candidate& c) { return family(c.kind) == family(kind); });
}

// Enumeration takes a few seconds at this size.
constexpr Vertex kMaxEnumeratedVertices = 37;
// Quadratic rows make enumeration slower by about this much, and the SDP not.
constexpr Work kQuadraticRowSlowdown = 16;
// Before a method whose work is known, the bounds get this part of it, unless that is too little.
constexpr Work kKnownWorkPerTrialWork = 8;
constexpr Work kMinTrialWork = 25'000;
// Elimination gets a block at once if it takes less than the bounds are likely to.
constexpr Work kMaxEliminationWorkPerEdge = 20'000;

// Some days.
constexpr Work kMaxPolynomialWork = 1'000'000'000'000'000;

// A method that solves the block outright, with work that is known beforehand.
struct DirectMethod {
  Bound kind;
  std::string_view reason;
  // What the bounds get first, in case the block is easy for them.
  Work trial_work;
};

// No bound knows that the products depend on so few vertices.
std::optional<DirectMethod> method_for_polynomial(const Graph& graph, const Rows& rows,
                                                  WorkMeter& meter) {
  const FreeForm form(graph, rows);
  const Work enumeration = enumeration_work(form.size(), true);
  if (!form.has_constraints()) {
    const auto work = elimination_work(form.primal_graph(), OrderingEffort::kThorough, meter, true);
    if (work && *work < enumeration)
      return DirectMethod{Bound::kElimination, "its polynomial has a small treewidth", 0};
  }
  if (enumeration > kMaxPolynomialWork) return std::nullopt;
  return DirectMethod{Bound::kEnumeration, "its polynomial has few variables", 0};
}

std::optional<DirectMethod> direct_method_for(const Features& block, WorkMeter& meter) {
  if (block.has_rows && has_definitions(*block.settings.rows)) {
    if (const auto method = method_for_polynomial(block.graph, *block.settings.rows, meter))
      return method;
  }
  std::optional<DirectMethod> best;
  if (block.size <= kMaxEnumeratedVertices) {
    const Work slowdown = block.row_pairs > 0 ? kQuadraticRowSlowdown : 1;
    const Work trial =
        slowdown * enumeration_work(block.graph.vertex_count()) / kKnownWorkPerTrialWork;
    best = {Bound::kEnumeration, "the block is small", trial < kMinTrialWork ? 0 : trial};
  }
  if (block.has_rows || (best && best->trial_work == 0)) return best;
  if (kNumberPartition.is_on(block.settings.parameters) && as_number_partition(block.graph))
    return DirectMethod{Bound::kEnumeration, "the weights have rank one", 0};

  // Bounds cannot prune a tie, so a listing may take them much longer than one optimum.
  const bool lists = block.settings.keeps_every_cut;
  const std::optional<Work> work = elimination_work(
      block.graph, lists ? OrderingEffort::kThorough : OrderingEffort::kQuick, meter);
  if (!work || (best && best->trial_work < *work / kKnownWorkPerTrialWork)) return best;
  const bool is_cheap = *work <= kMaxEliminationWorkPerEdge * block.edges;
  if (!is_cheap && !lists) return best;
  return DirectMethod{Bound::kElimination, "the block has a small treewidth",
                      is_cheap ? 0 : *work / kKnownWorkPerTrialWork};
}

}  // namespace

Plan plan_for(Bound wanted, const RelaxationSettings& settings, WorkMeter& meter) {
  if (wanted != Bound::kAuto) return {{wanted, "", kUnlimitedWork}};
  const Features features(settings);
  std::optional<DirectMethod> direct;
  if (!settings.converge) direct = direct_method_for(features, meter);
  Plan plan;
  for (const auto& [kind, reason, budget_for] : kPlanTable) {
    if (direct && (direct->trial_work == 0 || !plan.empty())) break;
    if (const Work budget = is_in(plan, kind) ? 0 : budget_for(features); budget > 0)
      plan.push_back(direct ? Candidate{kind, reason, direct->trial_work}
                            : Candidate{kind, reason,
                                        std::min(budget, features.longest_first_turn()), budget});
  }
  if (direct) plan.push_back({direct->kind, direct->reason, kUnlimitedWork});
  if (plan.size() == 1 || settings.converge) plan.front().first_turn = kUnlimitedWork;
  return plan;
}

}  // namespace mcsolve
