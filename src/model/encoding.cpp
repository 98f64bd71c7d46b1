#include "model/encoding.hpp"

#include <stdexcept>
#include <utility>

#include "model/cut_form.hpp"
#include "model/integer_rows.hpp"
#include "model/reformulation/reformulation.hpp"

namespace mcsolve {

Encoding::Encoding(const Problem& problem, const Rounding& rounding,
                   std::shared_ptr<const Reformulation> reformulation)
    : reformulation_(std::move(reformulation)) {
  if (!reformulation_ && !fits_as_written(problem)) {
    WorkMeter meter;
    reformulation_ = reformulate(problem, {View::kGraph}, meter);
  }
  encode(reformulation_ ? reformulation_->quadratic() : problem, rounding);
}

void Encoding::encode(const Problem& problem, const Rounding& rounding) {
  kind_ = problem.kind();
  variable_count_ = problem.variable_count();
  rows_ = integer_rows(problem);
  CutForm form = cut_form(problem);
  vertex_count_ = rows_.empty() ? form.vertex_count : variable_count_ + 1;
  std::optional<IntegerWeights> weights;
  const bool may_be_exact = rounding.grid != Grid::kOrdered;
  if (may_be_exact) weights = exact_weights(form.edges);
  if (!weights) {
    // Repeated edges may cancel.
    form.edges = merged(std::move(form.edges));
    if (may_be_exact) weights = exact_weights(form.edges);
  }
  if (!weights) {
    exact_edges_ = form.edges;
    for (Term& edge : exact_edges_) edge.coefficient = abs(form.scale) * edge.coefficient;
    std::optional<OrderedWeights> ordered;
    if (rounding.grid == Grid::kOrdered) ordered = ordered_weights(exact_edges_);
    if (ordered) {
      weights = weights_near(form.edges, ordered->weights);
      order_levels_ = std::move(ordered->levels);
    } else if (rounding.grid == Grid::kRough) {
      weights = rough_weights(form.edges, problem.terms());
    } else {
      const Sides against = rounding.against.empty() ? Sides() : sides(rounding.against);
      weights = rounded_weights(form.edges, rounding.grid, against);
    }
  }
  // Summing repeated edges may make a new divisor.
  weights->edges = simplified(vertex_count_, std::move(weights->edges));
  if (order_levels_.empty()) divide_out_common_divisor(*weights);
  graph_ = Graph(vertex_count_, std::move(weights->edges));

  offset_ = form.offset;
  unit_ = form.scale * weights->grid;
  rounding_margin_ = form.scale * weights->positive_error;
  rounding_error_ = abs(form.scale) * weights->absolute_error;
}

std::optional<Vertex> Encoding::reference_vertex() const {
  if (vertex_count_ == variable_count_) return std::nullopt;
  return variable_count_;
}

std::optional<std::int32_t> Encoding::variable_of(Vertex v) const {
  if (reformulation_) return reformulation_->variable_of(v);
  return v < variable_count_ ? std::optional(v) : std::nullopt;
}

Solution Encoding::solution(const Sides& sides) const {
  const int reference_side = reference_vertex() ? sides[variable_count_] : 0;
  if (reformulation_) {
    Sides apart = sides;
    for (std::uint8_t& side : apart) side ^= reference_side;
    return reformulation_->solution(apart);
  }
  Solution values(variable_count_);
  for (Vertex v = 0; v < variable_count_; ++v) {
    const int apart = sides[v] ^ reference_side;
    values[v] = static_cast<VariableValue>(kind_ == Kind::kIsing ? 1 - 2 * apart : apart);
  }
  return values;
}

Sides Encoding::sides(std::span<const VariableValue> solution) const {
  if (reformulation_) {
    Sides sides = reformulation_->sides(solution);
    sides.resize(vertex_count_);
    return sides;
  }
  if (std::ssize(solution) != variable_count_) {
    throw std::invalid_argument("the solution does not have one value for each variable");
  }
  const int apart = kind_ == Kind::kIsing ? -1 : 1;
  Sides sides(vertex_count_);
  for (Vertex v = 0; v < variable_count_; ++v) sides[v] = solution[v] == apart ? 1 : 0;
  return sides;
}

Decimal Encoding::bound(Weight cut_bound) const {
  return offset_ + unit_ * cut_bound + rounding_margin_;
}

Decimal Encoding::assured_value(Weight cut_weight) const {
  return bound(cut_weight) - unit_.sign() * rounding_error_;
}

// The offset and the cut may cancel, so only the sum is rounded.
double Encoding::approximate(double cut_weight) const {
  return (offset_ + unit_ * cut_weight).to_double();
}

double Encoding::approximate_bound(const Decimal& cut_bound) const {
  return (offset_ + unit_ * cut_bound + rounding_margin_).to_double();
}

bool Encoding::keeps_order() const {
  return rounding_error_ < abs(unit_) && graph_.edge_count() == std::ssize(exact_edges_);
}

}  // namespace mcsolve
