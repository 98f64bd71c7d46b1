#include "bounds/rlt/rounding.hpp"

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <numeric>
#include <utility>
#include <vector>

namespace mcsolve::rlt {
namespace {

// A variable with a smaller x stays at 0.
constexpr float kMinValue = 0.01F;

std::int64_t violation(const GeneralRow& row, std::int64_t activity) {
  const std::int64_t excess = activity - row.upper;
  return row.is_equation ? std::abs(excess) : std::max<std::int64_t>(excess, 0);
}

}  // namespace

Sides round_greedily(const Program& program, std::span<const float> x) {
  std::vector<std::vector<std::pair<int, std::int64_t>>> columns(program.size());
  for (int r = 0; r < std::ssize(program.rows); ++r) {
    for (const auto [i, a] : program.rows[r].terms) columns[i].emplace_back(r, a);
  }
  std::vector<Variable> order(program.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [x](Variable j) { return std::pair(-x[j], j); });

  Sides sides = program.sides;
  std::vector<Variable> ones;
  std::vector<std::int64_t> activities(program.rows.size());
  const auto worsens_row = [&](const std::pair<int, std::int64_t>& entry) {
    const auto [r, a] = entry;
    return violation(program.rows[r], activities[r] + a) >
           violation(program.rows[r], activities[r]);
  };
  for (const Variable j : order) {
    if (x[j] < kMinValue) break;
    const auto conflicts = [&](Variable i) {
      return program.products_with(j)[i] == Model::kConflict;
    };
    if (std::ranges::any_of(ones, conflicts) || std::ranges::any_of(columns[j], worsens_row))
      continue;
    ones.push_back(j);
    sides[program.vertices[j]] = 1;
    for (const auto& [r, a] : columns[j]) activities[r] += a;
  }
  return sides;
}

}  // namespace mcsolve::rlt
