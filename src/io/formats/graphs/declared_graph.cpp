#include "io/formats/graphs/declared_graph.hpp"

#include <algorithm>

#include "io/formats/pairs.hpp"
#include "io/text/column_names.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace mcsolve::io {

std::int32_t DeclaredGraph::node_of(std::string_view id, std::int64_t line) {
  const std::int32_t node = ids_.add(id);
  if (node == std::ssize(nodes_)) nodes_.push_back({line, std::nullopt});
  return node;
}

void DeclaredGraph::add_node(std::string_view id, std::string_view label, std::int64_t line,
                             const Source& source) {
  Node& node = nodes_[node_of(id, line)];
  if (node.vertex) source.fail(line, "the node " + quote(id) + " is declared twice");
  node.vertex = declared_ids_.add(id);
  if (!label.empty()) labels_.add(label);
}

void DeclaredGraph::add_edge(std::string_view from, std::string_view to, std::int64_t line) {
  edges_.push_back({node_of(from, line), node_of(to, line), 1});
}

void DeclaredGraph::add_attribute(std::string_view name, std::string_view value,
                                  std::int64_t line) {
  if (trimmed(value).empty()) return;
  if (weight_likeness(name) > 0) {
    attributes_[std::string(name)].values.push_back(
        {edges_.size() - 1, std::string(trimmed(value)), line});
  } else if (!is_one_of(name, {"id", "key", "label"}) && is_number(trimmed(value))) {
    other_numeric_attribute_ = name;
  }
}

void DeclaredGraph::set_default(std::string_view name, std::string_view value, std::int64_t line) {
  if (trimmed(value).empty() || weight_likeness(name) == 0) return;
  attributes_[std::string(name)].defaults.push_back({0, std::string(trimmed(value)), line});
}

std::string DeclaredGraph::weight_attribute(const Source& source) const {
  std::vector<std::string> names;
  names.reserve(attributes_.size());
  for (const auto& [name, attribute] : attributes_) names.push_back(name);
  return names[choose_weight_by_name(names, source).value_or(0)];
}

void DeclaredGraph::apply_weights(Source& source) {
  // A default that no edge overrides yields to an attribute that has values.
  const auto is_unused = [](const auto& entry) { return entry.second.values.empty(); };
  if (!std::ranges::all_of(attributes_, is_unused)) {
    std::erase_if(attributes_, [&](const auto& entry) {
      return is_unused(entry) && weight_likeness(entry.first) < 2;
    });
  }
  if (attributes_.empty()) {
    if (other_numeric_attribute_.empty()) return;
    return source.warn("each edge weighs 1; to use the attribute " +
                       quote(other_numeric_attribute_) + ", name it 'weight'");
  }
  const std::string name = weight_attribute(source);
  const auto& [values, defaults] = attributes_.at(name);
  const auto number = [&](const Value& value) {
    const std::optional<Decimal> weight = parse_number(value.text, DecimalMark::kUnknown);
    if (!weight) source.fail(value.line, why_not_a_number(value.text));
    return *weight;
  };
  source.notes.push_back("weights from " + quote(name));
  const auto require_same = [&](const Value& value, const Decimal& earlier) {
    if (number(value) != earlier) source.fail(value.line, quote(name) + " has two values here");
  };
  if (!defaults.empty()) {
    const Decimal usual = number(defaults[0]);
    for (const Value& other : defaults) require_same(other, usual);
    for (Term& edge : edges_) edge.coefficient = usual;
  }
  std::int64_t unweighted = std::ssize(edges_);
  for (std::size_t k = 0; k < values.size(); ++k) {
    Decimal& weight = edges_[values[k].edge].coefficient;
    if (k > 0 && values[k - 1].edge == values[k].edge) {
      require_same(values[k], weight);
    } else {
      weight = number(values[k]);
      --unweighted;
    }
  }
  if (defaults.empty() && unweighted > 0) {
    source.warn(counted(unweighted, "edge has", "edges have") + " no " + quote(name) +
                "; 1 was taken");
  }
}

Names DeclaredGraph::vertex_names(Source& source) {
  if (labels_.size() < declared_ids_.size() || labels_.size() == 0) return std::move(declared_ids_);
  source.notes.emplace_back("vertices named by their labels");
  return std::move(labels_);
}

Problem DeclaredGraph::into_problem(Source& source) && {
  const auto vertex_of = [&](std::int32_t number) {
    const Node& node = nodes_[number];
    if (!node.vertex) {
      source.fail(node.first_line, "the node " + quote(ids_[number]) + " is never declared");
    }
    return *node.vertex;
  };
  for (Term& edge : edges_) {
    edge.i = vertex_of(edge.i);
    edge.j = vertex_of(edge.j);
  }
  apply_weights(source);
  if (is_directed_) source.notes.emplace_back("directions ignored");
  return with_terms(vertex_names(source).into_problem(Kind::kMaxCut, Sense::kMaximize, source),
                    std::move(edges_), Mirrored::kCountOnce, source);
}

}  // namespace mcsolve::io
