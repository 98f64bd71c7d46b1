// The constraints at one node of t or Fortet: the slacks over the free variables, without those
// that can no longer be negative. An LP gets only the rows that its point has violated.
#pragma once

#include <span>
#include <vector>

#include "base/work.hpp"
#include "bounds/rows/row_multipliers.hpp"
#include "bounds/rows/slacks.hpp"
#include "bounds/t/subproblem.hpp"
#include "lp/model.hpp"
#include "lp/pool/inequality.hpp"

namespace mcsolve {

class NodeRows {
 public:
  explicit NodeRows(std::span<const Slack> slacks) : slacks_(slacks), rows_(slacks.size()) {}

  void assign(const Subproblem& subproblem, WorkMeter& meter);
  // The list holds until the next call.
  std::span<const SlackIndex> find_violated(std::span<const double> x, WorkMeter& meter);

  bool can_be_violated(SlackIndex slack) const { return !terms_of(slack).empty(); }
  // Scaled so that its largest |coefficient| is 1.
  lp::Inequality inequality(SlackIndex slack) const;
  // From the dual of that inequality.
  SlackDual unscaled(SlackIndex slack, double dual) const {
    return {slack, dual / rows_[slack].divisor};
  }

 private:
  struct ScaledRow {
    std::size_t first_term = 0;
    std::size_t term_count = 0;
    double upper = 0;
    double divisor = 1;
    double violation = 0;
  };

  std::span<const lp::Term> terms_of(SlackIndex slack) const {
    return std::span(terms_).subspan(rows_[slack].first_term, rows_[slack].term_count);
  }

  std::span<const Slack> slacks_;
  std::vector<ScaledRow> rows_;
  std::vector<lp::Term> terms_;
  std::vector<SlackIndex> open_rows_;
  std::vector<SlackIndex> violated_;
};

}  // namespace mcsolve
