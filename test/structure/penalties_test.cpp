// The recovery against the rows that were planted.
#include <algorithm>
#include <array>
#include <catch2/catch.hpp>
#include <numeric>
#include <set>

#include "model/encoding.hpp"
#include "presolve/presolve.hpp"
#include "support/graphs.hpp"
#include "support/penalty_models.hpp"

namespace mcsolve::testing {
namespace {

// A coefficient for each vertex, the reference last, up to the sign of the whole.
using Square = std::vector<std::int64_t>;

Square with_first_positive(Square square) {
  if (*std::ranges::find_if(square, [](std::int64_t a) { return a != 0; }) < 0) {
    for (std::int64_t& a : square) a = -a;
  }
  return square;
}

std::multiset<Square> planted_squares(const PenaltyModel& model, Kind kind) {
  std::multiset<Square> squares;
  for (const auto& [coefficients, lower, upper] : model.rows) {
    Square square = coefficients;
    square.push_back(lower + upper - std::reduce(square.begin(), square.end()));
    // The spin +1 lies beside the reference.
    if (kind == Kind::kIsing) square.back() = -square.back();
    squares.insert(with_first_positive(square));
  }
  return squares;
}

Recovery recovery_of(const Graph& graph, std::optional<Vertex> reference, bool is_rounded = false) {
  WorkMeter meter;
  return recover_penalties(graph, reference, is_rounded, meter);
}

Recovery recovery_of(const Encoding& encoding) {
  return recovery_of(encoding.graph(), encoding.reference_vertex(), encoding.is_rounded());
}

void require_recovered(const PenaltyModel& model, Kind kind = Kind::kQubo) {
  std::multiset<Square> squares;
  for (const auto& penalty : recovery_of(Encoding(in_form(model.problem, kind))).penalties) {
    Square square(model.problem.variable_count() + 1);
    for (const auto& [v, a] : penalty.members) square[v] = a;
    REQUIRE(penalty.lower + penalty.upper == std::reduce(square.begin(), square.end()));
    squares.insert(with_first_positive(square));
  }
  REQUIRE(squares == planted_squares(model, kind));
}

PenaltyModel linear_objective(Random& random, int size) {
  PenaltyModel model{Problem(Kind::kQubo, Sense::kMinimize, size), {}};
  for (int v = 0; v < size; ++v) model.problem.add_linear(v, -random.between(1, 9));
  return model;
}

PlantedRow unit_row(int size, int first, int count, int stride, int lower, int upper) {
  PlantedRow row{Square(size), lower, upper};
  for (int i = 0; i < count; ++i) row.coefficients[first + i * stride] = 1;
  return row;
}

TEST_CASE("penalties: every family is recovered exactly, in every form and at every weight") {
  const std::array<Decimal, 4> weights{20, 10'000, 100'000'000, Decimal(1, 15)};
  for (int seed = 0; seed < 840; ++seed) {
    Random random(seed);
    const int family = seed % kPenaltyFamilies;
    const auto kind = static_cast<Kind>(random.below(3));
    const Decimal& weight = weights[random.below(4)];
    const bool has_floats = random.coin();
    CAPTURE(seed, family, kind, weight.to_string(), has_floats);
    const int size = static_cast<int>(random.between(12, 40));
    require_recovered(
        penalty_model(random, static_cast<PenaltyFamily>(family), size, weight, has_floats), kind);
  }
}

TEST_CASE("penalties: rows that overlap are told apart") {
  Random random(1);
  PenaltyModel model = linear_objective(random, 42);
  SECTION("three knapsacks on the same items, each with its slack bits") {
    for (int knapsack = 0; knapsack < 3; ++knapsack) {
      PlantedRow row{Square(42), 100 + knapsack, 100 + knapsack};
      for (int v = 0; v < 21; ++v) row.coefficients[v] = random.between(1, 20);
      for (int bit = 0; bit < 7; ++bit) row.coefficients[21 + 7 * knapsack + bit] = 1 << bit;
      add_penalty(model, row, 500);
    }
  }
  SECTION("three parts of equal size") {
    for (int v = 0; v < 14; ++v) add_penalty(model, unit_row(42, 3 * v, 3, 1, 1, 1), 900);
    for (int part = 0; part < 3; ++part)
      add_penalty(model, unit_row(42, part, 14, 3, 4 + (part > 0), 4 + (part > 0)), 200);
  }
  SECTION("six jobs on seven machines") {
    for (int job = 0; job < 6; ++job) add_penalty(model, unit_row(42, 7 * job, 7, 1, 1, 1), 1000);
    for (int machine = 0; machine < 7; ++machine)
      add_penalty(model, unit_row(42, machine, 6, 7, 0, 1), 1000);
  }
  SECTION("a cardinality row with conflicts inside it") {
    add_penalty(model, unit_row(42, 0, 42, 1, 10, 10), 1000);
    for (int v = 0; v < 30; ++v) add_penalty(model, unit_row(42, v, 2, 7, 0, 1), 1000);
  }
  require_recovered(model);
}

TEST_CASE("penalties: a square survives a few wrong pairs") {
  Random random(2);
  PenaltyModel model = penalty_model(random, PenaltyFamily::kCardinality, 30, 1000);
  model.problem.add_quadratic(3, 17, -2000);
  model.problem.add_quadratic(4, 9, 700);
  require_recovered(model);
}

TEST_CASE("penalties: random graphs and plain squares have none") {
  for (int seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const auto [least, most] =
        std::array<std::pair<int, int>, 4>{{{1, 1}, {-1, 1}, {1, 10}, {-100, 100}}}[seed % 4];
    const Graph graph = random_graph(random, 60, 0.05 + 0.85 * random.uniform(), least, most);
    REQUIRE(recovery_of(graph, std::nullopt).penalties.empty());
    REQUIRE(recovery_of(graph, 59).penalties.empty());
  }
  std::vector<Edge> partition;
  for (Vertex u = 0; u < 20; ++u) {
    for (Vertex v = 0; v < u; ++v) partition.push_back({u, v, (u * u + 5) * (v * v + 5)});
  }
  CHECK(recovery_of({20, partition}, std::nullopt).penalties.empty());
  Random random(0);
  CHECK(recovery_of(random_graph(random, 20, 1, 1, 1), std::nullopt).penalties.empty());
}

TEST_CASE("penalties: a recovery that is stopped finds nothing") {
  Random random(5);
  const Encoding encoding(penalty_model(random, PenaltyFamily::kCardinality, 300, 1000).problem);
  WorkMeter meter([](Work) { return false; });
  CHECK(recover_penalties(encoding.graph(), 300, false, meter).penalties.empty());
  CHECK(meter.total() < 3 * WorkMeter::kBatch);
  CHECK(recovery_of(encoding).penalties.size() == 1);
}

// The block's weight plus its penalties, which should be no larger than the objective.
double rest_of(const Graph& block, const BlockPenalties& penalties, const Sides& sides) {
  const Rows& rows = penalties.equations;
  auto rest = static_cast<double>(block.cut_weight(sides));
  for (std::size_t k = 0; k < rows.list.size(); ++k) {
    const Row& row = rows.list[k];
    RowValue excess = -row.lower;
    for (const auto& [v, a] : row.terms) excess += sides[v] != sides[rows.reference] ? a : 0;
    rest += static_cast<double>(penalties.weights[k] * excess * excess);
  }
  return rest;
}

TEST_CASE("penalties: equations follow merges, splits and constraints into the blocks") {
  constexpr int kPartSize = 25;
  for (int seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    // Two models that share only the reference, and a path that hangs from one of them.
    Problem problem(Kind::kQubo, Sense::kMinimize, 2 * kPartSize + 3);
    for (const int first : {0, kPartSize}) {
      const auto family = std::array{PenaltyFamily::kCardinality, PenaltyFamily::kKnapsack,
                                     PenaltyFamily::kAssignment}[random.below(3)];
      const PenaltyModel part = penalty_model(random, family, kPartSize, 1'000'000);
      for (const auto& [i, j, c] : part.problem.terms())
        problem.add_quadratic(first + i, first + j, c);
    }
    for (int v = 2 * kPartSize; v < problem.variable_count(); ++v)
      problem.add_quadratic(v - 1, v, 1);
    if (seed % 2 == 0) {
      problem.fix(0, random.below(2));
      problem.add_constraint({{{1, 1}, {2, 1}}, 1, 1});
      problem.add_constraint({{{3, 1}, {4, 1}, {5, 1}}, {}, 2});
    }
    const Encoding encoding(problem);
    PresolveSettings settings;
    settings.keeps_every_cut = seed % 3 == 0;
    Presolved presolved = presolve(encoding.graph(), settings, encoding.rows());
    WorkMeter meter;
    presolved.find_penalties(encoding.graph(), encoding.reference_vertex(), false, {}, meter);

    int blocks_with_penalties = 0;
    for (int index = 0; index < std::ssize(presolved.blocks()); ++index) {
      const Graph& block = presolved.blocks()[index];
      const BlockPenalties penalties = presolved.block_penalties(index);
      blocks_with_penalties += penalties.empty() ? 0 : 1;
      Sides sides(block.vertex_count());
      const double first = rest_of(block, penalties, sides);
      for (int draw = 0; draw < 10; ++draw) {
        for (std::uint8_t& side : sides) side = random.coin();
        REQUIRE(std::abs(rest_of(block, penalties, sides) - first) < 10'000);
      }
    }
    REQUIRE(blocks_with_penalties == 2);
  }
}

}  // namespace
}  // namespace mcsolve::testing
