// MPS, free or fixed, as the manuals of Gurobi and MOSEK describe it. The objective is
// c'x + x'Qx / 2 − b, where c is the first row of type N, and b is that row's right-hand side.
#include <algorithm>
#include <array>
#include <utility>

#include "io/formats/formats.hpp"
#include "io/formats/mip/mps_scanner.hpp"
#include "io/formats/mip/program.hpp"
#include "io/formats/pairs.hpp"
#include "io/text/names.hpp"
#include "io/text/text.hpp"

namespace mcsolve::io {
namespace {

struct MpsRow {
  // 'n' for no limit, 'e' for =, 'l' for ≤ and 'g' for ≥.
  char type = 'n';
  std::vector<LinearTerm> terms = {};
  std::optional<Decimal> right_side = {};
  std::optional<Decimal> range = {};
  // The heading of the section that gives its quadratic terms, and that section's entries.
  std::string_view quadratic_section = {};
  std::vector<Term> products = {};
};

Constraint constraint_of(MpsRow row, std::string name) {
  const Decimal limit = row.right_side.value_or(0);
  Constraint constraint{std::move(row.terms), limit, limit, std::move(name)};
  for (auto& [i, j, value] : row.products)
    constraint.products.push_back({{i, j}, std::move(value)});
  if (!row.range) {
    if (row.type == 'l') constraint.lower.reset();
    if (row.type == 'g') constraint.upper.reset();
  } else if (row.type == 'l' || (row.type == 'e' && row.range->sign() < 0)) {
    constraint.lower = limit - abs(*row.range);
  } else {
    constraint.upper = limit + abs(*row.range);
  }
  return constraint;
}

// PuLP gives the sense only in a first line "*SENSE:Maximize".
Sense sense_in_comment(std::string_view text) {
  return is_one_of(trimmed(text).substr(0, 10), {"*sense:max"}) ? Sense::kMaximize
                                                                : Sense::kMinimize;
}

class MpsReader {
 public:
  explicit MpsReader(Source& source)
      : source_(source), scanner_(source), sense_(sense_in_comment(source.text)) {}

  Problem read() {
    while (scanner_.next() && !at_end_mark()) {
      if (scanner_.at_heading() && !awaits_argument_) {
        open_section();
      } else {
        (this->*read_line_)();
      }
    }
    if (!at_end_mark()) scanner_.fail("the file is truncated: it ends before 'ENDATA'");
    if (scanner_.next()) scanner_.fail("the file goes on after 'ENDATA'");
    collect_rows();
    check_bounds();
    program_.variables = std::move(column_names_).into_problem(Kind::kQubo, sense_, source_);
    return problem_of(std::move(program_), source_);
  }

 private:
  using LineReader = void (MpsReader::*)();

  bool at_end_mark() const {
    return scanner_.size() == 1 && is_one_of(scanner_.field(0), {"endata"});
  }

  void open_section() {
    static constexpr auto kSections = std::to_array<std::pair<std::string_view, LineReader>>({
        {"objsense", &MpsReader::read_sense},
        {"objname", &MpsReader::read_objective_name},
        {"rows", &MpsReader::read_row},
        {"lazycons", &MpsReader::read_row},
        {"usercuts", &MpsReader::read_row},
        {"columns", &MpsReader::read_column},
        {"rhs", &MpsReader::read_right_sides},
        {"ranges", &MpsReader::read_ranges},
        {"bounds", &MpsReader::read_bound},
        {"quadobj", &MpsReader::read_product},
        {"qmatrix", &MpsReader::read_product},
        {"qsection", &MpsReader::read_product},
        {"qcmatrix", &MpsReader::read_product},
    });
    section_ = scanner_.field(0);
    set_name_ = {};
    const auto* known = std::ranges::find_if(
        kSections, [&](const auto& section) { return is_one_of(section_, {section.first}); });
    read_line_ = known == kSections.end() ? &MpsReader::refuse_section : known->second;
    if (read_line_ == &MpsReader::read_product) {
      const bool is_of_row = scanner_.size() > 1 && scanner_.field(1) != objective_name_;
      quadratic_row_ = is_of_row ? declared(row_names_, 1, "row") : -1;
      if (!std::exchange(quadratic_row().quadratic_section, section_).empty()) {
        scanner_.fail("this row already has a quadratic section");
      }
    }
    awaits_argument_ = is_one_of(section_, {"objsense", "objname"});
    if (awaits_argument_ && scanner_.size() > 1) (this->*read_line_)();
  }

