#include "model/reformulation/polynomial_model.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>

#include "mcsolve/error.hpp"
#include "model/evaluation.hpp"
#include "model/reformulation/stopped.hpp"

namespace mcsolve {
namespace {

// A product of k complements expands into 2^k terms.
constexpr std::size_t kMaxExpandedComplements = 6;
// A model may make this many terms, and so many more for each that the problem has.
constexpr double kMaxNewTerms = 3e6;
constexpr double kMaxGrowth = 16;
constexpr Work kWorkPerTerm = 300;
constexpr Work kWorkPerRange = 100;

double size_of(const Problem& problem) {
  std::size_t size = problem.variable_count() + problem.terms().size() + problem.products().size();
  for (const Constraint& each : problem.constraints())
    size += each.terms.size() + each.products.size();
  return static_cast<double>(size);
}

}  // namespace

PolynomialModel::PolynomialModel(const Problem& problem, Keeps keeps, WorkMeter& meter)
    : variables(problem.variable_count(), problem.kind() == Kind::kIsing
                                              ? Variable{Type::kSpin, {-1, 1}}
                                              : Variable{Type::kBit, {0, 1}}),
      rows(1),
      problem_(&problem),
      keeps_(keeps),
      meter_(&meter),
      terms_left_(kMaxNewTerms + kMaxGrowth * size_of(problem)) {
  for (const Constraint& each : problem.constraints()) add_row({each.lower, each.upper});
  for (const auto& [v, domain] : problem.domains()) {
    variables[v] = {domain.is_continuous ? Type::kContinuous : Type::kInteger,
                    {domain.lower, domain.upper}};
    add(add_row(variables[v].range), {v}, 1);
  }
  const int sign = problem.sense() == Sense::kMaximize ? 1 : -1;
  add(kObjective, {}, sign * problem.constant());
  // See parts.hpp for the edges.
  if (problem.kind() == Kind::kMaxCut) return;
  for (const auto& [i, j, c] : problem.terms()) {
    add(kObjective, i == j ? Factors{i} : Factors{std::min(i, j), std::max(i, j)}, sign * c);
  }
  for (Monomial product : problem.products()) {
    product.coefficient = sign * product.coefficient;
    add_product(kObjective, product);
  }
  int row = kObjective;
  for (const Constraint& constraint : problem.constraints()) {
    ++row;
    for (const auto& [v, a] : constraint.terms) add(row, {v}, a);
    for (const Monomial& product : constraint.products) add_product(row, product);
  }
}

void PolynomialModel::add_product(int row, const Monomial& product) {
  const auto is_bit = [&](std::int32_t v) { return variables[v].type == Type::kBit; };
  if (product.complemented.size() > kMaxExpandedComplements &&
      std::ranges::all_of(factors(product), is_bit)) {
    // The new bit is at most each factor, and at least 1 less the number of those that are 0.
    const std::int32_t bit = add_bit();
    long_products.emplace_back(bit, Monomial{product.variables, 1, product.complemented});
    add(row, {bit}, product.coefficient);
    const int all = add_row({1 - std::ssize(product.variables), {}});
    add(all, {bit}, 1);
    for (const int sign : {-1, 1}) {
      for (const std::int32_t v : sign < 0 ? product.variables : product.complemented) {
        const int one = add_row({{}, sign < 0 ? 0 : 1});
        add(one, {bit}, 1);
        add(one, {v}, sign);
        add(all, {v}, sign);
      }
    }
    return;
  }
  reserve(std::exp2(product.complemented.size()));
  Factors plain(product.variables.begin(), product.variables.end());
  std::ranges::sort(plain);
  Polynomial expanded{{joined(plain, {}), product.coefficient}};
  for (const std::int32_t v : product.complemented)
    expanded = multiplied(expanded, {{{}, 1}, {{v}, -1}});
  for (const auto& [each, coefficient] : expanded) add(row, each, coefficient);
}

std::vector<std::int32_t> PolynomialModel::free_variables() const {
  std::vector<std::int32_t> free;
  for (std::int32_t v = 0; v < std::ssize(variables); ++v) {
    if (!variables[v].is_replaced) free.push_back(v);
  }
  return free;
}

int PolynomialModel::degree() const {
  int most = 0;
  for (const Row& row : rows) most = std::max(most, mcsolve::degree(row.sum));
  return most;
}

bool PolynomialModel::has_constraints() const {
  return std::ranges::any_of(rows,
                             [](const Row& row) { return row.limits.lower || row.limits.upper; });
}

Graph PolynomialModel::primal_graph() const {
  std::vector<Vertex> vertex_of{0};
  for (const Variable& variable : variables)
    vertex_of.push_back(vertex_of.back() + (variable.is_replaced ? 0 : 1));
  std::vector<Edge> edges;
  for (const auto& [factors, coefficient] : rows[kObjective].sum) {
    for (std::size_t k = 1; k < factors.size(); ++k) {
      for (std::size_t j = 0; j < k; ++j)
        edges.push_back({vertex_of[factors[j]], vertex_of[factors[k]], 1});
    }
  }
  return {vertex_of.back(), std::move(edges)};
}

std::int32_t PolynomialModel::add_bit() {
  variables.push_back({Type::kBit, {0, 1}});
  if (!occurrences_.empty()) occurrences_.emplace_back();
  return static_cast<std::int32_t>(variables.size()) - 1;
}

int PolynomialModel::add_row(Interval limits) {
  rows.push_back({{}, std::move(limits)});
  return static_cast<int>(rows.size()) - 1;
}

void PolynomialModel::add(int row, const Factors& factors, const Decimal& coefficient) {
  charge(kWorkPerTerm);
  if (!add_term(rows[row].sum, factors, coefficient)) return;
  reserve(1);
  --terms_left_;
  if (occurrences_.empty()) return;
  for (const std::int32_t v : factors) occurrences_[v].emplace_back(row, factors);
}

// x² = x for a bit, and s² = 1 for a spin.
Factors PolynomialModel::joined(const Factors& a, const Factors& b) const {
  Factors all;
  std::ranges::merge(a, b, std::back_inserter(all));
  Factors kept;
  for (const std::int32_t v : all) {
    const Type type = variables[v].type;
    if (kept.empty() || kept.back() != v || type == Type::kInteger || type == Type::kContinuous) {
      kept.push_back(v);
    } else if (type == Type::kSpin) {
      kept.pop_back();
    }
  }
  return kept;
}

Polynomial PolynomialModel::multiplied(const Polynomial& a, const Polynomial& b) {
  reserve(static_cast<double>(a.size()) * static_cast<double>(b.size()) / 2);
  Polynomial product;
  for (const auto& [first, c] : a) {
    for (const auto& [second, d] : b) add_term(product, joined(first, second), c * d);
    charge(kWorkPerTerm * std::ssize(b));
  }
  return product;
}

const std::vector<PolynomialModel::Occurrence>& PolynomialModel::occurrences(
    std::int32_t variable) {
  if (occurrences_.empty()) {
    occurrences_.resize(variables.size());
    for (int row = 0; row < std::ssize(rows); ++row) {
      for (const auto& [factors, coefficient] : rows[row].sum) {
        for (const std::int32_t v : factors) occurrences_[v].emplace_back(row, factors);
        charge(kWorkPerTerm);
      }
    }
  }
  std::vector<Occurrence>& list = occurrences_[variable];
  charge(kWorkPerTerm * std::ssize(list));
  std::erase_if(
      list, [&](const Occurrence& each) { return !rows[each.first].sum.contains(each.second); });
  std::ranges::sort(list);
  list.erase(std::unique(list.begin(), list.end()), list.end());
  return list;
}

std::vector<int> PolynomialModel::rows_with(std::int32_t variable) {
  std::vector<int> found;
  for (const auto& [row, factors] : occurrences(variable)) {
    if (found.empty() || found.back() != row) found.push_back(row);
  }
  return found;
}

std::optional<PolynomialModel::Slopes> PolynomialModel::slopes(std::int32_t variable) {
  Slopes found;
  for (auto [row, factors] : occurrences(variable)) {
    const Decimal& coefficient = rows[row].sum.at(factors);
    const auto next = factors.erase(std::ranges::find(factors, variable));
    if (next != factors.end() && *next == variable) return std::nullopt;
    found[row].emplace(std::move(factors), coefficient);
  }
  return found;
}

void PolynomialModel::substitute(std::int32_t variable, Polynomial value) {
  const std::vector<int> changed = rows_with(variable);
  const std::vector<Occurrence> terms = std::exchange(occurrences_[variable], {});
  reserve(static_cast<double>(terms.size()) * static_cast<double>(value.size()) / 2);
  std::vector<Polynomial> powers{value};
  for (const auto& [row, factors] : terms) {
    const Decimal coefficient = rows[row].sum.extract(factors).mapped();
    Factors rest;
    std::ranges::remove_copy(factors, std::back_inserter(rest), variable);
    const std::size_t power = factors.size() - rest.size();
    while (powers.size() < power) powers.push_back(multiplied(powers.back(), value));
    for (const auto& [more, c] : powers[power - 1]) add(row, joined(rest, more), coefficient * c);
  }
  variables[variable].is_replaced = true;
  substitutions.emplace_back(variable, std::move(value));
  for (const int row : changed) {
    if (row == kObjective || !always_holds(row)) continue;
    drop_limit(row, -1);
    drop_limit(row, +1);
  }
}

void PolynomialModel::drop_limit(int row, int direction) {
  auto& [sum, limits] = rows[row];
  if (std::exchange(limits.end(direction), {})) steps.emplace_back(DroppedLimit{row, direction});
  if (!limits.end(-direction)) sum.clear();
}

// Only for a short row over bits, as other ranges may rest on this very row.
bool PolynomialModel::always_holds(int row) {
  const std::optional<Factors> bits = other_bits(row, -1);
  if (!bits) return false;
  bool holds = true;
  for (unsigned pattern = 0; holds && pattern < 1U << bits->size(); ++pattern) {
    Decimal value;
    for (const auto& [factors, coefficient] : rows[row].sum) {
      const auto is_one = [&](std::int32_t v) {
        return (pattern >> (std::ranges::find(*bits, v) - bits->begin()) & 1) != 0;
      };
      if (std::ranges::all_of(factors, is_one)) value += coefficient;
    }
    holds = rows[row].limits.contains({value, value});
    charge(kWorkPerRange);
  }
  return holds;
}

std::optional<Factors> PolynomialModel::other_bits(int row, std::int32_t variable) const {
  if (rows[row].sum.size() > kMaxShortRowTerms) return std::nullopt;
  Factors bits;
  for (const auto& [factors, coefficient] : rows[row].sum) {
    for (const std::int32_t v : factors) {
      if (v == variable || std::ranges::find(bits, v) != bits.end()) continue;
      if (variables[v].type != Type::kBit || bits.size() == kMaxOperands) return std::nullopt;
      bits.push_back(v);
    }
  }
  std::ranges::sort(bits);
  return bits;
}

Interval PolynomialModel::range_of(const Factors& factors) const {
  if (factors.empty()) return {1, 1};
  Interval range = variables[factors.front()].range;
  for (std::size_t k = 1; k < factors.size(); ++k) range = range * variables[factors[k]].range;
  return range;
}

Interval PolynomialModel::range_of(const Polynomial& polynomial) {
  Interval sum{0, 0};
  for (const auto& [factors, coefficient] : polynomial) sum = sum + range_of(factors) * coefficient;
  charge(kWorkPerRange * std::ssize(polynomial));
  return sum;
}

void PolynomialModel::charge(Work work) {
  if (!meter_->charge(work)) throw ReductionStopped();
}

void PolynomialModel::reserve(double terms) const {
  if (terms <= terms_left_) return;
  throw InputError("the model is too large to reduce to a graph: it would gain millions of terms");
}

void PolynomialModel::refuse(std::int32_t variable, const std::string& why) const {
  const bool is_integer = variables[variable].type == Type::kInteger;
  throw InputError(std::string(is_integer ? "the integer " : "the continuous variable ") +
                   problem_->name(variable) + " " + why);
}

}  // namespace mcsolve
