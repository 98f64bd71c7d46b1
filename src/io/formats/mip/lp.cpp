// The LP format of CPLEX and Gurobi. Quadratic terms stand in square brackets, which in the
// objective are usually followed by "/ 2". Products may have any degree. SCIP's PIP format differs
// only in that factors need no '*' between them.
#include <algorithm>
#include <span>
#include <utility>

#include "io/formats/formats.hpp"
#include "io/formats/mip/lp_scanner.hpp"
#include "io/formats/mip/program.hpp"
#include "io/text/names.hpp"
#include "io/text/text.hpp"

namespace mcsolve::io {
namespace {

using Type = LpToken::Type;

enum class Relation { kAtMost, kEqual, kAtLeast };

Relation reversed(Relation relation) {
  if (relation == Relation::kEqual) return relation;
  return relation == Relation::kAtMost ? Relation::kAtLeast : Relation::kAtMost;
}

// A number, or infinity with a sign.
struct Limit {
  std::optional<Decimal> value;
  bool is_negative = false;
};

class LpReader {
 public:
  LpReader(Source& source, bool is_pip)
      : source_(source), is_pip_(is_pip), scanner_(source, names_) {}

  Problem read() {
    // dimod leaves out an objective that is empty.
    const bool has_objective =
        !scanner_.at(Type::kSection) || scanner_.peek().section != LpSection::kConstraints;
    const Sense sense = has_objective ? read_sense() : Sense::kMinimize;
    if (has_objective) read_objective();
    while (true) {
      if (!scanner_.at(Type::kSection)) scanner_.expected("'End'");
      const LpSection section = scanner_.peek().section;
      if (section == LpSection::kEnd) break;
      if (section <= LpSection::kMaximize) scanner_.fail("several objectives cannot be solved");
      const std::string_view heading = scanner_.take();
      while (!scanner_.at_section_end()) read_item(section, heading);
    }
    scanner_.take();
    if (!scanner_.at(Type::kEndOfFile)) scanner_.expected("nothing after 'End'");
    program_.variables = std::move(names_).into_problem(Kind::kQubo, sense, source_);
    return problem_of(std::move(program_), source_);
  }

 private:
  std::int32_t take_variable() {
    const std::int32_t number = names_.add(scanner_.name());
    program_.columns.resize(names_.size());
    // A whole objective may be one line.
    source_.charge(sizeof(Term));
    scanner_.take();
    return number;
  }

  // True for a minus.
  bool take_sign(bool required) {
    bool is_negative = false;
    for (;; required = false) {
      if (scanner_.take_symbol('-')) {
        is_negative = !is_negative;
      } else if (!scanner_.take_symbol('+')) {
        if (required) scanner_.expected("'+' or '-'");
        return is_negative;
      }
    }
  }

  std::string_view take_label() {
    if (!scanner_.at_label()) return {};
    const std::string_view label = scanner_.take();
    scanner_.take();
    return label;
  }

  Sense read_sense() {
    if (!scanner_.at(Type::kSection) || scanner_.peek().section > LpSection::kMaximize) {
      scanner_.expected("'Minimize' or 'Maximize'");
    }
    const bool maximizes = scanner_.peek().section == LpSection::kMaximize;
    scanner_.take();
    if (scanner_.peek().text == "multi") scanner_.fail("several objectives cannot be solved");
    return maximizes ? Sense::kMaximize : Sense::kMinimize;
  }

  void read_objective() {
    take_label();
    for (bool first = true; !scanner_.at_section_end(); first = false) {
      if (scanner_.at_label() || scanner_.at(Type::kRelation)) {
        scanner_.fail("a constraint stands in the objective; put the line 'Subject To' above it");
      }
      read_summand(first, true, [&](std::span<const std::int32_t> factors, Decimal coefficient) {
        if (factors.empty()) {
          program_.constant += coefficient;
        } else if (factors.size() > 2) {
          program_.higher.push_back({{factors.begin(), factors.end()}, std::move(coefficient)});
        } else {
          (factors.size() == 1 ? program_.linear : program_.products)
              .push_back({factors.front(), factors.back(), std::move(coefficient)});
        }
      });
    }
  }

