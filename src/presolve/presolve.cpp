#include "presolve/presolve.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "presolve/row_reductions.hpp"
#include "presolve/rules/table.hpp"
#include "presolve/work_queue.hpp"

namespace mcsolve {
namespace {

// Of editing and of the bulk rules, each of which may open the way for the other.
constexpr int kMaxRounds = 4;
// A smaller graph is solved in about the time that a further round would take.
constexpr EdgeIndex kMinEdgesForAnotherRound = 700;
// Taking a vertex from a queue and reaching its edges.
constexpr Work kWorkPerQueuedVertex = 30;
// Copying the graph into a form that can be edited, and back.
constexpr Work kEditingWorkPerEdge = 50;

std::int64_t reductions_in(const Step& step) {
  if (const auto* forced = std::get_if<ForcedMerges>(&step)) return std::ssize(forced->merges);
  if (const auto* fixed = std::get_if<Persistency>(&step)) return std::ssize(fixed->decisions);
  return std::holds_alternative<Doubling>(step) ? 0 : 1;
}

Vertex non_isolated_count(const Graph& graph) {
  Vertex count = 0;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) count += graph.degree(v) > 0;
  return count;
}

Vertex non_isolated_count(const WorkingGraph& graph) { return graph.non_isolated_count(); }

// Applies the rules until none has anything left to do.
class Presolver {
 public:
  Presolver(Remainder& remainder, const PresolveSettings& settings, WorkMeter& meter)
      : remainder_(remainder), settings_(settings), meter_(meter) {
    for (const Rule& rule : kRules) statistics_.push_back({rule.name});
  }

  std::vector<RuleStatistics> run() && {
    apply_bulk_rules();
    for (int round = 0; round < kMaxRounds && edit(); ++round) {
      if (remainder_.graph().edge_count() < kMinEdgesForAnotherRound || !apply_bulk_rules()) break;
    }
    return std::move(statistics_);
  }

 private:
  using Rules = std::vector<const Rule*>;

  bool is_allowed(const Rule& rule) const {
    using enum Rule::Applies;
    const Rule::Applies needed = settings_.keeps_every_cut ? kAlways
                                 : remainder_.rows.empty() ? kWithoutConstraints
                                                           : kUnlessListing;
    return rule.applies >= needed && rule.parameter.is_on(settings_.parameters);
  }

  template <typename Function>
  Rules allowed(Function Rule::*kind) const {
    Rules rules;
    for (const Rule& rule : kRules) {
      if (rule.*kind != nullptr && is_allowed(rule)) rules.push_back(&rule);
    }
    return rules;
  }

  // Runs the action and books what it has done. Returns whether it has made a step.
  template <typename GetGraph, typename Action>
  bool apply(const Rule& rule, const Steps& steps, GetGraph graph, Action action) {
    const Vertex vertices = non_isolated_count(graph());
    const EdgeIndex edges = graph().edge_count();
    const std::size_t first_step = steps.size();
    action();
    if (steps.size() == first_step) return false;
    RuleStatistics& statistics = statistics_[&rule - kRules.data()];
    for (std::size_t k = first_step; k < steps.size(); ++k)
      statistics.applications += reductions_in(steps[k]);
    statistics.vertices_removed += vertices - non_isolated_count(graph());
    statistics.edges_removed += edges - graph().edge_count();
    return true;
  }

  bool apply_bulk_rules() {
    const auto graph = [&]() -> const Graph& { return remainder_.graph(); };
    bool changed = false;
    for (const Rule& rule : kRules) {
      if (rule.in_bulk == nullptr || !is_allowed(rule) || meter_.stopped()) continue;
      changed |= apply(rule, remainder_.steps, graph, [&] { rule.in_bulk(remainder_, meter_); });
    }
    return changed;
  }

  // The other rules. Returns whether they have changed the graph.
  bool edit() {
    if (!meter_.charge(kEditingWorkPerEdge * remainder_.graph().edge_count())) return false;
    const Rules local_rules = allowed(&Rule::around_vertex);
    const Rules passes = allowed(&Rule::over_graph);
    PresolveContext context(remainder_, meter_);
    WorkQueue queue(context.graph, static_cast<int>(local_rules.size()));
    const auto graph = [&]() -> const WorkingGraph& { return context.graph; };
    const auto apply_and_queue = [&](const Rule& rule, auto action) {
      if (!apply(rule, context.steps, graph, action)) return false;
      for (const Vertex v : context.graph.touched()) queue.push(v);
      context.graph.clear_touched();
      return true;
    };
    // Returns as soon as a rule has changed the graph, so that the cheaper ones see that first.
    const auto apply_local_rules = [&] {
      for (int index = 0; index < std::ssize(local_rules); ++index) {
        const Rule& rule = *local_rules[index];
        while (context.meter.charge(kWorkPerQueuedVertex)) {
          const std::optional<Vertex> v = queue.pop(index);
          if (!v) break;
          if (apply_and_queue(rule, [&] { rule.around_vertex(context, *v); })) return true;
        }
      }
      return false;
    };
    const auto apply_pass = [&](const Rule* rule) {
      return apply_and_queue(*rule, [&] { rule->over_graph(context); });
    };
    while (!context.meter.stopped()) {
      if (apply_local_rules() || queue.release_hubs()) continue;
      if (std::ranges::none_of(passes, apply_pass)) break;
    }
    const bool changed = !context.steps.empty();
    std::move(context).commit(remainder_);
    return changed;
  }

