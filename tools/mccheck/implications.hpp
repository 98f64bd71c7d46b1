// The decisions that every feasible cut obeys, for one of three reasons: propagation gives a
// variable its value; a row of two variables holds only where they are equal, or only where they
// differ; or the decision is a sum of equations modulo 2.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <tuple>
#include <vector>

#include "rows.hpp"

namespace mccheck {

class Implications {
 public:
  // The rows must outlive it, unchanged.
  Implications(const Rows& rows, Vertex count);

  bool contains(const Decision& decision);

 private:
  // Ascending variables whose sum is even. The constant 1 counts as the variable −1.
  using EvenSum = std::vector<Vertex>;

  void add_equations();
  EvenSum reduced(EvenSum sum) const;

  const Rows& rows_;
  std::vector<std::optional<bool>> values_;
  std::set<std::tuple<Vertex, Vertex, bool>> pairs_;
  // In echelon form, each under its last variable. They are found when first needed.
  std::optional<std::map<Vertex, EvenSum>> sums_;
};

}  // namespace mccheck
