// GraphML (Brandes et al. 2002), through expat. A <key> declares an attribute and its default, and
// <data> gives its value on an <edge>. A graph nested in a node is part of the graph around it.
// Elements of other namespaces, and all inside <data>, belong to other programs and are skipped.
#include <expat.h>

#include <exception>
#include <map>
#include <memory>
#include <new>

#include "io/formats/formats.hpp"
#include "io/formats/graphs/declared_graph.hpp"
#include "io/limits.hpp"
#include "io/text/text.hpp"

namespace mcsolve::io {
namespace {

// Empty if there is none.
std::string_view attribute(const char** attributes, std::string_view name) {
  for (; *attributes != nullptr; attributes += 2) {
    if (name == attributes[0]) return attributes[1];
  }
  return {};
}

class GraphmlReader {
 public:
  // The text is UTF-8 by now, whatever its declaration says.
  explicit GraphmlReader(Source& source)
      : source_(source), parser_(XML_ParserCreateNS("UTF-8", ' '), XML_ParserFree) {
    if (!parser_) throw std::bad_alloc();
    XML_SetUserData(parser_.get(), this);
    XML_SetStartElementHandler(parser_.get(), handler<&GraphmlReader::open>);
    XML_SetEndElementHandler(parser_.get(), handler<&GraphmlReader::close>);
    XML_SetCharacterDataHandler(parser_.get(), handler<&GraphmlReader::add_text>);
    XML_SetEntityDeclHandler(parser_.get(), handler<&GraphmlReader::refuse_entity>);
  }

  Problem read() {
    // expat copies what it is given, and counts it in an int.
    constexpr std::size_t kPieceBytes = 1 << 20;
    std::string_view rest = source_.text;
    for (; !rest.empty() && is_space(rest[0]); rest.remove_prefix(1))
      blank_lines_ += rest[0] == '\n';
    while (!rest.empty()) {
      const std::string_view piece = rest.substr(0, kPieceBytes);
      rest.remove_prefix(piece.size());
      source_.charge(piece.size());
      if (XML_Parse(parser_.get(), piece.data(), static_cast<int>(piece.size()), rest.empty()) !=
          XML_STATUS_OK) {
        report_failure();
      }
    }
    if (graphs_ == 0) source_.fail(0, "the file has no <graph>");
    source_.chosen_problem(graphs_);
    return std::move(graph_).into_problem(source_);
  }

 private:
  // An exception must not unwind through expat's C code.
  template <auto Method, typename... Arguments>
  static void handler(void* data, Arguments... arguments) {
    auto& reader = *static_cast<GraphmlReader*>(data);
    if (reader.failure_) return;
    try {
      (reader.*Method)(arguments...);
    } catch (...) {
      reader.failure_ = std::current_exception();
      XML_StopParser(reader.parser_.get(), XML_FALSE);
    }
  }

  std::int64_t line() const {
    return blank_lines_ + static_cast<std::int64_t>(XML_GetCurrentLineNumber(parser_.get()));
  }

  [[noreturn]] void report_failure() const {
    if (failure_) std::rethrow_exception(failure_);
    const XML_Error error = XML_GetErrorCode(parser_.get());
    if (error == XML_ERROR_NO_ELEMENTS || error == XML_ERROR_UNCLOSED_TOKEN) {
      source_.fail(line(), "the file is truncated: the XML ends too early");
    }
    source_.fail(line(), std::string("the XML is faulty: ") + XML_ErrorString(error));
  }

  std::string_view required(const char** attributes, std::string_view name) const {
    const std::string_view value = attribute(attributes, name);
    if (value.empty()) source_.fail(line(), "this <" + path_.back() + "> has no " + quote(name));
    return value;
  }

  std::string_view parent() const {
    return path_.size() < 2 ? std::string_view() : path_[path_.size() - 2];
  }
  bool in_value() const {
    return !path_.empty() && (path_.back() == "data" || path_.back() == "default");
  }
  bool in_chosen_graph() const { return graphs_ == source_.options.index.value_or(1); }

