#include "polynomials.hpp"

#include <algorithm>

#include "integer.hpp"

namespace mccheck {

using mcsolve::Decimal;

void add_term(Polynomial& sum, const Factors& factors, const Decimal& coefficient) {
  if ((sum[factors] += coefficient) == 0) sum.erase(factors);
}

Polynomials::Polynomials(const mcsolve::Problem& problem, const std::vector<int>& leaders) {
  for (int v = 0; v < problem.variable_count(); ++v) {
    add_variable(problem.kind() == mcsolve::Kind::kIsing ? Type::kSpin : Type::kBit);
  }
  add_row({});
  for (const mcsolve::Constraint& each : problem.constraints()) add_row({each.lower, each.upper});
  for (const auto& [v, domain] : problem.domains()) {
    types[v] = domain.is_continuous ? Type::kContinuous : Type::kInteger;
    ranges[v] = {domain.lower, domain.upper};
    add(add_row(ranges[v]), {v}, 1);
  }
  const int sign = problem.sense() == mcsolve::Sense::kMaximize ? 1 : -1;
  add(0, {}, sign * problem.constant());
  if (problem.kind() == mcsolve::Kind::kMaxCut) {
    add_parts(problem, leaders, sign);
    return;
  }
  for (const auto& [i, j, c] : problem.terms()) {
    add(0, i == j ? Factors{i} : Factors{std::min(i, j), std::max(i, j)}, sign * c);
  }
  for (const mcsolve::Monomial& monomial : problem.products()) add_monomial(0, monomial, sign);
  int row = 0;
  for (const mcsolve::Constraint& constraint : problem.constraints()) {
    ++row;
    for (const auto& [v, a] : constraint.terms) add(row, {v}, a);
    for (const mcsolve::Monomial& monomial : constraint.products) add_monomial(row, monomial, 1);
  }
}

// A product of bits with more than six complements becomes a new bit, which is at most each factor
// and at least 1 − Σ (1 − factor).
void Polynomials::add_monomial(int row, const mcsolve::Monomial& monomial, int sign) {
  std::vector<Polynomial> factors;
  for (const int v : monomial.variables) factors.push_back({{{v}, 1}});
  for (const int v : monomial.complemented) factors.push_back({{{}, 1}, {{v}, -1}});
  const auto is_bit = [&](const Polynomial& each) {
    return types[each.rbegin()->first[0]] == Type::kBit;
  };
  Polynomial expanded{{{}, sign * monomial.coefficient}};
  if (monomial.complemented.size() > 6 && std::ranges::all_of(factors, is_bit)) {
    const int bit = add_variable(Type::kBit);
    const int all = add_row({1 - std::ssize(factors), std::nullopt});
    add(all, {bit}, 1);
    for (const Polynomial& factor : factors) {
      const int one = add_row({std::nullopt, 0});
      add(one, {bit}, 1);
      for (const auto& [term, c] : factor) {
        add(one, term, -c);
        add(all, term, -c);
      }
    }
    factors = {{{{bit}, 1}}};
  }
  for (const Polynomial& factor : factors) expanded = product(expanded, factor);
  for (const auto& [term, c] : expanded) add(row, term, c);
}

// Each vertex has one bit set, that of its part. If the parts are numbered as they first appear
// among the leaders, leader i has one of the parts 0 to i, and no vertex has a part beyond n − 1.
void Polynomials::add_parts(const mcsolve::Problem& problem, const std::vector<int>& leaders,
                            int sign) {
  require(problem.parts() > 2, "only a cut into several parts is reformulated");
  const int size = problem.variable_count();
  const int parts = std::min(problem.parts(), size);
  std::vector<int> choices(size, parts);
  for (int i = 0; i < std::ssize(leaders); ++i) choices[leaders[i]] = std::min(i + 1, parts);
  std::vector<std::vector<int>> bits(size);
  for (int v = 0; v < size; ++v) {
    types[v] = Type::kReplaced;
    const int one_part = add_row({1, 1});
    while (std::ssize(bits[v]) < choices[v])
      add(one_part, {bits[v].emplace_back(add_variable(Type::kBit))}, 1);
  }
  for (const auto& [i, j, weight] : problem.terms()) {
    const auto [u, v] = std::minmax(i, j);
    add(0, {}, sign * weight);
    for (int p = 0; p < std::min(choices[u], choices[v]); ++p)
      add(0, {bits[u][p], bits[v][p]}, -sign * weight);
  }
  for (int p = 0; p < parts && problem.has_balanced_parts(); ++p) {
    const int members = add_row({size / parts, (size + parts - 1) / parts});
    for (int v = 0; v < size; ++v) {
      if (p < choices[v]) add(members, {bits[v][p]}, 1);
    }
  }
}

int Polynomials::add_variable(Type type) {
  types.push_back(type);
  ranges.push_back({type == Type::kSpin ? -1 : 0, 1});
  terms_of_.emplace_back();
  return static_cast<int>(types.size()) - 1;
}

int Polynomials::add_row(Range range) {
  rows.emplace_back();
  limits.push_back(std::move(range));
  return static_cast<int>(rows.size()) - 1;
}

void Polynomials::add(int row, const Factors& factors, const Decimal& coefficient) {
  add_term(rows[row], factors, coefficient);
  for (const int v : factors) terms_of_[v].emplace(row, factors);
}

Polynomial Polynomials::product(const Polynomial& a, const Polynomial& b) const {
  require(a.size() * b.size() <= 100'000'000, "a product has too many terms");
  Polynomial result;
  for (const auto& [first, c] : a) {
    for (const auto& [second, d] : b) {
      Factors factors = first;
      for (const int v : second) {
        const auto place = std::ranges::lower_bound(factors, v);
        const bool repeats = place != factors.end() && *place == v;
        if (repeats && types[v] == Type::kSpin) {
          factors.erase(place);
        } else if (!repeats || types[v] != Type::kBit) {
          factors.insert(place, v);
        }
      }
      add_term(result, factors, c * d);
    }
  }
  return result;
}

void Polynomials::substitute(int variable, const Polynomial& value, Type type) {
  types[variable] = type;
  std::vector<std::pair<int, Polynomial>> replacements;
  for (auto [row, factors] : std::exchange(terms_of_[variable], {})) {
    const auto term = rows[row].extract(factors);
    if (!term) continue;
    const std::size_t power = std::erase(factors, variable);
    Polynomial& replacement =
        replacements.emplace_back(row, Polynomial{{factors, term.mapped()}}).second;
    for (std::size_t k = 0; k < power; ++k) replacement = product(replacement, value);
  }
  for (const auto& [row, replacement] : replacements) {
    for (const auto& [factors, c] : replacement) add(row, factors, c);
  }
}

std::map<int, Polynomial> Polynomials::slopes(int variable) const {
  std::map<int, Polynomial> found;
  for (auto [row, factors] : terms_of_[variable]) {
    const auto term = rows[row].find(factors);
    if (term == rows[row].end()) continue;
    require(std::erase(factors, variable) == 1, "a defined variable is squared");
    found[row][factors] = term->second;
  }
  return found;
}

Range Polynomials::range_of(const Polynomial& polynomial) const {
  Range sum{0, 0};
  for (const auto& [factors, c] : polynomial) {
    Range term = factors.empty() ? Range{1, 1} : ranges[factors[0]];
    for (std::size_t k = 1; k < factors.size(); ++k) {
      const auto& [a, b] = term;
      const auto& [x, y] = ranges[factors[k]];
      if (!a || !b || !x || !y) return {};
      const auto [least, greatest] = std::minmax({*a * *x, *a * *y, *b * *x, *b * *y});
      term = {least, greatest};
    }
    for (const bool end : {false, true}) {
      const std::optional<Decimal>& own = term[end == (c > 0)];
      sum[end] = sum[end] && own ? std::optional(*sum[end] + c * *own) : std::nullopt;
    }
  }
  return sum;
}

}  // namespace mccheck
