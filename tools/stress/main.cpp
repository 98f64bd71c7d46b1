// Tests the whole solver on random cases, and shrinks the first that fails to a small file.
#include <boost/program_options.hpp>
#include <chrono>
#include <iostream>

#include "shrink.hpp"
#include "trial.hpp"

namespace mcsolve::stress {
namespace {

namespace po = boost::program_options;

// Shrinking a hang would otherwise take hours.
constexpr std::chrono::seconds kShrinkingTime{60};

void report(const Case& failing, std::string fault, const std::string& stem) {
  std::cout << save(failing, stem + "-whole") << std::endl;
  const auto deadline = std::chrono::steady_clock::now() + kShrinkingTime;
  const Case small = shrink(failing, [&](const Case& test) {
    if (std::chrono::steady_clock::now() > deadline) return false;
    const std::optional<std::string> found = find_fault(test);
    fault = found.value_or(fault);
    return found.has_value();
  });
  std::cout << "shrunk to " << small.variable_count << " variables and " << small.terms.size()
            << " terms: " << fault << '\n'
            << save(small, stem) << '\n';
}

int run(int argc, char** argv) {
  std::uint64_t first = 0;
  std::uint64_t runs = 0;
  std::string folder;
  po::options_description options("Options");
  auto add = options.add_options();
  add("runs", po::value(&runs)->default_value(1000), "how many cases to try");
  add("first", po::value(&first)->default_value(1), "the seed of the first case");
  add("folder", po::value(&folder)->default_value("."), "where to save a failing case");
  add("plant-fault", "use a relaxation that prunes too early, to test the tester");
  add("help", "show this text");
  po::variables_map given;
  po::store(po::parse_command_line(argc, argv, options), given);
  po::notify(given);
  if (given.count("help")) {
    std::cout << options;
    return 0;
  }
  for (std::uint64_t seed = first; seed < first + runs; ++seed) {
    Case test = random_case(seed);
    if (given.count("plant-fault") > 0) {
      test.has_planted_fault = true;
      // So that the case fails and shrinks alike in every run.
      test.options.time_limit.reset();
      test.options.threads = 1;
    }
    if (const std::optional<std::string> fault = find_fault(test)) {
      std::cout << "case " << seed << " fails: " << *fault << std::endl;
      report(test, *fault, folder + "/case-" + std::to_string(seed));
      return 1;
    }
  }
  std::cout << runs << " cases solved, certified and checked\n";
  return 0;
}

}  // namespace
}  // namespace mcsolve::stress

int main(int argc, char** argv) {
  try {
    return mcsolve::stress::run(argc, argv);
  } catch (const std::exception& error) {
    std::cerr << "stress: " << error.what() << '\n';
    return 2;
  }
}
