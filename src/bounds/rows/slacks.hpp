// The constraints as the LP bounds see them: a list of inequalities slack(x) ≥ 0, one for each side
// of a row that can be violated. They are the very forms that a proof names (bounds/proof.hpp).
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "bounds/proof.hpp"
#include "graph/rows.hpp"

namespace mcsolve {

struct Slack {
  Factor factor;
  LinearForm form;
  // |constant| + Σ|coefficient|.
  std::int64_t size;
};

Slack make_slack(Factor factor, LinearForm form);
// Of the linear rows.
std::vector<Slack> slacks_of(const Rows& rows);

// The index of a slack in that list.
using SlackIndex = int;

// An LP's cut pool holds constraints beside cutting planes. The derivation of a constraint is its
// complemented index, and no other derivation starts with a negative number.
inline std::vector<std::int32_t> derivation_of(SlackIndex slack) { return {~slack}; }
inline std::optional<SlackIndex> slack_in(std::span<const std::int32_t> derivation) {
  if (derivation.empty() || derivation.front() >= 0) return std::nullopt;
  return ~derivation.front();
}

}  // namespace mcsolve
