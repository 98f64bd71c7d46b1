// A square is "x * x", since solvers disagree on the blanks in "x ^ 2".
// One term a line, as some solvers limit a line's length. Listing every variable in the objective
// keeps their order. A range is two rows, since solvers disagree on its notation.
#include <string>
#include <vector>

#include <algorithm>
#include <array>
#include <span>

#include "io/formats/mip/lp_scanner.hpp"
#include "io/writers/binary_form.hpp"
#include "io/writers/writers.hpp"

namespace mcsolve::io {

namespace {

// " x y^2", from sorted variables.
std::string pip_factors(std::span<const std::int32_t> variables,
                        const std::vector<std::string>& names) {
  std::string text;
  while (!variables.empty()) {
    const auto power = std::ranges::count(variables, variables[0]);
    text += ' ' + names[variables[0]] + (power > 1 ? '^' + std::to_string(power) : "");
    variables = variables.subspan(power);
  }
  return text;
}

void write_lp_or_pip(bool is_pip, const Problem& problem, const Sink& sink, Written& written) {
  BinaryForm form = binary_form(problem, written);
  split_ranges(form.rows, false);
  name_rows(form.rows, is_lp_name, written);
  const std::vector<std::string> names = variable_names(problem, is_lp_name, written);
  const auto term = [&](const Decimal& c, const std::string& rest) {
    sink((c.sign() < 0 ? "  - " : "  + ") + abs(c).to_string() + rest + '\n');
  };
  const auto sum = [&](const Polynomial& terms, bool is_halved) {
    for (const auto& [i, c] : terms.linear) term(c, ' ' + names[i]);
    if (is_pip) {
      for (const auto& [i, j, c] : terms.pairs) term(c, pip_factors(std::array{i, j}, names));
      for (const Monomial& each : terms.higher)
        term(each.coefficient, pip_factors(each.variables, names));
    }
    if (is_pip || terms.pairs.empty()) return;
    sink("  + [\n");
    for (const auto& [i, j, c] : terms.pairs) {
      term(is_halved ? 2 * c : c, ' ' + names[i] + " * " + names[j]);
    }
    sink(is_halved ? "  ] / 2\n" : "  ]\n");
  };
  if (is_pip) sink("\\ PIP format\n");
  sink(problem.sense() == Sense::kMinimize ? "Minimize\n obj:\n" : "Maximize\n obj:\n");
  sum(form.objective, true);
  if (form.objective.constant != 0) term(form.objective.constant, "");
  sink("Subject To\n");
  for (const BinaryRow& row : form.rows) {
    sink(' ' + row.name + ":\n");
    sum(row, false);
    if (row.linear.empty() && row.pairs.empty() && row.higher.empty())
      term(0, names.empty() ? "" : ' ' + names[0]);
    const std::string relation = !row.lower ? "<=" : !row.upper ? ">=" : "=";
    sink("  " + relation + ' ' + row.lower.value_or(row.upper.value_or(0)).to_string() + '\n');
  }
  std::string integers;
  if (!problem.domains().empty()) sink("Bounds\n");
  for (const auto& [v, domain] : problem.domains()) {
    sink(' ' + (domain.lower ? domain.lower->to_string() : "-inf") + " <= " + names[v] +
         " <= " + (domain.upper ? domain.upper->to_string() : "+inf") + '\n');
    if (!domain.is_continuous) integers += ' ' + names[v] + '\n';
  }
  if (!integers.empty()) sink("Generals\n" + integers);
  sink("Binaries\n");
  for (std::int32_t v = 0; v < problem.variable_count(); ++v) {
    if (!problem.domains().contains(v)) sink(' ' + names[v] + '\n');
  }
  sink("End\n");
}

}  // namespace

void write_lp(const Problem& problem, const Sink& sink, Written& written) {
  write_lp_or_pip(false, problem, sink, written);
}

void write_pip(const Problem& problem, const Sink& sink, Written& written) {
  write_lp_or_pip(true, problem, sink, written);
}

}  // namespace mcsolve::io
