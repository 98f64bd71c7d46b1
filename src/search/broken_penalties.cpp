#include "search/broken_penalties.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>
#include <vector>

#include "io/text/text.hpp"

namespace mcsolve {
namespace {

using Member = RecoveredPenalty::Member;

constexpr std::size_t kMaxTermsShown = 6;

std::int64_t activity(const RecoveredPenalty& penalty, const Sides& sides) {
  std::int64_t sum = 0;
  for (const auto& [v, a] : penalty.members) sum += a * sides[v];
  return sum;
}

std::int64_t violation(const RecoveredPenalty& penalty, std::int64_t activity) {
  return std::max({penalty.least_intended - activity, activity - penalty.most_intended, {}});
}

// Not if a flip that costs nothing would bring it nearer to holding: an equally good solution may
// then keep it, as in an independent set whose penalty equals its reward.
bool is_broken(const RecoveredPenalty& penalty, const Sides& sides, Vertex reference,
               const std::vector<Weight>& flip_gains) {
  const std::int64_t sum = activity(penalty, sides);
  const auto repairs = [&](const Member& member) {
    const std::int64_t change =
        sides[member.vertex] != 0 ? -member.coefficient : member.coefficient;
    return member.vertex != reference && flip_gains[member.vertex] == 0 &&
           violation(penalty, sum + change) < violation(penalty, sum);
  };
  return violation(penalty, sum) > 0 && std::ranges::none_of(penalty.members, repairs);
}

// A row over the user's own variables and values.
struct UserRow {
  std::vector<Member> terms;
  std::int64_t lower;
  std::int64_t upper;
};

UserRow user_row(const Problem& problem, const RecoveredPenalty& penalty, bool is_mirrored) {
  UserRow row{penalty.members, penalty.least_intended, penalty.most_intended};
  if (is_mirrored) {
    const std::int64_t total = penalty.lower + penalty.upper;
    row.lower = total - std::exchange(row.upper, total - row.lower);
  }
  std::erase_if(row.terms, [&](Member term) { return term.vertex >= problem.variable_count(); });
  std::ranges::sort(row.terms, {}, &Member::vertex);
  std::int64_t sum = 0;
  for (const Member& term : row.terms) sum += term.coefficient;
  // A spin is 1 − 2·side.
  if (problem.kind() == Kind::kIsing)
    row.lower = sum - 2 * std::exchange(row.upper, sum - 2 * row.lower);
  if (sum < 0 || (sum == 0 && row.terms[0].coefficient < 0)) {
    for (Member& term : row.terms) term.coefficient = -term.coefficient;
    row.lower = -std::exchange(row.upper, -row.lower);
  }
  return row;
}

// A name that starts with a digit would read as a number.
std::string variable_text(const Problem& problem, Vertex v) {
  std::string name = problem.name(v);
  const auto is_plain = [](char c) { return io::is_letter(c) || io::is_digit(c) || c == '_'; };
  if (name.empty() || !std::ranges::all_of(name, is_plain)) return io::quote(name);
  if (!io::is_digit(name[0])) return name;
  return (problem.kind() == Kind::kIsing ? "s[" : "x[") + name + "]";
}

std::string sum_text(const Problem& problem, const std::vector<Member>& terms) {
  std::string text;
  for (std::size_t i = 0; i < terms.size(); ++i) {
    if (i + 1 >= kMaxTermsShown && i + 1 < terms.size()) {
      if (i + 1 == kMaxTermsShown) text += " + ...";
      continue;
    }
    const auto [v, a] = terms[i];
    if (i > 0 || a < 0) text += i == 0 ? "-" : a < 0 ? " - " : " + ";
    if (std::abs(a) != 1) text += std::to_string(std::abs(a)) + " ";
    text += variable_text(problem, v);
  }
  return text;
}

std::string breach_text(const Problem& problem, const UserRow& row,
                        std::span<const VariableValue> solution) {
  std::int64_t sum = 0;
  for (const auto& [v, a] : row.terms) sum += a * solution[v];
  std::string text = sum_text(problem, row.terms) + " is " + std::to_string(sum) +
                     ", where the penalty asks for " + std::to_string(row.lower);
  return row.lower == row.upper ? text : text + " or " + std::to_string(row.upper);
}

}  // namespace

std::optional<std::string> broken_penalty_warning(const Problem& problem, const Encoding& encoding,
                                                  const Recovery& recovery,
                                                  std::span<const VariableValue> optimum) {
  if (!recovery.has_objective) return std::nullopt;
  Sides sides = encoding.sides(optimum);
  const std::uint8_t reference_side = sides[recovery.reference];
  for (std::uint8_t& side : sides) side ^= reference_side;
  std::vector<Weight> flip_gains(sides.size());
  for (const auto& [u, v, weight] : encoding.graph().edges()) {
    for (const Vertex end : {u, v}) flip_gains[end] += sides[u] == sides[v] ? weight : -weight;
  }

  std::vector<const RecoveredPenalty*> broken;
  for (const RecoveredPenalty& penalty : recovery.penalties) {
    // An antiferromagnet in a field has the same weights as conflicts, and means no constraint.
    if (penalty.shape == PenaltyShape::kConflict && problem.kind() != Kind::kQubo) continue;
    if (is_broken(penalty, sides, recovery.reference, flip_gains)) broken.push_back(&penalty);
  }
  if (broken.empty()) return std::nullopt;
  const std::string subject = broken.size() == 1 ? "what looks like a penalty: "
                                                 : std::to_string(broken.size()) +
                                                       " terms that look like penalties; in one, ";
  return "the optimum breaks " + subject +
         breach_text(problem, user_row(problem, *broken[0], reference_side != 0), optimum) +
         ". If that is meant as a constraint, its weight is too small or it cannot be met";
}

}  // namespace mcsolve
