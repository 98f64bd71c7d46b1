#include "direct/elimination/elimination_relaxation.hpp"

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "direct/elimination/bucket_tables.hpp"

namespace mcsolve {
namespace {

constexpr int kMaxForeseenBranchings = 10;
// Nothing else solves a dense polynomial.
constexpr int kMaxBranchingsForPolynomial = 18;
constexpr Work kSetupWorkPerVertex = 1000;
constexpr Work kSetupWorkPerEdge = 30;

// Merging two vertices halves each table that has both in its scope.
Decision busiest_pair(const EliminationTree& tree) {
  const auto busiest_beside = [&](std::optional<Vertex> first) {
    std::vector<double> entries(tree.size());
    for (Vertex position = 0; position < tree.size(); ++position) {
      const std::vector<Vertex>& scope = tree.scopes[position];
      if (first && !std::ranges::binary_search(scope, *first)) continue;
      for (const Vertex member : scope)
        entries[member] += static_cast<double>(tree.table_size(position));
    }
    if (first) entries[*first] = -1;
    return static_cast<Vertex>(std::ranges::max_element(entries) - entries.begin());
  };
  const Vertex first = busiest_beside(std::nullopt);
  return {tree.order[first], tree.order[busiest_beside(first)], true};
}

class Elimination final : public Relaxation {
 public:
  Elimination(const Graph& graph, const RelaxationSettings& settings, double max_table_entries)
      : graph_(graph), settings_(settings), max_table_entries_(max_table_entries) {}

  Evaluation evaluate(NodeContext& node) override {
    const Contraction& contraction = node.contraction();
    const ContractedGraph rest = contract(graph_, contraction);
    const Weight trivial_bound = rest.constant + rest.graph.positive_weight();
    node.prove(trivial_bound, {});
    Evaluation evaluation{static_cast<double>(trivial_bound),
                          heaviest_class_branching(rest.graph, contraction, settings_.anchor),
                          {}};
    if (!node.spend(kSetupWorkPerEdge * graph_.edge_count()) || node.closed()) return evaluation;

    const FreeForm form(rest.graph, open_rows(settings_, contraction));
    const CutVisitor visitor = visitor_for(node, rest.constant, form);
    const auto original = [&](Vertex free) {
      return contraction.representative(form.vertex_of(free));
    };
    const bool has_hyperedges = form.size() < rest.graph.vertex_count();
    if (has_hyperedges && form.size() > 1)
      evaluation.branch = {original(0), original(form.size() / 2), true};
    const std::optional<EliminationTree> tree = find_elimination_tree(
        has_hyperedges ? form.primal_graph() : rest.graph, OrderingEffort::kThorough, node.meter());
    if (!tree) return evaluation;
    if (tree->entries > max_table_entries_ && form.size() > 1) {
      const auto [c, d, opposite] = busiest_pair(*tree);
      evaluation.branch = {original(c), original(d), opposite};
      return evaluation;
    }
    BucketTables tables(form.objective(), *tree);
    if (!tables.fill(node.meter())) return evaluation;

    const Weight maximum = rest.constant + form.objective().constant + tables.maximum();
    const Sides best = contraction.expand(form.expand(tables.maximum_cut()));
    Proof proof;
    proof.replay = EliminationReplay{form.whole_order(tree->order)};
    node.found(best);
    node.prove(maximum, proof);
    evaluation.value = static_cast<double>(maximum);
    // The tables know nothing of other rows, so under those they only bound the node.
    if (node.closed() || !settings_.keeps_every_cut || form.has_constraints()) return evaluation;

    if (settings_.counts_optima) {
      const std::optional<Decimal> count = tables.count_maximum_cuts(node.meter());
      if (!count) return evaluation;
      node.visit(best, *count);
    } else if (!tables.visit_heavy_cuts(visitor)) {
      return evaluation;
    }
    node.close_as_searched(*proof.replay);
    return evaluation;
  }

 private:
  const Graph& graph_;
  const RelaxationSettings settings_;
  const double max_table_entries_;
};

}  // namespace

std::unique_ptr<Relaxation> make_elimination(const Graph& graph, const RelaxationSettings& settings,
                                             double max_table_entries) {
  return std::make_unique<Elimination>(graph, settings, max_table_entries);
}

// Follows one path of the branchings, and takes the others to be like it.
std::optional<Work> elimination_work(const Graph& graph, OrderingEffort effort, WorkMeter& meter,
                                     bool has_hyperedges) {
  int max_branchings = has_hyperedges ? kMaxBranchingsForPolynomial : kMaxForeseenBranchings;
  if (effort == OrderingEffort::kQuick) max_branchings = 0;
  const Graph* rest = &graph;
  Graph merged;
  for (int branchings = 0;; ++branchings) {
    const auto tree = find_elimination_tree(*rest, effort, meter);
    if (!tree) return std::nullopt;
    if (tree->entries <= kMaxTableEntries) {
      const Work tables = kWorkPerTableEntry * static_cast<Work>(tree->entries);
      return (tables + kSetupWorkPerVertex * tree->size()) << branchings;
    }
    // A branching halves the tables at best.
    if (tree->entries > kMaxTableEntries * (1 << (max_branchings - branchings)))
      return std::nullopt;
    merged =
        contract(*rest, Contraction(tree->size(), std::array{busiest_pair(*tree).negated()})).graph;
    rest = &merged;
  }
}

}  // namespace mcsolve
