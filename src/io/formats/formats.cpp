#include "io/formats/formats.hpp"

#include <array>
#include <string>
#include <utility>

#include "io/text/text.hpp"

namespace mcsolve::io {
namespace {

constexpr std::string_view kEdgesOnce = "each edge counts once";
constexpr std::string_view kOnce = "off-diagonal entries count once";
constexpr std::string_view kTwice = "off-diagonal entries count twice";

constexpr std::string_view kAsWritten = "terms count once, as written";
constexpr std::string_view kClauses = "the weight of the false clauses";
constexpr std::string_view kSpins = "sum of h s + J s s, in which each entry counts once";

using enum CommentsGive;
using enum Shape;

constexpr std::array kFormats{
    Format{"rudy", "rudy", kEdgesOnce, read_graph, kBelowHeader},
    Format{"edgelist", "edge list", kEdgesOnce, read_graph, kPairs},
    Format{"matrix", "adjacency matrix", kEdgesOnce, read_graph, kSquare},
    Format{"mtx", "Matrix Market", kEdgesOnce, read_graph, kMatrixMarket},
    Format{"dimacs", "DIMACS", kEdgesOnce, read_dimacs, kOwn, kNothing, kProblemLineCommentMarks},
    Format{"metis", "METIS", kEdgesOnce, read_metis},
    Format{"gml", "GML", kEdgesOnce, read_gml, kOwn, kNothing, ""},
    Format{"graphml", "GraphML", kEdgesOnce, read_graphml, kOwn, kNothing, ""},
    Format{"biqmac", "Biq Mac", kTwice, read_biqmac, kBelowHeader, kOffset},
    Format{"orlib", "OR-Library", kTwice, read_orlib, kBelowCount},
    Format{"qbsolv", "qbsolv", kOnce, read_qbsolv, kOwn, kOffsetAndScale, kProblemLineCommentMarks},
    Format{"coo", "dimod COO", kOnce, read_coo, kPairs, kOffset},
    Format{"ising", "fields and couplings", kSpins, read_ising, kPairs, kOffset},
    Format{"qplib", "QPLIB", "quadratic entries count half", read_qplib, kOwn, kNothing, "!#%"},
    Format{"lp", "LP", kAsWritten, read_lp, kOwn, kNothing, "\\"},
    Format{"qmatrix", "Q matrix", "x'Qx, so Q[i][j] and Q[j][i] count once each", read_q_matrix,
           kSquare, kOffset},
    Format{"mps", "MPS", "c'x + x'Qx / 2 with a symmetric Q", read_mps, kOwn, kNothing, "*"},
    Format{"qs", "Zimpl QUBO", kTwice, read_qs, kOwn, kOffset, kProblemLineCommentMarks},
    Format{"qubist", "Qubist", kSpins, read_qubist, kBelowHeader, kOffset},
    Format{"pauli", "Pauli sum", "a spin is the eigenvalue of Z", read_pauli_sum, kOwn, kOffset,
           "#"},
    Format{"vertexcount", "vertex count and edges", kEdgesOnce, read_graph, kBelowCount},
    Format{"adjlist", "adjacency list", kEdgesOnce, read_adjacency_list},
    Format{"lgl", "LGL", kEdgesOnce, read_lgl, kOwn, kNothing, ""},
    Format{"pip", "PIP", kAsWritten, read_pip, kOwn, kNothing, "\\"},
    Format{"opb", "OPB", kAsWritten, read_opb, kOwn, kNothing, "*"},
    Format{"cnf", "CNF", kClauses, read_cnf, kOwn, kNothing, ""},
    Format{"wcnf", "weighted CNF", kClauses, read_wcnf, kOwn, kNothing, ""},
    Format{"json", "JSON", kAsWritten, read_json, kOwn, kNothing, ""},
    Format{"dict", "Python dictionary", kAsWritten, read_python_dictionary, kOwn, kOffset, "#"},
};

constexpr std::array<std::pair<std::string_view, std::string_view>, 8> kOtherNames{{
    {"mc", "rudy"},
    {"gset", "rudy"},
    {"csv", "edgelist"},
    {"tsv", "edgelist"},
    {"snap", "edgelist"},
    {"adjacency", "matrix"},
    {"matrixmarket", "mtx"},
    {"orlibrary", "orlib"},
}};

}  // namespace

std::span<const Format> formats() { return kFormats; }

const Format* find_format(std::string_view name) {
  std::string key = lowercase(name);
  std::erase_if(key, [](char c) { return contains("-_ ", c); });
  for (const auto& [other, usual] : kOtherNames) {
    if (key == other) key = usual;
  }
  for (const Format& format : kFormats) {
    if (key == format.name) return &format;
  }
  return nullptr;
}

}  // namespace mcsolve::io
