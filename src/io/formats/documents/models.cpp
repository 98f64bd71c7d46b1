#include "io/formats/documents/models.hpp"

#include "io/formats/formats.hpp"
#include "io/formats/graphs/declared_graph.hpp"
#include "io/formats/pairs.hpp"
#include "io/text/column_names.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace mcsolve::io {
namespace {

void warn_of_other_keys(const Value& root, std::initializer_list<std::string_view> keys,
                        const std::string& whole, Source& source) {
  for (const auto& [key, value] : root.members()) {
    if (is_one_of(key.text(), keys)) continue;
    return source.warn("the key " + quote(key.text()) + " is no part of " + whole +
                       ", and was ignored");
  }
}

// LANL's bqpjson: minimise scale · (offset + linear terms + quadratic terms), over spins or
// booleans.
Problem read_bqpjson(const Value& root, Source& source) {
  warn_of_other_keys(root,
                     {"version", "id", "description", "metadata", "solutions", "variable_ids",
                      "variable_domain", "scale", "offset", "linear_terms", "quadratic_terms"},
                     "bqpjson", source);
  const Value domain = root.at("variable_domain");
  if (!is_one_of(domain.text(), {"spin", "boolean"})) domain.expected("'spin' or 'boolean'");
  const Kind kind = is_one_of(domain.text(), {"spin"}) ? Kind::kIsing : Kind::kQubo;
  const Decimal scale = root.at("scale").number();
  const Decimal offset = root.at("offset").number();
  Labels labels(source);
  labels.declare_all(root.at("variable_ids"));
  std::vector<Term> terms;
  for (const Value& term : root.at("linear_terms").elements()) {
    const std::int32_t i = labels.declared(term.at("id"));
    terms.push_back({i, i, scale * term.at("coeff").number()});
  }
  for (const Value& term : root.at("quadratic_terms").elements()) {
    terms.push_back({labels.declared(term.at("id_tail")), labels.declared(term.at("id_head")),
                     scale * term.at("coeff").number()});
    if (terms.back().i == terms.back().j) source.fail(0, "a quadratic term has one variable twice");
  }
  source.notes.push_back("bqpjson with scale " + scale.to_string() + " and offset " +
                         offset.to_string());
  Problem problem = std::move(labels.names()).into_problem(kind, Sense::kMinimize, source);
  problem.add_constant(scale * offset);
  return with_terms(std::move(problem), std::move(terms), Mirrored::kSum, source);
}

// What dimod's BinaryQuadraticModel.to_serializable() gives: parallel lists of biases, and of
// positions in the list of labels.
Problem read_dimod_serializable(const Value& root, Source& source) {
  if (const std::optional<Value> bytes = root.find("use_bytes"); bytes && bytes->text() == "true") {
    source.fail(0, "the biases are packed as bytes; write the model with use_bytes=False");
  }
  const Value vartype = root.at("variable_type");
  if (!is_one_of(vartype.text(), {"spin", "binary"})) vartype.expected("'SPIN' or 'BINARY'");
  const Kind kind = is_one_of(vartype.text(), {"spin"}) ? Kind::kIsing : Kind::kQubo;
  Labels labels(source);
  labels.declare_all(root.at("variable_labels"));
  const std::int32_t n = labels.names().size();
  const auto list = [&](std::string_view key, std::size_t length) {
    std::vector<Value> values = root.at(key).elements();
    if (values.size() != length) {
      source.fail(0, quote(key) + " has " + counted(std::ssize(values), "entry", "entries") +
                         ", not " + std::to_string(length));
    }
    return values;
  };
  const auto position = [&](const Value& value) {
    const std::int32_t i = parse_digits(value.text());
    if (i < 0 || i >= n) value.expected("a position in 'variable_labels'");
    return i;
  };
  std::vector<Term> terms;
  for (std::int32_t i = 0; const Value& bias : list("linear_biases", n)) {
    terms.push_back({i, i, bias.number()});
    ++i;
  }
  const std::vector<Value> biases = root.at("quadratic_biases").elements();
  const std::vector<Value> heads = list("quadratic_head", biases.size());
  const std::vector<Value> tails = list("quadratic_tail", biases.size());
  for (std::size_t k = 0; k < biases.size(); ++k) {
    terms.push_back({position(heads[k]), position(tails[k]), biases[k].number()});
    if (terms.back().i == terms.back().j) source.fail(0, "a quadratic term has one variable twice");
  }
  source.notes.emplace_back("a serialised dimod model");
  Problem problem = std::move(labels.names()).into_problem(kind, Sense::kMinimize, source);
  problem.add_constant(root.at("offset").number());
  return with_terms(std::move(problem), std::move(terms), Mirrored::kSum, source);
}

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

// NetworkX's node-link data: a list of nodes with ids, and a list of edges, called "links" or
// "edges", each with a source, a target and attributes. D3's nodes have no ids, and its edges give
// their positions.
Problem read_node_link(const Value& root, Source& source) {
  const Value edges = edges_of(root, source);
  warn_of_other_keys(root, {"directed", "multigraph", "graph", "attrs", "nodes", "links", "edges"},
                     "a graph", source);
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

Problem read_model(const Document& document, Source& source) {
  const Value root = document.root();
  if (root.find("variable_domain")) return read_bqpjson(root, source);
  if (const std::optional<Value> type = root.find("type"); type && type->is(ValueType::kString)) {
    if (type->text() == "BinaryQuadraticModel") return read_dimod_serializable(root, source);
    if (!root.find("nodes")) {
      source.fail(0, "this is a " + quote(type->text()) + ", not a binary quadratic model");
    }
  }
  if (root.find("nodes")) return read_node_link(root, source);
  return read_term_dictionary(root, std::nullopt, source);
}

}  // namespace

Problem read_json(Source& source) { return read_model(parse_json(source), source); }

Problem read_python_dictionary(Source& source) {
  return read_model(parse_python_literal(source.text, source), source);
}

std::int32_t Labels::add(const Value& label) {
  const std::int32_t number = names_.add(label.label());
  if (number == std::ssize(is_string_)) is_string_.push_back(label.is(ValueType::kString));
  if (is_string_[number] != label.is(ValueType::kString)) {
    source_.fail(0, "the label " + quote(names_[number]) + " occurs both with and without quotes");
  }
  return number;
}

void Labels::declare_all(const Value& labels) {
  for (const Value& label : labels.elements()) {
    const std::int32_t next = names_.size();
    if (add(label) != next) source_.fail(0, "two variables are named " + quote(label.label()));
  }
}

std::int32_t Labels::declared(const Value& label) const {
  const std::optional<std::int32_t> number = names_.find(label.label());
  if (!number) source_.fail(0, "the variable " + quote(label.label()) + " is never declared");
  return *number;
}

}  // namespace mcsolve::io
