// A problem as polynomials, in which variables are replaced one by one until only bits or spins
// are left. mccheck builds the same model, so the numbering here is part of the certificate.
//
// Row 0 is the objective, negated if need be so that it is maximised. The constraints follow, and
// then a row for each domain. The problem's variables come first, and new ones after them.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "base/work.hpp"
#include "graph/graph.hpp"
#include "mcsolve/problem.hpp"
#include "model/formulation.hpp"
#include "model/reformulation/polynomial.hpp"
#include "model/reformulation/steps.hpp"

namespace mcsolve {

class PolynomialModel {
 public:
  enum class Type : std::uint8_t { kBit, kSpin, kInteger, kContinuous };

  struct Variable {
    Type type;
    Interval range;
    bool is_replaced = false;
  };

  struct Row {
    Polynomial sum = {};
    Interval limits = {};
  };

  // For each row that has a variable, what the variable is multiplied by.
  using Slopes = std::map<int, Polynomial>;

  static constexpr int kObjective = 0;

  // Here and below, InputError is thrown if the model grows too large, or if the meter stops it.
  // The problem and the meter must outlive it.
  PolynomialModel(const Problem& problem, Keeps keeps, WorkMeter& meter);

  const Problem& problem() const { return *problem_; }
  Keeps keeps() const { return keeps_; }
  // For a row with an integer or a continuous variable.
  bool is_domain_row(int row) const { return row > std::ssize(problem_->constraints()); }
  // Those that are not replaced, ascending.
  std::vector<std::int32_t> free_variables() const;
  int degree() const;
  bool has_constraints() const;
  // Joins the free variables that share a term of the objective. They are numbered from 0.
  Graph primal_graph() const;

  std::int32_t add_bit();
  int add_row(Interval limits);
  void add(int row, const Factors& factors, const Decimal& coefficient);
  // Also drops the rows that then always hold.
  void substitute(std::int32_t variable, Polynomial value);
  void drop_limit(int row, int direction);

  // The rows that have the variable, ascending.
  std::vector<int> rows_with(std::int32_t variable);
  // Nothing if the variable is squared somewhere.
  std::optional<Slopes> slopes(std::int32_t variable);
  Interval range_of(const Factors& factors) const;
  Interval range_of(const Polynomial& polynomial);
  // Those of a short row over bits and this one variable, but for the latter. Otherwise nothing.
  std::optional<Factors> other_bits(int row, std::int32_t variable) const;

  void charge(Work work);
  // Before that many more terms are made.
  void reserve(double terms) const;
  [[noreturn]] void refuse(std::int32_t variable, const std::string& why) const;

  std::vector<Variable> variables;
  std::vector<Row> rows;
  std::vector<ModelStep> steps;
  // Oldest first.
  std::vector<std::pair<std::int32_t, Polynomial>> substitutions;
  // The bits that stand for long products of complements, which would expand into too many terms.
  std::vector<std::pair<std::int32_t, Monomial>> long_products;
  // With parts: the vertex at place i here may use only the parts 0 to i.
  std::vector<std::int32_t> leaders;

 private:
  using Occurrence = std::pair<int, Factors>;

  void add_product(int row, const Monomial& product);
  Factors joined(const Factors& a, const Factors& b) const;
  Polynomial multiplied(const Polynomial& a, const Polynomial& b);
  const std::vector<Occurrence>& occurrences(std::int32_t variable);
  bool always_holds(int row);

  const Problem* problem_;
  Keeps keeps_;
  WorkMeter* meter_;
  double terms_left_;
  // For each variable, from the first time that it is needed. Some are of terms that have gone.
  std::vector<std::vector<Occurrence>> occurrences_;
};

// Patterns of at most this many bits are tried one by one.
inline constexpr int kMaxOperands = 6;
// Of a row that counts as short.
inline constexpr std::size_t kMaxShortRowTerms = 16;

}  // namespace mcsolve
