// The sections are those that formats/mip/qplib.cpp reads, each with a comment as in QPLIB.
#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "io/writers/binary_form.hpp"
#include "io/writers/writers.hpp"

namespace mcsolve::io {
namespace {

using Lines = std::vector<std::string>;

// A list, with its length on top.
void write_list(const Lines& lines, const std::string& things, const Sink& sink) {
  sink(std::to_string(lines.size()) + " # number of " + things + '\n');
  for (const std::string& line : lines) sink(line + '\n');
}

void write_vector(const std::string& usual, const Lines& others, const std::string& thing,
                  const Sink& sink) {
  sink(usual + " # default " + thing + '\n');
  write_list(others, "non-default " + thing + "s", sink);
}

std::string index(std::size_t k) { return std::to_string(k + 1) + ' '; }

std::string pair_entry(const Term& term) {
  return index(term.j) + index(term.i) + (2 * term.coefficient).to_string();
}

void write_objective(const Polynomial& objective, const Sink& sink) {
  if (!objective.pairs.empty()) {
    sink(std::to_string(objective.pairs.size()) + " # number of quadratic terms in objective\n");
  }
  for (const Term& term : objective.pairs) sink(pair_entry(term) + '\n');
  // Zeros are listed too, because the reader wants a byte of text for each of many variables.
  Lines lines;
  for (const auto& [i, c] : objective.linear) lines.push_back(index(i) + c.to_string());
  write_vector("0", lines, "linear coefficient", sink);
  sink(objective.constant.to_string() + " # objective constant\n");
}

void write_row_terms(const std::vector<BinaryRow>& rows, const Sink& sink) {
  Lines quadratic;
  Lines linear;
  for (std::size_t k = 0; k < rows.size(); ++k) {
    for (const Term& term : rows[k].pairs) quadratic.push_back(index(k) + pair_entry(term));
    for (const auto& [i, c] : rows[k].linear) linear.push_back(index(k) + index(i) + c.to_string());
  }
  if (!quadratic.empty()) write_list(quadratic, "quadratic terms in all constraints", sink);
  write_list(linear, "linear terms in all constraints", sink);
}

// The power of ten that is above these limits of rows or columns, if `least` is not.
int exponent_above(const auto& bounded, int least) {
  for (const auto& each : bounded) {
    for (const std::optional<Decimal>& limit : {each.lower, each.upper}) {
      if (limit) least = std::max(least, limit->magnitude() + 1);
    }
  }
  return least;
}

void write_limits(const auto& bounded, const std::string& infinity, const std::string& lower_name,
                  const std::string& upper_name, const Sink& sink) {
  Lines lower;
  Lines upper;
  for (std::size_t k = 0; const auto& each : bounded) {
    if (each.lower) lower.push_back(index(k) + each.lower->to_string());
    if (each.upper) upper.push_back(index(k) + each.upper->to_string());
    ++k;
  }
  write_vector('-' + infinity, lower, lower_name, sink);
  write_vector(infinity, upper, upper_name, sink);
}

}  // namespace

void write_qplib(const Problem& problem, const Sink& sink, Written& written) {
  BinaryForm form = binary_form(problem, written);
  name_rows(form.rows, is_plain_word, written);
  std::vector<Domain> columns(problem.domains().empty() ? 0 : problem.variable_count(), {0, 1});
  Lines continuous;
  for (const auto& [v, domain] : problem.domains()) {
    columns[v] = domain;
    if (domain.is_continuous) continuous.push_back(index(v) + '0');
  }
  const bool has_rows = !form.rows.empty();
  const bool are_linear =
      std::ranges::all_of(form.rows, [](const BinaryRow& row) { return row.pairs.empty(); });
  sink(std::string("mcsolve\n") + (form.objective.pairs.empty() ? 'L' : 'Q') +
       (columns.empty()      ? 'B'
        : continuous.empty() ? 'I'
                             : 'G') +
       (!has_rows    ? 'N'
        : are_linear ? 'L'
                     : 'Q'));
  sink(problem.sense() == Sense::kMinimize ? "\nminimize\n" : "\nmaximize\n");
  sink(std::to_string(problem.variable_count()) + " # number of variables\n");
  if (has_rows) sink(std::to_string(form.rows.size()) + " # number of constraints\n");
  write_objective(form.objective, sink);
  if (has_rows) write_row_terms(form.rows, sink);
  const std::string infinity =
      "1e" + std::to_string(exponent_above(columns, exponent_above(form.rows, 30)));
  sink(infinity + " # value for infinity\n");
  if (has_rows) write_limits(form.rows, infinity, "left-hand side", "right-hand side", sink);
  if (!columns.empty()) write_limits(columns, infinity, "lower bound", "upper bound", sink);
  if (!continuous.empty()) write_vector("1", continuous, "variable type", sink);
  write_vector("0", {}, "primal starting value", sink);
  if (has_rows) write_vector("0", {}, "constraint dual starting value", sink);
  write_vector("0", {}, "bound dual starting value", sink);

  Lines lines = variable_names(problem, is_plain_word, written);
  for (std::size_t i = 0; i < lines.size(); ++i) lines[i].insert(0, index(i));
  write_list(lines, "non-default variable names", sink);
  lines.clear();
  for (const BinaryRow& row : form.rows) lines.push_back(index(lines.size()) + row.name);
  write_list(lines, "non-default constraint names", sink);
}

}  // namespace mcsolve::io
