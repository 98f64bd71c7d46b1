#include "search/pass_view.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <optional>
#include <utility>

#include "direct/elimination/elimination_relaxation.hpp"
#include "direct/enumeration/enumeration_relaxation.hpp"
#include "model/reformulation/definitions.hpp"
#include "model/reformulation/reformulation.hpp"
#include "search/listing/goal.hpp"

namespace mcsolve {
namespace {

constexpr Parameter kFindDefinitions{
    "model.definitions", "put in the products that a quadratic model has linearised or penalised"};
constexpr Parameter kPolynomialView{
    "model.polynomial_view", "let auto enumerate or eliminate a polynomial in its free variables"};

// The direct methods get a polynomial at once below the first, and never above the second: a day.
constexpr Work kQuickPolynomialWork = 10'000'000;
constexpr Work kHopelessPolynomialWork = 100'000'000'000'000;
// With more terms of higher degree for each variable, no bound on the graph is of use.
constexpr double kDenseTermsPerVariable = 12;
constexpr Work kPolynomialWorkPerGraphWork = 4;
constexpr Vertex kMaxThoroughVariables = 5000;
// Presolve removes a product with few neighbours by itself.
constexpr int kMinPenalisedProductDegree = 8;

Keeps keeps_for(const std::optional<ListingGoal>& goal) {
  if (!goal) return Keeps::kAnOptimum;
  return goal->within == 0 ? Keeps::kEveryOptimum : Keeps::kEverySolution;
}

// Whether most vertices have two edges, beside that to the reference, that each outweigh the rest.
bool has_product_penalties(const Encoding& encoding) {
  const Graph& graph = encoding.graph();
  if (encoding.kind() != Kind::kQubo) return false;
  Vertex failures_left = graph.vertex_count() / 2;
  for (Vertex v = 0; v < graph.vertex_count() && failures_left > 0; ++v) {
    std::array<Weight, 2> heaviest{};
    Weight rest = 0;
    for (const Arc& arc : graph.arcs(v)) {
      Weight weight = arc.to == encoding.reference_vertex() ? 0 : std::abs(arc.weight);
      for (Weight& kept : heaviest) {
        if (weight > kept) std::swap(weight, kept);
      }
      rest += weight;
    }
    if (graph.degree(v) < kMinPenalisedProductDegree || heaviest[1] <= rest) --failures_left;
  }
  return failures_left > 0;
}

std::optional<Work> polynomial_work(const PolynomialModel& model, WorkMeter& meter) {
  const auto size = static_cast<Vertex>(model.free_variables().size());
  Work work = enumeration_work(size + 1, true);
  if (!model.has_constraints() && work > kQuickPolynomialWork) {
    const auto effort =
        size <= kMaxThoroughVariables ? OrderingEffort::kThorough : OrderingEffort::kQuick;
    work =
        std::min(work, elimination_work(model.primal_graph(), effort, meter, true).value_or(work));
  }
  return work <= kHopelessPolynomialWork ? std::optional(work) : std::nullopt;
}

bool is_dense(const PolynomialModel& model) {
  const auto higher = std::ranges::count_if(model.rows.front().sum,
                                            [](const auto& term) { return term.first.size() > 2; });
  return static_cast<double>(higher) >
         kDenseTermsPerVariable * static_cast<double>(model.free_variables().size());
}

// Zero to take the polynomial at once, and otherwise the work that the graph gets first.
Work work_before_polynomial(const PolynomialModel& model, const Options& options,
                            WorkMeter& meter) {
  if (model.degree() <= 2 || !suits(model, View::kPolynomial)) return kUnlimitedWork;
  if (options.bound != Bound::kAuto) return 0;
  const std::optional<Work> work = polynomial_work(model, meter);
  if (!work) return kUnlimitedWork;
  const bool is_clear = *work <= kQuickPolynomialWork || is_dense(model) || listing_goal(options);
  return is_clear ? 0 : *work / kPolynomialWorkPerGraphWork;
}

bool allows_polynomial(const Options& options) {
  if (options.bound == Bound::kEnumeration || options.bound == Bound::kElimination) return true;
  return options.bound == Bound::kAuto && !options.root_only &&
         kPolynomialView.is_on(options.parameters);
}

}  // namespace

FirstPass first_pass(const Problem& problem, const Options& options, WorkMeter& meter) {
  const std::optional<ListingGoal> goal = listing_goal(options);
  FirstPass first{{.has_exact_leaves = goal.has_value()}, nullptr};
  if (fits_as_written(problem)) {
    first.encoding = encoding_for(problem, first.plan, nullptr);
    const bool may_change =
        options.presolve && !options.root_only && kFindDefinitions.is_on(options.parameters);
    if (!may_change || !(looks_linearised(problem) || has_product_penalties(*first.encoding)))
      return first;
  }
  const auto in_view = [&](PolynomialModel model, View view) {
    first.plan.formulation = {view, model.keeps()};
    first.encoding = encoding_for(problem, first.plan,
                                  std::make_shared<const Reformulation>(std::move(model), view));
    return first;
  };

  PolynomialModel model = binary_model(problem, keeps_for(goal), meter);
  const View graph_view = goal ? View::kConstrained : View::kGraph;
  const bool needs_polynomial = !suits(model, graph_view);
  if (needs_polynomial || allows_polynomial(options)) {
    std::optional<PolynomialModel> substituted = with_defined_bits(model);
    PolynomialModel& polynomial = substituted ? *substituted : model;
    const Work work = needs_polynomial ? 0 : work_before_polynomial(polynomial, options, meter);
    if (work == 0) return in_view(std::move(polynomial), View::kPolynomial);
    first.plan.work_limit = work;
  }
  if (first.encoding && 4 * std::ssize(model.substitutions) < problem.variable_count())
    return first;
  return in_view(std::move(model), graph_view);
}

std::vector<Parameter> view_parameters() { return {kFindDefinitions, kPolynomialView}; }

}  // namespace mcsolve
