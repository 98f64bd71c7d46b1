#include "io/write.hpp"

#include <algorithm>
#include <array>

#include "io/files/compression.hpp"
#include "io/formats/formats.hpp"
#include "io/text/text.hpp"
#include "io/writers/writers.hpp"

namespace mcsolve::io {
namespace {

struct Writer {
  std::string_view format;
  std::string_view extension;
  void (*write)(const Problem&, const Sink&, Written&);
  bool holds_constraints = false;
};

constexpr std::array kWriters{
    Writer{"rudy", "mc", write_rudy},          Writer{"qbsolv", "qubo", write_qbsolv},
    Writer{"mtx", "mtx", write_matrix_market}, Writer{"lp", "lp", write_lp, true},
    Writer{"mps", "mps", write_mps, true},     Writer{"qplib", "qplib", write_qplib, true},
};

// Whether every optimum of the objective alone satisfies the constraints, because each only fixes a
// variable that is in no product, at the value that its linear term favours. The readers leave
// fixed variables so.
bool objective_implies_constraints(const Problem& problem) {
  if (problem.constraints().empty()) return true;
  std::vector<Decimal> linear(problem.variable_count());
  std::vector<bool> is_in_product(problem.variable_count());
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

void note_objective(Written& written) {
  if (written.offset == 0 && written.sign > 0) return;
  const std::string lost = written.offset == 0 ? "the sense, so the sign is flipped"
                           : written.sign > 0  ? "the constant"
                                              : "the constant or the sense, so the sign is flipped";
  const std::string formula =
      written.offset == 0 ? "-" : written.offset.to_string() + (written.sign > 0 ? " + " : " - ");
  written.notes.push_back("the format cannot hold " + lost + ": original value = " + formula +
                          "(value of the written file)");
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
  if (!writer->holds_constraints && !objective_implies_constraints(problem)) {
    throw InputError("the format " + quote(writer->format) + " cannot hold the problem's " +
                     counted(std::ssize(problem.constraints()), "constraint", "constraints") +
                     "; write lp, mps or qplib");
  }
  Written written;
  writer->write(problem, sink, written);
  note_objective(written);
  return written;
}

}  // namespace mcsolve::io
