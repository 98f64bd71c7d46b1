#include "observe/report.hpp"

#include <functional>
#include <set>

#include "mcsolve/version.hpp"
#include "observe/json_writer.hpp"
#include "observe/page_files.hpp"

namespace mcsolve {
namespace {

std::string kind_text(const Problem& problem) {
  if (problem.parts() > 2) return "Max-" + std::to_string(problem.parts()) + "-Cut";
  if (!problem.domains().empty()) return "Integer program";
  return problem.products().empty() ? std::string(to_string(problem.kind())) : "Polynomial";
}

// Exact numbers go as text, since JavaScript would round them.
void write_result(JsonWriter& json, const Result& result) {
  json.key("result").begin_object().field("status", to_string(result.status));
  if (result.has_solution) json.field("value", result.value.to_string()).field("gap", result.gap);
  if (result.status != Status::kInfeasible) json.field("bound", result.bound.to_string());
  if (result.tolerance) json.field("tolerance", result.tolerance->to_string());
  if (result.count)
    json.field("count", result.count->to_string()).field("complete", result.complete);
  json.field("rootBound", result.root_bound).field("nodes", result.nodes);
  json.field("seconds", result.seconds).end_object();
}

void write_graph_size(JsonWriter& json, const Statistics::Size& size) {
  json.begin_object().field("vertices", size.vertices).field("edges", size.edges).end_object();
}

void write_statistics(JsonWriter& json, const Statistics& statistics) {
  json.key("parts").begin_array();
  for (const auto& [name, seconds] : statistics.parts) {
    json.begin_object().field("name", name).field("seconds", seconds).end_object();
  }
  json.end_array().key("presolve").begin_object().field("blocks", statistics.blocks);
  write_graph_size(json.key("before"), statistics.before_presolve);
  write_graph_size(json.key("after"), statistics.after_presolve);
  json.key("rules").begin_array();
  for (const RuleStatistics& rule : statistics.rules) {
    json.begin_object().field("name", rule.name).field("times", rule.applications);
    json.field("vertices", rule.vertices_removed).field("edges", rule.edges_removed).end_object();
  }
  json.end_array().end_object().key("efforts").begin_array();
  for (const auto& [bound, effort] : statistics.efforts) {
    json.begin_object().field("relaxation", to_string(bound)).field("nodes", effort.nodes);
    json.field("rounds", effort.rounds).field("cuts", effort.cuts);
    json.field("iterations", effort.iterations).end_object();
  }
  json.end_array();
}

void write_curve(JsonWriter& json, const Curve& curve) {
  json.begin_array();
  for (const auto& [x, y] : curve.points()) json.begin_array().value(x).value(y).end_array();
  json.end_array();
}

void write_trees(JsonWriter& json, const History& history) {
  json.key("trees").begin_array();
  for (const History::Tree& tree : history.trees) {
    json.begin_object().field("block", tree.block).field("root", tree.root);
    json.field("depth", tree.depth).field("vertices", tree.vertices).field("edges", tree.edges);
    json.field("relaxation", to_string(tree.bound)).field("reason", tree.reason);
    json.field("offset", tree.offset).field("unit", history.unit / history.scale);
    write_curve(json.key("rootRounds"), tree.root_rounds);
    json.end_object();
  }
  json.end_array();
}

// Column by column, which is a third of the size of an object for each node.
void write_nodes(JsonWriter& json, const History& history) {
  using Node = History::Node;
  const auto column = [&](std::string_view name, auto entry) {
    json.key(name).begin_array();
    for (const Node& node : history.nodes) json.value(std::invoke(entry, node));
    json.end_array();
  };
  json.field("nodesLeftOut", history.nodes_left_out).key("fateNames").begin_array();
  for (const std::string_view name : kFateNames) json.value(name);
  json.end_array().key("nodes").begin_object();
  column("id", &Node::id);
  column("parent", &Node::parent);
  column("u", [](const Node& node) { return node.branching ? node.branching->u : 0; });
  column("v", [](const Node& node) { return node.branching ? node.branching->v : 0; });
  column("opposite",
         [](const Node& node) -> int { return node.branching && node.branching->opposite; });
  column("fate", [](const Node& node) { return node.fate ? static_cast<int>(*node.fate) : -1; });
  column("bound", &Node::bound);
  column("target", &Node::cutoff);
  column("rounds", &Node::rounds);
  column("cuts", &Node::cuts);
  column("iterations", &Node::iterations);
  column("fixings", &Node::fixings);
  json.end_object();
}

void write_graph(JsonWriter& json, const History& history) {
  json.key("graph").begin_object().field("unit", history.unit).key("sides").begin_array();
  for (const int side : history.sides) json.value(side);
  json.end_array().key("edges").begin_array();
  for (const auto& [u, v, weight] : history.graph->edges()) {
    json.begin_array().value(u).value(v).value(weight).end_array();
  }
  json.end_array().end_object();
}

// Only of the vertices that the page mentions.
void write_names(JsonWriter& json, const Problem& problem, const History& history) {
  std::set<Vertex> mentioned;
  for (Vertex v = 0; v < std::ssize(history.sides); ++v) mentioned.insert(v);
  for (const History::Node& node : history.nodes) {
    if (node.branching) mentioned.insert({node.branching->u, node.branching->v});
  }
  json.key("names").begin_object();
  for (const Vertex v : mentioned) {
    json.key(std::to_string(v));
    if (v == History::kExtraVertex) {
      json.value("anchor");
    } else if (const std::optional<std::int32_t> variable = history.variables.at(v)) {
      json.value(problem.name(*variable));
    } else {
      json.value(v == history.reference ? "reference" : "auxiliary " + std::to_string(v));
    }
  }
  json.end_object();
}

// Without a "<", no name can end the script element that holds the JSON.
std::string safe_in_script(std::string_view json) {
  std::string text;
  for (const char byte : json) {
    if (byte == '<') {
      text += "\\u003c";
    } else {
      text += byte;
    }
  }
  return text;
}

void fill(std::string& page, std::string_view marker, std::string_view content) {
  page.replace(page.find(marker), marker.size(), content);
}

}  // namespace

std::string report_page(std::string_view file, const Problem& problem, const Result& result,
                        const Statistics& statistics, const History& history) {
  JsonWriter json;
  json.begin_object().field("solver", kVersion).field("file", file);
  json.field("kind", kind_text(problem)).field("sense", to_string(problem.sense()));
  json.field("variables", problem.variable_count());
  write_result(json, result);
  write_statistics(json, statistics);
  write_curve(json.key("values"), history.values);
  write_curve(json.key("bounds"), history.bounds);
  write_trees(json, history);
  write_nodes(json, history);
  if (history.graph) write_graph(json, history);
  write_names(json, problem, history);

  // The data goes in last, so that no name can pass for a marker.
  std::string page(page_markup());
  fill(page, "/* STYLE */", page_style());
  fill(page, "/* SCRIPT */", page_script());
  fill(page, "/* DATA */", safe_in_script(json.end_object().take_line()));
  return page;
}

}  // namespace mcsolve
