#include "proofs.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "semidefinite.hpp"

namespace mccheck {
namespace {

constexpr __int128_t kOne = __int128_t{1} << 32;
constexpr int kMaxProductBits = 90;
constexpr int kLinearFactorKinds = 5;

Objective scaled_cut_weight(const Graph& graph, const Classes& classes) {
  Objective objective(classes);
  for (const auto& [u, v, weight] : graph.edges) objective.add(u, v, weight * kOne);
  return objective;
}

// 1, x_v, 1 − x_v, or a side of a row.
LinearForm read_factor(Input& input, std::int64_t kind, const Rows& rows, Vertex vertex_count) {
  if (kind == 0) return {1, {}};
  if (kind == 1) return {0, {{input.vertex(vertex_count), 1}}};
  if (kind == 2) return {1, {{input.vertex(vertex_count), -1}}};
  const Row& row = rows.list[input.below(std::ssize(rows.list))];
  return shortened(kind == 3 ? row.above_lower : row.below_upper);
}

// Adds 2·λ·f·g, by x_u = y_ur and 2·x_u·x_v = y_ur + y_vr − y_uv.
void add_product(const LinearForm& f, const LinearForm& g, Integer multiplier, Vertex reference,
                 Objective& objective) {
  const auto add_linear_part = [&](const LinearForm& first, const LinearForm& second) {
    Integer factor = 2 * second.constant;
    for (const auto& [v, b] : second.coefficients) factor += b;
    for (const auto& [u, a] : first.coefficients)
      objective.add(u, reference, multiplier * a * factor);
  };
  objective.constant += 2 * multiplier * f.constant * g.constant;
  add_linear_part(f, g);
  add_linear_part(g, f);
  for (const auto& [u, a] : f.coefficients) {
    for (const auto& [v, b] : g.coefficients) objective.add(u, v, -multiplier * a * b);
  }
}

Integer read_multiplier(Input& input) {
  const Integer multiplier = input.integer();
  require(multiplier >= 0, "a multiplier is negative");
  return multiplier;
}

// Two linear factors, or a side of a quadratic row and 1.
void read_product(Input& input, const Rows& rows, Vertex vertex_count, Objective& objective) {
  const std::int64_t kind = input.below(kLinearFactorKinds + 2);
  if (kind < kLinearFactorKinds) {
    const LinearForm first = read_factor(input, kind, rows, vertex_count);
    const LinearForm second =
        read_factor(input, input.below(kLinearFactorKinds), rows, vertex_count);
    return add_product(first, second, read_multiplier(input), rows.reference, objective);
  }
  const QuadraticRow& row = rows.quadratic[input.below(std::ssize(rows.quadratic))];
  const PairForm slack = shortened(kind == kLinearFactorKinds ? row.above_lower : row.below_upper);
  require(input.count() == 0, "a quadratic row is multiplied by something other than 1");
  const Integer twice = 2 * read_multiplier(input);
  objective.constant += twice * slack.constant;
  for (const auto& [pair, a] : slack.coefficients)
    objective.add(pair.first, pair.second, twice * a);
}

// After a proof, the objective and the diagonal count in units of 1 / `one`.
struct ProofScale {
  Integer one;
  std::vector<Integer> diagonal;
};

// `cliques`, unless it is null, receives those of the proof.
ProofScale read_proof(Input& input, const Rows& rows, const Classes& classes, Objective& objective,
                      std::vector<Clique>* cliques = nullptr) {
  InequalityReader inequalities(cliques);
  for (auto left = input.count(); left > 0; --left) {
    inequalities.add_slack(input, classes.vertex_count(), objective);
  }
  std::vector<Integer> diagonal;
  for (auto left = input.count(); left > 0; --left) diagonal.push_back(input.integer());
  if (rows.empty()) return {kOne, diagonal};

  const Integer refinement = power_of_two(static_cast<int>(input.below(kMaxProductBits)));
  objective.multiply_by(refinement);
  for (Integer& entry : diagonal) entry = entry * refinement;
  if (cliques != nullptr) {
    for (Clique& clique : *cliques) clique.multiplier = clique.multiplier * refinement;
  }
  for (auto left = input.count(); left > 0; --left)
    read_product(input, rows, classes.vertex_count(), objective);
  return {kOne * refinement, diagonal};
}

// Returns what 1 has become.
Integer read_linear_proof(Input& input, const Rows& rows, const Classes& classes,
                          Objective& objective) {
  const ProofScale scale = read_proof(input, rows, classes, objective);
  require(scale.diagonal.empty(), "a fixing's proof has a diagonal");
  return scale.one;
}

// 4·(constant + Σ r / 2 + Σ d / 4).
Integer four_times_bound(Integer constant, const Graph& terms,
                         const std::vector<Integer>& diagonal) {
  require(std::ssize(diagonal) == terms.vertex_count, "the diagonal has the wrong length");
  Integer sum = 4 * constant;
  for (const Edge& term : terms.edges) sum += term.weight + term.weight;
  for (const Integer entry : diagonal) sum += entry;
  return sum;
}

Integer coefficient(const Graph& terms, Vertex a, Vertex b) {
  const std::pair<Vertex, Vertex> pair = std::minmax(a, b);
  const auto ends = [](const Edge& edge) { return std::pair(edge.u, edge.v); };
  const auto term = std::ranges::lower_bound(terms.edges, pair, {}, ends);
  return term != terms.edges.end() && ends(*term) == pair ? term->weight : 0;
}

}  // namespace

Integer check_bound(Input& input, const Graph& graph, const Rows& rows, const Classes& classes) {
  Objective objective = scaled_cut_weight(graph, classes);
  const auto [one, diagonal] = read_proof(input, rows, classes, objective);
  const Graph& terms = objective.terms();
  if (diagonal.empty()) return floor_quotient(objective.constant + positive_weight(terms), one);

  const Integer four_times = four_times_bound(objective.constant, terms, diagonal);
  require(is_semidefinite(diagonal, terms), "the matrix is not shown to be semidefinite");
  return floor_quotient(four_times, 4 * one);
}

DualSolution read_dual_solution(Input& input, const Graph& contracted, const Rows& rows,
                                const Classes& classes) {
  Objective objective(classes);
  for (const auto& [a, b, weight] : contracted.edges) objective.add_if({a, b, true}, weight * kOne);
  std::vector<Clique> cliques;
  const auto [one, diagonal] = read_proof(input, rows, classes, objective, &cliques);
  const Graph& terms = objective.terms();
  return {4 * one, four_times_bound(objective.constant, terms, diagonal), diagonal, terms, cliques};
}

// Σ r⁺ counts each term at its best. Breaking a decision forgoes that for one term.
Integer check_reduced_costs(Input& input, const Graph& graph, const Rows& rows,
                            const Classes& classes, std::span<const Decision> fixed) {
  Objective objective = scaled_cut_weight(graph, classes);
  const Integer one = read_linear_proof(input, rows, classes, objective);
  const Graph& terms = objective.terms();
  std::optional<Integer> least_loss;
  for (const Decision& decision : fixed) {
    const auto [a, b, opposite] = classes.translate(decision);
    const Integer r = coefficient(terms, a, b);
    const Integer loss = positive_part(opposite ? r : -r);
    least_loss = std::min(loss, least_loss.value_or(loss));
  }
  return floor_quotient(objective.constant + positive_weight(terms) - least_loss.value_or(0), one);
}

// The decisions give some classes a side relative to one pivot class. Take any cut, and move those
// classes there. An edge among them and the pivot loses exactly its term less its new value; an
// edge to another class loses at most |w|, and only if its end moved. The loss is an integer, so it
// is enough to bound it below 1.
void check_persistency(Input& input, const Graph& graph, const Classes& classes,
                       std::span<const Decision> fixed) {
  const Vertex pivot = classes.translate(fixed.front()).u;
  std::vector<std::optional<bool>> side(classes.count());
  side[pivot] = false;
  for (const Decision& decision : fixed) {
    const auto [a, b, opposite] = classes.translate(decision);
    require(a == pivot, "the decisions do not start from one class");
    require(side[b].value_or(opposite) == opposite, "the decisions contradict one another");
    side[b] = opposite;
  }
  Objective weight = scaled_cut_weight(graph, classes);
  Objective loss(classes);
  for (const auto& [a, b, w] : weight.terms().edges) {
    if (side[a] && side[b]) {
      loss.add_if({a, b, true}, w);
      if (side[a] != side[b]) loss.constant -= w;
    } else if (side[a] || side[b]) {
      const Vertex end = side[a] ? a : b;
      loss.add_if({pivot, end, side[end] == false}, abs(w));
    }
  }
  read_linear_proof(input, {}, classes, loss);
  const Graph& terms = loss.terms();
  require(loss.constant + positive_weight(terms) < kOne, "the fixing may lose the optimum");
}

void check_propagation(const Rows& rows, const Classes& classes, std::span<const Decision> fixed) {
  require(!rows.empty(), "the block has no rows");
  const Rows rest = over_classes(rows, classes);
  const auto values = propagate(rest, classes.count());
  if (!values) return;
  for (const Decision& decision : fixed) {
    const auto [a, b, opposite] = classes.translate(decision);
    require(a == rest.reference && (*values)[b] == opposite, "the rows do not imply a decision");
  }
}

}  // namespace mccheck
