#include "bounds/cycle/edge_rows.hpp"

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <utility>

namespace mcsolve::cycle {
namespace {

// Of a scaled row. A smaller violation is within the simplex's tolerance.
constexpr double kMinRowViolation = 1e-9;
constexpr Work kWorkPerTerm = 3;

}  // namespace

EdgeRows::EdgeRows(const Graph& problem, const Rows& rows)
    : problem_(problem), slacks_(slacks_of(rows)), edge_to_reference_(problem.vertex_count()) {
  std::vector<bool> lacks_edge(problem.vertex_count());
  for (const Slack& slack : slacks_) {
    std::int64_t largest = 1;
    for (const auto& [v, a] : slack.form.terms) {
      lacks_edge[v] = true;
      largest = std::max(largest, std::abs(a));
    }
    divisors_.push_back(static_cast<double>(largest));
  }
  for (const Arc& arc : problem.arcs(rows.reference)) lacks_edge[arc.to] = false;

  std::vector<Edge> edges(problem.edges().begin(), problem.edges().end());
  for (Vertex v = 0; v < problem.vertex_count(); ++v) {
    if (lacks_edge[v]) edges.push_back({rows.reference, v, 1});
  }
  graph_ = Graph(problem.vertex_count(), std::move(edges));
  for (const Edge& edge : graph_.edges()) weights_.push_back(edge.weight);
  for (const Arc& arc : graph_.arcs(rows.reference)) {
    edge_to_reference_[arc.to] = arc.edge;
    if (lacks_edge[arc.to]) weights_[arc.edge] = 0;
  }
}

Work EdgeRows::separate(Point x, lp::CutPool& pool) const {
  Work terms_read = 0;
  for (SlackIndex slack = 0; slack < std::ssize(slacks_); ++slack) {
    const LinearForm& form = slacks_[slack].form;
    const double divisor = divisors_[slack];
    auto value = static_cast<double>(form.constant);
    for (const auto& [v, a] : form.terms)
      value += static_cast<double>(a) * x[edge_to_reference_[v]];
    terms_read += std::ssize(form.terms);
    if (value >= -kMinRowViolation * divisor) continue;

    std::vector<lp::Term> terms;
    terms.reserve(form.terms.size());
    for (const auto& [v, a] : form.terms) {
      terms.push_back({column_of(edge_to_reference_[v]), static_cast<double>(-a) / divisor});
    }
    pool.offer(
        {std::move(terms), static_cast<double>(form.constant) / divisor, derivation_of(slack)});
  }
  return kWorkPerTerm * terms_read;
}

}  // namespace mcsolve::cycle
