// Domain propagation. If a row's least activity, with x_v at 1, would pass its upper limit, then
// x_v is 0; and likewise for the other value and the other limit. All of it is exact.
//
// A quadratic row is propagated as a linear one plus a range for its pairs of free variables. That
// is done twice: with each y_uv in [0, 1], which suits a cut's weight, and with y_uv written as
// x_u + x_v − 2·x_u·x_v and the product in [0, 1], which suits a sum of products.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "base/work.hpp"
#include "graph/rows.hpp"

namespace mcsolve {

// It keeps its memory from one call to the next. The rows must outlive it.
class Propagator {
 public:
  explicit Propagator(const Rows& rows);

  // The decisions, each between the reference and a class's representative, that follow from those
  // of the contraction; or nothing if no cut is feasible. It goes on until no row implies more, or
  // the meter stops it.
  std::optional<std::vector<Decision>> propagate(const Contraction& contraction, WorkMeter& meter);
  std::optional<std::vector<Decision>> propagate(const Contraction& contraction) {
    WorkMeter meter;
    return propagate(contraction, meter);
  }

 private:
  static constexpr std::int8_t kFree = -1;

  // Rows of two terms are often thousands, and need no arithmetic.
  struct TwoTermRow {
    Vertex u;
    Vertex v;
    // Bit 2·x_u + x_v is set if the row allows those values.
    std::uint8_t allowed;
  };

  // Of the row at hand, apart from its terms in `coefficients_`.
  struct Range {
    RowValue least = 0;
    RowValue greatest = 0;

    void add_constant(RowValue a) {
      least += a;
      greatest += a;
    }
    void add_unknown(RowValue a) { (a < 0 ? least : greatest) += a; }
  };

  bool propagate_pair(const TwoTermRow& pair, const Contraction& contraction);
  bool propagate_row(const Row& row, const Contraction& contraction);
  bool propagate_quadratic(const QuadraticRow& row, bool as_products,
                           const Contraction& contraction);
  void gather(Vertex vertex_class, bool complemented, RowValue a, Range& activity);
  bool propagate_gathered(Range activity, RowValue lower, RowValue upper);
  void assign(Vertex vertex_class, bool value);

  const Rows& rows_;
  std::vector<TwoTermRow> pairs_;
  std::vector<const Row*> longer_rows_;
  // For each class: its x, or kFree; and its coefficient in the row at hand.
  std::vector<std::int8_t> values_;
  std::vector<RowValue> coefficients_;
  std::vector<Vertex> free_classes_;
  std::vector<Vertex> assigned_;
  Work sweep_work_ = 0;
};

}  // namespace mcsolve
