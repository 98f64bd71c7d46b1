// Free MPS, because a number may need more than the twelve columns of fixed MPS.
#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "io/text/text.hpp"
#include "io/writers/binary_form.hpp"
#include "io/writers/writers.hpp"

namespace mcsolve::io {
namespace {

// The names are padded to the columns of fixed MPS.
std::string entry(std::string first, std::string second, const Decimal& value) {
  constexpr std::size_t kNameColumns = 8;
  for (std::string* name : {&first, &second})
    name->resize(std::max(name->size(), kNameColumns), ' ');
  return "    " + first + "  " + second + "  " + value.to_string() + '\n';
}

// Some readers know a heading by its word alone, and tell the name of a set from that of a row or a
// column only by looking it up.
bool is_mps_name(std::string_view name) {
  return is_plain_word(name) &&
         !is_one_of(name, {"name", "objsense", "objname", "qsection", "qcmatrix", "csection",
                           "rows", "columns", "rhs", "range", "ranges", "bound", "bounds", "marker",
                           "quadobj", "qmatrix", "sos", "endata"});
}

bool is_range(const BinaryRow& row) { return row.lower && row.upper && row.lower != row.upper; }

void write_columns(const Problem& problem, const BinaryForm& form,
                   const std::vector<std::string>& names, const Sink& sink) {
  std::vector<std::vector<std::pair<const BinaryRow*, const Decimal*>>> columns(names.size());
  for (const BinaryRow& row : form.rows) {
    for (const auto& [i, coefficient] : row.linear) columns[i].emplace_back(&row, &coefficient);
  }
  sink("COLUMNS\n");
  bool in_markers = false;
  const auto mark = [&](bool is_integer) {
    if (std::exchange(in_markers, is_integer) == is_integer) return;
    sink(std::string("    MARKER    'MARKER'                 ") +
         (is_integer ? "'INTORG'\n" : "'INTEND'\n"));
  };
  for (const auto& [i, coefficient] : form.objective.linear) {
    mark(!problem.is_continuous(i));
    sink(entry(names[i], "obj", coefficient));
    for (const auto& [row, value] : columns[i]) sink(entry(names[i], row->name, *value));
  }
  mark(false);
}

void write_bounds(const Problem& problem, const std::vector<std::string>& names, const Sink& sink) {
  sink("BOUNDS\n");
  for (std::int32_t v = 0; v < problem.variable_count(); ++v) {
    const auto bound = [&](const std::string& type, const std::optional<Decimal>& value) {
      sink(value ? entry("BOUND", names[v], *value).replace(1, 2, type)
                 : ' ' + type + " BOUND     " + names[v] + '\n');
    };
    const auto domain = problem.domains().find(v);
    if (domain == problem.domains().end()) {
      bound("BV", {});
    } else {
      bound(domain->second.lower ? "LO" : "MI", domain->second.lower);
      bound(domain->second.upper ? "UP" : "PL", domain->second.upper);
    }
  }
}

}  // namespace

void write_mps(const Problem& problem, const Sink& sink, Written& written) {
  BinaryForm form = binary_form(problem, written);
  split_ranges(form.rows, true);
  name_rows(form.rows, is_mps_name, written);
  const std::vector<std::string> names = variable_names(problem, is_mps_name, written);
  sink("NAME          mcsolve\n");
  if (problem.sense() == Sense::kMaximize) sink("OBJSENSE\n    MAX\n");
  sink("ROWS\n N  obj\n");
  for (const BinaryRow& row : form.rows) {
    sink((row.lower == row.upper ? " E  " : row.lower ? " G  " : " L  ") + row.name + '\n');
  }
  write_columns(problem, form, names, sink);
  sink("RHS\n");
  if (form.objective.constant != 0) sink(entry("RHS", "obj", -form.objective.constant));
  for (const BinaryRow& row : form.rows) {
    sink(entry("RHS", row.name, row.lower.value_or(row.upper.value_or(0))));
  }
  if (std::ranges::any_of(form.rows, is_range)) sink("RANGES\n");
  for (const BinaryRow& row : form.rows) {
    if (is_range(row))
      sink(entry("RANGE", row.name, row.upper.value_or(0) - row.lower.value_or(0)));
  }
  write_bounds(problem, names, sink);
  if (!form.objective.pairs.empty()) sink("QUADOBJ\n");
  for (const auto& [i, j, c] : form.objective.pairs)
    sink(entry(names[i], names[j], i == j ? 2 * c : c));
  for (const BinaryRow& row : form.rows) {
    if (!row.pairs.empty()) sink("QCMATRIX   " + row.name + '\n');
    for (const auto& [i, j, c] : row.pairs) {
      const Decimal half = c * Decimal(5, -1);
      sink(i == j ? entry(names[i], names[i], c)
                  : entry(names[i], names[j], half) + entry(names[j], names[i], half));
    }
  }
  sink("ENDATA\n");
}

}  // namespace mcsolve::io
