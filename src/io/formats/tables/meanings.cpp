// The formats whose entries are pairs with values. They differ in how an entry counts.
#include <algorithm>
#include <optional>
#include <string>
#include <utility>

#include "io/formats/documents/models.hpp"
#include "io/formats/formats.hpp"
#include "io/formats/tables/entries.hpp"
#include "io/limits.hpp"
#include "io/text/comments.hpp"
#include "io/text/text.hpp"

namespace mcsolve::io {
namespace {

Entries read_entries(Kind kind, Sense sense, Source& source, std::int32_t first = 1) {
  const Shape shape = source.layout.shape;
  if (source.array) return read_array(kind, sense, source);
  if (shape == Shape::kPairs) return read_pairs(kind, sense, source);
  if (shape == Shape::kSquare) return read_square(kind, sense, source);
  if (shape == Shape::kMatrixMarket) return read_matrix_market(kind, sense, source);
  Scanner scanner = Scanner::of_table(source);
  Entries entries = shape == Shape::kBelowHeader
                        ? read_triples(scanner, kind, sense, source, first)
                        : read_triples_below_count(scanner, kind, sense, source);
  require_end(scanner, entries);
  return entries;
}

// Each entry counts once, and one on the diagonal is a linear term, for spins too.
Problem read_once(Kind kind, Source& source, std::int32_t first = 1) {
  const Shape shape = source.layout.shape;
  if (shape == Shape::kDictionary) {
    return read_term_dictionary(parse_python_literal(source.text, source).root(), kind, source);
  }
  const bool is_graph = kind == Kind::kMaxCut;
  auto [problem, terms] =
      read_entries(kind, is_graph ? Sense::kMaximize : Sense::kMinimize, source, first);
  const bool are_couplings =
      kind == Kind::kIsing && (shape == Shape::kSquare || shape == Shape::kMatrixMarket);
  // Physicists write both Σ_{i<j} J_ij s_i s_j and s'Js for a symmetric J.
  if (are_couplings && source.options.duplicates == Duplicates::kAuto && has_repeats(terms) &&
      is_mirrored(terms)) {
    source.warn(
        "J[i][j] and J[j][i] were read as one coupling; --duplicates sum reads s'Js, which counts "
        "it twice, and --duplicates once confirms it");
  }
  return with_terms(std::move(problem), std::move(terms),
                    is_graph || are_couplings ? Mirrored::kCountOnce : Mirrored::kSum, source);
}

// x'Qx, where the entries are one triangle of the symmetric Q.
Problem symmetric_qubo(Entries entries, Source& source) {
  for (auto& [i, j, coefficient] : entries.terms) {
    if (i != j) coefficient += coefficient;
  }
  return with_terms(std::move(entries.problem), std::move(entries.terms), Mirrored::kCountOnce,
                    source);
}

// Zimpl copies the model into the comments.
void warn_of_negated_model(Source& source) {
  const std::vector<Comment> comments = leading_comments(source, kProblemLineCommentMarks);
  const auto starts_with = [](std::string_view start) {
    return [start](const Comment& comment) { return comment.text.starts_with(start); };
  };
  const auto offset = std::ranges::find_if(comments, starts_with("ObjectiveOffset "));
  if (std::ranges::none_of(comments, starts_with("maximize "))) return;
  source.notes.emplace_back("the terms are those of a maximisation, negated");
  if (offset == comments.end() || offset->text.ends_with(" 0")) return;
  source.warn(
      "Zimpl negates the terms of a maximisation but not its offset, so the model's own value is "
      "twice the constant minus the value that is reported");
}

}  // namespace

std::optional<Kind> declared_kind(const Source& source) {
  const std::optional<std::string_view> vartype = leading_setting(source, "vartype");
  if (!vartype) return std::nullopt;
  if (is_one_of(*vartype, {"binary"})) return Kind::kQubo;
  if (is_one_of(*vartype, {"spin"})) return Kind::kIsing;
  source.fail(0, "the variables are not binary: the vartype " + quote(*vartype) +
                     " is neither BINARY nor SPIN");
}

Problem read_graph(Source& source) { return read_once(Kind::kMaxCut, source); }

Problem read_coo(Source& source) {
  return read_once(declared_kind(source).value_or(Kind::kQubo), source);
}

Problem read_ising(Source& source) {
  if (declared_kind(source) == Kind::kQubo) {
    source.fail(0, "the file says vartype=BINARY, so it is no Ising model; use --format coo");
  }
  return read_once(Kind::kIsing, source);
}

Problem read_qubist(Source& source) { return read_once(Kind::kIsing, source, 0); }

Problem read_q_matrix(Source& source) {
  sum_repeats_by_default(source);
  return read_once(Kind::kQubo, source);
}

Problem read_biqmac(Source& source) {
  return symmetric_qubo(read_entries(Kind::kQubo, Sense::kMinimize, source), source);
}

// The number of problems, then each in Biq Mac's layout, to be maximised.
Problem read_orlib(Source& source) {
  Scanner scanner = Scanner::of_table(source);
  scanner.require_row("the number of problems");
  scanner.require_fields(1, 1, "number-of-problems");
  const std::int32_t count = scanner.count(0, kMaxEdges, "problems");
  const std::int64_t chosen = source.chosen_problem(count);
  Problem problem;
  // All are read, since a miscount in one would shift the others.
  for (std::int32_t k = 1; k <= count; ++k) {
    Source other = source.for_trial();
    Entries entries =
        read_triples(scanner, Kind::kQubo, Sense::kMaximize, k == chosen ? source : other);
    if (k == count) require_end(scanner, entries);
    if (k == chosen) problem = symmetric_qubo(std::move(entries), source);
  }
  return problem;
}

// Zimpl's options may start comments with 'c' and the header with 'p', and its first version had
// the offset in the header.
Problem read_qs(Source& source) {
  Scanner scanner(source, {.comment_marks = kProblemLineCommentMarks});
  scanner.require_row("the header 'n m'");
  const std::size_t start = scanner.field(0) == "p" ? 1 : 0;
  scanner.require_fields(start + 2, start + 3, "n m");
  const std::int32_t n = scanner.count(start, kMaxVertices, "variables");
  const std::int32_t m = scanner.count(start + 1, kMaxEdges, "entries");
  const Decimal offset = scanner.size() > start + 2 ? scanner.number(start + 2) : 0;
  Entries entries = read_triple_rows(scanner, Problem(Kind::kQubo, Sense::kMinimize, n), m, source);
  require_end(scanner, entries);
  entries.problem.add_constant(offset);
  warn_of_negated_model(source);
  return symmetric_qubo(std::move(entries), source);
}

Problem read_qbsolv(Source& source) {
  constexpr std::string_view kProblemLine = "p qubo topology maxNodes nNodes nCouplers";
  Scanner scanner = Scanner::of_table(source);
  scanner.require_row("the line 'p qubo ...'");
  const bool is_qubo = is_one_of(scanner.field(0), {"p"}) && is_one_of(scanner.field(1), {"qubo"});
  scanner.require_fields(6, is_qubo ? 6 : 0, kProblemLine);
  const std::int32_t n = scanner.count(3, kMaxVertices, "variables");
  const std::int64_t m =
      scanner.count(4, kMaxVertices, "nodes") + scanner.count(5, kMaxEdges, "couplers");
  Entries entries =
      read_triple_rows(scanner, Problem(Kind::kQubo, Sense::kMinimize, n, 0), m, source);
  require_end(scanner, entries);
  return with_terms(std::move(entries.problem), std::move(entries.terms), Mirrored::kSum, source);
}

}  // namespace mcsolve::io
