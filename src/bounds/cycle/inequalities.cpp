#include "bounds/cycle/inequalities.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>

namespace mcsolve::cycle {
namespace {

// An inequality's derivation is its kind, followed by its vertices; a marked one is complemented.
std::int32_t encode(Vertex vertex, bool marked) { return marked ? ~vertex : vertex; }
MarkedVertex decode(std::int32_t code) { return {code < 0 ? ~code : code, code < 0}; }

// That of a hypermetric inequality is this, followed by each member's vertex and weight.
constexpr std::int32_t kHypermetricCode = 2;

std::vector<std::int32_t> start_derivation(InequalityKind kind, std::size_t vertex_count) {
  std::vector<std::int32_t> derivation;
  derivation.reserve(vertex_count + 1);
  derivation.push_back(static_cast<std::int32_t>(kind));
  return derivation;
}

}  // namespace

std::optional<EdgeIndex> edge_between(const Graph& graph, Vertex u, Vertex v) {
  const std::span<const Arc> arcs = graph.arcs(u);
  const auto arc = std::ranges::lower_bound(arcs, v, {}, &Arc::to);
  return arc != arcs.end() && arc->to == v ? std::optional(arc->edge) : std::nullopt;
}

lp::Inequality cycle_inequality(std::span<const Step> cycle) {
  std::vector<std::int32_t> derivation = start_derivation(InequalityKind::kCycle, cycle.size());
  std::vector<lp::Term> terms;
  terms.reserve(cycle.size());
  int marks = 0;
  for (const Step& step : cycle) {
    terms.push_back({column_of(step.edge), step.marked ? 1.0 : -1.0});
    derivation.push_back(encode(step.from, step.marked));
    marks += step.marked ? 1 : 0;
  }
  return {std::move(terms), marks - 1.0, std::move(derivation)};
}

lp::Inequality clique_inequality(const Graph& graph, std::span<const MarkedVertex> clique) {
  std::vector<std::int32_t> derivation = start_derivation(InequalityKind::kClique, clique.size());
  std::vector<lp::Term> terms;
  terms.reserve(clique.size() * (clique.size() - 1) / 2);
  int sign_sum = 0;
  for (const auto [u, u_marked] : clique) {
    derivation.push_back(encode(u, u_marked));
    sign_sum += u_marked ? -1 : 1;
    for (const auto [v, v_marked] : clique) {
      if (v <= u) continue;
      terms.push_back({column_of(*edge_between(graph, u, v)), u_marked == v_marked ? 1.0 : -1.0});
    }
  }
  return {std::move(terms), (sign_sum * sign_sum - 1) / 4.0, std::move(derivation)};
}

lp::Inequality hypermetric_inequality(const Graph& graph, const Hypermetric& hypermetric) {
  std::vector<std::int32_t> derivation{kHypermetricCode};
  std::vector<lp::Term> terms;
  std::int64_t sum = 0;
  std::int64_t allowance = 0;
  for (const auto [u, a] : hypermetric.members) {
    derivation.insert(derivation.end(), {u, static_cast<std::int32_t>(a)});
    sum += a;
    for (const auto [v, b] : hypermetric.members) {
      if (v <= u) continue;
      if (const std::optional<EdgeIndex> edge = edge_between(graph, u, v)) {
        terms.push_back({column_of(*edge), static_cast<double>(a * b)});
      } else {
        allowance -= std::min<std::int64_t>(a * b, 0);
      }
    }
  }
  const std::int64_t upper = sum * sum / 4 + allowance;
  return {std::move(terms), static_cast<double>(upper), std::move(derivation)};
}

bool is_hypermetric(const lp::Inequality& inequality) {
  return inequality.derivation().front() == kHypermetricCode;
}

void add_to_proof(const lp::Inequality& inequality, FixedPoint multiplier, Proof& proof) {
  if (is_hypermetric(inequality)) {
    const std::span<const std::int32_t> codes = inequality.derivation();
    Hypermetric& hypermetric = proof.hypermetrics.emplace_back(Hypermetric{{}, multiplier});
    for (std::size_t k = 1; k < codes.size(); k += 2)
      hypermetric.members.push_back({codes[k], codes[k + 1]});
    return;
  }
  std::vector<MarkedVertex> vertices(inequality.derivation().size() - 1);
  std::ranges::transform(inequality.derivation().subspan(1), vertices.begin(), decode);
  proof.add(static_cast<InequalityKind>(inequality.derivation().front()), vertices, multiplier);
}

}  // namespace mcsolve::cycle
