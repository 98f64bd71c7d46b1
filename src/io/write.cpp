#include "io/write.hpp"

#include <algorithm>
#include <array>
#include <span>

#include "io/files/compression.hpp"
#include "io/formats/formats.hpp"
#include "io/text/text.hpp"
#include "io/writers/writers.hpp"

namespace mcsolve::io {
namespace {

// What a problem may have beyond a quadratic objective over two values.
enum Feature : unsigned {
  kLinearRows = 1,
  kQuadraticRows = 2,
  kDomains = 4,
  kHigherDegree = 8,
  kParts = 16,
  kProgram = kLinearRows | kQuadraticRows | kDomains,
};

struct Writer {
  std::string_view format;
  std::string_view extension;
  void (*write)(const Problem&, const Sink&, Written&);
  unsigned holds = 0;
};

constexpr std::array kWriters{
    Writer{"rudy", "mc", write_rudy},
    Writer{"qbsolv", "qubo", write_qbsolv},
    Writer{"mtx", "mtx", write_matrix_market},
    Writer{"lp", "lp", write_lp, kProgram},
    Writer{"mps", "mps", write_mps, kProgram},
    Writer{"qplib", "qplib", write_qplib, kProgram},
    Writer{"pip", "pip", write_pip, kProgram | kHigherDegree},
    Writer{"opb", "opb", write_opb, kLinearRows | kQuadraticRows | kHigherDegree},
};

// Whether every optimum of the objective alone satisfies the constraints, because each only fixes a
// variable that is in no product, at the value that its linear term favours. The readers leave
// fixed variables so.
bool objective_implies_constraints(const Problem& problem) {
  if (problem.constraints().empty()) return true;
  std::vector<Decimal> linear(problem.variable_count());
  std::vector<bool> is_in_product(problem.variable_count());
  if (!problem.is_binary_quadratic()) return false;
  for (const auto& [i, j, coefficient] : problem.terms()) {
    if (i == j) {
      linear[i] += problem.sense() == Sense::kMaximize ? coefficient : -coefficient;
    } else {
      is_in_product[i] = is_in_product[j] = true;
    }
  }
  return std::ranges::all_of(problem.constraints(), [&](const Constraint& row) {
    if (row.terms.size() != 1) return false;
    const auto& [i, coefficient] = row.terms[0];
    const int low = problem.kind() == Kind::kIsing ? -1 : 0;
    const std::array favoured{static_cast<VariableValue>(linear[i].sign() > 0 ? 1 : low)};
    return !is_in_product[i] && linear[i].sign() != 0 &&
           Constraint{{{0, coefficient}}, row.lower, row.upper}.holds(favoured);
  });
}

unsigned features_of(const Problem& problem) {
  const auto has_higher_degree = [](std::span<const Monomial> products) {
    return std::ranges::any_of(products, [](const Monomial& product) {
      return product.variables.size() + product.complemented.size() > 2;
    });
  };
  unsigned features = 0;
  if (!objective_implies_constraints(problem)) features |= kLinearRows;
  if (!problem.domains().empty()) features |= kDomains;
  if (problem.parts() > 2) features |= kParts;
  if (has_higher_degree(problem.products())) features |= kHigherDegree;
  for (const Constraint& row : problem.constraints()) {
    if (!row.products.empty()) features |= kQuadraticRows;
    if (has_higher_degree(row.products)) features |= kHigherDegree;
  }
  return features;
}

void require_room(const Writer& writer, const Problem& problem) {
  const unsigned features = features_of(problem);
  const unsigned missing = features & ~writer.holds;
  if (missing == 0) return;
  const std::string what = (missing & kParts) != 0          ? "parts"
                           : (missing & kHigherDegree) != 0 ? "terms above degree 2"
                           : (missing & kDomains) != 0      ? "integer or continuous variables"
                                                       : counted(std::ssize(problem.constraints()),
                                                                 "constraint", "constraints");
  std::vector<std::string_view> others;
  for (const Writer& other : kWriters) {
    if ((features & ~other.holds) == 0) others.push_back(other.format);
  }
  throw InputError("the format " + quote(writer.format) + " cannot hold the problem's " + what +
                   (others.empty() ? ", and no other holds the whole problem"
                                   : "; those that can are " + joined(others)));
}

void note_objective(Written& written) {
  std::vector<std::string_view> lost;
  if (written.offset != 0) lost.emplace_back("the constant");
  if (written.scale < 0) lost.emplace_back("the sense");
  if (abs(written.scale) != 1) lost.emplace_back("fractions");
  if (lost.empty()) return;
  std::string formula = written.scale < 0 ? "-" : "";
  if (written.offset != 0)
    formula = written.offset.to_string() + (written.scale > 0 ? " + " : " - ");
  if (abs(written.scale) != 1) formula += abs(written.scale).to_string() + " * ";
  written.notes.push_back("the format cannot hold " + joined(lost) +
                          ": original value = " + formula + "(value of the written file)");
}

}  // namespace

std::vector<std::string_view> writable_formats() {
  std::vector<std::string_view> names;
  names.reserve(kWriters.size());
  for (const Writer& writer : kWriters) names.push_back(writer.format);
  return names;
}

std::optional<std::string_view> format_for_path(const std::string& path) {
  const std::string name = lowercase(without_compression_suffix(path));
  for (const Writer& writer : kWriters) {
    for (const std::string_view extension : {writer.extension, writer.format}) {
      if (name.ends_with('.' + std::string(extension))) return writer.format;
    }
  }
  return std::nullopt;
}

Written write_problem(const Problem& problem, std::string_view format, const Sink& sink) {
  const Format* known = find_format(format);
  const auto* writer = std::ranges::find(kWriters, known ? known->name : format, &Writer::format);
  if (writer == kWriters.end()) {
    throw InputError("the format " + quote(format) + " cannot be written; those that can are " +
                     joined(writable_formats()));
  }
  require_room(*writer, problem);
  Written written;
  writer->write(problem, sink, written);
  note_objective(written);
  return written;
}

}  // namespace mcsolve::io
