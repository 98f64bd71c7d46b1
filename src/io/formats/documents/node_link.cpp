// NetworkX's node-link data: a list of nodes with ids, and a list of edges, called "links" or
// "edges", each with a source, a target and attributes. D3's nodes have no ids, and its edges give
// their positions.
#include <utility>

#include "io/formats/documents/models.hpp"
#include "io/formats/graphs/declared_graph.hpp"
#include "io/text/column_names.hpp"
#include "io/text/text.hpp"

namespace mcsolve::io {
namespace {

Value edges_of(const Value& root, const Source& source) {
  const std::optional<Value> links = root.find("links");
  const std::optional<Value> edges = root.find("edges");
  if (links && edges) source.fail(0, "the graph has both 'links' and 'edges'");
  if (links) return *links;
  if (edges) return *edges;
  source.fail(0, "the graph has no 'links' or 'edges'; write it with networkx.node_link_data");
}

// rustworkx and others keep the attributes in a dictionary of their own, such as "data".
void add_attributes(const Value& attributes, DeclaredGraph& graph) {
  for (const auto& [key, value] : attributes.members()) {
    if (key.text() == "source" || key.text() == "target") continue;
    if (value.is(ValueType::kMapping) && weight_likeness(key.text()) == 0) {
      add_attributes(value, graph);
      continue;
    }
    const bool is_scalar = !value.is(ValueType::kMapping) && !value.is(ValueType::kSequence);
    graph.add_attribute(key.text(), is_scalar ? value.text() : "[...]", 0);
  }
}

}  // namespace

Problem read_node_link(const Value& root, Source& source) {
  const Value edges = edges_of(root, source);
  for (const auto& [key, value] : root.members()) {
    if (!is_one_of(key.text(),
                   {"directed", "multigraph", "graph", "attrs", "nodes", "links", "edges"})) {
      source.warn("the key " + quote(key.text()) + " is no part of a graph, and was ignored");
      break;
    }
  }
  DeclaredGraph graph;
  if (const auto directed = root.find("directed"); directed && directed->text() == "true") {
    graph.set_directed();
  }
  for (std::int64_t position = 0; const Value& node : root.at("nodes").elements()) {
    const std::optional<Value> id = node.is(ValueType::kMapping) ? node.find("id") : node;
    const std::optional<Value> name = id ? std::nullopt : node.find("name");
    graph.add_node(id ? id->label() : std::to_string(position), name ? name->label() : "", 0,
                   source);
    ++position;
  }
  for (const Value& edge : edges.elements()) {
    const std::string from = edge.at("source").label();
    graph.add_edge(from, edge.at("target").label(), 0);
    add_attributes(edge, graph);
  }
  source.notes.emplace_back("a node-link graph");
  return std::move(graph).into_problem(source);
}

}  // namespace mcsolve::io
