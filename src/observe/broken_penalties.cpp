#include "observe/broken_penalties.hpp"

#include <algorithm>
#include <cstdint>
#include <cstdlib>

#include "io/text/text.hpp"
#include "mcsolve/result.hpp"
#include "model/encoding.hpp"
#include "presolve/presolve.hpp"
#include "structure/penalties/broken.hpp"

namespace mcsolve {
namespace {

using Member = RecoveredPenalty::Member;

constexpr std::size_t kMaxTermsShown = 6;

// A row over the user's own variables and values.
struct UserRow {
  std::vector<Member> terms;
  std::int64_t lower;
  std::int64_t upper;
};

UserRow user_row(const Problem& problem, const BrokenPenalty& broken, bool is_mirrored) {
  const RecoveredPenalty& penalty = *broken.penalty;
  UserRow row{penalty.members, broken.lower, broken.upper};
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
  if (row.lower == row.upper) return text;
  return text + (row.upper == row.lower + 1 ? " or " : " to ") + std::to_string(row.upper);
}

}  // namespace

// The search's later passes clip heavy weights, so this looks at the problem afresh.
std::optional<std::string> broken_penalty_warning(const Problem& problem,
                                                  std::span<const VariableValue> optimum) {
  // Whoever states constraints has no need of penalties.
  if (!problem.constraints().empty() || !problem.is_binary_quadratic()) return std::nullopt;
  const Encoding encoding(problem);
  WorkMeter meter;
  const Recovery recovery = recover_penalties(encoding.graph(), encoding.reference_vertex(),
                                              encoding.is_rounded(), meter);
  if (recovery.penalties.empty()) return std::nullopt;
  Sides sides = encoding.sides(optimum);
  const std::uint8_t reference_side = sides[recovery.reference];
  for (std::uint8_t& side : sides) side ^= reference_side;

  std::vector<BrokenPenalty> broken = broken_penalties(encoding.graph(), recovery, sides);
  // A conflict is the term P·xy of a QUBO. An antiferromagnet in a field has the same weights, and
  // means no constraint.
  std::erase_if(broken, [&](const BrokenPenalty& row) {
    const std::vector<Member>& ends = row.penalty->members;
    return row.penalty->shape == PenaltyShape::kConflict &&
           !(problem.kind() == Kind::kQubo && optimum[ends[0].vertex] == 1 &&
             optimum[ends[1].vertex] == 1);
  });
  if (broken.empty()) return std::nullopt;
  const std::string subject = broken.size() == 1 ? "what looks like a penalty: "
                                                 : std::to_string(broken.size()) +
                                                       " terms that look like penalties; in one, ";
  return "the optimum breaks " + subject +
         breach_text(problem, user_row(problem, broken[0], reference_side != 0), optimum) +
         ". If that is meant as a constraint, its weight is too small or it cannot be met";
}

void PenaltyWatch::on_presolve(const Encoding&, const Presolved& presolved) {
  has_penalties_ = has_penalties_ || !presolved.recovery().penalties.empty();
}

void PenaltyWatch::on_finish(const Result& result, const TimeSpent&) {
  if (!has_penalties_ || result.status != Status::kOptimal) return;
  const std::optional<std::string> warning = broken_penalty_warning(problem_, result.solution);
  if (!warning) return;
  for (SearchObserver* const listener : listeners_) listener->on_warning(*warning);
}

}  // namespace mcsolve
