#include "bounds/sdp/parameters.hpp"

#include <string_view>
#include <type_traits>

namespace mcsolve {
namespace {

template <typename Visit>
void for_each_sdp_parameter(SdpParameters& all, const Visit& visit) {
  const auto row = [&](std::string_view name, std::string_view meaning, auto& field,
                       double least = 0, double most = 1) {
    const auto type =
        std::is_same_v<decltype(field), bool&> ? Parameter::Type::kSwitch : Parameter::Type::kReal;
    visit(Parameter{name, meaning, type, static_cast<double>(field), least, most}, field);
  };
  row("sdp.warm_start", "start a node from its parent's vectors and inequalities",
      all.uses_warm_starts);
  row("sdp.split_penalties", "treat recovered penalties as equations", all.splits_penalties);
  row("sdp.complementary_proof", "prove a nearly integral point by complementary slackness",
      all.tries_complementary_proof);
  row("sdp.ellipsoid_search", "enumerate the cuts under a bound that is nearly tight",
      all.searches_ellipsoid);
  row("sdp.fixed_point", "evaluate the cliques in 16 bits", all.solver.fixed_point);
  row("sdp.triangles", "triangles added in a round, for each vertex", all.solver.triangles, 0, 50);
  row("sdp.larger_cliques", "cliques of 5 and 7 added in a round, for each vertex",
      all.solver.larger_cliques, 0, 50);
  row("sdp.rho", "step size of the cliques' multipliers", all.solver.rho, 0.01, 20);
  row("sdp.momentum", "share of its last change that a multiplier repeats", all.solver.momentum, 0,
      0.95);
  row("sdp.regularisation", "delta of the barrier, at 100 vertices", all.solver.regularisation,
      0.001, 10);
  row("sdp.unused_rank", "share of unused dimensions under which the rank grows", all.unused_rank);
  row("sdp.branching_exponent",
      "how much branching favours vertices with a large share of the objective",
      all.branching_exponent, 0, 8);
  row("sdp.barrier_gap", "first barrier gap of a small node, in thousandths of the local fields",
      all.small_node.gap_permille, 0.001, 100);
  row("sdp.steps", "L-BFGS steps in a round of a small node, at 100 vertices",
      all.small_node.steps_at_100, 1, 30);
  row("sdp.horizon", "rounds that a small node waits for the cutoff, at 100 vertices",
      all.small_node.horizon_at_100, 0.1, 1000);
  row("sdp.subtree_weight", "how long a small node separates for the sake of its subtree",
      all.small_node.node_cost_at_100, 0, 100);
}

}  // namespace

SdpParameters::SdpParameters(const Parameters& set) {
  for_each_sdp_parameter(*this, [&]<typename Field>(const Parameter& parameter, Field& field) {
    field = static_cast<Field>(parameter.value(set));
  });
}

std::vector<Parameter> sdp_parameters() {
  SdpParameters defaults;
  std::vector<Parameter> list;
  for_each_sdp_parameter(defaults,
                         [&](const Parameter& parameter, auto&) { list.push_back(parameter); });
  return list;
}

}  // namespace mcsolve