  MpsRow& quadratic_row() { return quadratic_row_ < 0 ? objective_ : rows_[quadratic_row_]; }

  void refuse_section() {
    if (section_.empty() || is_one_of(section_, {"name"})) scanner_.expected("ROWS");
    scanner_.fail("the section " + quote(section_) + " is not read; write it as plain constraints");
  }

  // It stands after the heading, or on the next line.
  std::string_view take_argument() {
    if (!std::exchange(awaits_argument_, false)) scanner_.expected("ROWS");
    return scanner_.field(scanner_.size() - 1);
  }

  void read_sense() {
    const std::string_view word = take_argument();
    const bool maximizes = is_one_of(word, {"max", "maximize", "maximise"});
    if (!maximizes && !is_one_of(word, {"min", "minimize", "minimise"})) {
      scanner_.expected("MAX|MIN");
    }
    sense_ = maximizes ? Sense::kMaximize : Sense::kMinimize;
  }

  void read_objective_name() { objective_name_ = take_argument(); }

  void read_row() {
    const std::string type = lowercase(scanner_.field(0));
    if (type == "n" && scanner_.size() == 6) scanner_.fail("several objectives cannot be solved");
    if (scanner_.size() != 2 || !is_one_of(type, {"n", "e", "l", "g"})) {
      scanner_.expected("N|E|L|G row");
    }
    const std::string_view name = scanner_.field(1);
    if (!row_names_.add_new(name)) scanner_.fail("two rows are named " + quote(name));
    rows_.emplace_back().type = type[0];
    if (type == "n" && objective_name_.empty()) objective_name_ = name;
  }

  std::int32_t declared(const Names& names, std::size_t field, std::string_view what) const {
    const std::optional<std::int32_t> number = names.find(scanner_.field(field));
    if (!number) {
      scanner_.fail("the " + std::string(what) + " " + quote(scanner_.field(field)) +
                    " is never declared");
    }
    return *number;
  }

  void read_column() {
    if (is_one_of(scanner_.field(1), {"'marker'"})) {
      if (!is_one_of(scanner_.field(2), {"'intorg'", "'intend'"})) {
        scanner_.fail("the marker " + quote(scanner_.field(2)) + " is not read");
      }
      in_integer_markers_ = is_one_of(scanner_.field(2), {"'intorg'"});
      return;
    }
    if (scanner_.size() < 3 || scanner_.size() % 2 == 0)
      scanner_.expected("column row value [row value]");
    const std::int32_t column = add_column(scanner_.field(0));
    if (column + 1 < column_names_.size()) {
      scanner_.fail("the entries of the column " + quote(scanner_.field(0)) + " are not together");
    }
    for (std::size_t k = 1; k < scanner_.size(); k += 2) {
      std::vector<LinearTerm>& terms = rows_[declared(row_names_, k, "row")].terms;
      if (!terms.empty() && terms.back().variable == column) refuse_second_value(k);
      terms.push_back({column, scanner_.number(k + 1)});
    }
  }

  std::int32_t add_column(std::string_view name) {
    const std::int32_t column = column_names_.add(name);
    if (column == std::ssize(program_.columns)) {
      program_.columns.push_back({.is_integer = in_integer_markers_});
      has_lower_bound_.push_back(false);
      has_bound_.push_back(false);
    }
    return column;
  }

