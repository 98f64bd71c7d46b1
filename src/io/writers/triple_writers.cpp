// The formats whose rows are "i j value": rudy, Matrix Market and qbsolv.
#include <algorithm>
#include <string>
#include <utility>

#include "io/writers/binary_form.hpp"
#include "io/writers/writers.hpp"
#include "model/cut_form.hpp"

namespace mcsolve::io {
namespace {

std::string row(std::int64_t i, std::int64_t j, const Decimal& value) {
  return std::to_string(i) + ' ' + std::to_string(j) + ' ' + value.to_string() + '\n';
}

// With the scale multiplied in, so that it is ±1.
CutForm as_cut(const Problem& problem, Written& written) {
  CutForm form = cut_form(problem);
  form.edges = merged(std::move(form.edges));
  const Decimal size = abs(form.scale);
  for (Term& edge : form.edges) edge.coefficient = edge.coefficient * size;
  written.offset = form.offset;
  written.scale = form.scale.sign();
  if (form.vertex_count > problem.variable_count()) {
    written.notes.push_back("vertex " + std::to_string(form.vertex_count) +
                            " was added: a variable is " +
                            (problem.kind() == Kind::kIsing ? "-1" : "1") +
                            " where the cut separates it from that vertex");
  }
  note_renumbering(problem, "", 1, written);
  return form;
}

}  // namespace

void write_rudy(const Problem& problem, const Sink& sink, Written& written) {
  const CutForm cut = as_cut(problem, written);
  sink(std::to_string(cut.vertex_count) + ' ' + std::to_string(cut.edges.size()) + '\n');
  for (const auto& [u, v, weight] : cut.edges) sink(row(u + 1, v + 1, weight));
}

void write_matrix_market(const Problem& problem, const Sink& sink, Written& written) {
  const CutForm cut = as_cut(problem, written);
  const bool integers = std::ranges::all_of(cut.edges, [](const Term& edge) {
    return edge.coefficient.exponent() >= 0 && edge.coefficient.to_integer();
  });
  sink(std::string("%%MatrixMarket matrix coordinate ") + (integers ? "integer" : "real") +
       " symmetric\n");
  sink(row(cut.vertex_count, cut.vertex_count, cut.edges.size()));
  for (const auto& [u, v, weight] : cut.edges) sink(row(v + 1, u + 1, weight));
}

void write_qbsolv(const Problem& problem, const Sink& sink, Written& written) {
  const Polynomial qubo = binary_form(problem, written).objective;
  written.offset = qubo.constant;
  written.scale = problem.sense() == Sense::kMinimize ? 1 : -1;
  note_renumbering(problem, "", 0, written);
  const std::string n = std::to_string(problem.variable_count());
  sink("p qubo 0 " + n + ' ' + n + ' ' + std::to_string(qubo.pairs.size()) + '\n');
  for (const auto& [i, c] : qubo.linear) sink(row(i, i, written.scale * c));
  for (const auto& [i, j, c] : qubo.pairs) sink(row(i, j, written.scale * c));
}

}  // namespace mcsolve::io
