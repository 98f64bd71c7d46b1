// Seeded models with polynomials, integers, defined variables and parts, and their enumeration.
#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "base/random.hpp"
#include "mcsolve/problem.hpp"
#include "mcsolve/solution_list.hpp"

namespace mcsolve::testing {

// Every integer of a drawn model lies within this of 0, whether or not its domain says so.
inline constexpr int kIntegerReach = 4;

class ModelDraw {
 public:
  explicit ModelDraw(Random& random) : random_(random) {}

  // Of any degree, over bits or spins, with up to two constraints of any degree.
  Problem polynomial() {
    begin(random_.coin() ? Kind::kQubo : Kind::kIsing, random_.between(1, 8), 0);
    add_terms(random_.below(12), 5);
    if (random_.below(4) == 0 && problem_.kind() == Kind::kQubo && free_ == 8) {
      problem_.add_product({{7}, coefficient(), {0, 1, 2, 3, 4, 5, 6}});
    }
    add_rows(random_.below(3), 3);
    return problem_;
  }

  // Some bounds are left to rows.
  Problem integers() {
    begin(Kind::kQubo, random_.between(1, 3), 0);
    for (int v = 0; v < free_; ++v) {
      const int lower = -random_.below(3);
      const int upper = lower + random_.below(5);
      if (random_.below(3) == 0) {
        problem_.set_domain(v, {lower, {}});
        problem_.add_constraint({{{v, 2}}, {}, 2 * upper + 1});
      } else if (random_.below(4) != 0) {
        problem_.set_domain(v, {lower, upper});
      }
    }
    add_terms(random_.below(6), 3);
    add_rows(random_.below(3), 2);
    return problem_;
  }

  // The last variables are slacks, epigraphs, linearised products or penalised ones.
  Problem definitions() {
    begin(Kind::kQubo, random_.between(2, 4), random_.between(1, 4));
    std::vector<int> shapes;
    for (int z = free_; z < problem_.variable_count(); ++z) {
      const int shape = shapes.emplace_back(random_.below(6));
      const bool is_continuous = random_.coin() || z > free_ + 1;
      if (shape == 0) problem_.set_domain(z, {0, {}, is_continuous});
      if (shape == 1) problem_.set_domain(z, {{}, {}, true});
      if (shape == 2 && is_continuous) problem_.set_domain(z, {0, 1, true});
    }
    add_terms(random_.below(5), 2);
    for (int z = free_; z < problem_.variable_count(); ++z) define(z, shapes[z - free_]);
    add_rows(random_.below(2), 2);
    return problem_;
  }

  Problem parts() {
    begin(Kind::kMaxCut, random_.below(7), 0);
    problem_.set_parts(random_.between(3, free_ > 5 ? 3 : 6));
    for (int left = free_ > 0 ? random_.below(12) : 0; left > 0; --left)
      problem_.add_quadratic(any(), any(), coefficient());
    if (random_.below(3) == 0) problem_.require_balance();
    return problem_;
  }

  Problem cut_with_quadratic_rows() {
    begin(Kind::kMaxCut, random_.between(2, 8), 0);
    for (int left = random_.below(14); left > 0; --left)
      problem_.add_quadratic(any(), any(), coefficient());
    add_rows(1 + random_.below(2), 2);
    return problem_;
  }

  Problem of_any_kind(int seed) {
    constexpr std::array kKinds{&ModelDraw::polynomial, &ModelDraw::integers,
                                &ModelDraw::definitions, &ModelDraw::parts,
                                &ModelDraw::cut_with_quadratic_rows};
    return (this->*kKinds[seed % kKinds.size()])();
  }

 private:
  void begin(Kind kind, std::int64_t free, std::int64_t defined) {
    free_ = static_cast<int>(free);
    problem_ =
        Problem(kind, static_cast<Sense>(random_.below(2)), static_cast<int>(free + defined));
    has_doubles_ = random_.below(6) == 0;
  }
  int any() { return random_.below(free_); }
  Decimal coefficient() {
    return has_doubles_ ? Decimal(random_.uniform() - 0.5) * std::array{1, 1000}[random_.below(2)]
                        : random_.between(-3, 3);
  }

