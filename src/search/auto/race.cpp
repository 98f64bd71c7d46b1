#include "search/auto/race.hpp"

#include <algorithm>

#include "search/relaxations.hpp"

namespace mcsolve {
namespace {

// Of the leader's work, for a tree that may still win and for one that is outclassed.
constexpr double kContenderShare = 1.0 / 6;
constexpr double kOutclassedShare = 1.0 / 48;
// An SDP's gap may collapse only as its root ends. Until a tree has had its budget so many times,
// it is not outclassed by a gap, and loses the lead only to one that is that many times smaller.
constexpr Work kBudgetsBeforeJudgement = 2;
constexpr Weight kEarlyGapMargin = 4;
// An estimate is trusted only up to this factor.
constexpr double kEstimateMargin = 10;

struct Runner : TreeState {
  bool has_had_its_budget;
  // A weak and fast bound keeps a wide gap until it is nearly done.
  bool has_telling_gap;
  // Random dives mostly fall short of a lopsided tree. So a high estimate is evidence against a
  // tree, and a low one is little evidence for it.
  bool is_far_from_done;
};

// A newcomer then waits until its first turn is no more than a contender's share.
bool is_closing_in(const Runner& tree) { return tree.remaining_work && !tree.is_far_from_done; }

bool is_stuck(const Runner& tree) {
  return tree.is_far_from_done || (tree.has_stalled && tree.has_had_its_budget);
}

bool outclasses(const Runner& tree, const Runner& rival) {
  if (tree.remaining_work && rival.remaining_work) {
    if (rival.remaining_work < tree.remaining_work) return false;
    if (rival.is_far_from_done && rival.remaining_work > kEstimateMargin * *tree.remaining_work)
      return true;
  }
  return tree.gap < rival.gap / 2 && rival.has_had_its_budget &&
         (rival.has_telling_gap || rival.is_far_from_done);
}

// Among contenders. Where nothing speaks for the later one, the plan's order stands.
bool leads(const Runner& later, const Runner& earlier) {
  if (later.remaining_work && earlier.remaining_work)
    return later.remaining_work < earlier.remaining_work;
  if (is_stuck(later) != is_stuck(earlier)) return is_stuck(earlier);
  return earlier.has_telling_gap &&
         later.gap < earlier.gap / (earlier.has_had_its_budget ? 1 : kEarlyGapMargin);
}

}  // namespace

Choice choose_bound(const Plan& plan, std::span<const TreeState> trees) {
  double total_work = 0;
  for (const TreeState& tree : trees) total_work += static_cast<double>(tree.work);
  std::vector<Runner> field;
  for (const auto& [kind, reason, first_turn, budget] : plan) {
    const auto tree = std::ranges::find(trees, kind, &TreeState::kind);
    if (first_turn == kUnlimitedWork) return {kind, reason, first_turn};
    if (tree != trees.end()) {
      field.push_back({*tree, tree->work >= kBudgetsBeforeJudgement * budget,
                       relaxation_kind(kind).has_costly_nodes,
                       tree->remaining_work > kEstimateMargin * total_work});
    } else if (std::ranges::none_of(field, is_closing_in) ||
               static_cast<double>(first_turn) < kContenderShare * total_work) {
      return {kind, reason, first_turn};
    } else {
      break;
    }
  }

  const auto is_outclassed = [&](const Runner& rival) {
    return std::ranges::any_of(field, [&](const Runner& tree) { return outclasses(tree, rival); });
  };
  const Runner* leader = &field.front();
  for (const Runner& tree : field) {
    if (!is_outclassed(tree) && (is_outclassed(*leader) || leads(tree, *leader))) leader = &tree;
  }
  const auto work_per_share = [&](const Runner& tree) {
    const double share = &tree == leader       ? 1
                         : is_outclassed(tree) ? kOutclassedShare
                                               : kContenderShare;
    return static_cast<double>(tree.work) / share;
  };
  // Each turn doubles a tree's work, so stopping and restarting nodes costs little in all.
  const Runner& next = *std::ranges::min_element(field, {}, work_per_share);
  return {next.kind, "", std::clamp<Work>(next.work, 1, kUnlimitedWork)};
}

}  // namespace mcsolve
