#include "support/penalty_models.hpp"

#include <cmath>
#include <numeric>
#include <utility>

namespace mcsolve::testing {
namespace {

using Terms = std::vector<std::pair<int, std::int64_t>>;

class PenaltyBuilder {
 public:
  PenaltyBuilder(Random& random, int size, Decimal weight, bool has_floats)
      : random_(random),
        size_(size),
        order_(size),
        weight_(std::move(weight)),
        has_floats_(has_floats),
        model_{Problem(Kind::kQubo, Sense::kMinimize, size), {}} {
    std::iota(order_.begin(), order_.end(), 0);
    for (int i = 1; i < size; ++i) std::swap(order_[i], order_[random.below(i + 1)]);
  }

  PenaltyModel build(PenaltyFamily family) {
    using enum PenaltyFamily;
    if (family == kCardinality) add_row(line(0, size_, 1), size_ / 3);
    if (family == kKnapsack) add_knapsack();
    if (family == kSignedRow) add_signed_row();
    if (family == kColouring) {
      for (int first = 0; first + 3 <= size_; first += 3) add_row(line(first, 3, 1), 1);
    }
    if (family == kAssignment) add_assignment();
    if (family == kProducts) {
      const int factors = size_ / 2;
      for (int i = 0; i < factors; ++i)
        add_row({{i, 1}, {(i + 1) % factors, 1}, {factors + i, -2}}, 0, 1);
    }
    if (family == kConflicts) add_conflicts();
    add_objective(family == kKnapsack ? size_ - kSlackBits : size_);
    return std::move(model_);
  }

 private:
  static constexpr int kSlackBits = 5;

  static Terms line(int first, int count, int stride) {
    Terms terms;
    for (int i = 0; i < count; ++i) terms.emplace_back(first + i * stride, 1);
    return terms;
  }

  void add_row(const Terms& terms, std::int64_t lower, std::int64_t width = 0) {
    PlantedRow row{std::vector<std::int64_t>(size_), lower, lower + width};
    for (const auto& [v, a] : terms) row.coefficients[order_[v]] = a;
    add_penalty(model_, std::move(row), weight_);
  }

  void add_knapsack() {
    Terms terms;
    for (int v = 0; v < size_ - kSlackBits; ++v) terms.emplace_back(v, random_.between(1, 12));
    for (int bit = 0; bit < kSlackBits; ++bit) terms.emplace_back(size_ - 1 - bit, 1 << bit);
    add_row(terms, random_.between(16, 31));
  }

  // The first two coefficients leave no common divisor.
  void add_signed_row() {
    Terms terms{{0, 3}, {1, -4}};
    std::int64_t target = 0;
    for (int v = 2; v < size_; ++v) {
      terms.emplace_back(v, random_.between(2, 40) * (random_.coin() ? 1 : -1));
      target += v % 2 * terms.back().second;
    }
    add_row(terms, target);
  }

  void add_assignment() {
    const auto side = static_cast<int>(std::sqrt(size_));
    for (int i = 0; i < side; ++i) {
      add_row(line(i * side, side, 1), 1);
      add_row(line(i, side, side), 1);
    }
  }

  // A cycle, and chords that join its even vertices to odd ones, so that there is no clique.
  void add_conflicts() {
    const int count = size_ / 2 * 2;
    for (int u = 0; u < count; ++u) {
      for (int v = u + 1; v < count; v += 2) {
        if (v == u + 1 || random_.below(count) < 4) add_row({{u, 1}, {v, 1}}, 0, 1);
      }
    }
  }

  void add_objective(int variables) {
    for (int i = 0; i < variables; ++i) {
      for (int j = 0; j <= i; ++j) {
        if (j < i && random_.coin()) continue;
        model_.problem.add_quadratic(
            order_[i], order_[j],
            has_floats_ ? Decimal(2 * random_.uniform() - 1) : Decimal(random_.between(-1, 1)));
      }
    }
  }

  Random& random_;
  int size_;
  std::vector<int> order_;
  Decimal weight_;
  bool has_floats_;
  PenaltyModel model_;
};

}  // namespace

bool PlantedRow::holds(const Solution& solution) const {
  const std::int64_t activity = std::inner_product(coefficients.begin(), coefficients.end(),
                                                   solution.begin(), std::int64_t{0});
  return lower <= activity && activity <= upper;
}

void add_penalty(PenaltyModel& model, PlantedRow row, const Decimal& weight) {
  const std::vector<std::int64_t>& a = row.coefficients;
  model.problem.add_constant(weight * (row.lower * row.upper));
  for (int i = 0; i < std::ssize(a); ++i) {
    if (a[i] == 0) continue;
    model.problem.add_linear(i, weight * (a[i] * (a[i] - row.lower - row.upper)));
    for (int j = 0; j < i; ++j) {
      if (a[j] != 0) model.problem.add_quadratic(i, j, weight * (2 * a[i] * a[j]));
    }
  }
  model.rows.push_back(std::move(row));
}

PenaltyModel penalty_model(Random& random, PenaltyFamily family, int size, const Decimal& weight,
                           bool has_floats) {
  return PenaltyBuilder(random, size, weight, has_floats).build(family);
}

Problem in_form(const Problem& qubo, Kind kind) {
  if (kind == Kind::kQubo) return qubo;
  const int size = qubo.variable_count();
  Problem problem(kind, qubo.sense(), kind == Kind::kMaxCut ? size + 1 : size);
  const Decimal half(5, -1);
  for (const auto& [i, j, c] : qubo.terms()) {
    if (kind == Kind::kMaxCut) {
      for (const int end : {i, j}) problem.add_quadratic(end, size, c * half);
      problem.add_quadratic(i, j, -c * half);
    } else {
      for (const int end : {i, j}) problem.add_linear(end, c * half * half);
      problem.add_quadratic(i, j, c * half * half);
    }
  }
  return problem;
}

}  // namespace mcsolve::testing
