// What the rules share: the graph so far, the steps that led to it, and the work they may spend.
#pragma once

#include <functional>
#include <utility>
#include <vector>

#include "base/work.hpp"
#include "graph/rows.hpp"
#include "presolve/steps.hpp"
#include "presolve/working_graph.hpp"

namespace mcsolve {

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
  PresolveContext(const Graph& original, std::function<bool()> keep_going);

  // Accounts for work. False, for good, once the budget is spent or the caller says to stop.
  bool spend(Work work);
  bool stopped() const { return stopped_; }

  // Contracts the two vertices, and returns the decision with the removed vertex as `v`.
  Decision merge(Decision decision);

  // False if the weights are doubled already, or would exceed kMaxTotalWeight.
  bool double_weights();

  // All zeros; it lasts until the next call.
  VertexAccumulator& cleared_accumulator() {
    accumulator_.clear(graph.vertex_count());
    return accumulator_;
  }

  // A pinned vertex is in a constraint, so no rule may move or remove it.
  void pin(const Rows& rows);
  bool is_pinned(Vertex v) const { return std::cmp_less(v, pinned_.size()) && pinned_[v]; }

  WorkingGraph graph;
  Steps steps;
  Weight constant = 0;
  int scale = 1;

 private:
  std::function<bool()> keep_going_;
  VertexAccumulator accumulator_;
  bool can_double_;
  Work budget_;
  Work spent_ = 0;
  Work next_poll_ = 0;
  bool stopped_ = false;
  std::vector<bool> pinned_;
};

}  // namespace mcsolve
