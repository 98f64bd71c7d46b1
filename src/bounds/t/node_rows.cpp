#include "bounds/t/node_rows.hpp"

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <utility>

namespace mcsolve {
namespace {

// Of a scaled row. A smaller violation is within the simplex's tolerance.
constexpr double kMinRowViolation = 1e-9;
constexpr Work kWorkPerRowTerm = 3;

}  // namespace

void NodeRows::assign(const Subproblem& subproblem, WorkMeter& meter) {
  terms_.clear();
  open_rows_.clear();
  Work terms_read = 0;
  for (SlackIndex slack = 0; slack < std::ssize(slacks_); ++slack) {
    const LinearForm& form = slacks_[slack].form;
    const std::size_t first_term = terms_.size();
    std::int64_t constant = form.constant;
    std::int64_t greatest_loss = 0;
    std::int64_t largest = 1;
    for (const auto& [v, a] : form.terms) {
      if (const Variable i = subproblem.variable_of[v]; i != kNoVariable) {
        terms_.push_back({lp::ColumnIndex(i), static_cast<double>(-a)});
        greatest_loss += std::max<std::int64_t>(-a, 0);
        largest = std::max(largest, std::abs(a));
      } else if (subproblem.sides[v] != 0) {
        constant += a;
      }
    }
    if (greatest_loss <= constant) terms_.resize(first_term);
    const auto divisor = static_cast<double>(largest);
    for (lp::Term& term : std::span(terms_).subspan(first_term)) term.coefficient /= divisor;
    rows_[slack] = {first_term, terms_.size() - first_term, static_cast<double>(constant) / divisor,
                    divisor};
    if (can_be_violated(slack)) open_rows_.push_back(slack);
    terms_read += 2 + std::ssize(form.terms);
  }
  meter.charge(kWorkPerRowTerm * terms_read);
}

// A basis holds at most one row for each variable, so only that many are returned, the most
// violated first.
std::span<const SlackIndex> NodeRows::find_violated(std::span<const double> x, WorkMeter& meter) {
  violated_.clear();
  for (const SlackIndex slack : open_rows_) {
    double violation = -rows_[slack].upper;
    for (const auto [column, a] : terms_of(slack)) violation += a * x[column];
    rows_[slack].violation = violation;
    if (violation > kMinRowViolation) violated_.push_back(slack);
  }
  std::ranges::sort(violated_, {}, [&](SlackIndex k) { return std::pair(-rows_[k].violation, k); });
  violated_.resize(std::min(violated_.size(), x.size()));
  meter.charge(kWorkPerRowTerm * std::ssize(terms_));
  return violated_;
}

lp::Inequality NodeRows::inequality(SlackIndex slack) const {
  const std::span<const lp::Term> terms = terms_of(slack);
  return {{terms.begin(), terms.end()}, rows_[slack].upper, derivation_of(slack)};
}

}  // namespace mcsolve
