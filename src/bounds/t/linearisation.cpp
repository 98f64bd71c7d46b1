#include "bounds/t/linearisation.hpp"

#include <utility>

#include "bounds/t/partial_cut.hpp"

namespace mcsolve {

lp::DualSimplex root_program(Linearisation& linearisation, const Graph& graph, Vertex anchor) {
  PartialCut cut(graph, anchor);
  Subproblem root;
  root.assign(cut);
  HalfIntegralPoint best;
  best.move_to_centre(root);
  linearisation.load(root, nullptr, best);
  while (linearisation.program().solve() == lp::Status::kOptimal) {
    linearisation.separate();
    if (linearisation.add_rows() == 0) break;
  }
  return std::move(linearisation.program());
}

}  // namespace mcsolve
