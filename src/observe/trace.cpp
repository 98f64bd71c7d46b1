#include "observe/trace.hpp"

#include "mcsolve/result.hpp"
#include "mcsolve/version.hpp"
#include "model/encoding.hpp"
#include "observe/names.hpp"
#include "observe/penalty_summary.hpp"
#include "presolve/presolve.hpp"

namespace mcsolve {
namespace {

void write_decision(JsonWriter& json, const Decision& decision) {
  json.begin_array().value(decision.u).value(decision.v);
  json.value(decision.opposite ? "opposite" : "same").end_array();
}

void write_size(JsonWriter& json, const Graph& graph) {
  json.field("vertices", graph.vertex_count()).field("edges", graph.edge_count());
}

}  // namespace

TraceWriter::TraceWriter(TextSink sink, std::string_view file, const Problem& problem)
    : sink_(std::move(sink)) {
  begin_event("start").field("format", "mcsolve-trace").field("version", kFormatVersion);
  json_.field("solver", kVersion).field("file", file).field("kind", to_string(problem.kind()));
  json_.field("sense", to_string(problem.sense())).field("variables", problem.variable_count());
  end_event();
}

JsonWriter& TraceWriter::begin_event(std::string_view event) {
  return json_.begin_object().field("event", event).field("seconds", stopwatch_.seconds());
}

void TraceWriter::on_presolve(const Encoding& encoding, const Presolved& presolved) {
  write_size(begin_event("presolve"), encoding.graph());
  json_.field("blocks", presolved.blocks().size()).field("constant", presolved.constant());
  json_.field("offset", encoding.approximate(0));
  const double unit = encoding.unit().to_double();
  json_.field("unit", unit / presolved.scale());
  json_.key("rules").begin_array();
  for (const RuleStatistics& rule : presolved.statistics()) {
    if (rule.applications == 0) continue;
    json_.begin_object().field("rule", rule.name).field("applications", rule.applications);
    json_.field("vertices_removed", rule.vertices_removed);
    json_.field("edges_removed", rule.edges_removed).end_object();
  }
  json_.end_array().key("penalties").begin_array();
  for (const auto& [shape, count, equations] : count_by_shape(presolved.recovery())) {
    json_.begin_object().field("shape", shape).field("count", count);
    json_.field("equations", equations).end_object();
  }
  json_.end_array();
  end_event();
}

void TraceWriter::on_tree(const TreeEvent& tree) {
  write_size(begin_event("tree").field("block", tree.block).field("root", tree.root), tree.graph);
  json_.field("relaxation", to_string(tree.bound)).field("reason", tree.reason);
  end_event();
}

void TraceWriter::on_round(const NodeView& node, const Round& round) {
  begin_event("round").field("node", node.id).field("value", round.value);
  json_.field("rows", round.rows).field("columns", round.columns);
  json_.field("cuts_added", round.cuts_added).field("iterations", round.iterations);
  end_event();
}

void TraceWriter::on_fixing(const NodeView& node, FixingReason reason,
                            std::span<const Decision> fixed, const Proof&) {
  begin_event("fixing").field("node", node.id).field("reason", name_of(reason));
  json_.key("decisions").begin_array();
  for (const Decision& decision : fixed) write_decision(json_, decision);
  json_.end_array();
  end_event();
}

void TraceWriter::on_node(const NodeView& node, const NodeEnd& end) {
  begin_event("node").field("node", node.id).field("block", node.block).field("depth", node.depth);
  if (node.parent != kNoNode) json_.field("parent", node.parent);
  if (node.branching) write_decision(json_.key("decision"), *node.branching);
  json_.field("fate", name_of(end.fate)).field("bound", end.bound).field("target", end.cutoff);
  if (end.fate == NodeFate::kBranched) {
    json_.key("children").begin_array().value(end.first_child).value(end.second_child).end_array();
  }
  end_event();
}

void TraceWriter::on_incumbent(int block, Weight weight, const Sides&, std::string_view source) {
  begin_event("incumbent").field("block", block).field("weight", weight).field("source", source);
  end_event();
}

bool TraceWriter::on_progress(const Progress& progress) {
  if (last_progress_ && (!progress.has_solution || last_progress_->value == progress.value) &&
      last_progress_->bound == progress.bound) {
    return true;
  }
  last_progress_ = progress;
  begin_event("progress").field("nodes", progress.nodes).field("open", progress.open_nodes);
  json_.field("value", progress.has_solution ? std::optional(progress.value) : std::nullopt);
  json_.field("bound", progress.bound);
  json_.field("remaining_nodes", progress.remaining_nodes);
  json_.field("remaining_seconds", progress.remaining_seconds);
  end_event();
  return true;
}

void TraceWriter::on_warning(std::string_view message) {
  begin_event("warning").field("message", message);
  end_event();
}

void TraceWriter::on_finish(const Result& result, const TimeSpent& spent) {
  begin_event("finish").field("status", to_string(result.status));
  json_.field("value", result.has_solution ? std::optional(result.value) : std::nullopt);
  json_
      .field("bound",
             result.status != Status::kInfeasible ? std::optional(result.bound) : std::nullopt)
      .field("nodes", result.nodes);
  if (result.tolerance) json_.field("tolerance", result.tolerance);
  json_.key("time").begin_object().field("presolve", to_microsecond(spent.presolve));
  json_.field("heuristics", to_microsecond(spent.heuristics));
  json_.field("bounds", to_microsecond(spent.bounds)).end_object();
  if (result.count) json_.field("count", result.count).field("complete", result.complete);
  end_event();
}

}  // namespace mcsolve
