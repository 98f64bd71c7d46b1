// Chooses the view (model/formulation.hpp) in which the first pass sees the problem.
//
// A quadratic problem stays as it is written, unless most of its variables turn out to be products
// of the others. A polynomial goes to enumeration or elimination if that is quick, or if it is so
// dense that its graph is hopeless. Otherwise it becomes a graph; and if the direct methods could
// solve it too, the graph gets only a share of their work before they take over.
#pragma once

#include <memory>
#include <vector>

#include "base/parameter.hpp"
#include "search/pass_plan.hpp"

namespace mcsolve {

struct FirstPass {
  PassPlan plan;
  std::shared_ptr<const Encoding> encoding;
};

// Throws InputError if the problem cannot be reduced to a graph.
FirstPass first_pass(const Problem& problem, const Options& options, WorkMeter& meter);

std::vector<Parameter> view_parameters();

}  // namespace mcsolve
