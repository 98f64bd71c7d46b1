// Problems from Python's arrays and from files, and the readers' rules for names.
#include <algorithm>
#include <memory>

#include "io/solutions/heading.hpp"
#include "io/solutions/numbered_names.hpp"
#include "io/text/column_names.hpp"
#include "mcsolve/read.hpp"
#include "model/builder.hpp"
#include "model/fractions.hpp"
#include "python/conversions.hpp"
#include "python/recorded_solve.hpp"

namespace mcsolve::python {
namespace {

std::int32_t variable_of(py::handle number) { return number.cast<std::int32_t>(); }
std::int32_t variable_of(std::integral auto number) { return static_cast<std::int32_t>(number); }
std::int32_t variable_of(double) { throw py::type_error("an index must be an integer"); }

std::optional<Decimal> limit_of(py::handle number) {
  return number.is_none() ? std::nullopt : std::optional(decimal_of(number));
}

// The three are equally long.
std::vector<Term> terms_of(py::handle rows, py::handle columns, py::handle values) {
  std::vector<Term> terms(py::len(values));
  for_each_item(rows, [&](std::size_t k, auto i) { terms.at(k).i = variable_of(i); });
  for_each_item(columns, [&](std::size_t k, auto j) { terms.at(k).j = variable_of(j); });
  for_each_item(values, [&](std::size_t k, auto c) { terms.at(k).coefficient = decimal_of(c); });
  return terms;
}

// Gives the facts that Python words its warnings from.
py::dict set_edges(Problem& problem, py::handle rows, py::handle columns, py::handle weights,
                   const std::string& duplicates) {
  std::vector<Term> edges = terms_of(rows, columns, weights);
  py::dict facts("loops"_a = drop_loops(edges));
  try {
    const Repeats repeats =
        resolve_repeats(edges, parse_duplicates(duplicates).value(), Mirrored::kCountOnce);
    facts["repeats"] = repeats.count;
    facts["counted_once"] = repeats.are_counted_once;
    facts["means"] = repeats.have_means;
    if (const auto& edge = repeats.summed_mirror_image)
      facts["twice"] = std::pair(edge->i, edge->j);
  } catch (const ConflictingRepeat& conflict) {
    const auto& [i, j, weight] = conflict.term;
    facts["conflict"] = std::tuple(i, j, weight.to_string(), conflict.other_weight.to_string());
  }
  problem.set_terms(std::move(edges));
  return facts;
}

// Tells whether the diagonal has an entry.
bool add_quadratic(Problem& problem, py::handle rows, py::handle columns, py::handle values) {
  bool has_diagonal = false;
  for (auto& [i, j, coefficient] : terms_of(rows, columns, values)) {
    has_diagonal |= i == j && coefficient.sign() != 0;
    problem.add_quadratic(i, j, std::move(coefficient));
  }
  return has_diagonal;
}

// The linear terms of the variables 0, 1, ...
void add_fields(Problem& problem, py::handle values) {
  for_each_item(values, [&](std::size_t k, auto value) {
    problem.add_linear(static_cast<std::int32_t>(k), decimal_of(value));
  });
}

// From (variables, coefficient).
Monomial monomial_of(py::handle term) {
  auto [variables, coefficient] = term.cast<std::pair<std::vector<std::int32_t>, py::object>>();
  return {std::move(variables), decimal_of(coefficient)};
}

void add_products(Problem& problem, const py::list& terms) {
  for (const py::handle term : terms) problem.add_product(monomial_of(term));
}

// lower ≤ Σ terms + Σ products ≤ upper, where None is no limit, and an empty product a constant.
void add_constraint(Problem& problem, py::handle variables, py::handle coefficients,
                    const py::list& products, py::handle lower, py::handle upper, std::string name,
                    bool is_exact) {
  Constraint row{.lower = limit_of(lower), .upper = limit_of(upper), .name = std::move(name)};
  for (auto& [variable, same, coefficient] : terms_of(variables, variables, coefficients)) {
    if (coefficient.sign() != 0) row.terms.push_back({variable, std::move(coefficient)});
  }
  for (const py::handle term : products) row.products.push_back(monomial_of(term));
  // A constant may be a rounded fraction too, so it moves to the limits only afterwards.
  if (!is_exact) restore_fractions(row);
  row.is_exact = true;
  for (const Monomial& product : row.products) {
    if (row.lower && product.variables.empty()) *row.lower -= product.coefficient;
    if (row.upper && product.variables.empty()) *row.upper -= product.coefficient;
  }
  std::erase_if(row.products, [](const Monomial& product) {
    return product.variables.empty() || product.coefficient.sign() == 0;
  });
  problem.add_constraint(std::move(row));
}

bool is_plain_integer(std::string_view name) {
  constexpr std::size_t kMaxDigits = 100;
  if (name == "0") return true;
  if (name.starts_with('-')) name.remove_prefix(1);
  return !name.empty() && name.size() <= kMaxDigits && name[0] != '0' &&
         name.find_first_not_of("0123456789") == std::string_view::npos;
}

// The names, as ints if all are integers.
py::list labels_of(const Problem& problem) {
  std::vector<std::string> names(problem.variable_count());
  for (std::int32_t i = 0; i < problem.variable_count(); ++i) names[i] = problem.name(i);
  if (!std::ranges::all_of(names, is_plain_integer)) return strs_of(names);
  py::list labels;
  for (const std::string& name : names) {
    labels.append(py::reinterpret_steal<py::object>(PyLong_FromString(name.c_str(), nullptr, 10)));
  }
  return labels;
}

py::tuple parse(std::string bytes, const std::string& name, std::string format,
                std::optional<int> index, const std::string& duplicates, bool exact_rows) {
  const ReadOptions options{.format = std::move(format),
                            .index = index,
                            .duplicates = parse_duplicates(duplicates).value(),
                            .exact_rows = exact_rows,
                            .poll = interrupt_poll()};
  Reading reading = without_gil([&] { return parse_problem(std::move(bytes), name, options); });
  return py::make_tuple(std::move(reading.problem), strs_of(reading.warnings), reading.has_qubits);
}

io::Names names_of(const std::vector<std::string>& texts) {
  io::Names names;
  for (const std::string& text : texts) names.add(text);
  return names;
}

void bind_rules(py::module_& module) {
  using Texts = std::vector<std::string>;
  module.def("order_by_number",
             [](const Texts& all) { return io::order_by_number(names_of(all)); });
  module.def("count_column", [](const Texts& header) { return io::count_column(header, {}); });
  module.def("weight_likeness", io::weight_likeness);
  module.def("named_ends", [](const Texts& header) {
    const auto ends = io::named_ends(header);
    return ends ? std::optional(std::pair(ends->source, ends->target)) : std::nullopt;
  });
  module.def("fraction_of", [](py::handle number, bool is_literal) {
    const Decimal given = decimal_of(number);
    const Fraction fraction =
        (is_literal ? std::nullopt : intended_fraction(given)).value_or(Fraction{given});
    return std::pair(fraction.numerator.to_string(), fraction.denominator);
  });
}

}  // namespace

void bind_problems(py::module_& module) {
  py::enum_<Kind>(module, "Kind")
      .value("MAX_CUT", Kind::kMaxCut)
      .value("QUBO", Kind::kQubo)
      .value("ISING", Kind::kIsing);
  py::enum_<Sense>(module, "Sense").value("max", Sense::kMaximize).value("min", Sense::kMinimize);
  py::class_<Problem, std::shared_ptr<Problem>>(module, "Problem")
      .def(py::init<Kind, Sense, std::int32_t>())
      .def(py::init<const Problem&>())
      .def("set_domain",
           [](Problem& problem, std::int32_t variable, py::handle lower, py::handle upper,
              bool is_continuous) {
             problem.set_domain(variable, {limit_of(lower), limit_of(upper), is_continuous});
           })
      .def("set_edges", set_edges)
      .def("add_quadratic", add_quadratic)
      .def("add_fields", add_fields)
      .def("add_products", add_products)
      .def("add_constant",
           [](Problem& problem, py::handle value) { problem.add_constant(decimal_of(value)); })
      .def("add_constraint", add_constraint)
      .def("require_size", &Problem::require_size)
      .def("require_balance", &Problem::require_balance)
      .def("set_names", &Problem::set_names)
      .def("labels", labels_of)
      .def("allows", &Problem::allows)
      .def("is_continuous", &Problem::is_continuous)
      .def_property_readonly("has_domains",
                             [](const Problem& problem) { return !problem.domains().empty(); })
      .def_property_readonly("kind", &Problem::kind)
      .def_property("parts", &Problem::parts, &Problem::set_parts)
      .def_property("sense", &Problem::sense, &Problem::set_sense);
  module.def("parse", parse);
  module.def("model_extension", model_extension);
  module.def("save_model", save_model);
  bind_rules(module);
}

}  // namespace mcsolve::python