  // "3", "3 x", "3 * x", "x * y" or "3 x ^ 2 * y". Gives the coefficient, and adds the variables to
  // factors_.
  Decimal take_term(bool is_negative) {
    // Past this, the power of an integer overflows anything.
    constexpr int kMaxPower = 64;
    Decimal coefficient = is_negative ? -1 : 1;
    if (scanner_.at(Type::kNumber)) {
      coefficient = scanner_.take_number(is_negative);
      if (!scanner_.take_symbol('*') && !scanner_.at(Type::kName)) return coefficient;
    }
    do {
      const std::int32_t variable = take_variable();
      const bool has_power = scanner_.take_symbol('^');
      const std::int32_t power = has_power ? parse_digits(scanner_.peek().text) : 1;
      if (power < 1 || power > kMaxPower) scanner_.expected("a whole power from 1 to 64");
      if (has_power) scanner_.take();
      factors_.insert(factors_.end(), power, variable);
    } while (scanner_.take_symbol('*') ||
             (is_pip_ && scanner_.at(Type::kName) && !scanner_.at_label()));
    return coefficient;
  }

  // A term or a pair of brackets, with its sign. Calls add(variables, coefficient) for each term.
  void read_summand(bool is_first, bool is_in_objective, const auto& add) {
    const bool is_negative = take_sign(!is_first);
    factors_.clear();
    if (!scanner_.take_symbol('[')) {
      Decimal coefficient = take_term(is_negative);
      return add(factors_, std::move(coefficient));
    }
    // Each with the end of its factors.
    std::vector<std::pair<Decimal, std::size_t>> terms;
    while (!scanner_.take_symbol(']')) {
      if (scanner_.at_section_end()) scanner_.expected("']'");
      const std::size_t start = factors_.size();
      Decimal coefficient = take_term(is_negative != take_sign(!terms.empty()));
      if (factors_.size() < start + 2)
        scanner_.expected("'*' or '^', since brackets hold only products");
      terms.emplace_back(std::move(coefficient), factors_.size());
    }
    const bool is_halved = scanner_.take_symbol('/');
    if (is_halved && scanner_.take_number() != 2)
      scanner_.fail("brackets can only be divided by 2");
    if (!is_halved && is_in_objective) {
      source_.warn("the brackets are not followed by '/ 2', so their terms count in full");
    }
    const Decimal share = is_halved ? Decimal(5, -1) : 1;
    for (std::size_t start = 0; const auto& [coefficient, end] : terms) {
      add(std::span(factors_).first(end).subspan(std::exchange(start, end)), coefficient * share);
    }
  }

  void read_item(LpSection section, std::string_view heading) {
    switch (section) {
      case LpSection::kConstraints:
        return read_constraint();
      case LpSection::kBounds:
        return read_bound();
      case LpSection::kBinaries:
        warn_of_unknown_heading();
        program_.columns[take_variable()].is_binary = true;
        return;
      case LpSection::kGenerals:
        program_.columns[take_variable()].is_integer = true;
        return;
      case LpSection::kSemiContinuous:
        scanner_.fail("the variable " + quote(scanner_.peek().text) +
                      " is semi-continuous, which is not read");
      default:
        scanner_.fail("the section " + quote(heading) +
                      " is not read; write it as plain constraints");
    }
  }

  // The variables below a heading that we do not know would all be taken for binary.
  void warn_of_unknown_heading() {
    const std::string_view word = scanner_.peek().text;
    if (has_doubtful_heading_ || !scanner_.peek().starts_line || scanner_.rest_of_line() != word ||
        word.size() < 4 || !std::ranges::all_of(word, is_letter) || names_.find(word)) {
      return;
    }
    has_doubtful_heading_ = true;
    source_.warn(quote(word) + " on line " + std::to_string(scanner_.line_number()) +
                 " was read as a binary variable that nothing uses; it heads no known section");
  }

  bool at_infinity() const { return is_one_of(scanner_.peek().text, {"inf", "infinity"}); }

