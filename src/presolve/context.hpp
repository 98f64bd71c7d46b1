// What the rules that edit the graph share: the graph so far, the steps that led to it, and the
// work they may spend.
#pragma once

#include <utility>
#include <vector>

#include "base/work.hpp"
#include "presolve/remainder.hpp"
#include "presolve/steps.hpp"
#include "presolve/working_graph.hpp"

namespace mcsolve {

// Passes its work on to the meter, and also stops once it has spent the budget.
WorkMeter with_budget(WorkMeter& meter, Work budget);

// A sparse accumulator over the vertices: clearing it costs only its non-zeros.
class VertexAccumulator {
 public:
  void clear(Vertex vertex_count) {
    for (const Vertex v : support_) values_[v] = 0;
    support_.clear();
    values_.resize(vertex_count);
  }
  void add(Vertex v, Weight amount) {
    if (values_[v] == 0) support_.push_back(v);
    values_[v] += amount;
  }
  Weight operator[](Vertex v) const { return values_[v]; }
  std::span<const Vertex> support() const { return support_; }

 private:
  std::vector<Weight> values_;
  std::vector<Vertex> support_;
};

class PresolveContext {
 public:
  PresolveContext(const Remainder& remainder, WorkMeter& outer_meter);

  // Contracts the two vertices, and returns the decision with the removed vertex as `v`.
  Decision merge(Decision decision);

  // False if the weights are doubled already, or would exceed kMaxTotalWeight.
  bool double_weights();

  // All zeros; it lasts until the next call.
  VertexAccumulator& cleared_accumulator() {
    accumulator_.clear(graph.vertex_count());
    return accumulator_;
  }

  bool is_pinned(Vertex v) const { return std::cmp_less(v, pinned_.size()) && pinned_[v]; }

  // Hands the steps and the graph back.
  void commit(Remainder& remainder) &&;

  WorkingGraph graph;
  Steps steps;
  Weight constant;
  int scale;
  // It also stops once the rules have spent their budget.
  WorkMeter meter;

 private:
  VertexAccumulator accumulator_;
  bool can_double_;
  std::vector<bool> pinned_;
};

}  // namespace mcsolve
