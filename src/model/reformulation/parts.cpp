#include "model/reformulation/parts.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <utility>
#include <vector>

namespace mcsolve {
namespace {

// Each is the vertex that is most heavily joined to the earlier ones, or else the heaviest.
std::vector<std::int32_t> heavy_leaders(const Problem& problem, std::int32_t count) {
  std::vector<std::pair<Decimal, Decimal>> scores(problem.variable_count());
  for (const auto& [u, v, weight] : problem.terms()) {
    scores[u].second += abs(weight);
    scores[v].second += abs(weight);
  }
  std::vector<std::int32_t> leaders;
  while (std::ssize(leaders) < count) {
    const auto next = static_cast<std::int32_t>(std::ranges::max_element(scores) - scores.begin());
    leaders.push_back(next);
    for (const auto& [u, v, weight] : problem.terms()) {
      if (u == next || v == next) scores[u + v - next].first += abs(weight);
    }
    for (const std::int32_t leader : leaders) scores[leader].first = -1;
  }
  return leaders;
}

}  // namespace

void expand_parts(PolynomialModel& model) {
  const Problem& problem = model.problem();
  const std::int32_t size = problem.variable_count();
  if (size == 0) return;
  const std::int32_t parts = std::min(problem.parts(), size);
  const bool lists = model.keeps() != Keeps::kAnOptimum;
  model.reserve(parts *
                (static_cast<double>(problem.terms().size()) + size * (lists ? size / 2.0 : 2)));
  if (lists) {
    model.leaders.resize(parts - 1);
    std::iota(model.leaders.begin(), model.leaders.end(), 0);
  } else {
    model.leaders = heavy_leaders(problem, parts - 1);
  }

  std::vector<std::int32_t> choices(size, parts);
  for (std::int32_t place = 0; place < parts - 1; ++place)
    choices[model.leaders[place]] = place + 1;
  std::vector<std::int32_t> first_bits;
  for (std::int32_t v = 0; v < size; ++v) {
    first_bits.push_back(static_cast<std::int32_t>(model.variables.size()));
    const int one_part = model.add_row({1, 1});
    Polynomial part;
    for (std::int32_t p = 0; p < choices[v]; ++p) {
      const std::int32_t bit = model.add_bit();
      model.add(one_part, {bit}, 1);
      add_term(part, {bit}, p);
    }
    model.variables[v].is_replaced = true;
    model.substitutions.emplace_back(v, std::move(part));
  }
  const int sign = problem.sense() == Sense::kMaximize ? 1 : -1;
  for (const auto& [i, j, weight] : problem.terms()) {
    const auto [u, v] = std::minmax(i, j);
    model.add(PolynomialModel::kObjective, {}, sign * weight);
    for (std::int32_t p = 0; p < std::min(choices[u], choices[v]); ++p) {
      model.add(PolynomialModel::kObjective, {first_bits[u] + p, first_bits[v] + p},
                -sign * weight);
    }
  }

  const auto add_members = [&](int row, std::int32_t part, std::int32_t end) {
    for (std::int32_t v = 0; v < end; ++v) {
      if (part < choices[v]) model.add(row, {first_bits[v] + part}, 1);
    }
  };
  for (std::int32_t p = 0; p < parts && problem.has_balanced_parts(); ++p) {
    add_members(model.add_row({size / parts, (size + parts - 1) / parts}), p, size);
  }
  for (std::int32_t v = 0; v < size && lists; ++v) {
    for (std::int32_t p = 2; p < choices[v]; ++p) {
      const int follows_part_before = model.add_row({0, {}});
      add_members(follows_part_before, p - 1, v);
      model.add(follows_part_before, {first_bits[v] + p}, -1);
    }
  }
}

Solution renumbered_parts(Solution solution, std::span<const std::int32_t> leaders) {
  std::map<VariableValue, VariableValue> numbers;
  const auto number_of = [&](VariableValue part) {
    return numbers.emplace(part, static_cast<VariableValue>(numbers.size())).first->second;
  };
  for (const std::int32_t leader : leaders) number_of(solution[leader]);
  for (VariableValue& part : solution) part = number_of(part);
  return solution;
}

}  // namespace mcsolve
