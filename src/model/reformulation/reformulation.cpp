#include "model/reformulation/reformulation.hpp"

#include <algorithm>
#include <limits>
#include <stdexcept>
#include <string>

#include "mcsolve/error.hpp"
#include "model/evaluation.hpp"
#include "model/reformulation/definitions.hpp"
#include "model/reformulation/integers.hpp"
#include "model/reformulation/parts.hpp"
#include "model/reformulation/quadratisation.hpp"

namespace mcsolve {
namespace {

// In the other basis, a model may have this many terms, or so many for each of its own.
constexpr double kMaxExpansion = 2e5;
constexpr double kMaxExpansionPerTerm = 32;

bool has_spins(const Problem& problem) { return problem.kind() == Kind::kIsing; }

Polynomial over_vertices(const Polynomial& polynomial, std::span<const std::int32_t> vertex_of) {
  Polynomial result;
  for (const auto& [variables, coefficient] : polynomial) {
    Factors vertices = variables;
    for (std::int32_t& v : vertices) v = vertex_of[v];
    result.emplace_hint(result.end(), std::move(vertices), coefficient);
  }
  return result;
}

VariableValue nearest_value(const Decimal& value) {
  constexpr VariableValue kMost = std::numeric_limits<VariableValue>::max();
  return static_cast<VariableValue>(
      std::clamp<Decimal>(value, -kMost, kMost).to_integer().value_or(0));
}

}  // namespace

bool fits_as_written(const Problem& problem) {
  return problem.kind() == Kind::kMaxCut ? problem.parts() == 2 : problem.is_binary_quadratic();
}

PolynomialModel binary_model(const Problem& problem, Keeps keeps, WorkMeter& meter) {
  PolynomialModel model(problem, keeps, meter);
  if (problem.kind() == Kind::kMaxCut) expand_parts(model);
  if (problem.kind() != Kind::kQubo) return model;
  substitute_definitions(model);
  const std::size_t variables_before = model.variables.size();
  expand_integers(model);
  // Integers that have turned out to be bits may define others.
  if (model.variables.size() > variables_before) substitute_definitions(model);
  for (const std::int32_t v : model.free_variables()) {
    if (model.variables[v].type != PolynomialModel::Type::kContinuous) continue;
    model.refuse(v,
                 "is not defined by the others, as a slack, a linearised product or the "
                 "objective's own variable would be; declare it an integer, or use a MIP solver");
  }
  return model;
}

bool suits(const PolynomialModel& model, View view) {
  if (has_spins(model.problem()) == (view == View::kPolynomial) || model.degree() <= 2) return true;
  double size = 0;
  double expanded = 0;
  for (const PolynomialModel::Row& row : model.rows) {
    size += static_cast<double>(row.sum.size());
    expanded += expansion_size(row.sum);
  }
  return expanded <= kMaxExpansion + kMaxExpansionPerTerm * size;
}

Reformulation::Reformulation(PolynomialModel model, View view)
    : kind_(model.problem().kind()),
      variable_count_(model.problem().variable_count()),
      model_variable_count_(model.variables.size()),
      free_(model.free_variables()),
      leaders_(std::move(model.leaders)),
      steps_(std::move(model.steps)),
      substitutions_(std::move(model.substitutions)),
      long_products_(std::move(model.long_products)) {
  const Problem& problem = model.problem();
  for (const ModelStep& step : steps_) {
    const auto* solved = std::get_if<SolvedRow>(&step);
    if (solved != nullptr && !problem.is_continuous(solved->variable)) {
      solved_integers_.emplace_back(solved->variable, problem.name(solved->variable));
    }
  }
  std::vector<std::int32_t> vertex_of(model_variable_count_);
  for (std::int32_t vertex = 0; vertex < std::ssize(free_); ++vertex)
    vertex_of[free_[vertex]] = vertex;

  const bool to_spins = model.degree() > 2 ? view == View::kPolynomial : has_spins(problem);
  constrains_products_ = view != View::kGraph;
  for (int row = 0; row < std::ssize(model.rows); ++row) {
    Polynomial& sum = model.rows[row].sum;
    if (free_.size() < model_variable_count_) sum = over_vertices(sum, vertex_of);
    if (to_spins != has_spins(problem))
      sum = in_other_basis(sum, to_spins, [&](Work work) { model.charge(work); });
    // A penalty would let a wrong product satisfy a constraint.
    constrains_products_ |= row != PolynomialModel::kObjective && degree(sum) > 2;
  }
  products_ = quadratise(model.rows, static_cast<std::int32_t>(free_.size()), model);
  build_quadratic(model.rows, problem, to_spins ? Kind::kIsing : Kind::kQubo);
  hold_products_in_place();
  // This refuses, before any search, continuous variables that only define one another.
  const Solution any = solution(Sides(quadratic_.variable_count()));
  std::vector<Decimal> values(any.begin(), any.end());
  if (!problem.domains().empty()) settle_continuous(problem, values);
}

void Reformulation::build_quadratic(const std::vector<PolynomialModel::Row>& rows,
                                    const Problem& problem, Kind kind) {
  quadratic_ =
      Problem(kind, problem.sense(), static_cast<std::int32_t>(free_.size() + products_.size()));
  const int sign = problem.sense() == Sense::kMaximize ? 1 : -1;
  for (const auto& [factors, coefficient] : rows.front().sum) {
    quadratic_.add_product({{factors.begin(), factors.end()}, sign * coefficient});
  }
  for (std::size_t row = 1; row < rows.size(); ++row) {
    Constraint constraint{
        .lower = rows[row].limits.lower, .upper = rows[row].limits.upper, .is_exact = true};
    if (!constraint.lower && !constraint.upper) continue;
    if (row <= problem.constraints().size()) {
      const std::string& name = problem.constraints()[row - 1].name;
      constraint.name = name.empty() ? std::to_string(row) : name;
    }
    for (const auto& [factors, coefficient] : rows[row].sum) {
      if (factors.size() == 1) {
        constraint.terms.push_back({factors.front(), coefficient});
      } else {
        constraint.products.push_back({{factors.begin(), factors.end()}, coefficient});
      }
    }
    quadratic_.add_constraint(std::move(constraint));
  }
}

void Reformulation::hold_products_in_place() {
  const int sign = quadratic_.sense() == Sense::kMaximize ? -1 : 1;
  auto z = static_cast<std::int32_t>(free_.size());
  for (const auto& [x, y, weight] : products_) {
    if (has_spins(quadratic_)) {
      quadratic_.add_constraint({{{z, 1}}, 0, 0, {}, {{{x, y}, -1}}});
    } else {
      const Decimal penalty = sign * weight;
      quadratic_.add_quadratic(x, y, penalty);
      quadratic_.add_quadratic(x, z, -2 * penalty);
      quadratic_.add_quadratic(y, z, -2 * penalty);
      quadratic_.add_linear(z, 3 * penalty);
    }
    if (!has_spins(quadratic_) && constrains_products_) {
      quadratic_.add_constraint({{{z, 1}, {x, -1}}, {}, 0});
      quadratic_.add_constraint({{{z, 1}, {y, -1}}, {}, 0});
      quadratic_.add_constraint({{{z, 1}, {x, -1}, {y, -1}}, -1});
    }
    ++z;
  }
}

std::optional<std::int32_t> Reformulation::variable_of(Vertex v) const {
  if (v >= std::ssize(free_) || free_[v] >= variable_count_) return std::nullopt;
  return free_[v];
}

Solution Reformulation::solution(const Sides& sides) const {
  std::vector<Decimal> values(model_variable_count_);
  for (std::size_t vertex = 0; vertex < free_.size(); ++vertex) {
    values[free_[vertex]] = kind_ == Kind::kIsing ? 1 - 2 * sides[vertex] : sides[vertex];
  }
  for (auto each = substitutions_.rbegin(); each != substitutions_.rend(); ++each) {
    values[each->first] = value_at(each->second, values);
  }
  Solution solution(variable_count_);
  for (std::int32_t v = 0; v < variable_count_; ++v) solution[v] = nearest_value(values[v]);
  for (const auto& [v, name] : solved_integers_) {
    if (values[v] == solution[v]) continue;
    throw InputError("the integer " + name + " takes values beyond 32 bits; declare it continuous");
  }
  return kind_ == Kind::kMaxCut ? renumbered_parts(std::move(solution), {}) : solution;
}

Sides Reformulation::sides(std::span<const VariableValue> solution) const {
  if (std::ssize(solution) != variable_count_) {
    throw std::invalid_argument("the solution does not have one value for each variable");
  }
  std::vector<Decimal> values(solution.begin(), solution.end());
  values.resize(model_variable_count_);
  if (kind_ == Kind::kMaxCut) {
    // A vertex has a bit for part 0, and one for each term of its substitution.
    const Solution parts = renumbered_parts({solution.begin(), solution.end()}, leaders_);
    std::size_t first_bit = variable_count_;
    for (const auto& [v, part] : substitutions_) {
      if (v >= variable_count_) break;
      values[first_bit + parts[v]] = 1;
      first_bit += part.size() + 1;
    }
  }
  for (const auto& [bit, product] : long_products_) values[bit] = value_of(product, solution);
  for (const ModelStep& step : steps_) {
    if (const auto* integer = std::get_if<ExpandedInteger>(&step)) set_bits(*integer, values);
  }
  Sides sides;
  for (const std::int32_t v : free_) sides.push_back(values[v] == (kind_ == Kind::kIsing ? -1 : 1));
  for (const auto& [x, y, penalty] : products_) {
    sides.push_back(has_spins(quadratic_) ? sides[x] ^ sides[y] : sides[x] & sides[y]);
  }
  return sides;
}

std::shared_ptr<const Reformulation> reformulate(const Problem& problem, Formulation formulation,
                                                 WorkMeter& meter) {
  if (formulation.view == View::kAsWritten) return nullptr;
  PolynomialModel model = binary_model(problem, formulation.keeps, meter);
  std::optional<PolynomialModel> substituted;
  if (formulation.view == View::kPolynomial) substituted = with_defined_bits(model);
  return std::make_shared<const Reformulation>(std::move(substituted ? *substituted : model),
                                               formulation.view);
}

}  // namespace mcsolve
