#pragma once

#include <cstdint>
#include <map>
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
  kMaxCut,  ///< x ∈ {0, 1}, or one of several parts; c if x_i ≠ x_j
  kQubo,    ///< x ∈ {0, 1}, unless it is given a Domain; c·x_i·x_j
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

/// coefficient · Π x_v · Π (1 − x_c), over the variables v and the complemented variables c. A
/// variable that is named twice is squared.
struct Monomial {
  std::vector<std::int32_t> variables;
  Decimal coefficient;
  std::vector<std::int32_t> complemented = {};
};

/// lower ≤ Σ terms + Σ products ≤ upper, where either limit may be missing. Variables take the
/// values that they have in a solution: a vertex's side, 0 or 1, a spin's ±1, or an integer.
struct Constraint {
  std::vector<LinearTerm> terms = {};
  std::optional<Decimal> lower = {};
  std::optional<Decimal> upper = {};
  /// For messages and for written files; may be empty.
  std::string name = {};
  std::vector<Monomial> products = {};
  /// Takes every digit literally. Otherwise Problem::add_constraint reads a rounded fraction, such
  /// as 0.3333333333333333, as that fraction, and multiplies the constraint by its denominator.
  bool is_exact = false;

  /// Decided exactly.
  bool holds(std::span<const VariableValue> solution) const;
  /// The same for Problem::values, which continuous variables need.
  bool holds_at(std::span<const Decimal> values) const;
};

/// The values of a variable that is no bit. A limit that is missing must follow from the
/// constraints. A continuous variable must be defined by the others: as a slack, by an equation,
/// as a linearised product, or as the limit that the objective presses it against.
struct Domain {
  std::optional<Decimal> lower = {};
  std::optional<Decimal> upper = {};
  bool is_continuous = false;
};

/// A polynomial objective over variables 0, 1, ..., and constraints on them, all with exact
/// coefficients. Repeated terms add up.
/// Arguments that make no sense, such as an unknown variable, throw std::invalid_argument.
class Problem {
 public:
  Problem() = default;
  /// The variables are named by number: first_name, first_name + 1, ...
  Problem(Kind kind, Sense sense, std::int32_t variable_count, std::int32_t first_name = 1);
  /// The names must differ from one another.
  Problem(Kind kind, Sense sense, std::vector<std::string> names);
  /// One for each variable, all different.
  void set_names(std::vector<std::string> names);
  /// Replaces the terms by these, without copying them.
  void set_terms(std::vector<Term> terms);

  /// Makes a variable of a QUBO an integer, or continuous. Domains come before the objective's
  /// terms, since the square of a bit is stored as the bit. An integer from 0 to 1 stays a bit.
  void set_domain(std::int32_t variable, Domain domain);
  /// Max-k-Cut: each vertex takes one of the parts 0 to count − 1. It comes before
  /// require_balance, which is the only constraint that more than two parts allow.
  void set_parts(std::int32_t count);

  /// An edge, or a product that counts once. With i == j it means what it says: nothing in a cut,
  /// the linear term of a bit, a constant for a spin, and the square of an integer.
  void add_quadratic(std::int32_t i, std::int32_t j, Decimal coefficient);
  /// Not for Max-Cut.
  void add_linear(std::int32_t i, Decimal coefficient);
  /// A term of any degree; not for Max-Cut. It goes into constant() and terms() if they can hold
  /// it.
  void add_product(Monomial product);
  void add_constant(const Decimal& value) { constant_ += value; }
  void set_sense(Sense sense) { sense_ = sense; }

  void add_constraint(Constraint constraint);
  /// Adds the constraint that the variable has this value, which must be in its domain.
  void fix(std::int32_t variable, int value);
  /// Adds the constraint that exactly `size` variables are 1, or vertices are on side 1.
  void require_size(std::int32_t size);
  /// Adds the constraint that the values, sides or parts differ in number by at most one.
  void require_balance();

  Kind kind() const { return kind_; }
  Sense sense() const { return sense_; }
  std::int32_t variable_count() const { return variable_count_; }
  std::string name(std::int32_t variable) const;
  std::span<const Term> terms() const { return terms_; }
  /// The objective's terms of degree 3 or more, and the squares of variables that have a domain.
  std::span<const Monomial> products() const { return products_; }
  const Decimal& constant() const { return constant_; }
  std::span<const Constraint> constraints() const { return constraints_; }
  /// How many constraints had rounded fractions.
  std::int64_t restored_constraint_count() const { return restored_constraint_count_; }
  /// Of the variables that are neither bits nor spins.
  const std::map<std::int32_t, Domain>& domains() const { return domains_; }
  bool is_continuous(std::int32_t variable) const;
  std::int32_t parts() const { return parts_; }
  /// Whether require_balance was called with more than two parts. It is not among constraints().
  bool has_balanced_parts() const { return has_balanced_parts_; }
  /// Whether terms() and linear constraints, over variables of two values, are all that it has.
  bool is_binary_quadratic() const;

  /// Whether a solution may give the variable this value.
  bool allows(std::int32_t variable, VariableValue value) const;
  /// The solution, with each continuous variable at the best value that the others leave it.
  /// Throws InputError if the others do not define it.
  std::vector<Decimal> values(std::span<const VariableValue> solution) const;
  /// The exact objective.
  Decimal evaluate(std::span<const VariableValue> solution) const;
  /// Whether the solution satisfies every constraint.
  bool is_feasible(std::span<const VariableValue> solution) const;

 private:
  void check(const Term& term) const;
  void check(const Monomial& product) const;
  void check(std::int32_t variable, VariableValue value) const;
  void check(std::span<const VariableValue> solution) const;
  void require_count(std::int32_t least, std::int32_t most, std::string name);

  Kind kind_ = Kind::kMaxCut;
  Sense sense_ = Sense::kMaximize;
  std::int32_t variable_count_ = 0;
  std::int32_t first_name_ = 1;
  std::vector<std::string> names_;
  std::vector<Term> terms_;
  std::vector<Monomial> products_;
  Decimal constant_;
  std::vector<Constraint> constraints_;
  std::int64_t restored_constraint_count_ = 0;
  std::map<std::int32_t, Domain> domains_;
  bool has_continuous_ = false;
  std::int32_t parts_ = 2;
  bool has_balanced_parts_ = false;
};

}  // namespace mcsolve
