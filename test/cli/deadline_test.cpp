// What is printed of a list once the deadline has passed. No clock decides it here.
#include "cli/deadline.hpp"

#include <catch2/catch.hpp>

#include "cli/json_lines.hpp"
#include "cli/output/result_text.hpp"

namespace mcsolve::testing {
namespace {

using Catch::Contains;

Result endless_list(std::int32_t variables, std::size_t& built) {
  Result result;
  result.status = Status::kOptimal;
  result.solution = Solution(variables);
  result.solutions = SolutionList(1'000'000'000, [&built, variables](std::size_t) {
    ++built;
    return ListedSolution{0, Solution(variables)};
  });
  result.count = 1'000'000'000;
  result.complete = true;
  return result;
}

TEST_CASE("cli: a list that passes the deadline is valid JSON, and says that it is cut short") {
  const cli::Instance instance("instances/tiny-5.mc", {}, true);
  std::size_t built = 0;
  cli::Deadline passed(0, 0);
  std::string text;
  cli::write_result_json(instance, endless_list(5, built), true, passed,
                         [&](std::string_view piece) { text += piece; });
  const Json result = Json::parse(text);
  CHECK(result["solutions"].size() == 1);
  CHECK(result["count"] == 1);
  CHECK(result["complete"] == false);
}

TEST_CASE("cli: the summary of a huge list looks only at its start, even without a limit") {
  const cli::Instance instance("instances/dense-80.mc", {}, true);
  std::size_t built = 0;
  cli::Deadline never;
  CHECK_THAT(cli::result_text(instance, endless_list(80, built), never),
             Contains("the same in the first "));
  CHECK(built < 20'000);
}

TEST_CASE("cli: an incomplete count names its cause") {
  const cli::Instance instance("instances/tiny-5.mc", {}, true);
  cli::Deadline never;
  Result result;
  result.status = Status::kOptimal;
  result.solution = Solution(5);
  result.count = 7;
  CHECK_THAT(cli::result_text(instance, result, never),
             Contains("7 at least") && !Contains("--max"));
  result.reached_max_solutions = true;
  CHECK_THAT(cli::result_text(instance, result, never), Contains("--max-solutions"));
}

}  // namespace
}  // namespace mcsolve::testing
