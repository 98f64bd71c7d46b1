// The rows of measure.py that go through the C++ API: ways-in read|solve|list|bounds FILE.
#include <iostream>
#include <string>
#include <vector>

#include "mcsolve/mcsolve.hpp"

int main(int argc, char** argv) try {
  const std::vector<std::string> words(argv + 1, argv + argc);
  const std::string& task = words.at(0);
  const mcsolve::Problem problem = mcsolve::read_problem(words.at(1)).problem;
  mcsolve::Options options;
  options.threads = 1;
  options.all = task == "list";
  if (task == "bounds") {
    options.bound = mcsolve::Bound::kT;
    std::cout << mcsolve::root_bound(problem, options).value << '\n';
  } else if (task != "read") {
    const mcsolve::Result result = mcsolve::solve(problem, options);
    std::size_t values = result.solution.size();
    for (const auto& listed : result.solutions) values += listed.solution.size();
    std::cout << result.value << ' ' << values << '\n';
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