  Limit take_limit() {
    const bool is_negative = take_sign(false);
    if (!at_infinity()) return {scanner_.take_number(is_negative)};
    scanner_.take();
    return {std::nullopt, is_negative};
  }

  Relation take_relation() {
    const std::string_view symbol = scanner_.peek().text;
    if (!is_one_of(symbol, {"=", "==", "<", "<=", "=<", ">", ">=", "=>"})) {
      scanner_.expected("'<=', '>=' or '='");
    }
    scanner_.take();
    if (contains(symbol, '<')) return Relation::kAtMost;
    return contains(symbol, '>') ? Relation::kAtLeast : Relation::kEqual;
  }

  // For a column or a row.
  void apply(Relation relation, const Limit& limit, auto& bounded) const {
    if (!limit.value && relation != (limit.is_negative ? Relation::kAtLeast : Relation::kAtMost)) {
      scanner_.fail("an infinite limit on this side allows no value");
    }
    if (relation != Relation::kAtLeast) bounded.upper = limit.value;
    if (relation != Relation::kAtMost) bounded.lower = limit.value;
  }

  // "x <= 1", "0 <= x", "0 <= x <= 1", "x = 1" or "x free".
  void read_bound() {
    std::optional<std::pair<Limit, Relation>> before;
    if (!scanner_.at(Type::kName) || at_infinity()) before = {take_limit(), take_relation()};
    Column& column = program_.columns[take_variable()];
    if (before) apply(reversed(before->second), before->first, column);
    if (scanner_.at(Type::kRelation)) {
      const Relation relation = take_relation();
      apply(relation, take_limit(), column);
    } else if (!before) {
      if (!is_one_of(scanner_.peek().text, {"free"})) scanner_.expected("a bound");
      scanner_.take();
      column.lower = column.upper = std::nullopt;
    }
  }

  [[noreturn]] void refuse(const Constraint& row, const std::string& fault) const {
    scanner_.fail(constraint_title(row.name, program_.rows.size()) + " " + fault);
  }

  // The terms up to the next relation.
  void read_left_side(Constraint& row) {
    for (bool first = true; !scanner_.at(Type::kRelation); first = false) {
      if (scanner_.at_section_end() || scanner_.at_label()) refuse(row, "has no '<=', '>=' or '='");
      read_summand(first, false, [&](std::span<const std::int32_t> factors, Decimal coefficient) {
        if (factors.size() == 1) return row.terms.push_back({factors[0], std::move(coefficient)});
        row.products.push_back({{factors.begin(), factors.end()}, std::move(coefficient)});
      });
    }
  }

  // "name: x + 2 y <= 3", or the range "name: 1 <= x + 2 y <= 3".
  void read_constraint() {
    Constraint row{.name = std::string(take_label())};
    std::optional<std::pair<Limit, Relation>> before;
    if (scanner_.at_range()) before = {take_limit(), take_relation()};
    read_left_side(row);
    const Relation relation = take_relation();
    if (before && (before->second != relation || relation == Relation::kEqual)) {
      refuse(row, "is no range: both of its relations must be '<=', or both '>='");
    }
    constexpr const char* kRightSide = "has variables on its right side; move them to the left";
    if (scanner_.at(Type::kName) && !at_infinity()) refuse(row, kRightSide);
    if (before) apply(reversed(relation), before->first, row);
    apply(relation, take_limit(), row);
    if (scanner_.rest_of_line().starts_with("->")) {
      refuse(row, "is an indicator constraint, which is not read");
    }
    if (!scanner_.peek().starts_line && !scanner_.at_label()) refuse(row, kRightSide);
    program_.rows.push_back(std::move(row));
  }

  Source& source_;
  bool is_pip_;
  Names names_;
  LpScanner scanner_;
  Program program_;
  std::vector<std::int32_t> factors_;
  bool has_doubtful_heading_ = false;
};

}  // namespace

Problem read_lp(Source& source) { return LpReader(source, false).read(); }

Problem read_pip(Source& source) { return LpReader(source, true).read(); }

}  // namespace mcsolve::io
