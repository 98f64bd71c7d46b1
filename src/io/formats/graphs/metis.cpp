// METIS (Karypis and Kumar): "n m [fmt [ncon]]", then one row of neighbours for each vertex,
// counted from 1. The three digits of fmt say whether a row starts with a size, whether ncon vertex
// weights come next, and whether a weight follows each neighbour. An empty row is a vertex too.
#include <algorithm>
#include <tuple>

#include "io/formats/formats.hpp"
#include "io/formats/pairs.hpp"
#include "io/limits.hpp"
#include "io/text/scanner.hpp"
#include "io/text/text.hpp"

namespace mcsolve::io {
namespace {

struct Header {
  std::int32_t vertices = 0;
  std::int64_t edges = 0;
  std::size_t vertex_fields = 0;
  bool weighted = false;
};

Header read_header(Scanner& scanner) {
  scanner.require_row("the header 'n m'");
  scanner.require_fields(2, 4, "n m [fmt [ncon]]");
  Header header{scanner.count(0, kMaxVertices, "vertices"), scanner.count(1, kMaxEdges, "edges")};
  const std::int32_t fmt = scanner.size() > 2 ? parse_digits(scanner.field(2)) : 0;
  if (fmt < 0 || fmt > 111 || fmt / 10 % 10 > 1 || fmt % 10 > 1) {
    scanner.fail("fmt must be up to three digits 0 or 1, but is " + quote(scanner.field(2)));
  }
  const std::int32_t ncon = scanner.size() > 3 ? scanner.count(3, kMaxVertices, "weights") : 1;
  header.vertex_fields = fmt / 100 + fmt / 10 % 10 * std::max(ncon, 1);
  header.weighted = fmt % 10 == 1;
  return header;
}

void read_neighbours(const Scanner& scanner, const Header& header, std::int32_t vertex,
                     std::vector<Term>& arcs) {
  const std::size_t step = header.weighted ? 2 : 1;
  if (scanner.size() < header.vertex_fields ||
      (scanner.size() - header.vertex_fields) % step != 0) {
    scanner.fail("a weight is missing in the row of vertex " + std::to_string(vertex + 1));
  }
  for (std::size_t k = header.vertex_fields; k < scanner.size(); k += step) {
    const std::int32_t neighbour = scanner.index(k, 1, header.vertices) - 1;
    if (neighbour == vertex) scanner.fail("METIS allows no loops, but this vertex lists itself");
    arcs.push_back({vertex, neighbour, header.weighted ? scanner.number(k + 1) : 1});
  }
}

// The arcs to a higher vertex, which must be those to a lower vertex turned round.
std::vector<Term> metis_edges_of(std::vector<Term> arcs, const Source& source) {
  const auto downward = std::span<Term>(
      std::partition(arcs.begin(), arcs.end(), [](const Term& arc) { return arc.i < arc.j; }),
      arcs.end());
  const auto upward = std::span(arcs).first(arcs.size() - downward.size());
  for (Term& arc : downward) std::swap(arc.i, arc.j);
  const auto key = [](const Term& arc) { return std::tie(arc.i, arc.j, arc.coefficient); };
  std::ranges::sort(upward, {}, key);
  std::ranges::sort(downward, {}, key);
  const auto [up, down] = std::ranges::mismatch(upward, downward, {}, key, key);
  if (up != upward.end() || down != downward.end()) {
    const Term& odd =
        up == upward.end() || (down != downward.end() && key(*down) < key(*up)) ? *down : *up;
    source.fail(0, "vertices " + std::to_string(odd.i + 1) + " and " + std::to_string(odd.j + 1) +
                       " do not list each other with the same weight");
  }
  arcs.resize(arcs.size() / 2);
  return arcs;
}

}  // namespace

Problem read_metis(Source& source) {
  Scanner scanner(source);
  const Header header = read_header(scanner);
  std::vector<Term> arcs;
  std::int32_t rows = 0;
  while (rows < header.vertices && scanner.next_row_or_blank()) {
    read_neighbours(scanner, header, rows++, arcs);
    if (std::ssize(arcs) > 2 * header.edges) break;
  }
  // Editors trim the empty rows of isolated vertices at the end, so only the edges must add up.
  source.require_promised(scanner.line_number(), 2 * header.edges, std::ssize(arcs),
                          "neighbours, two for each edge");
  RowCount(header.vertices, "rows").require_end(scanner);
  if (header.vertex_fields > 0) source.notes.emplace_back("vertex weights ignored");
  return with_terms(Problem(Kind::kMaxCut, Sense::kMaximize, header.vertices),
                    metis_edges_of(std::move(arcs), source), Mirrored::kSum, source);
}

}  // namespace mcsolve::io
