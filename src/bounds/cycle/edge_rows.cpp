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

// The problem's edges, and one of weight 1 for each other pair that a row names.
Graph with_pairs_of(const Rows& rows, const Graph& problem) {
  std::vector<Edge> missing;
  const auto add = [&](Vertex u, Vertex v) {
    if (!edge_between(problem, u, v)) missing.push_back({u, v, 1});
  };
  for (const Row& row : rows.list) {
    for (const RowTerm& term : row.terms) add(term.vertex, rows.reference);
  }
  for (const QuadraticRow& row : rows.quadratic) {
    for (const PairTerm& term : row.terms) add(term.u, term.v);
  }
  std::vector<Edge> edges = simplified(problem.vertex_count(), std::move(missing));
  for (Edge& edge : edges) edge.weight = 1;
  edges.insert(edges.end(), problem.edges().begin(), problem.edges().end());
  return {problem.vertex_count(), std::move(edges)};
}

}  // namespace

EdgeRows::EdgeRows(const Graph& problem, const Rows& rows)
    : problem_(problem), slacks_(slacks_of(rows)), graph_(with_pairs_of(rows, problem)) {
  // Both lists are sorted by the edges' ends.
  auto own = problem.edges().begin();
  for (const Edge& edge : graph_.edges()) {
    weights_.push_back(own != problem.edges().end() && *own == edge ? own++->weight : 0);
  }

  for (Slack& slack : slacks_) {
    for (auto& [variable, a] : slack.form.terms)
      variable = *edge_between(graph_, variable, rows.reference);
  }
  for (std::int32_t index = 0; index < std::ssize(rows.quadratic); ++index) {
    const QuadraticRow& row = rows.quadratic[index];
    const auto add = [&](RowSide side, Factor::Kind kind) {
      const PairForm pairs = slack_form(row, side);
      LinearForm form{pairs.constant, {}};
      for (const auto& [u, v, a] : pairs.terms)
        form.terms.push_back({*edge_between(graph_, u, v), a});
      slacks_.push_back(make_slack({kind, index}, std::move(form)));
    };
    if (row.binds_below()) add(RowSide::kLower, Factor::Kind::kQuadraticLower);
    if (row.binds_above()) add(RowSide::kUpper, Factor::Kind::kQuadraticUpper);
  }

  for (const Slack& slack : slacks_) {
    std::int64_t largest = 1;
    for (const auto& [edge, a] : slack.form.terms) largest = std::max(largest, std::abs(a));
    divisors_.push_back(static_cast<double>(largest));
  }
}

void EdgeRows::separate(Point x, lp::CutPool& pool, WorkMeter& meter) const {
  for (SlackIndex slack = 0; slack < std::ssize(slacks_); ++slack) {
    const LinearForm& form = slacks_[slack].form;
    if (!meter.charge(kWorkPerTerm * std::ssize(form.terms))) return;
    const double divisor = divisors_[slack];
    auto value = static_cast<double>(form.constant);
    for (const auto& [edge, a] : form.terms) value += static_cast<double>(a) * x[edge];
    if (value >= -kMinRowViolation * divisor) continue;

    std::vector<lp::Term> terms;
    terms.reserve(form.terms.size());
    for (const auto& [edge, a] : form.terms) {
      terms.push_back({column_of(edge), static_cast<double>(-a) / divisor});
    }
    pool.offer(
        {std::move(terms), static_cast<double>(form.constant) / divisor, derivation_of(slack)});
  }
}

}  // namespace mcsolve::cycle
