// The format of the pseudo-Boolean competitions (Roussel and Manquinho): "min: TERMS ;", then
// constraints "TERMS >= LIMIT ;". A term is a coefficient and its literals, such as "+3 x1 ~x2".
#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "io/formats/formats.hpp"
#include "io/limits.hpp"
#include "io/text/comments.hpp"
#include "io/text/scanner.hpp"
#include "io/text/text.hpp"

namespace mcsolve::io {
namespace {

class OpbReader {
 public:
  explicit OpbReader(Source& source) : source_(source), lines_(source, {.comment_marks = "*"}) {}

  Problem read() && {
    const std::optional<std::int32_t> variables = declared("#variable");
    const std::int64_t limit = most_implied_variables(source_.text.size());
    if (variables > limit) source_.fail_over_limit(0, "number of variables", limit);
    last_allowed_ = variables.value_or(static_cast<std::int32_t>(limit));
    advance();
    const bool maximises = token_ == "max:";
    std::vector<Monomial> objective;
    if (maximises || token_ == "min:") {
      advance();
      while (token_ != ";") objective.push_back(take_term());
      advance();
    }
    std::vector<Constraint> rows;
    while (!token_.empty()) rows.push_back(take_constraint());
    source_.require_promised(lines_.line_number(), declared("#constraint").value_or(rows.size()),
                             std::ssize(rows), "constraints");

    std::vector<std::string> names(variables.value_or(last_seen_));
    for (std::size_t v = 0; v < names.size(); ++v) names[v] = 'x' + std::to_string(v + 1);
    Problem problem(Kind::kQubo, maximises ? Sense::kMaximize : Sense::kMinimize, std::move(names));
    for (Monomial& term : objective) {
      source_.charge(sizeof(Term));
      problem.add_product(std::move(term));
    }
    for (Constraint& row : rows) problem.add_constraint(std::move(row));
    return problem;
  }

 private:
  std::optional<std::int32_t> declared(std::string_view key) const {
    const std::optional<std::string_view> count = leading_setting(source_, key, "*");
    if (!count) return std::nullopt;
    if (parse_digits(*count) < 0) source_.fail(0, quote(*count) + " is no count within the limits");
    return parse_digits(*count);
  }

  // A relation and a semicolon need no blanks around them. The token is empty at the end.
  void advance() {
    while (rest_.empty() && lines_.next_line()) rest_ = lines_.is_comment() ? "" : lines_.line();
    const auto is_relation = [](char c) { return c == '<' || c == '>' || c == '='; };
    std::size_t length = std::min<std::size_t>(rest_.size(), 1);
    while (length < rest_.size() && !is_space(rest_[length]) && rest_[length] != ';' &&
           !contains(";:", rest_[length - 1]) &&
           is_relation(rest_[length]) == is_relation(rest_[0])) {
      ++length;
    }
    token_ = rest_.substr(0, length);
    rest_ = trimmed(rest_.substr(length));
    source_.charge(length);
  }

  [[noreturn]] void expected(const std::string& what) const {
    source_.fail_expected(lines_.line_number(), what, token_);
  }

  Decimal take_number(const char* what) {
    std::optional<Decimal> number = Decimal::parse(token_);
    if (!number) expected(what);
    advance();
    return std::move(*number);
  }

  // "+3 x1 ~x2". A coefficient alone is a constant.
  Monomial take_term() {
    Monomial term{{}, take_number("a coefficient, a relation or ';'")};
    for (; !token_.empty() && (is_letter(token_[0]) || token_[0] == '~'); advance()) {
      const bool is_negated = token_[0] == '~';
      const std::string_view name = token_.substr(is_negated ? 1 : 0);
      const bool is_numbered = name.starts_with('x') && !name.starts_with("x0");
      const std::int32_t number = is_numbered ? parse_digits(name.substr(1)) : -1;
      if (number < 1 || number > last_allowed_) {
        expected("a variable from x1 to x" + std::to_string(last_allowed_));
      }
      last_seen_ = std::max(last_seen_, number);
      (is_negated ? term.complemented : term.variables).push_back(number - 1);
    }
    return term;
  }

  Constraint take_constraint() {
    if (token_ == "soft:") lines_.fail("this is a WBO file, which is not read; write it as WCNF");
    Constraint row{.is_exact = source_.options.exact_rows};
    Decimal constant;
    while (token_ != ">=" && token_ != "<=" && token_ != "=") {
      if (token_ == ";") expected("'>=', '<=' or '='");
      Monomial term = take_term();
      if (term.variables.size() + term.complemented.size() > 1) {
        row.products.push_back(std::move(term));
      } else if (!term.variables.empty()) {
        row.terms.push_back({term.variables[0], std::move(term.coefficient)});
      } else {
        constant += term.coefficient;
        for (const std::int32_t v : term.complemented) row.terms.push_back({v, -term.coefficient});
      }
    }
    const std::string_view relation = token_;
    advance();
    const Decimal limit = take_number("the right side") - constant;
    if (relation != "<=") row.lower = limit;
    if (relation != ">=") row.upper = limit;
    if (token_ != ";") expected("';'");
    advance();
    return row;
  }

  Source& source_;
  Scanner lines_;
  std::string_view rest_;
  std::string_view token_;
  std::int32_t last_allowed_ = 0;
  std::int32_t last_seen_ = 0;
};

}  // namespace

Problem read_opb(Source& source) { return OpbReader(source).read(); }

}  // namespace mcsolve::io
