// OPB only minimises, and has only whole coefficients and the relations ≥ and =.
#include <algorithm>
#include <string>

#include "io/writers/binary_form.hpp"
#include "io/writers/writers.hpp"

namespace mcsolve::io {
namespace {

// The least power of ten that makes the coefficients and the limit whole.
Decimal whole_scale(const Polynomial& sum, const Decimal& limit) {
  int finest = std::min(limit.exponent(), 0);
  const auto refine = [&](const auto& terms) {
    for (const auto& term : terms) finest = std::min(finest, term.coefficient.exponent());
  };
  refine(sum.linear);
  refine(sum.pairs);
  refine(sum.higher);
  return {1, -finest};
}

void write_opb_terms(const Polynomial& sum, const Decimal& scale, const Sink& sink) {
  const auto name = [](std::int32_t v) { return 'x' + std::to_string(v + 1) + ' '; };
  // Some readers want a sum on one line, and others limit a line's length.
  constexpr std::int64_t kTermsPerLine = 100'000;
  std::int64_t count = 0;
  const auto term = [&](const Decimal& coefficient, const std::string& literals) {
    const Decimal whole = scale * coefficient;
    if (whole != 0) sink((whole > 0 ? "+" : "") + whole.to_string() + ' ' + literals);
    if (++count % kTermsPerLine == 0) sink("\n");
  };
  for (const auto& [i, c] : sum.linear) term(c, name(i));
  for (const auto& [i, j, c] : sum.pairs) term(c, name(i) + name(j));
  for (const auto& [variables, c, complemented] : sum.higher) {
    std::string literals;
    for (const std::int32_t v : variables) literals += name(v);
    for (const std::int32_t v : complemented) literals += '~' + name(v);
    term(c, literals);
  }
}

}  // namespace

void write_opb(const Problem& problem, const Sink& sink, Written& written) {
  BinaryForm form = binary_form(problem, written, true);
  split_ranges(form.rows, false);
  note_renumbering(problem, "x", 1, written);
  const int sign = problem.sense() == Sense::kMinimize ? 1 : -1;
  const Decimal scale = whole_scale(form.objective, 0);
  written.offset = form.objective.constant;
  written.scale = Decimal(sign, -scale.exponent());
  sink("* #variable= " + std::to_string(problem.variable_count()) +
       " #constraint= " + std::to_string(form.rows.size()) + "\nmin: ");
  write_opb_terms(form.objective, sign * scale, sink);
  sink(";\n");
  for (const BinaryRow& row : form.rows) {
    const Decimal limit = row.lower.value_or(row.upper.value_or(0));
    const Decimal factor = (row.lower ? 1 : -1) * whole_scale(row, limit);
    write_opb_terms(row, factor, sink);
    sink((row.lower == row.upper ? "= " : ">= ") + (factor * limit).to_string() + " ;\n");
  }
}

}  // namespace mcsolve::io