  Monomial monomial(int max_degree, const Decimal& factor) {
    Monomial product{{}, factor};
    for (int left = 1 + random_.below(max_degree); left > 0; --left) {
      (random_.below(4) == 0 ? product.complemented : product.variables).push_back(any());
    }
    return product;
  }

  void add_terms(int count, int max_degree) {
    for (; count > 0; --count) problem_.add_product(monomial(max_degree, coefficient()));
  }

  void add_rows(int count, int max_degree) {
    for (; count > 0; --count) {
      Constraint row;
      for (int left = 1 + random_.below(4); left > 0; --left)
        row.products.push_back(monomial(max_degree, random_.between(-3, 3)));
      const int relation = random_.below(5);
      if (relation < 3) row.lower = -random_.below(3);
      if (relation > 1) row.upper = relation == 2 ? *row.lower : random_.below(3);
      problem_.add_constraint(row);
    }
  }

  void define(int z, int shape) {
    const int x = any();
    const int y = (x + 1 + random_.below(free_ - 1)) % free_;
    const int better = problem_.sense() == Sense::kMaximize ? 1 : -1;
    const int sides = random_.below(3);
    if (shape == 0) {
      problem_.add_constraint({{{x, 2}, {y, -1}, {z, 1}}, 1, 1});
    } else if (shape == 1) {
      problem_.add_constraint({{{z, 2}, {x, coefficient()}}, 1, {}, {}, {{{x, y}, 3}}});
      problem_.add_linear(z, -better);
      return;
    } else if (shape <= 3) {
      if (sides != 0) problem_.add_constraint({{{z, 1}, {x, -1}}, {}, 0});
      if (sides != 0) problem_.add_constraint({{{z, 1}, {y, -1}}, {}, 0});
      if (sides != 1) problem_.add_constraint({{{z, 1}, {x, -1}, {y, -1}}, -1});
    } else if (shape == 4) {
      problem_.add_constraint({{{z, 1}, {x, -1}, {y, -1}}, {}, 0});
      problem_.add_constraint({{{z, 1}, {x, 1}, {y, 1}}, {}, 2});
    } else {
      const int penalty = -better * static_cast<int>(random_.between(1, 8));
      problem_.add_quadratic(x, y, penalty);
      for (const int v : {x, y}) problem_.add_quadratic(v, z, -2 * penalty);
      problem_.add_linear(z, 3 * penalty);
    }
    problem_.add_linear(z, coefficient());
    if (shape == 0 || (sides == 2 && shape <= 3) || shape == 5)
      problem_.add_product({{z, any()}, coefficient()});
  }

  Random& random_;
  Problem problem_;
  int free_ = 0;
  bool has_doubles_ = false;
};

// With 0 for the continuous variables, and the parts numbered as they first appear.
inline Solution discrete_part(const Problem& problem, Solution solution) {
  std::vector<int> seen;
  for (int v = 0; v < problem.variable_count(); ++v) {
    if (problem.is_continuous(v)) solution[v] = 0;
    if (problem.parts() == 2) continue;
    if (std::ranges::find(seen, solution[v]) == seen.end()) seen.push_back(solution[v]);
    solution[v] = static_cast<int>(std::ranges::find(seen, solution[v]) - seen.begin());
  }
  return solution;
}

// Every feasible solution, the best first, and each partition once.
inline std::vector<ListedSolution> enumerate_general(const Problem& problem) {
  std::vector<ListedSolution> all;
  Solution solution(problem.variable_count());
  const auto extend = [&](const auto& self, int v) -> void {
    if (v == problem.variable_count()) {
      if (discrete_part(problem, solution) == solution && problem.is_feasible(solution))
        all.push_back({problem.evaluate(solution), solution});
      return;
    }
    for (solution[v] = -kIntegerReach; solution[v] <= kIntegerReach + 1; ++solution[v]) {
      if (problem.is_continuous(v) ? solution[v] == 0 : problem.allows(v, solution[v]))
        self(self, v + 1);
    }
  };
  extend(extend, 0);
  std::ranges::stable_sort(all, {}, &ListedSolution::value);
  if (problem.sense() == Sense::kMaximize) std::ranges::reverse(all);
  return all;
}

}  // namespace mcsolve::testing
