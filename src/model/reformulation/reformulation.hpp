// Any problem as a quadratic one over bits or spins, and the map between their solutions.
//
//     parts → bits;  definitions put in;  integers → bits;  products → new variables
//
// A solution of the quadratic problem gives one of the user's that is at least as good, and just
// as good if it is optimal or if constraints hold the products in place.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "graph/graph.hpp"
#include "model/reformulation/polynomial_model.hpp"

namespace mcsolve {

// Whether View::kAsWritten can hold it.
bool fits_as_written(const Problem& problem);

// All but the last step, with the definitions that every view puts in. Throws InputError, by name,
// for an unbounded integer and for a continuous variable that the others do not define.
PolynomialModel binary_model(const Problem& problem, Keeps keeps, WorkMeter& meter);

// Whether the model's terms stay few enough in the basis of that view.
bool suits(const PolynomialModel& model, View view);

// It does not refer to the problem.
class Reformulation {
 public:
  // For View::kPolynomial, the model must have been through with_defined_bits().
  Reformulation(PolynomialModel model, View view);

  // Its variables are the model's free ones, and then the products.
  const Problem& quadratic() const { return quadratic_; }
  std::optional<std::int32_t> variable_of(Vertex v) const;

  // A side is 1 for the bit 1 and for the spin −1.
  Solution solution(const Sides& sides) const;
  Sides sides(std::span<const VariableValue> solution) const;

  // For the certificate.
  std::span<const std::int32_t> leaders() const { return leaders_; }
  std::span<const ModelStep> steps() const { return steps_; }
  std::span<const ProductVertex> products() const { return products_; }
  bool constrains_products() const { return constrains_products_; }

 private:
  void build_quadratic(const std::vector<PolynomialModel::Row>& rows, const Problem& problem,
                       Kind kind);
  void hold_products_in_place();

  Kind kind_;
  std::int32_t variable_count_;
  std::size_t model_variable_count_;
  // The names of the integers that rows were solved for, whose values may pass 32 bits.
  std::vector<std::pair<std::int32_t, std::string>> solved_integers_;
  std::vector<std::int32_t> free_;
  std::vector<std::int32_t> leaders_;
  std::vector<ModelStep> steps_;
  std::vector<std::pair<std::int32_t, Polynomial>> substitutions_;
  std::vector<std::pair<std::int32_t, Monomial>> long_products_;
  std::vector<ProductVertex> products_;
  bool constrains_products_ = false;
  Problem quadratic_;
};

// Null for View::kAsWritten.
std::shared_ptr<const Reformulation> reformulate(const Problem& problem, Formulation formulation,
                                                 WorkMeter& meter);

}  // namespace mcsolve
