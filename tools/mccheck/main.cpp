#include <boost/program_options.hpp>
#include <cerrno>
#include <cstring>
#include <fstream>
#include <iostream>
#include <string>
#include <vector>

#include "check.hpp"
#include "mcsolve/read.hpp"

namespace {

namespace po = boost::program_options;

constexpr int kValid = 0;
constexpr int kInvalid = 1;
constexpr int kBadUsage = 2;

constexpr const char* kUsage =
    "Usage: mccheck FILE CERTIFICATE [options]\n"
    "Verifies, in exact arithmetic, a certificate from `mcsolve FILE --certificate CERTIFICATE`.\n"
    "Exits with 0 if it is valid, 1 if it is not, and 2 if it could not be checked.\n";

po::options_description described_options() {
  po::options_description options(
      "\nOptions; of those on the problem, give the ones that mcsolve was given");
  auto add = options.add_options();
  add("format", po::value<std::string>()->value_name("NAME"), "the format of FILE");
  add("index", po::value<int>()->value_name("K"), "one problem of a file that holds several");
  add("duplicates", po::value<std::string>()->value_name("HOW"), "auto, sum or once");
  add("exact-rows", "take every digit of a constraint literally");
  add("minimize", "override the sense of FILE");
  add("maximize", "override the sense of FILE");
  add("size", po::value<int>()->value_name("K"), "exactly K variables at 1");
  add("parts", po::value<int>()->value_name("K"), "cut the graph into at most K parts");
  add("balanced", "the sides, or the parts, differ in size by at most one");
  add("strict", "refuse FILE if reading it takes a guess");
  add("require-optimal", "exit with 1 unless it proves the exact optimum, or infeasibility");
  add("help,h", "show this text");
  return options;
}

mcsolve::ReadOptions read_options(const po::variables_map& given) {
  mcsolve::ReadOptions options;
  if (given.count("format")) options.format = given["format"].as<std::string>();
  if (given.count("index")) options.index = given["index"].as<int>();
  options.exact_rows = given.count("exact-rows") > 0;
  options.strict = given.count("strict") > 0;
  if (given.count("duplicates")) {
    const auto duplicates = mcsolve::parse_duplicates(given["duplicates"].as<std::string>());
    if (!duplicates) throw po::error("--duplicates takes auto, sum or once");
    options.duplicates = *duplicates;
  }
  if (given.count("minimize") && given.count("maximize")) {
    throw po::error("--minimize and --maximize exclude each other");
  }
  if (given.count("minimize")) options.sense = mcsolve::Sense::kMinimize;
  if (given.count("maximize")) options.sense = mcsolve::Sense::kMaximize;
  return options;
}

void print(const mccheck::Verdict& verdict, mcsolve::Sense sense) {
  const bool maximum = sense == mcsolve::Sense::kMaximize;
  const std::string optimum = maximum ? "maximum" : "minimum";
  if (verdict.is_infeasible) {
    std::cout << "valid: no solution satisfies the constraints\n";
  } else if (!verdict.has_solution) {
    std::cout << "valid: the " << optimum << ", if there is a solution, is at "
              << (maximum ? "most " : "least ") << verdict.bound << '\n';
  } else if (verdict.value == verdict.bound) {
    std::cout << "valid: the " << optimum << " is " << verdict.value << '\n';
  } else {
    std::cout << "valid: the " << optimum << " is at least "
              << (maximum ? verdict.value : verdict.bound) << " and at most "
              << (maximum ? verdict.bound : verdict.value) << '\n';
  }
  std::cout << "reductions: " << verdict.reductions << ", nodes: " << verdict.nodes << '\n';
}

int check_files(const std::string& file, const std::string& certificate_path,
                const po::variables_map& given) {
  const mcsolve::ReadOptions options = read_options(given);
  // By errno, since libc++ takes a failure to read, as from a folder, for the end of the file.
  errno = 0;
  std::ifstream certificate(certificate_path, std::ios::binary);
  if (certificate.peek() == EOF && errno != 0)
    throw mcsolve::InputError(certificate_path, 0, std::strerror(errno));
  mcsolve::Reading reading = mcsolve::read_problem(file, options);
  if (given.count("parts")) reading.problem.set_parts(given["parts"].as<int>());
  if (given.count("size")) reading.problem.require_size(given["size"].as<int>());
  if (given.count("balanced")) reading.problem.require_balance();
  std::cerr << file << ": " << reading.description << '\n';
  for (const std::string& warning : reading.warnings) std::cerr << "warning: " << warning << '\n';
  try {
    const mccheck::Verdict verdict = mccheck::check(reading.problem, *certificate.rdbuf());
    print(verdict, reading.problem.sense());
    if (verdict.is_conclusive() || !given.count("require-optimal")) return kValid;
    std::cout << "not optimal: the certificate proves only an interval\n";
    return kInvalid;
  } catch (const mccheck::Invalid& failure) {
    std::cout << "invalid: " << failure.what() << '\n';
    return kInvalid;
  }
}

int run(int argc, char** argv) {
  const po::options_description options = described_options();
  const po::parsed_options parsed = po::command_line_parser(argc, argv).options(options).run();
  po::variables_map given;
  po::store(parsed, given);
  if (given.count("help")) {
    std::cout << kUsage << options;
    return kValid;
  }
  const auto files = po::collect_unrecognized(parsed.options, po::include_positional);
  if (files.size() != 2) throw po::error("give an instance and its certificate");
  return check_files(files[0], files[1], given);
}

}  // namespace

int main(int argc, char** argv) {
  try {
    return run(argc, argv);
  } catch (const po::error& error) {
    std::cerr << "mccheck: " << error.what() << "; see mccheck --help\n";
  } catch (const mcsolve::InputError& error) {
    std::cerr << error.what() << '\n';
  } catch (const std::exception& error) {
    std::cerr << "mccheck: " << error.what() << '\n';
  }
  return kBadUsage;
}
