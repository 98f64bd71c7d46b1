// QPLIB (Furini et al. 2019): x'Qx / 2 + b'x + constant, where Q is the lower triangle that the
// file lists, counted from 1. Three letters give the kinds of objective, variables and constraints,
// and decide which sections follow. Whatever stands after a row's values is a comment.
#include <algorithm>
#include <utility>

#include "io/formats/formats.hpp"
#include "io/formats/mip/program.hpp"
#include "io/formats/pairs.hpp"
#include "io/limits.hpp"
#include "io/text/names.hpp"
#include "io/text/scanner.hpp"
#include "io/text/text.hpp"

namespace mcsolve::io {
namespace {

class QplibReader {
 public:
  explicit QplibReader(Source& source)
      : source_(source), scanner_(source, {.comment_marks = "!%#"}) {}

  Problem read() {
    scanner_.require_row("the problem's name");
    read_type();
    const Sense sense = read_sense();
    read_sizes();
    if (objective_type_ != 'l') read_products();
    read_vector(n_, "linear coefficient", [&](std::int32_t i, const Decimal& value, bool listed) {
      if (listed || value.sign() != 0) program_.linear.push_back({i, i, value});
    });
    program_.constant = read_number("the constant");
    if (has_rows()) read_row_terms();
    scanner_.require_row("the value for infinity");
    infinity_ = parse_number(scanner_.field(0));
    if (has_rows()) read_limits(program_.rows, "left-hand side", "right-hand side");
    if (variable_type_ != 'b') read_limits(program_.columns, "lower bound", "upper bound");
    if (contains("mg", variable_type_)) read_variable_types();
    for (int vectors = has_rows() ? 3 : 2; vectors > 0; --vectors) skip_starting_values();
    program_.variables = read_variable_names(sense);
    if (has_rows()) read_constraint_names();
    resolve_duplicates(program_.variables, program_.products, Mirrored::kSum, source_);
    return problem_of(std::move(program_), source_);
  }

 private:
  bool has_rows() const { return !contains("nb", constraint_type_); }

  void read_type() {
    scanner_.require_row("the problem's type");
    const std::string type = lowercase(scanner_.field(0));
    if (type.size() != 3 || !contains("ldcq", type[0]) || !contains("cbmig", type[1]) ||
        !contains("nbldcq", type[2])) {
      scanner_.fail("expected a type such as 'QBN', but found " + quote(scanner_.field(0)));
    }
    if (type[1] == 'c') {
      scanner_.fail("the type " + quote(scanner_.field(0)) +
                    " has only continuous variables, not binary or integer ones");
    }
    objective_type_ = type[0];
    variable_type_ = type[1];
    constraint_type_ = type[2];
  }

  Sense read_sense() {
    scanner_.require_row("the sense");
    if (is_one_of(scanner_.field(0), {"minimize"})) return Sense::kMinimize;
    if (is_one_of(scanner_.field(0), {"maximize"})) return Sense::kMaximize;
    scanner_.fail("expected 'minimize' or 'maximize', but found " + quote(scanner_.line()));
  }

  std::int32_t read_count(std::int64_t limit, std::string_view things) {
    scanner_.require_row("the number of " + std::string(things));
    return scanner_.count(0, limit, things);
  }

  RowCount read_list_size(std::string_view things) {
    return {read_count(kMaxEdges, things), things};
  }

  Decimal read_number(std::string_view what) {
    scanner_.require_row(what);
    return scanner_.number(0);
  }

  void read_sizes() {
    const std::int64_t bytes = std::ssize(source_.text);
    n_ = read_count(most_implied_variables(source_.text.size()), "variables");
    program_.columns.assign(
        n_, {.is_integer = variable_type_ == 'i', .is_binary = variable_type_ == 'b'});
    if (has_rows()) m_ = read_count(std::min(bytes, kMaxVertices), "constraints");
    program_.rows.resize(m_);
  }

  std::int32_t index(std::size_t field, std::int32_t count) const {
    return scanner_.index(field, 1, count) - 1;
  }

  void read_products() {
    const Decimal half(5, -1);
    for (RowCount rows = read_list_size("quadratic terms"); rows.next(scanner_);) {
      program_.products.push_back({index(0, n_), index(1, n_), half * scanner_.number(2)});
    }
  }

