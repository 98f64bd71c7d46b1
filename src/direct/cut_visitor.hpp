// How a method that solves a contracted graph outright reports to its caller.
#pragma once

#include <algorithm>
#include <functional>

#include "base/work.hpp"
#include "bounds/relaxation.hpp"
#include "direct/free_form.hpp"
#include "graph/graph.hpp"

namespace mcsolve {

struct CutVisitor {
  // The least weight of a cut that is to be visited. It is asked again after each visit.
  std::function<Weight()> threshold;
  std::function<void(const Sides&)> visit;
  WorkMeter& meter;
};

// For cuts of the node's classes, which weigh `constant` less than those of the whole graph.
inline CutVisitor visitor_for(NodeContext& node, Weight constant) {
  return {.threshold = [&node,
                        constant] { return std::max(node.cutoff() - constant, -kMaxTotalWeight); },
          .visit = [&node](const Sides& sides) { node.visit(node.contraction().expand(sides)); },
          .meter = node.meter()};
}

// For cuts of the free vertices among those classes, whose weights leave out the form's constant.
inline CutVisitor visitor_for(NodeContext& node, Weight constant, const FreeForm& form) {
  CutVisitor visitor = visitor_for(node, constant + form.objective().constant);
  visitor.visit = [&node, &form](const Sides& sides) {
    node.visit(node.contraction().expand(form.expand(sides)));
  };
  return visitor;
}

// The rows over the node's classes, less those that every cut of it satisfies.
inline Rows open_rows(const RelaxationSettings& settings, const Contraction& contraction) {
  if (!settings.has_rows()) return {};
  Rows rows = contract(*settings.rows, contraction);
  std::erase_if(rows.list, [](const Row& row) { return row.is_redundant(); });
  std::erase_if(rows.quadratic, [](const QuadraticRow& row) { return row.is_redundant(); });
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
