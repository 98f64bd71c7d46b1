// Scores in blocks, against Problem::evaluate and Constraint::holds one sample at a time.
#include "observe/scores.hpp"

#include <catch2/catch.hpp>

#include "base/random.hpp"
#include "observe/sample_block.hpp"

namespace mcsolve {
namespace {

constexpr int kScoredVariables = 7;

Monomial random_monomial(Random& random, Kind kind, int exponents) {
  Monomial product{{}, Decimal(random.between(-999, 999), -random.below(exponents))};
  for (int factor = random.below(kind == Kind::kMaxCut ? 3 : 5); factor > 0; --factor) {
    const bool is_complemented = kind == Kind::kQubo && random.below(4) == 0;
    (is_complemented ? product.complemented : product.variables)
        .push_back(random.below(kScoredVariables));
  }
  return product;
}

Problem random_scored_problem(Random& random, Kind kind, int parts, int exponents) {
  Problem problem(kind, random.coin() ? Sense::kMaximize : Sense::kMinimize, kScoredVariables);
  if (parts > 2) problem.set_parts(parts);
  problem.add_constant(Decimal(5, -1));
  for (int term = 0; term < 19; ++term) {
    const Monomial product = random_monomial(random, kind, exponents);
    if (kind != Kind::kMaxCut) {
      problem.add_product(product);
    } else {
      problem.add_quadratic(random.below(kScoredVariables), random.below(kScoredVariables),
                            product.coefficient);
    }
  }
  for (int row = 0; row < 2 && parts == 2; ++row) {
    Constraint constraint{.terms = {{row, 300}, {3, -200}}, .is_exact = true};
    (row == 0 ? constraint.lower : constraint.upper) = Decimal(random.between(-500, 500), -1);
    constraint.products = {random_monomial(random, kind, exponents)};
    problem.add_constraint(constraint);
  }
  return problem;
}

TEST_CASE("scores: every kind of problem, with numbers of one, two and many words") {
  const auto [kind, parts] = GENERATE(table<Kind, int>({{Kind::kMaxCut, 2},
                                                        {Kind::kMaxCut, 128},
                                                        {Kind::kMaxCut, 300},
                                                        {Kind::kQubo, 2},
                                                        {Kind::kIsing, 2}}));
  const auto [exponents, size] = GENERATE(table<int, std::size_t>(
      {{1, 1}, {1, SampleBlock::kCapacity + 3}, {30, 13}, {30, 300}, {90, 20}}));
  Random random(exponents + size + parts);
  const Problem problem = random_scored_problem(random, kind, parts, exponents);
  std::vector<io::Sample> samples(size);
  for (io::Sample& sample : samples) {
    for (int v = 0; v < kScoredVariables; ++v) {
      const int value = random.coin() ? parts - 1 : random.below(parts);
      sample.solution.push_back(kind == Kind::kIsing ? 2 * value - 1 : value);
    }
  }
  Scores scores(problem);
  scores.add(samples);
  std::size_t right = 0;
  for (std::size_t k = 0; k < size; ++k) {
    std::vector<std::size_t> violated;
    for (std::size_t place = 0; place < problem.constraints().size(); ++place) {
      if (!problem.constraints()[place].holds(samples[k].solution)) violated.push_back(place);
    }
    const Score& score = scores.each().at(k);
    right += score.value == problem.evaluate(samples[k].solution) && score.violated == violated;
  }
  CHECK(right == size);

  samples.back().solution.back() = kind == Kind::kIsing ? 0 : parts;
  CHECK_THROWS_AS(scores.add(samples), std::invalid_argument);
}

TEST_CASE("scores: the best and the mean are exact, and leave out infeasible samples") {
  Problem problem(Kind::kQubo, Sense::kMaximize, 3);
  const Decimal huge(1, 350);
  problem.set_terms({{0, 0, huge}, {1, 1, 1 - huge}, {2, 2, huge}});
  problem.fix(2, 0);
  Scores scores(problem);
  scores.add(std::vector<io::Sample>{{{1, 0, 1}, 5}});
  CHECK(scores.best_solution().empty());
  CHECK(!scores.mean());
  CHECK(constraint_name(problem, scores.each()[0].violated.at(0)) == "3 = 0");
  scores.add(std::vector<io::Sample>{{{0, 1, 0}, 1}, {{1, 0, 0}, 1}});
  CHECK(scores.best_solution() == Solution{1, 0, 0});
  CHECK(scores.mean() == Decimal(5, -1));
  CHECK(scores.infeasible_count() == 5);
}

TEST_CASE("scores: a partition is one solution, however its parts are numbered") {
  Problem problem(Kind::kMaxCut, Sense::kMaximize, 4);
  problem.set_parts(3);
  problem.set_terms({{0, 1, 1}, {1, 2, 1}});
  problem.require_balance();
  Scores scores(problem);
  scores.add(
      std::vector<io::Sample>{{{0, 1, 2, 0}}, {{2, 0, 1, 2}}, {{0, 1, 0, 2}}, {{0, 1, 0, 1}}});
  CHECK(scores.solutions_at(2) == 2);
  CHECK(constraint_name(problem, scores.each()[3].violated.at(0)) == "balance");
}

}  // namespace
}  // namespace mcsolve