  // A default, then the exceptions to it. Calls take(index, value, is_exception) for each entry.
  template <typename Take>
  void read_vector(std::int32_t size, const std::string& what, Take take) {
    const Decimal usual = read_number("the default " + what);
    std::vector<bool> is_listed(size);
    const std::string things = what + "s";
    for (RowCount rows = read_list_size(things); rows.next(scanner_);) {
      const std::int32_t i = index(0, size);
      if (is_listed[i]) scanner_.fail("this index already has a " + what);
      is_listed[i] = true;
      take(i, scanner_.number(1), true);
    }
    for (std::int32_t i = 0; i < size; ++i) {
      if (!is_listed[i]) take(i, usual, false);
    }
  }

  void read_row_terms() {
    if (constraint_type_ != 'l') {
      for (RowCount rows = read_list_size("quadratic constraint terms"); rows.next(scanner_);) {
        program_.rows[index(0, m_)].products.push_back(
            {{index(1, n_), index(2, n_)}, Decimal(5, -1) * scanner_.number(3)});
      }
    }
    for (RowCount rows = read_list_size("linear constraint terms"); rows.next(scanner_);) {
      program_.rows[index(0, m_)].terms.push_back({index(1, n_), scanner_.number(2)});
    }
  }

  // For the rows or the columns.
  void read_limits(auto& bounded, const std::string& lower, const std::string& upper) {
    const auto size = static_cast<std::int32_t>(bounded.size());
    const auto finite = [&](const Decimal& value, int sign) {
      const bool is_infinite = value.sign() == sign && infinity_ &&
                               value.magnitude() >= infinity_->magnitude() &&
                               abs(value) >= *infinity_;
      return is_infinite ? std::nullopt : std::optional(value);
    };
    read_vector(size, lower, [&](std::int32_t k, const Decimal& value, bool) {
      bounded[k].lower = finite(value, -1);
    });
    read_vector(size, upper, [&](std::int32_t k, const Decimal& value, bool) {
      bounded[k].upper = finite(value, 1);
    });
  }

  // 0 is continuous, 1 integer and 2 binary.
  void read_variable_types() {
    read_vector(n_, "variable type", [&](std::int32_t i, const Decimal& type, bool) {
      program_.columns[i].is_integer = type == 1;
      program_.columns[i].is_binary = type == 2;
    });
  }

  void skip_starting_values() {
    scanner_.require_row("the starting point");
    for (RowCount rows = read_list_size("starting values"); rows.next(scanner_);) continue;
  }

  std::string_view given_name() const {
    if (scanner_.size() < 2) scanner_.require_fields(2, 2, "index name");
    return scanner_.field(1);
  }

  // Variables that the file does not name keep their numbers.
  Problem read_variable_names(Sense sense) {
    std::vector<std::pair<std::int32_t, std::string>> given;
    for (RowCount rows = read_list_size("variable names"); rows.next(scanner_);) {
      given.emplace_back(index(0, n_), given_name());
    }
    if (given.empty()) return {Kind::kQubo, sense, n_};
    std::ranges::sort(given);
    Names names;
    auto next = given.begin();
    for (std::int32_t i = 0; i < n_; ++i) {
      std::string name = std::to_string(i + 1);
      for (; next != given.end() && next->first == i; ++next) name = next->second;
      if (!names.add_new(name)) source_.fail(0, "two variables are named " + quote(name));
    }
    return std::move(names).into_problem(Kind::kQubo, sense, source_);
  }

  void read_constraint_names() {
    for (RowCount rows = read_list_size("constraint names"); rows.next(scanner_);) {
      program_.rows[index(0, m_)].name = given_name();
    }
  }

  Source& source_;
  Scanner scanner_;
  char objective_type_ = 0;
  char variable_type_ = 0;
  char constraint_type_ = 0;
  std::int32_t n_ = 0;
  std::int32_t m_ = 0;
  std::optional<Decimal> infinity_;
  Program program_;
};

}  // namespace

Problem read_qplib(Source& source) { return QplibReader(source).read(); }

}  // namespace mcsolve::io
