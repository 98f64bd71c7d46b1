#include "model.hpp"

#include <algorithm>
#include <map>
#include <string>
#include <utility>

namespace mccheck {
namespace {

using mcsolve::Decimal;
using mcsolve::Kind;
using mcsolve::Term;

constexpr const char* kOtherInstance =
    "the certificate is for another instance, or for another reading of this file";

// ⌊number / 10^exponent⌋.
Integer scaled_floor(const Decimal& number, int exponent) {
  const std::string digits = (abs(number) * Decimal(1, -exponent)).to_string();
  const std::size_t point = digits.find('.');
  Integer whole;
  for (const char digit : digits.substr(0, point)) whole = 10 * whole + (digit - '0');
  return number >= 0 ? whole : -whole - (point != std::string::npos ? 1 : 0);
}

// constant + Σ coefficient·y_ij.
struct CutSum {
  Vertex reference;
  bool has_spins;
  Decimal constant = {};
  std::vector<Term> terms = {};

  void add_linear(Vertex i, const Decimal& c) {
    if (has_spins) constant += c;
    terms.push_back({i, reference, has_spins ? -2 * c : c});
  }
  void add_product(Vertex i, Vertex j, const Decimal& c) {
    if (has_spins) {
      constant += c;
      terms.push_back({i, j, -2 * c});
    } else {
      const Decimal half = c * Decimal(5, -1);
      terms.insert(terms.end(), {{i, reference, half}, {j, reference, half}, {i, j, -half}});
    }
  }
  // One for each pair of different vertices, and without zeros.
  std::map<Pair, Decimal> summed() {
    const auto pair = [](const Term& term) -> Pair { return std::minmax(term.i, term.j); };
    std::ranges::stable_sort(terms, {}, pair);
    std::map<Pair, Decimal> sums;
    for (auto term = terms.begin(); term != terms.end();) {
      const Pair first = pair(*term);
      Decimal sum;
      for (; term != terms.end() && pair(*term) == first; ++term) sum += term->coefficient;
      if (sum != 0 && first.first != first.second) sums.emplace_hint(sums.end(), first, sum);
    }
    return sums;
  }
};

Decimal value_of(const mcsolve::Monomial& monomial, const std::vector<Decimal>& x) {
  Decimal value = monomial.coefficient;
  for (const int v : monomial.variables) value = value * x[v];
  for (const int v : monomial.complemented) value = value * (1 - x[v]);
  return value;
}

bool is_between(const Decimal& value, const std::optional<Decimal>& lower,
                const std::optional<Decimal>& upper) {
  return lower.value_or(value) <= value && value <= upper.value_or(value);
}

// Problem::values only proposes those of the continuous variables.
std::vector<Decimal> read_point(const mcsolve::Problem& problem, Input& input) {
  constexpr const char* kImpossible = "the solution gives a variable an impossible value";
  require(input.count() == problem.variable_count(), kOtherInstance);
  mcsolve::Solution solution;
  for (int v = 0; v < problem.variable_count(); ++v) {
    const Integer read = input.integer();
    require(abs(read) <= INT32_MAX, kImpossible);
    require(problem.allows(v, solution.emplace_back(read.raw())), kImpossible);
  }
  std::vector<Decimal> x = problem.values(solution);
  for (const auto& [v, domain] : problem.domains())
    require(is_between(x[v], domain.lower, domain.upper), kImpossible);
  if (problem.has_balanced_parts()) {
    std::map<int, int> sizes;
    for (const int part : solution) ++sizes[part];
    const int least = problem.variable_count() / problem.parts();
    for (const auto& [part, size] : sizes) {
      require(size >= least && size <= least + 1 &&
                  (least == 0 || std::ssize(sizes) == problem.parts()),
              "the parts are not balanced");
    }
  }
  return x;
}

}  // namespace

Decimal to_decimal(Integer value) {
  require(abs(value) <= INT64_MAX, "a weight overflows 64 bits");
  return static_cast<std::int64_t>(value.raw());
}

Model::Model(const mcsolve::Problem& problem, Input& input)
    : sense_(problem.sense()), unit_(input.decimal()) {
  require(problem.parts() == 2 && problem.products().empty() && problem.domains().empty(),
          kOtherInstance);
  require(is_better(unit_, 0), "the certificate is for the other sense of optimisation");
  const Decimal stated_error = input.decimal();
  graph_.vertex_count = static_cast<Vertex>(input.count());
  const Vertex extra_vertices = graph_.vertex_count - problem.variable_count();
  require(extra_vertices == 0 || extra_vertices == 1, kOtherInstance);

  rows_.reference = problem.variable_count();
  CutSum missed{rows_.reference, problem.kind() == Kind::kIsing, problem.constant()};
  for (const auto& [i, j, c] : problem.terms()) {
    if (problem.kind() == Kind::kMaxCut) {
      missed.terms.push_back({i, j, c});
    } else if (i == j) {
      missed.add_linear(i, c);
    } else {
      missed.add_product(i, j, c);
    }
  }
  for (auto left = input.count(); left > 0; --left) {
    const Vertex u = input.vertex(graph_.vertex_count);
    const Vertex v = input.vertex(graph_.vertex_count);
    require(u < v, "an edge is not listed from its lower end");
    graph_.edges.push_back({u, v, input.integer()});
    missed.terms.push_back({u, v, -unit_ * to_decimal(graph_.edges.back().weight)});
  }
  offset_ = missed.constant;
  errors_ = missed.summed();
  Decimal total_error;
  for (const auto& [pair, error] : errors_) {
    total_error += abs(error);
    if (is_better(error, 0)) margin_ += error;
  }
  require(total_error == stated_error, kOtherInstance);

  for (const mcsolve::Constraint& constraint : problem.constraints())
    add_row(constraint, missed.has_spins);
  require(rows_.empty() || extra_vertices == 1, kOtherInstance);
}

// The coefficients are scaled to integers, and the limits rounded inwards.
void Model::add_row(const mcsolve::Constraint& constraint, bool has_spins) {
  CutSum sum{rows_.reference, has_spins};
  for (const auto& [v, a] : constraint.terms) sum.add_linear(v, a);
  for (const auto& [variables, a, complemented] : constraint.products) {
    require(variables.size() <= 2 && complemented.empty(), kOtherInstance);
    if (variables.empty()) sum.constant += a;
    if (variables.size() == 1) sum.add_linear(variables[0], a);
    if (variables.size() == 2) sum.add_product(variables[0], variables[1], a);
  }
  const std::map<Pair, Decimal> coefficients = sum.summed();
  int exponent = coefficients.empty() ? 0 : INT32_MAX;
  Decimal least = sum.constant;
  Decimal greatest = sum.constant;
  bool is_linear = true;
  for (const auto& [pair, a] : coefficients) {
    exponent = std::min(exponent, a.exponent());
    (a < 0 ? least : greatest) += a;
    is_linear &= pair.second == rows_.reference;
  }
  const Decimal one(1, exponent);
  const Decimal lower = std::clamp(constraint.lower.value_or(least), least, greatest + one);
  const Decimal upper = std::clamp(constraint.upper.value_or(greatest), least - one, greatest);
  if (lower == least && upper == greatest) return;

  const auto fill = [&](auto& row, const auto& variable_of) {
    row.above_lower.constant = scaled_floor(sum.constant - lower, exponent);
    row.below_upper.constant = scaled_floor(upper - sum.constant, exponent);
    for (const auto& [pair, a] : coefficients)
      row.add(variable_of(pair), scaled_floor(a, exponent));
  };
  if (is_linear) {
    fill(rows_.list.emplace_back(), [](const Pair& pair) { return pair.first; });
  } else {
    fill(rows_.quadratic.emplace_back(), [](const Pair& pair) { return pair; });
  }
}

Decimal Model::bound(Integer cut_bound) const {
  return offset_ + margin_ + unit_ * to_decimal(cut_bound);
}

bool Model::is_better(const Decimal& a, const Decimal& b) const {
  return sense_ == mcsolve::Sense::kMaximize ? a > b : a < b;
}

Decimal read_solution_value(const mcsolve::Problem& problem, Input& input) {
  const std::vector<Decimal> x = read_point(problem, input);
  for (const mcsolve::Constraint& constraint : problem.constraints()) {
    Decimal activity;
    for (const auto& [v, a] : constraint.terms) activity += a * x[v];
    for (const mcsolve::Monomial& monomial : constraint.products) activity += value_of(monomial, x);
    require(is_between(activity, constraint.lower, constraint.upper),
            "the solution breaks a constraint");
  }
  Decimal sum = problem.constant();
  for (const auto& [i, j, c] : problem.terms()) {
    if (problem.kind() != Kind::kMaxCut) {
      sum += i == j ? c * x[i] : c * x[i] * x[j];
    } else if (x[i] != x[j]) {
      sum += c;
    }
  }
  for (const mcsolve::Monomial& monomial : problem.products()) sum += value_of(monomial, x);
  return sum;
}

}  // namespace mccheck
