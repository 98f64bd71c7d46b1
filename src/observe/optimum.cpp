#include "observe/optimum.hpp"

#include <algorithm>

#include "mcsolve/error.hpp"
#include "observe/quotient.hpp"
#include "observe/text.hpp"

namespace mcsolve {
namespace {

// Two errors in a relaxation's value, as powers of ten of Σ|coefficient|: what the tolerances of
// its solver may leave, and what comes from summing in doubles.
constexpr int kSolverErrorExponent = -9;
constexpr int kRoundingErrorExponent = -14;
// As a power of ten of the granularity: a difference that is too small to stem from a coefficient.
constexpr int kNegligibleExponent = -3;
// As a power of ten of |w*|: the uncertainty up to which a gap is still worth giving.
constexpr int kGapUncertaintyExponent = -9;

Decimal shifted(const Decimal& number, int exponent) { return number * Decimal(1, exponent); }

}  // namespace

std::optional<Decimal> Optimum::value() const {
  if (result_.status != Status::kOptimal) return std::nullopt;
  return result_.value;
}

std::optional<Decimal> Optimum::gap_of_value(const Decimal& total, const Decimal& count) const {
  if (why_no_gap()) return std::nullopt;
  const Decimal optimal_total = result_.value * count;
  return decimal_quotient(improvement(total, optimal_total), abs(optimal_total));
}

std::optional<Decimal> Optimum::ratio_of(const Decimal& total, const Decimal& count) const {
  if (why_no_gap()) return std::nullopt;
  return decimal_quotient(total, result_.value * count);
}

std::optional<Decimal> Optimum::normalized_ratio_of(const std::optional<Decimal>& worst,
                                                    const Decimal& total,
                                                    const Decimal& count) const {
  if (!worst || !value() || worst == value()) return std::nullopt;
  return decimal_quotient(*worst * count - total, (*worst - result_.value) * count);
}

Optimum::BoundGap Optimum::gap_of_bound(const RootValue& root) const {
  if (!root.statistics.converged) return {root.value, {}, "stopped before it converged"};
  if (why_no_gap()) return {root.value, {}, why_no_gap()};
  if (!root.value) return {{}, {}, "the relaxation has no finite value"};

  const Decimal excess = improvement(result_.value, *root.value);
  const Decimal rounding_error = shifted(root.total_weight, kRoundingErrorExponent);
  if (abs(excess) <= shifted(root.total_weight, kSolverErrorExponent) &&
      abs(excess) + rounding_error <= shifted(root.granularity, kNegligibleExponent)) {
    return {result_.value, Decimal(0), {}};
  }
  if (abs(excess) > rounding_error) {
    return {root.value, decimal_quotient(excess, abs(result_.value)), {}};
  }
  BoundGap unresolved{root.value, {}, "within rounding error of w*"};
  if (rounding_error <= shifted(abs(result_.value), kGapUncertaintyExponent)) unresolved.gap = 0;
  return unresolved;
}

std::optional<std::string> Optimum::why_no_gap() const {
  if (is_infeasible()) return "the problem is infeasible";
  if (!value()) return "w* is unproven";
  if (result_.value == 0) return "w* is 0";
  return std::nullopt;
}

std::string Optimum::text() const {
  if (is_infeasible()) return "the problem is infeasible";
  if (value()) return "w* = " + result_.value.to_string();
  const std::string status(to_string(result_.status));
  if (!result_.has_solution) {
    return std::string("w* is unproven, ") +
           (sense_ == Sense::kMaximize ? "at most " : "at least ") + result_.bound.to_string() +
           " (" + status + ", with no solution yet)";
  }
  const auto [low, high] = std::minmax(result_.value, result_.bound);
  return "w* is unproven, between " + low.to_string() + " and " + high.to_string() + " (" + status +
         ", " + gap_text(search_gap().value()) + " apart)";
}

std::optional<Decimal> Optimum::search_gap() const {
  if (!result_.has_solution) return std::nullopt;
  if (result_.value == result_.bound) return 0;
  return decimal_quotient(abs(result_.bound - result_.value),
                          std::max(abs(result_.bound), abs(result_.value)));
}

Problem opposite_of(Problem problem) {
  if (std::ranges::any_of(problem.domains(),
                          [](const auto& each) { return each.second.is_continuous; })) {
    throw InputError(
        "a problem with continuous variables has no worst value here, since they always take their "
        "best values");
  }
  problem.set_sense(problem.sense() == Sense::kMaximize ? Sense::kMinimize : Sense::kMaximize);
  return problem;
}

std::string gap_text(const Decimal& gap) {
  const int magnitude = gap.magnitude();
  // Beyond a billion percent the digits would fill the table, and below 1e-300 a double is 0.
  if (magnitude > -300 && magnitude < 7) return percent_text(gap.to_double());
  const Decimal percent = round_to_digits(shifted(gap, 2), 2);
  return shifted(percent, -percent.magnitude()).to_string() + 'e' +
         std::to_string(percent.magnitude()) + '%';
}

}  // namespace mcsolve