  [[noreturn]] void refuse_second_value(std::size_t field) const {
    scanner_.fail("the row " + quote(scanner_.field(field)) + " already has this value");
  }

  // A file may hold several sets of right-hand sides, ranges or bounds, one for each problem.
  void check_set(std::string_view name) {
    if (set_name_.empty()) set_name_ = name;
    if (name == set_name_) return;
    scanner_.fail("the section " + quote(section_) + " holds the sets " + quote(set_name_) +
                  " and " + quote(name) + "; keep one");
  }

  // "[set] row value [row value]"
  void read_row_values(std::optional<Decimal> MpsRow::*member) {
    if (scanner_.size() < 2) scanner_.expected("set row value [row value]");
    const std::size_t start = scanner_.size() % 2;
    if (start == 1) check_set(scanner_.field(0));
    for (std::size_t k = start; k < scanner_.size(); k += 2) {
      MpsRow& row = rows_[declared(row_names_, k, "row")];
      if (row.*member) refuse_second_value(k);
      row.*member = row.type == 'n' ? scanner_.number(k + 1) : limit(k + 1);
    }
  }
  void read_right_sides() { read_row_values(&MpsRow::right_side); }
  void read_ranges() { read_row_values(&MpsRow::range); }

  // Infinity becomes the largest number, which stands for it as 1e30 does.
  Decimal limit(std::size_t k) const {
    const std::string_view text = scanner_.field(k);
    const bool is_infinite =
        is_one_of(text.substr(contains("+-", text[0]) ? 1 : 0), {"inf", "infinity"});
    return is_infinite ? Decimal(text[0] == '-' ? -1 : 1, 400) : scanner_.number(k);
  }

  // "type [set] column [value]"
  void read_bound() {
    const std::string type = lowercase(scanner_.field(0));
    const bool needs_value = is_one_of(type, {"up", "lo", "fx", "ui", "li"});
    if (scanner_.size() < (needs_value ? 3 : 2) || scanner_.size() > 4) {
      scanner_.expected("type set column value");
    }
    // Some writers give BV a value, so "BV x 1" must be told from "BV set x".
    const bool ends_with_column =
        column_names_.find(scanner_.field(2)) || !is_number(scanner_.field(2));
    const bool has_set =
        scanner_.size() == 4 || (scanner_.size() == 3 && !needs_value && ends_with_column);
    if (has_set) check_set(scanner_.field(1));
    const std::size_t at = has_set ? 2 : 1;
    // PuLP leaves a variable that nothing uses out of the COLUMNS section.
    const std::int32_t number = type == "bv" || type == "fx"
                                    ? add_column(scanner_.field(at))
                                    : declared(column_names_, at, "column");
    Column& column = program_.columns[number];
    has_bound_[number] = true;
    if (!is_one_of(type, {"up", "ui", "pl"})) has_lower_bound_[number] = true;
    if (type == "ui" || type == "li") column.is_integer = true;
    if (type == "up" || type == "ui") {
      column.upper = limit(at + 1);
    } else if (type == "lo" || type == "li") {
      column.lower = limit(at + 1);
    } else if (type == "fx") {
      column.lower = column.upper = scanner_.number(at + 1);
    } else if (type == "bv") {
      column.is_binary = true;
    } else if (is_one_of(type, {"fr", "mi", "pl"})) {
      if (type != "pl") column.lower.reset();
      if (type != "mi") column.upper.reset();
    } else if (type == "sc" || type == "si") {
      scanner_.fail("the variable " + quote(scanner_.field(at)) +
                    " is semi-continuous, which is not read");
    } else {
      scanner_.fail("there is no type of bound " + quote(scanner_.field(0)));
    }
  }

  void read_product() {
    if (scanner_.size() < 3 || scanner_.size() % 2 == 0) scanner_.expected("column column value");
    const std::int32_t i = declared(column_names_, 0, "column");
    for (std::size_t k = 1; k < scanner_.size(); k += 2) {
      quadratic_row().products.push_back(
          {i, declared(column_names_, k, "column"), scanner_.number(k + 1)});
    }
  }

