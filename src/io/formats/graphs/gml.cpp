// GML (Himsolt 1997): a list of pairs "key value", where a value is a number, a quoted string, or
// another list in square brackets. A graph's list holds "node [ id ... ]" and
// "edge [ source ... target ... ]".
#include <algorithm>

#include "io/formats/formats.hpp"
#include "io/formats/graphs/declared_graph.hpp"
#include "io/limits.hpp"
#include "io/text/decode.hpp"
#include "io/text/text.hpp"

namespace mcsolve::io {
namespace {

struct Pair {
  std::string_view key;
  // Without quotes.
  std::string_view value;
  bool opens_list = false;
  std::int64_t line = 0;
};

class GmlScanner {
 public:
  explicit GmlScanner(const Source& source) : source_(source), rest_(source.text) {}

  // The next pair of the open list, or nothing at its end.
  std::optional<Pair> next() {
    const std::string_view key = next_token();
    if (key.empty() && depth_ == 0) return std::nullopt;
    if (key == "]" && depth_ > 0) {
      --depth_;
      return std::nullopt;
    }
    if (!key.empty() && !is_letter(key[0]) && key[0] != '_') {
      source_.fail(line_, "expected a key, but found " + quote(key));
    }
    std::string_view value = next_token();
    if (value.empty()) source_.fail(line_, "the file is truncated: a value or a ']' is missing");
    if (value == "]") source_.fail(line_, "the key " + quote(key) + " has no value");
    const bool opens_list = value == "[";
    if (opens_list && ++depth_ > kMaxNesting)
      source_.fail_over_limit(line_, "nesting", kMaxNesting);
    if (value[0] == '"') value = value.substr(1, value.size() - 2);
    return Pair{key, value, opens_list, line_};
  }

  void skip_list() {
    for (const int outside = depth_ - 1; depth_ > outside;) next();
  }

 private:
  std::string_view take(std::size_t length) {
    const std::string_view taken = rest_.substr(0, length);
    rest_.remove_prefix(taken.size());
    source_.charge(taken.size());
    line_ += std::ranges::count(taken, '\n');
    return taken;
  }

  // Empty at the end of the text.
  std::string_view next_token() {
    while (!rest_.empty() && (is_space(rest_[0]) || rest_[0] == '#')) {
      take(rest_[0] == '#' ? rest_.find('\n') : 1);
    }
    if (rest_.empty() || rest_[0] == '[' || rest_[0] == ']') return take(1);
    if (rest_[0] != '"') return take(rest_.find_first_of(" \t\r\n[]\""));
    const std::size_t close = rest_.find('"', 1);
    if (close == rest_.npos) source_.fail(line_, "a quote is never closed");
    return take(close + 1);
  }

  const Source& source_;
  std::string_view rest_;
  std::int64_t line_ = 1;
  int depth_ = 0;
};

// A node or an edge. The lists inside it only say how to draw it.
class Element {
 public:
  Element(GmlScanner& scanner, const Pair& opener, const Source& source)
      : opener_(opener), source_(source) {
    while (const std::optional<Pair> pair = scanner.next()) {
      if (pair->opens_list) scanner.skip_list();
      pairs_.push_back(*pair);
    }
  }

  const std::vector<Pair>& pairs() const { return pairs_; }

  // Empty if there is none.
  std::string text(std::string_view key) const {
    const auto has_key = [&](const Pair& pair) { return is_one_of(pair.key, {key}); };
    const auto found = std::ranges::find_if(pairs_, has_key);
    return found == pairs_.end() || found->opens_list ? "" : without_entities(found->value);
  }

  std::string required(std::string_view key) const {
    std::string value = text(key);
    if (value.empty()) {
      source_.fail(opener_.line, "this " + lowercase(opener_.key) + " has no " + quote(key));
    }
    return value;
  }

 private:
  Pair opener_;
  const Source& source_;
  std::vector<Pair> pairs_;
};

void read_gml_graph(GmlScanner& scanner, DeclaredGraph& graph, const Source& source) {
  while (const std::optional<Pair> pair = scanner.next()) {
    if (!pair->opens_list) {
      if (is_one_of(pair->key, {"directed"}) && pair->value != "0") graph.set_directed();
    } else if (is_one_of(pair->key, {"node"})) {
      const Element node(scanner, *pair, source);
      // GML lets a node that no edge uses go without an id.
      const std::string label = node.text("label");
      std::string id = node.text("id");
      if (id.empty()) id = "node " + std::to_string(graph.node_count() + 1);
      graph.add_node(id, label, pair->line, source);
    } else if (is_one_of(pair->key, {"edge"})) {
      const Element edge(scanner, *pair, source);
      graph.add_edge(edge.required("source"), edge.required("target"), pair->line);
      for (const Pair& attribute : edge.pairs()) {
        if (is_one_of(attribute.key, {"source", "target"})) continue;
        graph.add_attribute(attribute.key, without_entities(attribute.value), attribute.line);
      }
    } else {
      scanner.skip_list();
    }
  }
}

}  // namespace

Problem read_gml(Source& source) {
  GmlScanner scanner(source);
  DeclaredGraph graph;
  std::int64_t graphs = 0;
  while (const std::optional<Pair> pair = scanner.next()) {
    if (!pair->opens_list) continue;
    if (is_one_of(pair->key, {"graph"}) && ++graphs == source.options.index.value_or(1)) {
      read_gml_graph(scanner, graph, source);
    } else {
      scanner.skip_list();
    }
  }
  if (graphs == 0) source.fail(0, "the file has no 'graph [ ... ]'");
  source.chosen_problem(graphs);
  return std::move(graph).into_problem(source);
}

}  // namespace mcsolve::io
