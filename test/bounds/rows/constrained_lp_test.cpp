// The three LP bounds under constraints, against programs that are written out in full.
#include <algorithm>
#include <catch2/catch.hpp>
#include <cmath>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "base/random.hpp"
#include "bounds/rows/row_multipliers.hpp"
#include "lp/dual_simplex.hpp"
#include "search/relaxations.hpp"

namespace mcsolve {
namespace {

// Records what a relaxation says about the root, and never closes.
class RootNode final : public NodeContext {
 public:
  explicit RootNode(const Graph& graph)
      : contraction_(graph.vertex_count(), {}), cutoff_(graph.negative_weight()) {}

  std::span<const Decision> decisions() const override { return {}; }
  const Contraction& contraction() const override { return contraction_; }
  int depth() const override { return 0; }
  std::uint64_t seed() const override { return 0; }
  const WarmStart* warm_start() const override { return nullptr; }
  Weight cutoff() const override { return cutoff_; }
  bool closed() const override { return false; }
  bool spend(Work) override { return true; }
  void prove(Weight claimed, const Proof&) override { bound = std::min(bound, claimed); }
  void fix(FixingReason, std::span<const Decision>, const Proof&) override { FAIL("a fixing"); }
  bool wants_proofs() const override { return false; }
  void found(const Sides&) override {}
  void suggest(const Sides&) override {}
  bool wants_suggestion() const override { return false; }
  void visit(const Sides&) override {}
  void visit(const Sides&, const Decimal&) override {}
  void close_as_enumerated() override {}
  void report(const Round&) override {}
  bool wants_oracle_steps() const override { return false; }

  Weight bound = kMaxTotalWeight;

 private:
  Contraction contraction_;
  Weight cutoff_;
};

int between(Random& random, int least, int greatest) {
  return least + static_cast<int>(random.below(greatest - least + 1));
}

Graph random_graph(Random& random, Vertex size) {
  std::vector<Edge> edges;
  for (Vertex v = 0; v < size; ++v) {
    for (Vertex u = 0; u < v; ++u) {
      if (random.below(3) != 0) edges.push_back({u, v, between(random, -20, 20)});
    }
  }
  return {size, std::move(edges)};
}

Rows random_rows(Random& random, Vertex size) {
  Rows rows{between(random, 0, size - 1), {}};
  for (int count = between(random, 1, 5); count > 0; --count) {
    Row row;
    for (Vertex v = 0; v < size; ++v) {
      if (v != rows.reference) row.terms.push_back({v, between(random, -3, 9)});
    }
    simplify(row);
    const auto range = static_cast<int>(row.max_activity() - row.min_activity());
    row.upper = row.min_activity() + between(random, range / 4, 3 * range / 4);
    row.lower = random.below(3) == 0 ? row.upper - between(random, 0, 1) : row.min_activity();
    rows.list.push_back(std::move(row));
  }
  return rows;
}

// A column for every pair of vertices. All triangle inequalities give the cycle LP's value, and
// those through the reference give Fortet's. Nothing if the program is infeasible.
std::optional<double> triangle_lp(const Graph& graph, const Rows& rows, bool all_triangles) {
  std::map<std::pair<Vertex, Vertex>, lp::ColumnIndex> column_of;
  const auto y = [&](Vertex u, Vertex v) { return column_of.at(std::minmax(u, v)); };
  std::vector<lp::Column> columns;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    for (Vertex u = 0; u < v; ++u) {
      column_of[{u, v}] = lp::ColumnIndex(static_cast<int>(columns.size()));
      columns.push_back({0, 0, 1});
    }
  }
  for (const auto& [u, v, weight] : graph.edges())
    columns[y(u, v)].cost = static_cast<double>(weight);
  lp::DualSimplex program(columns);