  void collect_rows() {
    const std::optional<std::int32_t> objective = row_names_.find(objective_name_);
    if (!objective_name_.empty() && (!objective || rows_[*objective].type != 'n')) {
      source_.fail(0, "the objective " + quote(objective_name_) + " is no row of type N");
    }
    weigh_products(objective_);
    program_.products = std::move(objective_.products);
    std::int64_t free_rows = 0;
    for (std::int32_t k = 0; k < row_names_.size(); ++k) {
      if (k == objective) {
        for (auto& [i, value] : rows_[k].terms) program_.linear.push_back({i, i, std::move(value)});
        program_.constant = -rows_[k].right_side.value_or(0);
      } else if (rows_[k].type == 'n') {
        ++free_rows;
      } else {
        weigh_products(rows_[k]);
        program_.rows.push_back(constraint_of(std::move(rows_[k]), row_names_[k]));
      }
    }
    if (free_rows == 0) return;
    source_.warn("the objective is " + quote(objective_name_) + ", and " +
                 counted(free_rows, "other row of type N was", "other rows of type N were") +
                 " ignored; an OBJNAME section picks another");
  }

  // QUADOBJ lists one triangle of the symmetric Q, and QMATRIX all of it. QSECTION may do either.
  // These give x'Qx / 2, and QCMATRIX gives x'Qx.
  void weigh_products(MpsRow& row) const {
    const std::string_view section = row.quadratic_section;
    if (section.empty()) return;
    const bool is_whole = !is_one_of(section, {"quadobj"}) && is_mirrored(row.products);
    if (!is_whole && is_one_of(section, {"qmatrix", "qcmatrix"})) {
      source_.fail(
          0, std::string(section) +
                 " must list a symmetric matrix; for one triangle, call it QUADOBJ or QSECTION");
    }
    if (!is_whole && has_repeats(row.products)) {
      source_.fail(0, std::string(section) +
                          " must list each pair once; for a whole matrix, call it QMATRIX");
    }
    if (is_one_of(section, {"qcmatrix"})) return;
    for (auto& [i, j, value] : row.products) {
      if (is_whole || i == j) value = value * Decimal(5, -1);
    }
  }

  // Solvers differ on two cases. By the original convention, an integer with no bounds is binary.
  void check_bounds() {
    std::optional<std::int32_t> first;
    for (std::int32_t k = 0; k < column_names_.size(); ++k) {
      if (!has_lower_bound_[k] && program_.columns[k].upper.value_or(0) < 0) {
        source_.fail(0, "the variable " + quote(column_names_[k]) +
                            " has a negative upper bound, so its lower bound may be 0 or infinite; "
                            "give it an LO or MI bound");
      }
      if (!program_.columns[k].is_integer || has_bound_[k]) continue;
      program_.columns[k].is_binary = true;
      if (!first) first = k;
    }
    if (!first) return;
    source_.warn("integer variables without bounds, such as " + quote(column_names_[*first]) +
                 ", were taken as binary, though some solvers leave them unbounded; a BV bound "
                 "confirms it");
  }

  Source& source_;
  MpsScanner scanner_;
  Sense sense_;
  std::string_view section_;
  LineReader read_line_ = &MpsReader::refuse_section;
  bool awaits_argument_ = false;
  bool in_integer_markers_ = false;
  std::string_view set_name_;
  std::string_view objective_name_;
  // Holds only the quadratic terms.
  MpsRow objective_;
  // The row of the open quadratic section, or -1 for the objective.
  std::int32_t quadratic_row_ = -1;
  Names row_names_;
  std::vector<MpsRow> rows_;
  Names column_names_;
  std::vector<bool> has_bound_;
  std::vector<bool> has_lower_bound_;
  Program program_;
};

}  // namespace

Problem read_mps(Source& source) { return MpsReader(source).read(); }

}  // namespace mcsolve::io
