// One term a line, as some solvers limit a line's length. Listing every variable in the objective
// keeps their order. A range is two rows, since solvers disagree on its notation.
#include <string>
#include <vector>

#include "io/formats/mip/lp_scanner.hpp"
#include "io/writers/binary_form.hpp"
#include "io/writers/writers.hpp"

namespace mcsolve::io {

void write_lp(const Problem& problem, const Sink& sink, Written& written) {
  BinaryForm form = binary_form(problem, written);
  split_ranges(form.rows, false);
  name_rows(form.rows, is_lp_name, written);
  const std::vector<std::string> names = variable_names(problem, is_lp_name, written);
  const auto term = [&](const Decimal& c, const std::string& rest) {
    sink((c.sign() < 0 ? "  - " : "  + ") + abs(c).to_string() + rest + '\n');
  };
  sink(problem.sense() == Sense::kMinimize ? "Minimize\n obj:\n" : "Maximize\n obj:\n");
  for (std::size_t i = 0; i < names.size(); ++i) term(form.linear[i], ' ' + names[i]);
  if (!form.products.empty()) {
    sink("  + [\n");
    for (const auto& [i, j, c] : form.products) term(2 * c, ' ' + names[i] + " * " + names[j]);
    sink("  ] / 2\n");
  }
  if (form.constant != 0) term(form.constant, "");
  sink("Subject To\n");
  for (const Constraint& row : form.rows) {
    const auto& terms = row.terms;
    const auto& lower = row.lower;
    const auto& upper = row.upper;
    const auto& name = row.name;
    sink(' ' + name + ":\n");
    for (const auto& [i, c] : terms) term(c, ' ' + names[i]);
    if (terms.empty()) term(0, names.empty() ? "" : ' ' + names[0]);
    const std::string relation = !lower ? "<=" : !upper ? ">=" : "=";
    sink("  " + relation + ' ' + lower.value_or(upper.value_or(0)).to_string() + '\n');
  }
  sink("Binaries\n");
  for (const std::string& name : names) sink(' ' + name + '\n');
  sink("End\n");
}

}  // namespace mcsolve::io
