#include "checks.hpp"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <set>
#include <sstream>
#include <stdexcept>

#include "../../test/support/models.hpp"
#include "../mccheck/check.hpp"
#include "certificate/certificate_writer.hpp"
#include "mcsolve/solve.hpp"
#include "planted_fault.hpp"
#include "search/search.hpp"

namespace mcsolve::stress {
namespace {

constexpr int kLargestEnumerated = 12;
// After so many, the last run goes on to the end.
constexpr int kMostResumes = 6;

void expect(bool holds, const char* otherwise) {
  if (!holds) throw std::runtime_error(otherwise);
}

bool is_better(const Problem& problem, const Decimal& a, const Decimal& b) {
  return problem.sense() == Sense::kMaximize ? a > b : a < b;
}

void check_status(const Options& options, const Result& result) {
  const Decimal gap = abs(result.bound - result.value);
  switch (result.status) {
    case Status::kOptimal:
      return expect(result.has_solution && gap == 0 && !result.tolerance,
                    "an optimal result has a gap");
    case Status::kGapLimit:
      expect(result.has_solution && options.gap > 0, "the status names a limit that was not set");
      return expect(gap <= std::max(abs(result.bound), abs(result.value)) * options.gap,
                    "the gap limit stopped at a larger gap");
    case Status::kPrecisionLimit:
      return expect(gap > 0 && result.tolerance == gap, "the tolerance is not the gap");
    case Status::kInfeasible:
      return expect(!result.has_solution, "an infeasible problem has a solution");
    default:
      expect((result.status == Status::kNodeLimit && options.node_limit) ||
                 (result.status == Status::kTimeLimit && options.time_limit) ||
                 (result.status == Status::kRootOnly && options.root_only),
             "the status names a limit that was not set");
  }
}

void check_alone(const Problem& problem, const Options& options, const Result& result) {
  check_status(options, result);
  if (result.has_solution) {
    expect(problem.is_feasible(result.solution), "the solution breaks a constraint");
    expect(problem.evaluate(result.solution) == result.value, "the solution has another value");
    const double value = result.value.to_double();
    const double excess =
        problem.sense() == Sense::kMaximize ? value - result.root_bound : result.root_bound - value;
    expect(excess <= 1e-9 * std::abs(value), "the solution is better than the root's bound");
  }
  if (!options.initial.empty() && problem.is_feasible(options.initial)) {
    expect(
        result.has_solution && !is_better(problem, problem.evaluate(options.initial), result.value),
        "the initial solution was made worse");
  }
}

// `value` is that of a feasible solution, known from elsewhere.
void check_against(const Problem& problem, const Result& result, const Decimal& value) {
  expect(result.status != Status::kInfeasible, "a feasible problem is called infeasible");
  expect(!is_better(problem, value, result.bound), "a solution is better than the bound");
}

Result solve_certified(const Problem& problem, const Case& test) {
  Options options = test.options;
  options.all = options.count = false;
  options.best = std::nullopt;
  options.within = std::nullopt;
  std::stringbuf certificate;
  CertificateWriter writer(
      [&](std::string_view bytes) { certificate.sputn(bytes.data(), std::ssize(bytes)); });
  const std::array<SearchObserver*, 1> observers{&writer};
  Tuning tuning;
  if (test.has_planted_fault) tuning.make_relaxation = make_hasty_relaxation;
  Search search(problem, options, observers, tuning);
  search.explore();
  Result result = search.finish();

  const mccheck::Verdict verdict = mccheck::check(problem, certificate);
  expect(verdict.has_solution == result.has_solution &&
             verdict.is_infeasible == (result.status == Status::kInfeasible) &&
             verdict.value == result.value &&
             (verdict.is_infeasible || verdict.bound == result.bound),
         "the certificate proves something other than the result");
  expect(result.nodes <= options.node_limit.value_or(result.nodes), "the node limit was passed");
  return result;
}

Result solve_as_users_do(const Problem& problem, const Case& test) {
  if (test.nodes_per_resume == 0) return solve(problem, test.options);
  Options options = test.options;
  options.checkpoint =
      std::filesystem::temp_directory_path() / ("mcsolve-stress-" + std::to_string(getpid()));
  std::filesystem::remove(options.checkpoint);
  Options stopped = options;
  for (int resumes = 1; resumes <= kMostResumes; ++resumes) {
    stopped.node_limit = resumes * test.nodes_per_resume;
    const Result result = solve(problem, stopped);
    check_alone(problem, stopped, result);
    if (result.status != Status::kNodeLimit) break;
  }
  Result result = solve(problem, options);
  std::filesystem::remove(options.checkpoint);
  return result;
}

std::vector<Decimal> values_of(const SolutionList& list) {
  std::vector<Decimal> values;
  for (const ListedSolution& listed : list) values.push_back(listed.value);
  return values;
}

void check_listed_solutions(const Problem& problem, const SolutionList& list) {
  std::set<Solution> seen;
  for (const auto& [value, solution] : list) {
    expect(problem.is_feasible(solution) && problem.evaluate(solution) == value,
           "a listed solution is infeasible, or has another value");
    expect(seen.insert(testing::canonical_solution(problem, solution)).second,
           "a solution is listed twice");
  }
}

// The values that the options ask for, given all solutions, the best first.
std::vector<Decimal> wanted_values(const Options& options, const std::vector<ListedSolution>& all) {
  const bool has_margin = options.all || options.count || options.within;
  std::vector<Decimal> values;
  for (const ListedSolution& listed : all) {
    if (has_margin && abs(listed.value - all.front().value) > options.within.value_or(0)) break;
    if (std::ssize(values) == options.best) break;
    values.push_back(listed.value);
  }
  return values;
}

void compare_with_enumeration(const Problem& problem, const Case& test, const Result& certified,
                              const Result& plain) {
  const std::vector<ListedSolution> all = testing::enumerate_solutions(problem);
  for (const Result* result : {&certified, &plain}) {
    if (!all.empty()) check_against(problem, *result, all.front().value);
    expect(result->status != Status::kPrecisionLimit, "a small problem is not settled exactly");
  }
  if (!plain.complete) return;
  const std::vector<Decimal> wanted = wanted_values(test.options, all);
  expect(plain.count == std::ssize(wanted), "the count is not enumeration's");
  expect(test.options.count || values_of(plain.solutions) == wanted,
         "the list is not enumeration's");
}

// Too large to enumerate, so another bound must find the same, after the other presolve.
void compare_with_second_listing(const Problem& problem, Options options, const Result& plain) {
  options.bound = options.bound == Bound::kAuto ? Bound::kSdpCuts : Bound::kAuto;
  options.presolve = !options.presolve;
  options.node_limit = 500;
  const Result second = solve(problem, options);
  expect(!second.complete || (second.count == plain.count &&
                              values_of(second.solutions) == values_of(plain.solutions)),
         "two bounds list or count different solutions");
}

}  // namespace

void solve_and_check(const Case& test) {
  const Problem problem = test.problem();
  const Result certified = solve_certified(problem, test);
  const Result plain = solve_as_users_do(problem, test);
  check_alone(problem, test.options, certified);
  check_alone(problem, test.options, plain);
  if (certified.has_solution) check_against(problem, plain, certified.value);
  if (plain.has_solution) check_against(problem, certified, plain.value);
  check_listed_solutions(problem, plain.solutions);
  if (problem.variable_count() <= kLargestEnumerated) {
    compare_with_enumeration(problem, test, certified, plain);
  } else if (plain.complete) {
    compare_with_second_listing(problem, test.options, plain);
  }
}

}  // namespace mcsolve::stress
