// False certificates about constraints, infeasibility and cuts that are set aside. Each stands
// beside a true one that differs as little as possible.
#include <array>
#include <catch2/catch.hpp>
#include <numeric>
#include <utility>

#include "mccheck/forger.hpp"

namespace mcsolve::testing {
namespace {

using Catch::Contains;
using enum CertificateRecord;
using Of = Factor::Kind;

class Draft {
 public:
  Draft(Problem problem, const Graph& graph, std::string_view rounding_error = "0")
      : problem_(std::move(problem)), graph_(graph) {
    add_model(rounding_error);
  }

  void add_model(std::string_view rounding_error = "0") {
    bytes.text("1")
        .text(rounding_error)
        .natural(graph_.vertex_count())
        .natural(graph_.edge_count());
    for (const auto& [u, v, weight] : graph_.edges()) bytes.natural(u).natural(v).integer(weight);
  }
  // Makes the graph one block, and plants node 0.
  CertificateBytes& plant(const Rows& rows = {}) {
    std::vector<Vertex> everyone(graph_.vertex_count());
    std::iota(everyone.begin(), everyone.end(), 0);
    bytes.record(kBlock).vertices(everyone);
    if (!rows.empty()) bytes.record(kConstraints).rows(rows);
    return bytes.record(kTree).natural(0).natural(0);
  }

  // The solution is all zeros unless it is given.
  std::string conclude(Weight block_bound, std::string_view bound, std::vector<int> solution = {}) {
    solution.resize(problem_.variable_count());
    const Decimal value = problem_.evaluate(Solution(solution.begin(), solution.end()));
    bytes.record(kEnd)
        .integer(block_bound)
        .text(bound)
        .text(value.to_string())
        .natural(solution.size());
    for (const int x : solution) bytes.integer(x);
    return check();
  }
  // A true claim gives "0 to 0".
  std::string claim_infeasible(Weight block_bound) {
    bytes.record(kEndWithoutSolution).integer(block_bound).natural(1);
    return check();
  }

  CertificateBytes bytes;

 private:
  std::string check() const {
    return outcome(problem_, std::string(kCertificateHeading).append(bytes.view()));
  }

