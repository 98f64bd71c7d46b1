// A graph's weights, less the penalties that have been recovered so far. Until the last step of the
// recovery, a penalty's members leave out the reference, whose edges are called the fields.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "graph/graph.hpp"
#include "structure/penalties/recovery.hpp"

namespace mcsolve::penalties {

// Holds any Weight exactly.
using Real = long double;
using Member = RecoveredPenalty::Member;

struct Neighbour {
  Vertex vertex = -1;
  Weight weight = 0;
};

constexpr int sign_of(Real value) { return value < 0 ? -1 : 1; }

// Reorders the values, of which there must be one.
template <typename Number>
Number median_of(std::vector<Number>& values) {
  const auto middle = values.begin() + std::ssize(values) / 2;
  std::ranges::nth_element(values, middle);
  return *middle;
}

class Residual {
 public:
  Residual(const Graph& graph, Vertex reference, WorkMeter& meter);

  const Graph& graph() const { return graph_; }
  Vertex reference() const { return reference_; }

  Weight weight(EdgeIndex edge) const { return graph_.edges()[edge].weight - explained(edge); }
  Weight between(Vertex u, Vertex v) const;
  Weight field(Vertex v) const { return between(v, reference_); }
  // The end of v's heaviest edge, the field apart. Its weight is 0 if there is none.
  Neighbour heaviest(Vertex v) const;

  // Calls visit(neighbour, weight) for each edge that is left at v, the field apart.
  template <typename Visit>
  void for_each_neighbour(Vertex v, Visit visit) const {
    count_reads(graph_.degree(v));
    for (const Arc& arc : graph_.arcs(v)) {
      const Weight rest = arc.weight - explained(arc.edge);
      if (rest != 0 && arc.to != reference_) visit(arc.to, rest);
    }
  }

  // The coefficient of each vertex, with 0 for all but the members. It lasts until the next call.
  const std::vector<std::int64_t>& scatter(const std::vector<Member>& members);

  // Takes weight·a_u·a_v off the edge between each two members.
  void subtract(const RecoveredPenalty& penalty);
  void restore() { explained_.clear(); }

  std::int64_t edges_read() const { return edges_read_; }
  // Every read is charged to it.
  WorkMeter& meter() const { return meter_; }

 private:
  Weight explained(EdgeIndex edge) const { return explained_.empty() ? 0 : explained_[edge]; }
  const Arc* find(Vertex u, Vertex v) const;
  void count_reads(int count) const {
    constexpr Work kWorkPerRead = 10;
    edges_read_ += count;
    meter_.charge(kWorkPerRead * count);
  }

  const Graph& graph_;
  Vertex reference_;
  WorkMeter& meter_;
  // Empty until something is subtracted, which for most graphs is never.
  std::vector<Weight> explained_;
  std::vector<std::int64_t> coefficients_;
  std::vector<Member> scattered_;
  mutable std::int64_t edges_read_ = 0;
};

}  // namespace mcsolve::penalties
