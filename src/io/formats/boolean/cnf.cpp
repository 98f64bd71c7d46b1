// Max-SAT: DIMACS CNF, in which every clause is soft and weighs 1, and the weighted CNF of the
// MaxSAT Evaluations. The objective is the weight of the soft clauses that are false.
#include <algorithm>
#include <cstdlib>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "io/formats/formats.hpp"
#include "io/limits.hpp"
#include "io/text/scanner.hpp"
#include "io/text/text.hpp"

namespace mcsolve::io {
namespace {

struct Clause {
  // Nothing for a hard clause.
  std::optional<Decimal> weight;
  std::size_t end_of_literals = 0;
};

struct Formula {
  std::int32_t variable_count = 0;
  std::vector<std::int32_t> literals = {};
  std::vector<Clause> clauses = {};
};

// Since 2022 a WCNF file has no header, and 'h' stands for the weight of a hard clause.
struct CnfHeader {
  bool has_weights = true;
  std::optional<std::int32_t> variables = {};
  std::optional<std::int32_t> clauses = {};
  // A clause of at least this weight is hard.
  std::optional<Decimal> top = {};
};

CnfHeader read_cnf_header(Scanner& scanner, bool is_required) {
  Scanner first = scanner;
  first.require_row("the first clause");
  if (!is_required && !is_one_of(first.field(0), {"p"})) return {};
  scanner = first;
  const bool has_weights = is_one_of(scanner.field(1), {"wcnf"});
  const bool is_header =
      is_one_of(scanner.field(0), {"p"}) && (has_weights || is_one_of(scanner.field(1), {"cnf"}));
  scanner.require_fields(4,
                         !is_header    ? 0
                         : has_weights ? 5
                                       : 4,
                         has_weights ? "p wcnf n m [top]" : "p cnf n m");
  return {has_weights, scanner.count(2, kMaxVertices, "variables"),
          scanner.count(3, kMaxEdges, "clauses"),
          scanner.size() == 5 ? std::optional(scanner.number(4)) : std::nullopt};
}

std::optional<Decimal> weight_of(std::string_view field, const CnfHeader& header,
                                 const Scanner& scanner) {
  if (field == "h") return std::nullopt;
  const Decimal weight = scanner.number_from(field);
  if (weight.sign() < 0) scanner.fail("the weight " + quote(field) + " is negative");
  return header.top && weight >= *header.top ? std::nullopt : std::optional(weight);
}

// A clause ends at a 0, wherever the lines do.
Formula read_formula(Scanner scanner, const CnfHeader& header) {
  Formula formula{header.variables.value_or(0)};
  const std::int64_t last = header.variables.value_or(kMaxVertices);
  bool is_open = false;
  // SATLIB's files end with the lines "%" and "0".
  while (scanner.next_row() && scanner.field(0) != "%") {
    for (const std::string_view field : scanner.fields()) {
      if (!std::exchange(is_open, true)) {
        formula.clauses.push_back({header.has_weights ? weight_of(field, header, scanner) : 1});
        if (header.has_weights) continue;
      }
      const bool is_negated = field.starts_with('-');
      const std::int32_t variable = parse_digits(field.substr(is_negated ? 1 : 0));
      if (variable < 0 || variable > last) {
        scanner.fail("expected a variable up to " + std::to_string(last) +
                     ", its negative or 0, but found " + quote(field));
      }
      formula.variable_count = std::max(formula.variable_count, variable);
      is_open = variable != 0;
      if (is_open) formula.literals.push_back(is_negated ? -variable : variable);
      formula.clauses.back().end_of_literals = formula.literals.size();
    }
  }
  if (is_open) scanner.fail("the file is truncated: its last clause does not end with 0");
  const std::int64_t found = std::ssize(formula.clauses);
  scanner.source().require_promised(scanner.line_number(), header.clauses.value_or(found), found,
                                    "clauses");
  return formula;
}

// A soft clause costs its weight times the product of its literals' negations.
void add_clause(std::span<std::int32_t> literals, const std::optional<Decimal>& weight,
                Problem& problem) {
  std::ranges::sort(literals);
  literals = literals.first(std::unique(literals.begin(), literals.end()) - literals.begin());
  Monomial violation{{}, weight.value_or(0)};
  for (const std::int32_t literal : literals) {
    if (std::ranges::binary_search(literals, -literal)) return;
    (literal < 0 ? violation.variables : violation.complemented).push_back(std::abs(literal) - 1);
  }
  if (weight) return problem.add_product(std::move(violation));
  Constraint row{.lower = 1 - std::ssize(violation.variables)};
  for (const std::int32_t literal : literals)
    row.terms.push_back({std::abs(literal) - 1, literal < 0 ? -1 : 1});
  problem.add_constraint(std::move(row));
}

Problem read_clauses(Source& source, bool needs_header) {
  Scanner scanner(source, {.comment_marks = "cC"});
  const CnfHeader header = read_cnf_header(scanner, needs_header);
  auto [variable_count, literals, clauses] = read_formula(scanner, header);
  Problem problem(Kind::kQubo, Sense::kMinimize, variable_count);
  std::int64_t hard = 0;
  for (std::size_t start = 0; const auto& [weight, end] : clauses) {
    source.charge(sizeof(Monomial));
    add_clause(std::span(literals).first(end).subspan(std::exchange(start, end)), weight, problem);
    if (!weight) ++hard;
  }
  source.notes.push_back(std::to_string(std::ssize(clauses) - hard) + " soft and " +
                         std::to_string(hard) + " hard");
  return problem;
}

}  // namespace

Problem read_cnf(Source& source) { return read_clauses(source, true); }

Problem read_wcnf(Source& source) { return read_clauses(source, false); }

}  // namespace mcsolve::io
