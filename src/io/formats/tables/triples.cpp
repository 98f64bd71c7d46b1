// Rows "i j value" below a header that gives the number of vertices or variables: the body of rudy,
// Biq Mac, OR-Library, Zimpl and Qubist files.
#include <algorithm>
#include <string>
#include <utility>

#include "io/formats/tables/entries.hpp"
#include "io/limits.hpp"
#include "io/text/text.hpp"

namespace mcsolve::io {
namespace {

// The indices that the rows so far leave open: 0 to n at first, and then 0 to n − 1 or 1 to n.
class IndexRange {
 public:
  IndexRange(std::int32_t count, bool is_from_zero)
      : count_(count), last_(is_from_zero ? count - 1 : count) {}

  std::int32_t read(const Scanner& scanner, std::size_t field) {
    const std::int64_t index = scanner.try_integer(field).value_or(-1);
    if (index < first_ || index > last_ || count_ == 0) {
      scanner.index(field, base(), base() + count_ - 1);
    }
    if (index == 0) last_ = count_ - 1;
    if (index == count_) first_ = 1;
    return static_cast<std::int32_t>(index);
  }

  std::int32_t base() const { return last_ < count_ ? 0 : 1; }

 private:
  std::int32_t count_;
  std::int32_t first_ = 0;
  std::int32_t last_;
};

std::string_view variables_of(Kind kind) {
  return kind == Kind::kMaxCut ? "vertices" : "variables";
}
std::string_view rows_of(Kind kind) { return kind == Kind::kMaxCut ? "edges" : "entries"; }

}  // namespace

Entries read_triple_rows(Scanner& scanner, const Problem& problem, std::int64_t m, Source& source) {
  const bool is_graph = problem.kind() == Kind::kMaxCut;
  const std::int32_t n = problem.variable_count();
  std::vector<Term> terms = reserved_terms(m, source);
  const bool is_from_zero = n > 0 && problem.name(0) == "0";
  IndexRange range(n, is_from_zero);
  RowCount rows(m, rows_of(problem.kind()));
  bool weighted = true;
  while (rows.next(scanner)) {
    if (terms.empty() && is_graph) weighted = scanner.size() != 2;
    const std::size_t width = weighted ? 3 : 2;
    refuse_higher_degree(scanner);
    scanner.require_fields(width, width, weighted ? "i j weight" : "i j");
    terms.push_back(
        {range.read(scanner, 0), range.read(scanner, 1), weighted ? scanner.number(2) : 1});
  }
  for (Term& term : terms) {
    term.i -= range.base();
    term.j -= range.base();
  }
  if (range.base() == 0 && !is_from_zero) source.notes.emplace_back("counted from 0");
  return {Problem(problem.kind(), problem.sense(), n, range.base()), std::move(terms)};
}

Entries read_triples(Scanner& scanner, Kind kind, Sense sense, Source& source, std::int32_t first) {
  scanner.require_row("the header 'n m'");
  // Some Gset files and the DIMACS tori have a third field, which says nothing about the graph.
  scanner.require_fields(2, kind == Kind::kMaxCut ? 3 : 2, "n m");
  const std::int32_t n = scanner.count(0, kMaxVertices, variables_of(kind));
  const std::int32_t m = scanner.count(1, kMaxEdges, rows_of(kind));
  return read_triple_rows(scanner, Problem(kind, sense, n, first), m, source);
}

Entries read_triples_below_count(Scanner& scanner, Kind kind, Sense sense, Source& source) {
  scanner.require_row("the number of " + std::string(variables_of(kind)));
  scanner.require_fields(1, 1, "n");
  const Problem problem(kind, sense, scanner.count(0, kMaxVertices, variables_of(kind)));
  std::int64_t m = 0;
  for (Scanner ahead = scanner; ahead.next_row(); ++m) {
    if (m > 0 || ahead.size() > 1) continue;
    scanner.next_row();
    m = scanner.count(0, kMaxEdges, rows_of(kind));
    break;
  }
  return read_triple_rows(scanner, problem, m, source);
}

void require_end(Scanner& scanner, const Entries& entries) {
  RowCount(std::ssize(entries.terms), rows_of(entries.problem.kind())).require_end(scanner);
}

void refuse_higher_degree(const Scanner& scanner) {
  if (scanner.size() <= 3) return;
  const std::size_t degree = scanner.size() - 1;
  const bool are_indices = scanner.try_integer(0).has_value();
  if (!is_number(scanner.field(degree)) || scanner.try_integer(2).has_value() != are_indices ||
      (!are_indices && is_number(scanner.field(2)))) {
    return;
  }
  scanner.fail(quote(scanner.line()) + " looks like a term of degree " + std::to_string(degree) +
               "; write such a model as a dictionary, a Pauli sum or an OPB file");
}

}  // namespace mcsolve::io
