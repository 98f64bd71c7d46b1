// How a method that solves a contracted graph outright reports to its caller.
#pragma once

#include <algorithm>
#include <functional>

#include "base/work.hpp"
#include "bounds/relaxation.hpp"
#include "graph/graph.hpp"

namespace mcsolve {

// Accounts for work. False stops the method.
using Spend = std::function<bool(Work)>;

struct CutVisitor {
  // The least weight of a cut that is to be visited. It is asked again after each visit.
  std::function<Weight()> threshold;
  std::function<void(const Sides&)> visit;
  Spend spend;
};

// For cuts of the node's classes, which weigh `constant` less than those of the whole graph.
inline CutVisitor visitor_for(NodeContext& node, Weight constant) {
  return {.threshold = [&node,
                        constant] { return std::max(node.target() - constant, -kMaxTotalWeight); },
          .visit = [&node](const Sides& sides) { node.visit(node.contraction().expand(sides)); },
          .spend = [&node](Work work) { return node.spend(work); }};
}

// The rows over the node's classes, less those that every cut of it satisfies.
inline Rows open_rows(const RelaxationSettings& settings, const Contraction& contraction) {
  if (!settings.has_rows()) return {};
  Rows rows = contract(*settings.rows, contraction);
  std::erase_if(rows.list, [](const Row& row) { return row.is_redundant(); });
  return rows;
}

// Places the heaviest class of the contracted graph opposite the anchor.
inline Decision heaviest_class_branching(const Graph& rest, const Contraction& contraction,
                                         Vertex anchor) {
  const Vertex anchor_class = contraction.class_of(anchor);
  Vertex chosen = anchor_class == 0 ? 1 : 0;
  for (Vertex c = chosen; c < rest.vertex_count(); ++c) {
    if (c != anchor_class && rest.absolute_degree(c) > rest.absolute_degree(chosen)) chosen = c;
  }
  return {anchor, contraction.representative(chosen), true};
}

}  // namespace mcsolve