  for (const auto& [pair, uv] : column_of) {
    const auto [u, v] = pair;
    for (Vertex w = 0; w < graph.vertex_count(); ++w) {
      const bool through_reference =
          u == rows.reference || v == rows.reference || w == rows.reference;
      if (w == u || w == v || !(all_triangles || through_reference)) continue;
      program.add_row(std::vector<lp::Term>{{uv, 1}, {y(u, w), -1}, {y(v, w), -1}}, 0);
      if (w > v) program.add_row(std::vector<lp::Term>{{uv, 1}, {y(u, w), 1}, {y(v, w), 1}}, 2);
    }
  }
  for (const Row& row : rows.list) {
    for (const double sign : {1.0, -1.0}) {
      std::vector<lp::Term> terms;
      for (const auto& [v, a] : row.terms)
        terms.push_back({y(rows.reference, v), sign * static_cast<double>(a)});
      program.add_row(terms, static_cast<double>(sign > 0 ? row.upper : -row.lower));
    }
  }
  for (const QuadraticRow& row : rows.quadratic) {
    std::vector<lp::Term> terms;
    for (const auto& [u, v, a] : row.terms) terms.push_back({y(u, v), static_cast<double>(a)});
    program.add_row(terms, static_cast<double>(row.upper));
  }
  const lp::Status status = program.solve();
  if (status == lp::Status::kInfeasible) return std::nullopt;
  REQUIRE(status == lp::Status::kOptimal);
  return program.objective();
}

std::pair<double, Weight> root_value_and_bound(Bound bound, const Graph& graph, const Rows& rows) {
  RootNode node(graph);
  const RelaxationSettings settings{.anchor = rows.reference, .converge = true, .rows = &rows};
  const double value = make_relaxation(bound, graph, settings)->evaluate(node).value;
  return {value, node.bound};
}

TEST_CASE("rows: the root value is that of the full LP, and an infeasible LP prunes") {
  int infeasible = 0;
  int fractional = 0;
  for (int seed = 0; seed < 300; ++seed) {
    Random random(seed);
    const Graph graph = random_graph(random, between(random, 4, 9));
    const Rows rows = random_rows(random, graph.vertex_count());
    for (const Bound bound : {Bound::kT, Bound::kFortet, Bound::kCycle}) {
      CAPTURE(seed, bound);
      const std::optional<double> expected = triangle_lp(graph, rows, bound == Bound::kCycle);
      const auto [value, proven] = root_value_and_bound(bound, graph, rows);
      if (!expected) {
        REQUIRE(proven < graph.negative_weight());
        ++infeasible;
        continue;
      }
      REQUIRE(value == Approx(*expected).margin(1e-5));
      REQUIRE(proven == static_cast<Weight>(std::floor(*expected + 1e-7)));
      fractional += std::abs(std::remainder(*expected, 0.5)) > 1e-3 ? 1 : 0;
    }
  }
  CHECK(infeasible > 30);
  CHECK(fractional > 200);
}

TEST_CASE("rows: the cycle LP holds a quadratic row, whose pairs need not be edges") {
  int binding = 0;
  for (int seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Graph graph = random_graph(random, 7);
    const Graph pairs = random_graph(random, 7);
    Rows rows;
    const double without = triangle_lp(graph, rows, true).value();
    QuadraticRow& row = rows.quadratic.emplace_back();
    for (const auto& [u, v, a] : pairs.edges()) row.terms.push_back({u, v, a});
    row.lower = row.min_activity();
    const double expected = triangle_lp(graph, rows, true).value();
    REQUIRE(root_value_and_bound(Bound::kCycle, graph, rows).first ==
            Approx(expected).margin(1e-5));
    binding += expected < without - 1e-3;
  }
  CHECK(binding > 20);
}

// Maximise 6·x₁ + 5·x₂ with 3·x₁ + 4·x₂ + x₃ ≤ 5 and x₃ ≥ 1: x₁ = 1 and x₂ = ¼. Vertex 3 has no
// edge.
TEST_CASE("rows: a knapsack gets Dantzig's bound") {
  const Graph graph(4, {{0, 1, 6}, {0, 2, 5}});
  const Rows rows{0, {{{{1, 3}, {2, 4}, {3, 1}}, 0, 5}, {{{3, 1}}, 1, 1}}};
  for (const Bound bound : {Bound::kT, Bound::kFortet, Bound::kCycle}) {
    CHECK(root_value_and_bound(bound, graph, rows).first == Approx(7.25));
  }
}

TEST_CASE("rows: any duals give multipliers that a proof can hold") {
  const Rows rows{0, {{{{1, 1 << 24}, {2, 3}}, 0, 1 << 23}}};
  const std::vector<Slack> slacks = slacks_of(rows);
  RowMultipliers multipliers;
  for (const double useless : {-1.0, 0.0, HUGE_VAL, std::nan("")}) {
    multipliers.assign(slacks, std::vector<SlackDual>{{0, useless}}, 1);
    CHECK(multipliers.entries().empty());
  }
  for (const double dual : {1e-7, 1.0, 1e12, 1e30, 1e200}) {
    multipliers.assign(slacks, std::vector<SlackDual>{{0, dual}}, 0x1p62);
    REQUIRE(multipliers.entries().size() == 1);
    CHECK(static_cast<double>(multipliers.entries()[0].multiplier) * slacks[0].size < 0x1p108);
    CHECK(62 + kFractionBits + multipliers.extra_bits() < 108);
  }
}

}  // namespace
}  // namespace mcsolve
