#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "mcsolve/decimal.hpp"
#include "mcsolve/solution.hpp"

namespace mcsolve {

/// What the variables are, and what a term c on the pair (i, j) adds to the objective.
enum class Kind {
  kMaxCut,  ///< x ∈ {0, 1}; c if x_i ≠ x_j
  kQubo,    ///< x ∈ {0, 1}; c·x_i·x_j
  kIsing,   ///< s ∈ {−1, +1}; c·s_i·s_j
};

enum class Sense { kMaximize, kMinimize };

/// "Max-Cut", "QUBO" or "Ising".
std::string_view to_string(Kind kind);
/// "max" or "min".
std::string_view to_string(Sense sense);

/// A quadratic term, or the linear term of variable i if i == j.
struct Term {
  std::int32_t i = 0;
  std::int32_t j = 0;
  Decimal coefficient;
};

struct LinearTerm {
  std::int32_t variable = 0;
  Decimal coefficient;
};

/// lower ≤ Σ coefficient·variable ≤ upper, where either limit may be missing. Variables take the
/// values that they have in a solution: a vertex's side, 0 or 1, or a spin's ±1.
struct Constraint {
  std::vector<LinearTerm> terms = {};
  std::optional<Decimal> lower = {};
  std::optional<Decimal> upper = {};
  /// For messages and for written files; may be empty.
  std::string name = {};

  /// Decided exactly.
  bool holds(std::span<const VariableValue> solution) const;
};

/// An objective over variables 0, 1, ..., and linear constraints on them, all with exact
/// coefficients. Repeated terms add up.
/// Arguments that make no sense, such as an unknown variable, throw std::invalid_argument.
class Problem {
 public:
  Problem() = default;
  /// The variables are named by number: first_name, first_name + 1, ...
  Problem(Kind kind, Sense sense, std::int32_t variable_count, std::int32_t first_name = 1);
  /// The names must differ from one another.
  Problem(Kind kind, Sense sense, std::vector<std::string> names);
  /// Replaces the terms by these, without copying them.
  void set_terms(std::vector<Term> terms);

  /// An edge, or a product that counts once. With i == j it means what it says: nothing in a cut,
  /// the linear term in a QUBO, and a constant in an Ising model.
  void add_quadratic(std::int32_t i, std::int32_t j, Decimal coefficient);
  /// Not for Max-Cut.
  void add_linear(std::int32_t i, Decimal coefficient);
  void add_constant(const Decimal& value) { constant_ += value; }
  void set_sense(Sense sense) { sense_ = sense; }

  void add_constraint(Constraint constraint);
  /// Adds the constraint that the variable has this value: 0 or 1, or ±1 in an Ising model.
  void fix(std::int32_t variable, int value);
  /// Adds the constraint that exactly `size` variables are 1, or vertices are on side 1.
  void require_size(std::int32_t size);
  /// Adds the constraint that the two values, or sides, differ in number by at most one.
  void require_balance();

  Kind kind() const { return kind_; }
  Sense sense() const { return sense_; }
  std::int32_t variable_count() const { return variable_count_; }
  std::string name(std::int32_t variable) const;
  std::span<const Term> terms() const { return terms_; }
  const Decimal& constant() const { return constant_; }
  std::span<const Constraint> constraints() const { return constraints_; }

  /// The exact objective, given 0 or 1 for each variable, or ±1 in an Ising model.
  Decimal evaluate(std::span<const VariableValue> solution) const;
  /// Whether the solution satisfies every constraint.
  bool is_feasible(std::span<const VariableValue> solution) const;

 private:
  void check(const Term& term) const;
  void check(std::span<const VariableValue> solution) const;
  void require_count(std::int32_t least, std::int32_t most, std::string name);

  Kind kind_ = Kind::kMaxCut;
  Sense sense_ = Sense::kMaximize;
  std::int32_t variable_count_ = 0;
  std::int32_t first_name_ = 1;
  std::vector<std::string> names_;
  std::vector<Term> terms_;
  Decimal constant_;
  std::vector<Constraint> constraints_;
};

}  // namespace mcsolve
