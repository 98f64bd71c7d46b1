#include "io/reading.hpp"

#define ZLIB_CONST
#include <zlib.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <stdexcept>
#include <utility>

#include "io/files/compression.hpp"

namespace mcsolve::io::testing {

std::vector<Solution> all_solutions(const Problem& problem) {
  std::vector<Solution> solutions(1);
  for (int v = 0; v < problem.variable_count(); ++v) {
    const std::vector<Solution> shorter = std::exchange(solutions, {});
    for (VariableValue value = -9; value <= 9; ++value) {
      if (problem.is_continuous(v) ? value != 0 : !problem.allows(v, value)) continue;
      for (const Solution& start : shorter) solutions.emplace_back(start).push_back(value);
    }
  }
  return solutions;
}

Decimal optimum_of(const Problem& problem) {
  std::vector<Decimal> values;
  for (const auto& solution : all_solutions(problem)) {
    if (problem.is_feasible(solution)) values.push_back(problem.evaluate(solution));
  }
  if (values.empty()) throw std::runtime_error("the problem is infeasible");
  return problem.sense() == Sense::kMaximize ? std::ranges::max(values) : std::ranges::min(values);
}

std::string terms_of(const Problem& problem) {
  std::string text;
  for (const auto& [i, j, coefficient] : problem.terms()) {
    text += (text.empty() ? "" : " ") + problem.name(i) + "-" + problem.name(j) + ":" +
            coefficient.to_string();
  }
  return text;
}

std::string refusal_of(const std::string& text, const std::string& name,
                       const ReadOptions& options) {
  try {
    parse_problem(text, name, options);
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

std::string remarks_of(const Reading& reading) {
  std::string remarks = reading.description;
  for (const std::string& warning : reading.warnings) remarks += "\nwarning: " + warning;
  return remarks;
}

Problem random_problem(Random& random) {
  const int n = 1 + random.below(7);
  Problem problem(static_cast<Kind>(random.below(3)), static_cast<Sense>(random.below(2)), n);
  const auto coefficient = [&] { return Decimal(random.between(-40, 40), -random.below(3)); };
  for (int k = random.below(3 * n); k > 0; --k) {
    const int i = random.below(n);
    problem.add_quadratic(i, random.below(n), coefficient());
    if (problem.kind() != Kind::kMaxCut && random.coin()) problem.add_linear(i, coefficient());
  }
  if (random.coin()) problem.add_constant(coefficient());
  return problem;
}

std::string gzipped(const std::string& text) {
  z_stream stream{};
  deflateInit2(&stream, Z_BEST_SPEED, Z_DEFLATED, MAX_WBITS + 16, 8, Z_DEFAULT_STRATEGY);
  std::string packed(deflateBound(&stream, text.size()), '\0');
  stream.next_in = reinterpret_cast<const Bytef*>(text.data());
  stream.avail_in = text.size();
  stream.next_out = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_out = packed.size();
  deflate(&stream, Z_FINISH);
  packed.resize(stream.total_out);
  deflateEnd(&stream);
  return packed;
}

std::string compressed(const std::string& text, const std::string& suffix) {
  return Compressor::for_path(suffix)->compress(text, true);
}

ScratchFolder::ScratchFolder() : path_(std::filesystem::temp_directory_path() / "mcsolve-XXXXXX") {
  if (mkdtemp(path_.data()) == nullptr) throw std::runtime_error("cannot make " + path_);
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

int ScratchFolder::file_count() const {
  return static_cast<int>(std::distance(std::filesystem::directory_iterator(path_), {}));
}

}  // namespace mcsolve::io::testing
