#include "io/formats/pairs.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "base/platform.hpp"
#include "io/limits.hpp"
#include "io/text/text.hpp"

namespace mcsolve::io {
namespace {

// In a model, the loops would be the linear terms.
void drop_loops_of_graph(std::int64_t vertex_count, std::vector<Term>& terms, Source& source) {
  const bool has_weights =
      std::ranges::any_of(terms, [](const Term& term) { return term.coefficient != 1; });
  const std::int64_t loops = drop_loops(terms);
  if (loops == 0) return;
  const std::string these = counted(loops, "loop", "loops");
  const std::string advice =
      "may be a QUBO or an Ising model; --format biqmac (with an 'n m' header), coo (without) or "
      "qmatrix (a matrix) reads a QUBO, --format ising reads spins in any of these layouts, and "
      "--format " +
      std::string(source.layout.shape == Shape::kPairs          ? "edgelist"
                  : source.layout.shape == Shape::kBelowCount   ? "vertexcount"
                  : source.layout.shape == Shape::kMatrixMarket ? "mtx"
                                                                : "rudy") +
      " confirms the graph";
  if (has_weights && source.is_format_guessed) {
    source.fail(0, "with " + these + " among weighted edges, this " + advice);
  }
  // Biq Mac's sparsest QUBO files have diagonal entries for a few variables in a hundred.
  const bool are_many = loops >= 2 && 50 * loops >= vertex_count;
  const bool is_doubtful = are_many || (has_weights && source.layout.shape == Shape::kMatrixMarket);
  if (is_doubtful && source.options.format.empty() && source.layout.shape != Shape::kOwn) {
    return source.warn(these + " ignored, but a diagonal suggests that this " + advice);
  }
  source.notes.push_back(these + " ignored");
}

}  // namespace

void resolve_duplicates(const Problem& problem, std::vector<Term>& terms, Mirrored mirrored,
                        Source& source) {
  const Duplicates asked = source.options.duplicates;
  Repeats repeats;
  try {
    repeats = resolve_repeats(terms, asked, mirrored);
  } catch (const ConflictingRepeat& conflict) {
    source.fail(0, "the pair " + quote(problem.name(conflict.term.i)) + ", " +
                       quote(problem.name(conflict.term.j)) +
                       " is repeated with different weights, so it cannot count once; use "
                       "--duplicates sum");
  }
  if (repeats.count == 0) return;
  const std::string these = counted(repeats.count, "repeated pair", "repeated pairs");
  if (repeats.have_means) {
    source.warn("some pairs have two weights that differ by rounding; their mean was taken");
  }
  if (asked != Duplicates::kAuto) {
    source.notes.push_back(these + (repeats.are_counted_once ? " counted once" : " summed"));
  } else if (repeats.are_counted_once) {
    source.notes.emplace_back(
        "each pair is given from both ends and counts once (--duplicates sum adds them)");
  } else {
    source.warn(these + " summed; --duplicates once counts each pair once");
  }
}

void sum_repeats_by_default(Source& source) {
  if (source.options.duplicates == Duplicates::kAuto) source.options.duplicates = Duplicates::kSum;
}

Problem with_terms(Problem problem, std::vector<Term> terms, Mirrored mirrored, Source& source) {
  if (std::ssize(terms) > kMaxEdges) source.fail_over_limit(0, "number of entries", kMaxEdges);
  if (problem.kind() == Kind::kMaxCut) drop_loops_of_graph(problem.variable_count(), terms, source);
  resolve_duplicates(problem, terms, mirrored, source);
  problem.set_terms(std::move(terms));
  return problem;
}

std::vector<Term> reserved_terms(std::int64_t promised, const Source& source) {
  // The shortest row is "1 2\n".
  std::vector<Term> terms;
  reserve_large(terms, std::min({promised, std::ssize(source.text) / 4 + 1, kMaxEdges}));
  return terms;
}

}  // namespace mcsolve::io