  Remainder& remainder_;
  const PresolveSettings& settings_;
  WorkMeter& meter_;
  std::vector<RuleStatistics> statistics_;
};

// Each is sorted. The pinned vertices count as connected, and come first; any other vertex without
// edges is in none.
std::vector<std::vector<Vertex>> components(const Graph& graph, const Rows& rows) {
  constexpr int kUnreached = -1;
  std::vector<int> component_of(graph.vertex_count(), kUnreached);
  int count = 0;
  const auto grow = [&](std::vector<Vertex> queue) {
    for (const Vertex v : queue) component_of[v] = count;
    for (std::size_t next = 0; next < queue.size(); ++next) {
      for (const Arc& arc : graph.arcs(queue[next])) {
        if (std::exchange(component_of[arc.to], count) == kUnreached) queue.push_back(arc.to);
      }
    }
    ++count;
  };
  const std::vector<bool> is_pinned = pinned_vertices(rows, graph.vertex_count());
  std::vector<Vertex> pinned;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (is_pinned[v]) pinned.push_back(v);
  }
  if (!pinned.empty()) grow(std::move(pinned));
  for (Vertex root = 0; root < graph.vertex_count(); ++root) {
    if (component_of[root] == kUnreached && graph.degree(root) > 0) grow({root});
  }
  std::vector<std::vector<Vertex>> found(count);
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (component_of[v] != kUnreached) found[component_of[v]].push_back(v);
  }
  return found;
}

Graph subgraph(const Graph& graph, std::span<const Vertex> component,
               std::span<const Vertex> places) {
  std::vector<Edge> edges;
  for (const Vertex v : component) {
    for (const Arc& arc : graph.arcs(v)) {
      if (v < arc.to) edges.push_back({places[v], places[arc.to], arc.weight});
    }
  }
  return {static_cast<Vertex>(component.size()), std::move(edges)};
}

Presolved in_blocks(Remainder remainder, std::vector<RuleStatistics> statistics) {
  const Graph& graph = remainder.graph();
  std::vector<std::vector<Vertex>> block_vertices = components(graph, remainder.rows);
  std::vector<Vertex> places(graph.vertex_count());
  std::vector<Graph> blocks;
  for (std::vector<Vertex>& component : block_vertices) {
    for (Vertex i = 0; i < std::ssize(component); ++i) places[component[i]] = i;
    const bool is_whole = std::ssize(component) == graph.vertex_count();
    blocks.push_back(is_whole ? remainder.release_graph() : subgraph(graph, component, places));
    for (Vertex& v : component) v = remainder.name(v);
  }
  std::vector<Rows> block_rows(blocks.size());
  if (!remainder.rows.empty()) {
    renumber(remainder.rows, places);
    block_rows[0] = normalised(std::move(remainder.rows));
  }
  return {remainder.original().vertex_count(),
          remainder.constant,
          remainder.scale,
          std::move(remainder.steps),
          std::move(blocks),
          std::move(block_vertices),
          std::move(block_rows),
          std::move(statistics)};
}

Presolved unchanged(const Graph& graph, const Rows& rows) {
  const Vertex size = graph.vertex_count();
  if (size < 2 && rows.empty()) return {size, 0, 1, {}, {}, {}, {}};
  std::vector<std::vector<Vertex>> block_vertices(1, std::vector<Vertex>(size));
  std::iota(block_vertices[0].begin(), block_vertices[0].end(), 0);
  return {size,
          0,
          1,
          {},
          std::vector(1, graph),
          std::move(block_vertices),
          {rows.empty() ? Rows() : normalised(rows)}};
}

}  // namespace

Presolved presolve(const Graph& graph, const PresolveSettings& settings, const Rows& rows,
                   WorkMeter& meter) {
  if (!settings.enabled || !meter.flush()) return unchanged(graph, rows);
  Remainder remainder(graph, rows);
  std::vector<RuleStatistics> statistics = Presolver(remainder, settings, meter).run();
  return in_blocks(std::move(remainder), std::move(statistics));
}

Presolved presolve(const Graph& graph, const PresolveSettings& settings, const Rows& rows) {
  WorkMeter meter;
  return presolve(graph, settings, rows, meter);
}

std::vector<Parameter> presolve_parameters() {
  std::vector<Parameter> parameters{kPenaltyRecovery};
  for (const Rule& rule : kRules) parameters.push_back(rule.parameter);
  return parameters;
}

}  // namespace mcsolve
