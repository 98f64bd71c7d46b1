#include "io/detection/detect.hpp"

#include <algorithm>
#include <array>
#include <string>
#include <vector>

#include "io/detection/shape.hpp"
#include "io/formats/documents/document.hpp"
#include "io/formats/formats.hpp"
#include "io/formats/tables/entries.hpp"
#include "io/text/comments.hpp"
#include "io/text/text.hpp"

namespace mcsolve::io {
namespace {

// The blank-separated words of one line, with no regard for quotes, as the format is unknown.
struct Words {
  std::string_view line;

  std::string_view operator[](int k) const {
    std::string_view rest = line;
    for (; k > 0; --k) rest = trimmed(rest.substr(first_word(rest).size()));
    return first_word(rest);
  }
};

// The first few lines that are not comments. They are empty past the end of the file.
using Opening = std::array<Words, 8>;

Opening opening(const Source& source, std::string_view comment_marks = "#%") {
  Opening lines;
  Scanner scanner(source, {.comment_marks = comment_marks});
  for (std::size_t count = 0; count < lines.size() && scanner.next_line();) {
    if (!scanner.line().empty() && !scanner.is_comment()) lines[count++] = {scanner.line()};
  }
  return lines;
}

bool has_leading_comment(const Source& source, std::string_view start, std::string_view marks) {
  return std::ranges::any_of(leading_comments(source, marks), [&](const Comment& comment) {
    return comment.text.starts_with(start);
  });
}

bool is_sense(std::string_view word) {
  return is_one_of(
      word, {"min", "minimize", "minimise", "minimum", "max", "maximize", "maximise", "maximum"});
}

// As in "1: 2 3", but not in "1,2,{'weight': 3}".
bool heads_a_list(std::string_view word) {
  return word.size() > 1 && word.find_first_of(":,;|{") == word.size() - 1 && word.ends_with(':');
}

// Any XML, so that the reader can name its root. In "<a> <b>" the brackets belong to names.
bool starts_as_graphml(const Source& source) {
  const std::string_view text = trimmed(source.text);
  const std::string_view tag = text.substr(0, text.starts_with('<') ? text.find('>') : 0);
  return tag.starts_with("<?xml") || tag.starts_with("<!") || tag.starts_with("<gexf") ||
         tag.starts_with("<html") || tag.starts_with("<graphml") ||
         first_word(tag).ends_with(":graphml") || contains(tag, "xmlns");
}

bool starts_as_matrix_market(const Source& source) { return has_matrix_market_banner(source.text); }

bool has_problem_line(const Source& source, std::string_view type) {
  return std::ranges::any_of(opening(source, kProblemLineCommentMarks), [&](const Words& words) {
    return is_one_of(words[0], {"p"}) && is_one_of(words[1], {type}) && !words[3].empty();
  });
}

bool starts_as_qbsolv(const Source& source) { return has_problem_line(source, "qubo"); }

bool starts_as_cnf(const Source& source) { return has_problem_line(source, "cnf"); }

// Without a header, only hard clauses tell: "h 1 -2 0".
bool starts_as_wcnf(const Source& source) {
  const auto is_hard_clause = [](const Words& words) {
    return words[0] == "h" && is_number(words[1]) && !words[3].empty() &&
           words.line.ends_with(" 0");
  };
  return has_problem_line(source, "wcnf") ||
         std::ranges::any_of(opening(source, "c"), is_hard_clause);
}

bool starts_as_opb(const Source& source) {
  return leading_setting(source, "#variable", "*").has_value();
}

bool starts_as_dimacs(const Source& source) {
  const Opening lines = opening(source, kProblemLineCommentMarks);
  return std::ranges::any_of(lines, [&](const Words& words) {
    if (!is_one_of(words[0], {"p"})) return false;
    // Further down, "p q 1 2" is more likely an edge.
    const bool names_type = &words == &lines.front()
                                ? !is_number(words[1])
                                : is_one_of(words[1], {"edge", "edges", "col", "sp"});
    return names_type && is_number(words[2]) && is_number(words[3]);
  });
}

bool starts_as_qs(const Source& source) {
  return has_leading_comment(source, "Vars Non-zeros", kProblemLineCommentMarks);
}

bool starts_as_coo(const Source& source) { return leading_setting(source, "vartype").has_value(); }

bool starts_as_lp(const Source& source) {
  const Words first = opening(source, "\\")[0];
  if (!is_sense(first[0]) && !is_one_of(first.line, {"subject to"})) return false;
  // "max tom" is an edge.
  const std::string_view text = trimmed(source.text);
  return first[1].empty() || contains(first[1], ':') ||
         is_one_of(trimmed(text.substr(text.rfind('\n') + 1)), {"end"});
}

// Its first lines are an LP file's, so it needs its extension, or the comment that we write.
bool starts_as_pip(const Source& source) {
  return source.extension() == "pip" || source.text.starts_with("\\ PIP format");
}

bool starts_as_qplib(const Source& source) {
  const Opening lines = opening(source, "!%#");
  return lines[1][0].size() == 3 && is_one_of(lines[2][0], {"minimize", "maximize"}) &&
         is_number(lines[3][0]);
}

bool starts_as_gml(const Source& source) {
  const Opening lines = opening(source);
  for (std::size_t k = 0; k + 1 < lines.size(); ++k) {
    if (!is_one_of(lines[k].line.substr(0, 5), {"graph"})) continue;
    const std::string_view rest = trimmed(lines[k].line.substr(5));
    if ((rest.empty() ? lines[k + 1].line : rest).starts_with('[')) return true;
  }
  return false;
}

// Faulty JSON counts too, unless it has Python's quotes or tuples.
bool starts_as_json(const Source& source) {
  if (!looks_like_dictionary(source.text)) return false;
  const bool is_named_json =
      source.extension() == "json" && !contains(source.text, '\'') && !contains(source.text, '(');
  return is_named_json || is_json(source.text);
}

bool starts_as_python_dictionary(const Source& source) {
  return looks_like_dictionary(source.text);
}

// NetworkX starts the file with three comments, the second of which gives the time.
bool starts_as_adjacency_list(const Source& source) {
  const std::vector<Comment> comments = leading_comments(source, "#");
  if (std::ranges::any_of(
          comments, [](const Comment& c) { return c.line == 2 && c.text.starts_with("GMT "); })) {
    return true;
  }
  const Opening lines = opening(source);
  return heads_a_list(lines[0][0]) && heads_a_list(lines[1][0]) &&
         (is_digit(lines[0].line[0]) ||
          evidence_for_adjacency_list(source, {}) != Evidence::kAgainst);
}

bool starts_as_lgl(const Source& source) {
  return evidence_for_lgl(source) >=
         (source.extension() == "lgl" ? Evidence::kPossible : Evidence::kCertain);
}

// One graph a line, in the characters '?' to '~'. In graph6 the first gives the number of vertices,
// and each of the others holds six cells of the matrix's upper triangle.
bool starts_as_graph6(const Source& source) {
  const std::string_view line = opening(source)[0].line;
  if (line.starts_with(">>") && contains(line, "6<<")) return true;
  const auto is_data = [](char c) { return c >= '?' && c <= '~'; };
  if (line.size() < 2 || !std::ranges::all_of(line.substr(1), is_data)) return false;
  if (contains(":&~", line[0])) return true;
  const std::size_t n = line[0] - '?';
  return is_data(line[0]) && line.size() == 1 + (n * (n - 1) / 2 + 5) / 6 &&
         opening(source)[1][1].empty() && std::ranges::all_of(opening(source)[1].line, is_data);
}

bool starts_as_graphviz(const Source& source) {
  const Opening lines = opening(source, "#/*");
  const std::string_view keyword = lines[0].line.substr(0, lines[0].line.find_first_of(" \t{"));
  if (!is_one_of(keyword, {"graph", "digraph", "strict"})) return false;
  // "graph tree {'weight': 2}" is an edge.
  const std::string_view text = lines[0].line;
  return lines[1].line.starts_with('{') ||
         (contains(text, '{') && !contains(text, "{'") && !contains(text, "{}"));
}

bool starts_as_lp_solve(const Source& source) {
  const std::string_view word = opening(source, "/*")[0][0];
  return word.ends_with(':') && is_sense(word.substr(0, word.size() - 1)) &&
         !is_one_of(source.extension(), {"opb", "pb"});
}

// Vertices numbered in a row, each with a label that is no other vertex; a line "#"; and an edge
// between two of them.
bool starts_as_trivial_graph(const Source& source) {
  Scanner scanner(source);
  std::int64_t next = 0;
  for (bool is_first = true; scanner.next_line() && scanner.line() != "#";
       is_first = false, ++next) {
    const Words words{scanner.line()};
    if (is_first && words[0] == "1") next = 1;
    if (words[0] != std::to_string(next) || (is_number(words[1]) && words[1] != words[0]))
      return false;
  }
  if (!scanner.next_row()) return false;
  const auto is_vertex = [&](int k) { return scanner.try_integer(k).value_or(next) < next; };
  return next > 1 && is_vertex(0) && is_vertex(1);
}

// A row "vertex degree", then a row "neighbour {attributes}" for each edge.
bool starts_as_multiline_adjacency_list(const Source& source) {
  const Opening lines = opening(source);
  return is_number(lines[0][1]) && lines[0][2].empty() &&
         std::ranges::any_of(lines, [](const Words& words) { return words[1].starts_with('{'); });
}

// Lists of numbers, of dictionaries and of Pauli terms have been recognised by now.
bool starts_as_other_list(const Source& source) {
  const std::string_view line = opening(source)[0].line;
  return line == "[" || line.starts_with("[[") || line.starts_with("[(") ||
         line.starts_with("array(");
}

bool starts_as_mps(const Source& source) {
  // NAME, and OBJSENSE and OBJNAME with their values.
  constexpr int kMaxLinesAboveRows = 5;
  Scanner scanner(source, {.comment_marks = "*"});
  for (int seen = 0; seen <= kMaxLinesAboveRows && scanner.next_line();) {
    if (scanner.line().empty() || scanner.is_comment()) continue;
    if (is_one_of(scanner.line(), {"rows"})) return true;
    if (seen++ == 0 && !is_one_of(first_word(scanner.line()), {"name", "objsense"})) break;
  }
  return false;
}

struct Signature {
  std::string_view format;
  bool (*matches)(const Source&);
  // Each between blanks.
  std::string_view extensions = {};
};

// In the order in which they are tried. XML and JSON, which may be one line of any length, come
// before the tests that split lines.
constexpr std::array kSignatures{
    Signature{"graphml", starts_as_graphml, " graphml "},
    Signature{"mtx", starts_as_matrix_market, " mtx "},
    Signature{"lgl", starts_as_lgl, " lgl "},
    Signature{"pauli", looks_like_pauli_sum},
    Signature{"json", starts_as_json},
    Signature{"dict", starts_as_python_dictionary},
    Signature{"qbsolv", starts_as_qbsolv},
    Signature{"cnf", starts_as_cnf, " cnf "},
    Signature{"wcnf", starts_as_wcnf, " wcnf "},
    Signature{"opb", starts_as_opb, " opb pb "},
    Signature{"dimacs", starts_as_dimacs},
    Signature{"qs", starts_as_qs, " qs "},
    Signature{"coo", starts_as_coo, " coo "},
    Signature{"pip", starts_as_pip},
    Signature{"lp", starts_as_lp, " lp "},
    Signature{"mps", starts_as_mps, " mps "},
    Signature{"qplib", starts_as_qplib, " qplib "},
    Signature{"gml", starts_as_gml, " gml "},
    Signature{"adjlist", starts_as_adjacency_list, " adjlist "},
    Signature{"metis", nullptr, " metis "},
    Signature{"ising", nullptr, " ising "},
    Signature{"biqmac", nullptr, " sparse bq "},
    Signature{"qubist", nullptr, " qh "},
};

struct ForeignFormat {
  std::string_view title;
  // Each between blanks. The words are those with which a file may start, in lower case.
  std::string_view extensions;
  std::string_view first_words = {};
  bool (*matches)(const Source&) = nullptr;
};

// Read as a table, these would give a baffling message, or a wrong graph.
constexpr std::array kForeignFormats{
    ForeignFormat{"graph6, sparse6 or digraph6", " g6 s6 d6 graph6 sparse6 ", "", starts_as_graph6},
    ForeignFormat{"a Graphviz DOT file", " dot gv ", "", starts_as_graphviz},
    ForeignFormat{"a Pajek file", " paj ", " *vertices *network "},
    ForeignFormat{"a LEDA graph", "", " leda.graph "},
    ForeignFormat{"a SteinLib file", " stp ", " 33d32945 "},
    ForeignFormat{"the Trivial Graph Format", " tgf ", "", starts_as_trivial_graph},
    ForeignFormat{"a TSPLIB file", " tsp atsp vrp hcp sop "},
    ForeignFormat{"a hypergraph", " hgr "},
    ForeignFormat{"a graphical model in the UAI format", " uai ", " markov bayes "},
    ForeignFormat{"a cost function network of toulbar2", " wcsp cfn qpbo "},
    ForeignFormat{"a model for another kind of solver", " wbo gms nl fzn mzn zpl osil cbf smt2 "},
    ForeignFormat{"dimod's binary .bqm file", " bqm "},
    ForeignFormat{"an lp_solve model (OPB needs its header, .opb or --format opb)", "", "",
                  starts_as_lp_solve},
    ForeignFormat{"a printed SparseObservable", "", " <sparseobservable "},
    ForeignFormat{"NetworkX's multiline adjacency list", "", "",
                  starts_as_multiline_adjacency_list},
    ForeignFormat{"a JSON or Python list of more than numbers", "", "", starts_as_other_list},
};

}  // namespace

std::string_view format_by_signature(const Source& source) {
  for (const auto& [format, matches, extensions] : kSignatures) {
    if (matches != nullptr && matches(source)) return format;
  }
  const std::string extension = ' ' + source.extension() + ' ';
  const Words first = opening(source)[0];
  // "markov chain" is an edge.
  const bool is_edge = !first[1].empty() && is_letter(first.line[0]);
  const std::string word = ' ' + lowercase(is_edge ? "" : first[0]) + ' ';
  for (const auto& [title, extensions, first_words, matches] : kForeignFormats) {
    if (contains(extensions, extension) || contains(first_words, word) ||
        (matches != nullptr && matches(source))) {
      source.fail(0, "this looks like " + std::string(title) +
                         ", which is not read; --help lists the formats");
    }
  }
  for (const Signature& known : kSignatures) {
    if (contains(known.extensions, extension)) return known.format;
  }
  return {};
}

}  // namespace mcsolve::io
