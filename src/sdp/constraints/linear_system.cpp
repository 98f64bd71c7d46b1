#include "sdp/constraints/linear_system.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace mcsolve::sdp {

bool affords_equations(std::int64_t count, std::int64_t size) {
  // Some tens of milliseconds for each product.
  constexpr std::int64_t kMaxMultiplications = 500'000'000;
  const std::int64_t independent = std::min(count, size);
  return independent * independent * size <= kMaxMultiplications;
}

Weight QuadraticForm::four_times_mean() const {
  Weight sum = 4 * constant;
  for (const Edge& term : terms) sum += 2 * term.weight;
  return sum;
}

void LinearSystem::reset(int size, int reference) {
  size_ = size;
  reference_ = reference;
  terms_.clear();
  first_term_.assign(1, 0);
  scales_.clear();
  quadratics_.clear();
  equations.clear();
  inequalities.clear();
  ranges.clear();

  const std::array one{SpinTerm{reference, 2}};
  add_form(one);
  for (int v = 0; v < size; ++v) {
    if (v == reference) {
      add_form({});
      add_form(one);
    } else {
      add_form(std::array{SpinTerm{reference, 1}, SpinTerm{v, -1}});
      add_form(std::array{SpinTerm{reference, 1}, SpinTerm{v, 1}});
    }
  }
}

int LinearSystem::add_quadratic(QuadraticForm form) {
  quadratics_.push_back(std::move(form));
  return first_quadratic() + static_cast<int>(quadratics_.size()) - 1;
}

int LinearSystem::add_form(SpinForm form) {
  double free_square = 0;
  double reference_size = 1;
  for (const auto& [v, coefficient] : form) {
    const auto size = static_cast<double>(std::abs(coefficient));
    if (v == reference_) {
      reference_size = size;
    } else {
      free_square += size * size;
    }
  }
  scales_.push_back(
      static_cast<float>(1 / (free_square > 0 ? std::sqrt(free_square) : reference_size)));
  terms_.insert(terms_.end(), form.begin(), form.end());
  first_term_.push_back(static_cast<int>(terms_.size()));
  return form_count() - 1;
}

}  // namespace mcsolve::sdp
