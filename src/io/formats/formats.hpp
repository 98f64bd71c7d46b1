// The formats that can be read. Each has its reader in a file below formats/, and one row in the
// table of formats.cpp. A reader gives the problem in its format's usual sense.
#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "io/text/source.hpp"

namespace mcsolve::io {

// What a format's comments may add to the objective.
enum class CommentsGive { kNothing, kOffset, kOffsetAndScale };

// Those of DIMACS and its descendants, whose files begin with a line "p TYPE ...".
inline constexpr std::string_view kProblemLineCommentMarks = "cC#%";

struct Format {
  // What --format takes.
  std::string_view name;
  std::string_view title;
  // How off-diagonal entries count.
  std::string_view convention;
  Problem (*read)(Source&);
  // The usual one.
  Shape shape = Shape::kOwn;
  CommentsGive comments_give = CommentsGive::kNothing;
  std::string_view comment_marks = "#%";
};

std::span<const Format> formats();

// In any letter case, and under a few other names too. Null if there is none.
const Format* find_format(std::string_view name);

// tables/
// What a comment "# vartype=BINARY" or "# vartype=SPIN" says.
std::optional<Kind> declared_kind(const Source& source);
Problem read_graph(Source& source);
Problem read_q_matrix(Source& source);
Problem read_biqmac(Source& source);
Problem read_orlib(Source& source);
Problem read_qs(Source& source);
Problem read_qbsolv(Source& source);
Problem read_qubist(Source& source);
Problem read_coo(Source& source);
Problem read_ising(Source& source);

// graphs/
Problem read_dimacs(Source& source);
Problem read_metis(Source& source);
Problem read_adjacency_list(Source& source);
Problem read_lgl(Source& source);
Problem read_gml(Source& source);
Problem read_graphml(Source& source);

// mip/
Problem read_lp(Source& source);
Problem read_pip(Source& source);
Problem read_mps(Source& source);
Problem read_qplib(Source& source);

// boolean/
Problem read_opb(Source& source);
Problem read_cnf(Source& source);
Problem read_wcnf(Source& source);

// documents/
Problem read_json(Source& source);
Problem read_python_dictionary(Source& source);

Problem read_pauli_sum(Source& source);

// Comments may state an offset, a scale or a sense, as in "# ObjectiveOffset 285".
// Applies what the format's convention allows. Anything else that a comment states brings a warning
// or, where the result would likely be wrong, a refusal.
void apply_stated_objective(Problem& problem, const Format& format, Source& source);

// As "IZZI" is.
bool is_pauli_string(std::string_view word);
// As "Z3" is.
bool is_pauli_factor(std::string_view word);

// Whether the text starts with Pauli strings and their coefficients, and with nothing else.
bool looks_like_pauli_sum(const Source& source);

}  // namespace mcsolve::io
