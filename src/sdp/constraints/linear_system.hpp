// Linear constraints as the SDP sees them. With the reference spin s_r, a linear form F of the
// binary variables is s_r·(f·s)/2 for an integer vector f. So the product of two forms is
// (f·s)(g·s)/4, which the relaxation reads as the inner product of the vectors Vᵀf and Vᵀg.
#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <utility>
#include <vector>

#include "graph/graph.hpp"

namespace mcsolve::sdp {

struct SpinTerm {
  int vertex;
  std::int64_t coefficient;
};

using SpinForm = std::span<const SpinTerm>;

// constant + the weight of the cut in these terms, which is linear in X.
struct QuadraticForm {
  Weight constant;
  std::vector<Edge> terms;

  // Over all cuts.
  Weight four_times_mean() const;
};

// Whether so many equations may enter a system. They cost each round some products of dense
// matrices.
bool affords_equations(std::int64_t count, std::int64_t size);

// Forms are known by their numbers. The first are 1, and then x_v and 1 − x_v for each vertex. The
// last are the quadratic ones.
class LinearSystem {
 public:
  static constexpr int kOne = 0;
  static constexpr int variable(int vertex) { return 1 + 2 * vertex; }
  static constexpr int complement(int vertex) { return 2 + 2 * vertex; }

  // F = 0. With a finite penalty P it need not hold, but a cut loses P·F² where it does not. A
  // system's equations are all of one kind.
  struct Equation {
    int form;
    double penalty = std::numeric_limits<double>::infinity();
  };

  // Begins a system with only those first forms.
  void reset(int size, int reference);
  // Each vertex occurs at most once.
  int add_form(SpinForm form);
  // One that no feasible cut makes negative. No linear form may follow.
  int add_quadratic(QuadraticForm form);

  int size() const { return size_; }
  int reference() const { return reference_; }
  // Of the linear ones.
  int form_count() const { return static_cast<int>(first_term_.size()) - 1; }
  SpinForm form(int number) const {
    return SpinForm(terms_).subspan(first_term_[number],
                                    first_term_[number + 1] - first_term_[number]);
  }
  int first_quadratic() const { return form_count(); }
  std::span<const QuadraticForm> quadratics() const { return quadratics_; }
  // The inverse norm of the coefficients, without that of the reference if there are others.
  float scale(int number) const { return scales_[number]; }

  std::vector<Equation> equations;
  // F ≥ 0, to be multiplied by 1, by each x_v and 1 − x_v, and by one another.
  std::vector<int> inequalities;
  // F·G ≥ 0, for the two sides of a row.
  std::vector<std::pair<int, int>> ranges;

 private:
  int size_ = 0;
  int reference_ = 0;
  std::vector<SpinTerm> terms_;
  std::vector<int> first_term_{0};
  std::vector<float> scales_;
  std::vector<QuadraticForm> quadratics_;
};

// Takes multiplier·(fgᵀ + gfᵀ) from W, with the multiplier in weight units. That adds
// 2·multiplier·F·G to the weight of a cut. So it does for a quadratic F, whose G must be 1.
struct FormProduct {
  int first;
  int second;
  double multiplier;
};

}  // namespace mcsolve::sdp
