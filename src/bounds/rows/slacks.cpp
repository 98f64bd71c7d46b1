#include "bounds/rows/slacks.hpp"

#include <cstdlib>
#include <utility>

namespace mcsolve {

Slack make_slack(Factor factor, LinearForm form) {
  std::int64_t size = std::abs(form.constant);
  for (const auto& [v, a] : form.terms) size += std::abs(a);
  return {factor, std::move(form), size};
}

std::vector<Slack> slacks_of(const Rows& rows) {
  std::vector<Slack> slacks;
  for (std::int32_t index = 0; index < std::ssize(rows.list); ++index) {
    const Row& row = rows.list[index];
    const auto add = [&](RowSide side, Factor::Kind kind) {
      slacks.push_back(make_slack({kind, index}, slack_form(row, side)));
    };
    if (row.binds_below()) add(RowSide::kLower, Factor::Kind::kLowerSlack);
    if (row.binds_above()) add(RowSide::kUpper, Factor::Kind::kUpperSlack);
  }
  return slacks;
}

}  // namespace mcsolve