  Problem problem_;
  Graph graph_;
};

// max x₀ + x₁ with lower ≤ x₀ + x₁ ≤ upper. Vertex 2 is the reference.
Draft two_variables(int lower, int upper) {
  Problem problem(Kind::kQubo, Sense::kMaximize, 2);
  for (const int v : {0, 1}) problem.add_quadratic(v, v, 1);
  problem.add_constraint({.terms = {{0, 1}, {1, 1}}, .lower = lower, .upper = upper});
  return {problem, Graph(3, {{0, 2, 1}, {1, 2, 1}})};
}

Rows sum_within(int lower, int upper, Vertex reference = 2) {
  return {reference, {Row{{{0, 1}, {1, 1}}, lower, upper}}};
}

std::string bounded_by(const Product& product, Weight claim, const Rows& rows = sum_within(0, 1),
                       int bits = 0) {
  Draft draft = two_variables(0, 1);
  Proof proof;
  proof.products = {product};
  proof.product_bits = bits;
  draft.plant(rows).record(kBound).natural(0).integer(claim).proof(proof, true);
  return draft.conclude(claim, std::to_string(claim));
}

TEST_CASE("forged rows: multipliers") {
  const Factor one;
  const Factor slack{Of::kUpperSlack, 0};
  const FixedPoint half = kOne / 2;
  CHECK(bounded_by({one, slack, half}, 1) == "0 to 1");
  CHECK(bounded_by({one, slack, 8 * half}, 1, sum_within(0, 1), 3) == "0 to 1");
  CHECK_THAT(bounded_by({one, slack, half}, 0), Contains("its proof gives 1"));
  CHECK_THAT(bounded_by({one, {Of::kLowerSlack, 0}, -half}, 0), Contains("multiplier is negative"));
  CHECK_THAT(bounded_by({one, {Of::kLowerSlack, 0}, half}, 1), Contains("its proof gives 4"));
  CHECK_THAT(bounded_by({one, {Of::kUpperSlack, 1}, half}, 1), Contains("out of range"));
  CHECK_THAT(bounded_by({{Of::kVariable, 0}, slack, half}, 0), Contains("its proof gives"));
  CHECK_THAT(bounded_by({one, slack, half}, 0, sum_within(0, 1), 89), Contains("its proof gives"));
}

TEST_CASE("forged rows: a row that the problem does not have") {
  const Product product{{}, {Of::kUpperSlack, 0}, kOne / 2};
  const auto follows_from_nothing = Contains("does not follow from a constraint");
  CHECK_THAT(bounded_by(product, 0, sum_within(0, 0)), follows_from_nothing);
  CHECK_THAT(bounded_by(product, 1, sum_within(1, 1)), follows_from_nothing);
  CHECK_THAT(bounded_by(product, 1, {2, {Row{{{0, 2}, {1, 1}}, 0, 1}}}), follows_from_nothing);
  CHECK_THAT(bounded_by(product, 1, sum_within(0, 1, 0)), Contains("not the reference"));
}

TEST_CASE("forged rows: propagation, persistency and merges") {
  const auto fixed = [](CertificateRecord reason, bool first_is_one, bool second_is_one) {
    Draft draft = two_variables(0, 1);
    draft.plant(sum_within(0, 1)).record(kBranch).natural(0).decision({2, 0, first_is_one});
    draft.bytes.record(reason).natural(1).decisions(std::array{Decision{2, 1, second_is_one}});
    if (reason == kPersistency) draft.bytes.proof({});
    return draft.conclude(2, "2");
  };
  CHECK(fixed(kPropagation, true, false) == "0 to 2");
  CHECK_THAT(fixed(kPropagation, true, true), Contains("do not imply"));
  CHECK_THAT(fixed(kPropagation, false, false), Contains("do not imply"));
  CHECK_THAT(fixed(kPersistency, true, true), Contains("does not respect rows"));

  const auto merged = [](int lower, const Decision& decision) {
    Draft draft = two_variables(lower, 1);
    draft.bytes.record(kForced).decisions(std::array{decision});
    draft.plant();
    return draft.conclude(0, "1", {1, 0});
  };
  CHECK(merged(1, {0, 1, true}) == "1 to 1");
  CHECK_THAT(merged(0, {0, 1, true}), Contains("do not force"));
  CHECK_THAT(merged(1, {0, 1, false}), Contains("do not force"));
  CHECK_THAT(merged(1, {2, 1, false}), Contains("do not force"));

  Draft exchanged = two_variables(0, 1);
  exchanged.bytes.record(kExchange).decision({2, 0, true}).vertices({});
  CHECK_THAT(exchanged.conclude(0, "1"), Contains("is in a constraint"));
}

TEST_CASE("forged rows: infeasibility, and a solution that breaks a row") {
  const auto enumerated = [](int lower, int upper, const Replay& replay) {
    Draft draft = two_variables(lower, upper);
    draft.plant(sum_within(lower, upper)).replay(0, -1, replay);
    return draft.claim_infeasible(-1);
  };
  const ConflictReplay conflicts{{2, 0, 1}, Sides(3), true};
  CHECK(enumerated(3, 3, EnumerationReplay{}) == "0 to 0");
  CHECK(enumerated(3, 3, conflicts) == "0 to 0");
  CHECK_THAT(enumerated(2, 2, EnumerationReplay{}), Contains("does not prove that there is no"));
  CHECK_THAT(enumerated(2, 2, EliminationReplay{{0, 1, 2}}),
             Contains("does not prove that there is no"));
  CHECK_THAT(enumerated(2, 2, conflicts), Contains("weighs more"));
  CHECK_THAT(enumerated(2, 2, ConflictReplay{{0, 1, 2}, Sides(3), true}),
             Contains("not the reference"));

  for (const Weight claim : {-1, 2}) {
    Draft bare = two_variables(2, 2);
    bare.plant(sum_within(2, 2));
    CHECK_THAT(bare.claim_infeasible(claim),
               Contains(claim < 0 ? "nothing shows" : "does not prove"));
  }
  Draft broken = two_variables(0, 1);
  broken.plant();
  CHECK_THAT(broken.conclude(2, "2", {1, 1}), Contains("breaks a constraint"));
}

TEST_CASE("forged rows: a symmetry of the weights alone") {
  const auto swapped = [](int coefficient, const Symmetry& symmetry) {
    Problem problem(Kind::kQubo, Sense::kMaximize, 2);
    problem.add_constraint({.terms = {{0, 1}, {1, coefficient}}, .upper = 1});
    Draft draft(problem, Graph(3, {}));
    draft.plant({2, {Row{{{0, 1}, {1, coefficient}}, 0, 1}}});
    draft.bytes.record(kOrbitalBranch)
        .natural(0)
        .decision({2, 0, false})
        .symmetries(std::array{symmetry});
    return draft.conclude(0, "0");
  };
  CHECK(swapped(1, {{1, 0, 2}, Sides(3)}) == "0 to 0");
  CHECK_THAT(swapped(2, {{1, 0, 2}, Sides(3)}), Contains("changes a row"));
  CHECK_THAT(swapped(1, {{1, 0, 2}, {0, 0, 1}}), Contains("changes a row"));
  CHECK_THAT(swapped(1, {{2, 1, 0}, Sides(3)}), Contains("moves the reference"));
}

TEST_CASE("forged hypermetric inequalities") {
  const auto bounded = [](Weight claim, FixedPoint multiplier) {
    Proof proof;
    proof.hypermetrics = {{{{0, 1}, {1, 2}, {2, 2}}, multiplier}};
    return Forger({3, {{0, 1, 2}, {0, 2, 2}, {1, 2, 4}}})
        .plant()
        .bound(0, claim, proof)
        .conclude(claim);
  };
  CHECK(bounded(6, kOne) == "0 to 6");
  CHECK_THAT(bounded(4, kOne), Contains("its proof gives 6"));
  CHECK_THAT(bounded(4, -kOne), Contains("multiplier is negative"));
}

// The one term is rounded away, so the graph cannot tell the solutions apart.
TEST_CASE("forged passes: the cuts that are set aside must stand for all that are dropped") {
  Problem edge(Kind::kMaxCut, Sense::kMaximize, 2);
  edge.add_quadratic(0, 1, 0.4);
  for (const char* bound : {"0", "0.4"}) {
    Draft honest(edge, Graph(2, {}), "0.4");
    honest.plant().replay(0, -1, EnumerationReplay{});
    honest.bytes.record(kNextPass).integer(-1);
    honest.add_model("0.4");
    honest.plant();
    CHECK_THAT(honest.conclude(0, bound), Contains(bound[1] == 0 ? "proves only 0.4" : "0 to 0.4"));
  }

  Draft persistent(edge, Graph(2, {}), "0.4");
  persistent.plant().record(kPersistency).natural(0).decisions(std::array{Decision{0, 1, false}});
  persistent.bytes.proof({}).replay(1, -1, EnumerationReplay{});
  CHECK_THAT(persistent.conclude(-1, "0"), Contains("uses persistency or symmetry"));

  Draft dominated(edge, Graph(2, {}), "0.4");
  dominated.plant().replay(0, -1, ConflictReplay{{0, 1}, Sides(2), true});
  CHECK_THAT(dominated.conclude(-1, "0"), Contains("weighs more than is claimed"));

  Problem linear(Kind::kQubo, Sense::kMaximize, 1);
  linear.add_quadratic(0, 0, 0.4);
  Draft without_reference(linear, Graph(1, {}), "0.4");
  without_reference.plant().replay(0, -1, EnumerationReplay{});
  CHECK_THAT(without_reference.conclude(-1, "0"), Contains("proves only 0.4"));
}

}  // namespace
}  // namespace mcsolve::testing