  void open(const char* qualified_name, const char** attributes) {
    const std::string_view qualified = qualified_name;
    const std::size_t name_start = qualified.rfind(' ') + 1;
    const std::string_view name_space = qualified.substr(0, name_start);
    if (path_.size() + skipped_depth_ >= kMaxNesting)
      source_.fail_over_limit(line(), "nesting", kMaxNesting);
    if (path_.empty()) root_name_space_ = name_space;
    const bool is_foreign = name_space != root_name_space_ && !name_space.empty() &&
                            !contains(name_space, "graphml.graphdrawing.org");
    if (skipped_depth_ > 0 || is_foreign || in_value()) {
      ++skipped_depth_;
      return;
    }
    const std::string& name = path_.emplace_back(qualified.substr(name_start));
    if (path_.size() == 1 && name != "graphml") {
      source_.fail(line(), "this is XML, but not GraphML: its root is " + quote(name));
    }
    if (name == "data" || name == "default") text_.clear();
    if (name == "key" && parent() == "graphml") open_key(attributes);
    if (name == "graph" && parent() == "graphml") ++graphs_;
    if (in_chosen_graph()) open_in_graph(name, attributes);
  }

  void open_key(const char** attributes) {
    key_ = required(attributes, "id");
    in_edge_key_ = is_one_of(attribute(attributes, "for"), {"edge", "all", ""});
    if (!in_edge_key_) return;
    const std::string_view name = attribute(attributes, "attr.name");
    edge_keys_[key_] = name.empty() ? key_ : name;
  }

  void open_in_graph(std::string_view name, const char** attributes) {
    if (name == "graph" && attribute(attributes, "edgedefault") == "directed")
      graph_.set_directed();
    if (name == "data" && parent() == "edge") key_ = required(attributes, "key");
    if (name == "graph" && parent() == "edge") {
      source_.fail(line(), "a graph inside an edge is not read");
    }
    if (parent() != "graph") return;
    if (name == "hyperedge") source_.fail(line(), "hyperedges have no meaning in a cut");
    if (name == "locator")
      source_.fail(line(), "a <locator> puts part of the graph in another file");
    if (name == "node") graph_.add_node(required(attributes, "id"), "", line(), source_);
    if (name == "edge") {
      graph_.add_edge(required(attributes, "source"), required(attributes, "target"), line());
      edge_depth_ = path_.size();
      // No part of the standard, but common in files written by hand.
      const std::string_view weight = attribute(attributes, "weight");
      if (!weight.empty()) graph_.add_attribute("weight", weight, line());
    }
  }

  void close(const char* /*name*/) {
    if (skipped_depth_ > 0) {
      --skipped_depth_;
      return;
    }
    const auto key = edge_keys_.find(key_);
    const bool is_declared = key != edge_keys_.end();
    if (path_.back() == "default" && parent() == "key" && is_declared && in_edge_key_) {
      graph_.set_default(key->second, text_, line());
    }
    if (path_.back() == "data" && path_.size() == edge_depth_ + 1) {
      graph_.add_attribute(is_declared ? key->second : key_, text_, line());
    }
    if (path_.size() == edge_depth_) edge_depth_ = 0;
    path_.pop_back();
  }

  void add_text(const char* text, int length) {
    if (skipped_depth_ == 0 && in_value()) text_.append(text, length);
  }

  // Entities can expand without bound, or name other files.
  void refuse_entity(const char* /*name*/, int /*is_parameter*/, const char* /*value*/,
                     int /*length*/, const char* /*base*/, const char* /*system_id*/,
                     const char* /*public_id*/, const char* /*notation*/) {
    source_.fail(line(), "XML entity declarations are not read");
  }

  Source& source_;
  std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser_;
  std::exception_ptr failure_;
  std::int64_t blank_lines_ = 0;
  std::vector<std::string> path_;
  std::string root_name_space_;
  // The number of open elements that are being skipped.
  std::size_t skipped_depth_ = 0;
  // From a key's id to its attribute's name.
  std::map<std::string, std::string> edge_keys_;
  // The id of the open <key>, or the key of the open <data>.
  std::string key_;
  bool in_edge_key_ = false;
  std::string text_;
  // The length of the path at the open <edge>, or 0.
  std::size_t edge_depth_ = 0;
  std::int64_t graphs_ = 0;
  DeclaredGraph graph_;
};

}  // namespace

Problem read_graphml(Source& source) { return GraphmlReader(source).read(); }

}  // namespace mcsolve::io
