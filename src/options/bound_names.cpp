#include "options/bound_names.hpp"

#include <algorithm>
#include <cstdint>

#include "options/value.hpp"

namespace mcsolve::options {

Bound bound_from(std::string_view name) {
  if (const auto bound = parse_bound(name)) return *bound;
  throw BadValue(alternatives(bound_names()), name);
}

std::vector<std::string_view> relaxation_names() {
  std::vector<std::string_view> names;
  for (const Bound bound : kComparedBounds) names.push_back(to_string(bound));
  return names;
}

bool is_compared_by_default(Bound bound, const Problem& problem) {
  constexpr std::int64_t kFewEdges = 700;
  constexpr std::int64_t kFewEdgesForEachVertex = 6;
  return bound != Bound::kCycle ||
         std::ssize(problem.terms()) + std::ssize(problem.products()) <=
             std::max(kFewEdges, kFewEdgesForEachVertex * problem.variable_count());
}

}  // namespace mcsolve::options
