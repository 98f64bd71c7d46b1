#include "bounds/t/flow_multipliers.hpp"

#include <array>
#include <cstdlib>
#include <utility>
#include <vector>

#include "graph/flow/maximum_flow.hpp"

namespace mcsolve {
namespace {

constexpr Work kNetworkWorkPerEdge = 60;

// The node for variable i on that side.
constexpr flow::Node literal(Variable i, int side) { return 2 * i + side; }

}  // namespace

// The excess that is left at literal(i, 1) is r_i, and that at literal(i, 0) is −r_i, once the flow
// has been averaged with its mirror image.
void find_multipliers_by_flow(const Subproblem& subproblem, std::span<double> multipliers,
                              HalfIntegralPoint& best, WorkMeter& meter) {
  const std::vector<Edge>& edges = subproblem.edges;
  if (2 * Work{subproblem.size()} > flow::kMaxNodes || 2 * std::ssize(edges) > flow::kMaxEdges ||
      !meter.charge(kNetworkWorkPerEdge * std::ssize(edges)))
    return;
  std::vector<flow::ArcIndex> degrees(2 * subproblem.fields.size());
  for (const auto& [u, v, weight] : edges) {
    for (const int side : {0, 1}) {
      ++degrees[literal(u, side)];
      ++degrees[literal(v, side)];
    }
  }
  flow::Network<Weight> network(std::move(degrees));
  for (Variable i = 0; i < subproblem.size(); ++i) {
    network.excesses[literal(i, 1)] = subproblem.fields[i];
    network.excesses[literal(i, 0)] = -subproblem.fields[i];
  }
  std::vector<std::array<flow::ArcIndex, 2>> arcs(edges.size());
  for (std::size_t e = 0; e < edges.size(); ++e) {
    const auto& [u, v, weight] = edges[e];
    for (const int side : {0, 1}) {
      arcs[e][side] =
          network.add_edge(literal(u, side), literal(v, side ^ (weight > 0)), std::abs(weight));
    }
  }
  const auto is_false = flow::maximise_flow(network, meter);
  if (!is_false) return;

  for (std::size_t e = 0; e < edges.size(); ++e) {
    const Weight twice_slope = network.flow(arcs[e][0]) - network.flow(arcs[e][1]);
    multipliers[e] =
        0.5 + static_cast<double>(twice_slope) / 4 / static_cast<double>(std::abs(edges[e].weight));
  }
  std::vector<double> x(subproblem.size());
  for (Variable i = 0; i < subproblem.size(); ++i) {
    x[i] = 0.5 * (1 + (*is_false)[literal(i, 0)] - (*is_false)[literal(i, 1)]);
  }
  best.move_to_nearest(subproblem, x);
}

}  // namespace mcsolve
