#include "direct/enumeration/enumeration_relaxation.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

#include "direct/enumeration/gray_code.hpp"
#include "direct/enumeration/number_partition.hpp"

namespace mcsolve {
namespace {

// A leaf then takes a few milliseconds.
constexpr Vertex kMaxLeafClasses = 27;
// Where propagation makes more decisions than branching does, smaller leaves are faster. A leaf
// that the tree hands over is never larger, so it is never branched on.
constexpr Vertex kMaxLeafClassesWhilePropagating = 21;
// Under this size, meeting in the middle saves nothing.
constexpr Vertex kMinPartitionClasses = 12;
constexpr double kWorkPerCut = 0.06;
constexpr double kWorkPerCutOfHypergraph = 0.5;
constexpr Work kSetupWork = 2000;
constexpr Work kWorkPerSubstitutedEdge = 200;

class Enumeration final : public Relaxation {
 public:
  Enumeration(const Graph& graph, const RelaxationSettings& settings)
      : graph_(graph),
        settings_(settings),
        partition_(kNumberPartition.is_on(settings.parameters) ? as_number_partition(graph)
                                                               : std::nullopt) {}

  Evaluation evaluate(NodeContext& node) override {
    const Contraction& contraction = node.contraction();
    const ContractedGraph rest = contract(graph_, contraction);
    const Rows rows = open_rows(settings_, contraction);
    const Weight trivial_bound = rest.constant + rest.graph.positive_weight();
    node.prove(trivial_bound, {});
    Evaluation evaluation{static_cast<double>(trivial_bound), {}, {}};
    if (!node.spend(kSetupWork + 4 * Work{graph_.edge_count()}) || node.closed()) return evaluation;

    if (partition_ && rows.empty() && contraction.class_count() >= kMinPartitionClasses) {
      return split_numbers(node, rest.constant);
    }
    const FreeForm form(rest.graph, rows);
    node.meter().charge(rows.quadratic.empty() ? 0
                                               : kWorkPerSubstitutedEdge * rest.graph.edge_count());
    const VertexSet held = held_vertices(form, rows);
    if (form.size() > max_leaf_classes(node, form)) {
      evaluation.branch = rows.quadratic.empty()
                              ? heaviest_class_branching(rest.graph, contraction, settings_.anchor)
                              : busiest_free_pair(form, held.back(), contraction);
    } else if (visit_heavy_cuts(form, held, visitor_for(node, rest.constant, form))) {
      node.close_as_enumerated();
      // The caller raises this to the best cut.
      evaluation.value = static_cast<double>(graph_.negative_weight());
    }
    return evaluation;
  }

 private:
  // A polynomial of even degree does not depend on the reference, so a second vertex can be held.
  VertexSet held_vertices(const FreeForm& form, const Rows& rows) const {
    const Vertex reference = form.linear_rows().reference;
    const auto has_reference = [&](const Hyperedge& edge) {
      return std::ranges::binary_search(edge.members, reference);
    };
    if (rows.empty() || form.has_constraints() || settings_.keeps_every_cut || form.size() < 2 ||
        std::ranges::any_of(form.objective().edges, has_reference))
      return {reference};
    return {reference, reference == 0 ? 1 : 0};
  }

  // The held vertex, and the one with the most weight on its hyperedges.
  static Decision busiest_free_pair(const FreeForm& form, Vertex held,
                                    const Contraction& contraction) {
    std::vector<double> loads(form.size());
    for (const auto& [members, weight] : form.objective().edges) {
      for (const Vertex v : members) loads[v] += std::abs(static_cast<double>(weight));
    }
    loads[held] = -1;
    const auto busiest = static_cast<Vertex>(std::ranges::max_element(loads) - loads.begin());
    return {contraction.representative(form.vertex_of(held)),
            contraction.representative(form.vertex_of(busiest)), true};
  }

  static Vertex max_leaf_classes(const NodeContext& node, const FreeForm& form) {
    const bool propagates = !form.linear_rows().empty() && node.depth() > 0 &&
                            std::ssize(node.decisions()) > 2 * Work{node.depth()};
    return propagates ? kMaxLeafClassesWhilePropagating : kMaxLeafClasses;
  }

  Evaluation split_numbers(NodeContext& node, Weight constant) const {
    const Contraction& contraction = node.contraction();
    const NumberPartition partition = contract(*partition_, contraction);
    const Weight bound = constant + even_split_bound(partition);
    Proof proof;
    proof.replay = partition;
    node.prove(bound, proof);
    const auto [c, d, opposite] = differencing_step(partition);
    if (!node.closed() && contraction.class_count() <= kMaxPartitionLeafClasses &&
        visit_even_splits(partition, visitor_for(node, constant))) {
      node.close_as_searched(partition);
    }
    return {static_cast<double>(bound),
            Decision{contraction.representative(c), contraction.representative(d), opposite},
            {}};
  }

  const Graph& graph_;
  const RelaxationSettings settings_;
  const std::optional<NumberPartition> partition_;
};

}  // namespace

std::vector<Parameter> enumeration_parameters() { return {kNumberPartition}; }

std::unique_ptr<Relaxation> make_enumeration(const Graph& graph,
                                             const RelaxationSettings& settings) {
  return std::make_unique<Enumeration>(graph, settings);
}

Work enumeration_work(Vertex vertex_count, bool has_hyperedges) {
  const double per_cut = has_hyperedges ? kWorkPerCutOfHypergraph : kWorkPerCut;
  const double work = kSetupWork + std::ldexp(per_cut, std::min(vertex_count, 100) - 1);
  return static_cast<Work>(std::min<double>(work, kUnlimitedWork));
}

}  // namespace mcsolve
