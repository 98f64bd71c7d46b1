// Inequalities F·G ≥ 0 between linear forms that no feasible cut makes negative: the
// reformulation-linearisation technique of Sherali and Adams. In the augmented Lagrangian each is
// g = (Vᵀf)·(Vᵀg)/2 ≥ 0, for the forms times their scales, and is treated as a clique inequality
// is. The vectors Vᵀf are computed once for all products that share them.
#pragma once

#include <span>
#include <vector>

#include "base/work.hpp"
#include "sdp/constraints/equations.hpp"
#include "sdp/constraints/linear_system.hpp"
#include "sdp/kernels/kernels.hpp"
#include "sdp/matrix.hpp"

namespace mcsolve::sdp {

// Some of a system's forms, times their scales, as the rows of a sparse matrix.
class FormMatrix {
 public:
  void load(const LinearSystem& system, std::span<const int> forms);
  // A row of `vectors` for each form.
  void multiply(const Kernels& kernels, const Vectors& factor, Vectors& vectors) const;
  // A row of `product` for each vertex.
  void multiply_transposed(const Kernels& kernels, const Vectors& vectors, Vectors& product) const;
  Work entry_count() const { return std::ssize(entries_); }

 private:
  int form_count_ = 0;
  int size_ = 0;
  std::vector<int> first_entry_;
  std::vector<SparseEntry> entries_;
  std::vector<int> first_transposed_;
  std::vector<SparseEntry> transposed_;
};

class ProductPool {
 public:
  // Empties the pool. The system must outlive its use here.
  void reset(const LinearSystem& system);
  int count() const { return static_cast<int>(products_.size()); }
  // `unit` is that of the objective. A product may be added more than once, until prepare().
  void add(const FormProduct& product, double unit);
  void add_products(std::vector<FormProduct>& products, double unit) const;

  // Adds the most violated products, with multipliers of 0, and returns how many.
  int separate(const Kernels& kernels, const Vectors& factor, WorkMeter& meter);

  // Before a minimisation: fits the ρ to the factor, and adds the products'
  // curvature at each vertex to `curvatures`. `inverse_norms` is 1/h for each vertex.
  void prepare(const Kernels& kernels, const Vectors& factor, std::span<const float> inverse_norms,
               float rho_scale, std::span<float> curvatures);
  // As Kernels::add_terms.
  double add_terms(const Kernels& kernels, const Vectors& factor, Vectors& gradient);
  // Makes the trial multipliers the multipliers, and drops the products that they leave at zero.
  void accept_trial_multipliers();
  // Takes Σ λ·(fgᵀ + gfᵀ)/2 · columns from `result`.
  void subtract_times(const Columns& columns, Columns& result) const;
  // Of one evaluation, in rows of V read or written.
  Work row_operations() const { return 2 * matrix_.entry_count() + 6 * Work{count()}; }

 private:
  struct Product {
    int first;
    int second;
    float multiplier;
  };
  struct Candidate {
    float violation;
    Product product;
  };

  void merge_repeats();
  void find_violated(const Vectors& factor, std::vector<Candidate>& found) const;

  const LinearSystem* system_ = nullptr;
  // Sorted by their forms, after merge_repeats().
  std::vector<Product> products_;

  // Of the products in the pool, after prepare().
  std::vector<int> forms_;
  std::vector<int> place_of_form_;
  FormMatrix matrix_;
  std::vector<ProductTerm> terms_;

  // Of the system's inequalities and then its ranges' sides, for separation.
  FormMatrix candidates_;
  Vectors vectors_;
  Vectors vector_gradients_;
  Vectors gradient_;
};

}  // namespace mcsolve::sdp
