// DIMACS graphs: "p edge n m", then rows "e u v [weight]", counted from 1. The shortest-path
// challenge has "p sp" and "a" for arcs.
#include "io/formats/formats.hpp"
#include "io/formats/pairs.hpp"
#include "io/limits.hpp"
#include "io/text/scanner.hpp"
#include "io/text/text.hpp"

namespace mcsolve::io {
namespace {

void check_problem_line(const Scanner& scanner) {
  if (!is_one_of(scanner.field(0), {"p"}) || scanner.size() != 4) {
    scanner.fail("expected 'p edge n m', but found " + quote(scanner.line()));
  }
  if (!is_one_of(scanner.field(1),
                 {"edge", "edges", "col", "clq", "graph", "sp", "mc", "maxcut"})) {
    scanner.fail("a DIMACS problem of type " + quote(scanner.field(1)) + " is not a plain graph");
  }
}

}  // namespace

Problem read_dimacs(Source& source) {
  Scanner scanner = Scanner::of_table(source);
  scanner.require_row("the line 'p edge n m'");
  check_problem_line(scanner);
  const std::int32_t n = scanner.count(2, kMaxVertices, "vertices");
  const std::int32_t m = scanner.count(3, kMaxEdges, "edges");
  std::vector<Term> edges = reserved_terms(m, source);
  while (scanner.next_row()) {
    if (is_one_of(scanner.field(0), {"e", "a"})) {
      scanner.require_fields(3, 4, "e u v [weight]");
      edges.push_back({scanner.index(1, 1, n) - 1, scanner.index(2, 1, n) - 1,
                       scanner.size() == 4 ? scanner.number(3) : 1});
    } else if (is_one_of(scanner.field(0), {"n"})) {
      source.warn("the vertex weights were ignored, as they are no part of a cut");
    } else if (!is_one_of(scanner.field(0), {"d", "v", "x"})) {
      // Those three record how a generator made the graph.
      scanner.fail("expected 'e u v [weight]', but found " + quote(scanner.line()));
    }
  }
  // Colouring files list each edge from both ends, and their headers count either edges or rows.
  // Some list it once and count it twice, but that cannot be told from half a file.
  if (std::ssize(edges) != 2 * m || !is_mirrored(edges))
    source.require_promised(scanner.line_number(), m, std::ssize(edges), "edges");
  return with_terms(Problem(Kind::kMaxCut, Sense::kMaximize, n), std::move(edges),
                    Mirrored::kCountOnce, source);
}

}  // namespace mcsolve::io
