#include "shrink.hpp"

#include <optional>
#include <utility>

namespace mcsolve::stress {
namespace {

void drop_variable(Case& test, std::int32_t variable) {
  std::erase_if(test.terms,
                [&](const Term& term) { return term.i == variable || term.j == variable; });
  for (Term& term : test.terms) {
    term.i -= term.i > variable;
    term.j -= term.j > variable;
  }
  for (Constraint& constraint : test.constraints) {
    std::erase_if(constraint.terms,
                  [&](const LinearTerm& term) { return term.variable == variable; });
    for (LinearTerm& term : constraint.terms) term.variable -= term.variable > variable;
  }
  --test.variable_count;
  Solution& initial = test.options.initial;
  if (!initial.empty()) initial.erase(initial.begin() + variable);
}

class Shrinker {
 public:
  Shrinker(Case failing, const std::function<bool(const Case&)>& fails)
      : smallest_(std::move(failing)), fails_(fails) {}

  Case run() {
    do {
      progress_ = false;
      simplify_options();
      for (auto k = std::ssize(smallest_.constraints) - 1; k >= 0; --k) {
        attempt([&](Case& test) { test.constraints.erase(test.constraints.begin() + k); });
      }
      for (auto v = smallest_.variable_count - 1; v >= 0; --v) {
        attempt([&](Case& test) { drop_variable(test, v); });
      }
      for (auto t = std::ssize(smallest_.terms) - 1; t >= 0; --t) simplify_term(t);
    } while (progress_);
    return smallest_;
  }

 private:
  template <typename Change>
  bool attempt(Change change) {
    Case candidate = smallest_;
    change(candidate);
    if (!fails_(candidate)) return false;
    smallest_ = std::move(candidate);
    return progress_ = true;
  }

  template <typename Value>
  void attempt_option(Value Options::*option, const Value& plain) {
    if (smallest_.options.*option == plain) return;
    attempt([&](Case& test) { test.options.*option = plain; });
  }

  void simplify_options() {
    attempt_option(&Options::threads, 1);
    attempt_option(&Options::time_limit, {});
    if (smallest_.nodes_per_resume > 0) attempt([](Case& test) { test.nodes_per_resume = 0; });
    attempt_option(&Options::parameters, {});
    attempt_option(&Options::within, {});
    attempt_option(&Options::best, {});
    attempt_option(&Options::all, false);
    attempt_option(&Options::count, false);
    attempt_option(&Options::initial, {});
    attempt_option(&Options::gap, 0.0);
    attempt_option(&Options::root_only, false);
    attempt_option(&Options::anchor, true);
    attempt_option(&Options::heuristics, false);
    attempt_option(&Options::presolve, false);
  }

  void simplify_term(std::ptrdiff_t index) {
    if (attempt([&](Case& test) { test.terms.erase(test.terms.begin() + index); })) return;
    const Decimal coefficient = smallest_.terms[index].coefficient;
    const auto attempt_value = [&](const Decimal& value) {
      return attempt([&](Case& test) { test.terms[index].coefficient = value; });
    };
    if (coefficient == coefficient.sign() || attempt_value(coefficient.sign())) return;
    // Rounds off the last digit, if there are others.
    const int exponent = coefficient.exponent() + 1;
    const std::optional<std::int64_t> shorter = coefficient.to_integer(exponent);
    if (shorter && abs(coefficient) > Decimal(1, exponent)) attempt_value({*shorter, exponent});
  }

  Case smallest_;
  const std::function<bool(const Case&)>& fails_;
  bool progress_ = false;
};

}  // namespace

Case shrink(Case failing, const std::function<bool(const Case&)>& fails) {
  return Shrinker(std::move(failing), fails).run();
}

}  // namespace mcsolve::stress
