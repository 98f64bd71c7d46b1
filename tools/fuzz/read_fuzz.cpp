// Any bytes must be read or refused. What is read must keep its value through the encoding, and
// through writing and reading back.
#include <algorithm>
#include <array>
#include <cstdlib>
#include <functional>
#include <optional>

#include "io/write.hpp"
#include "mcsolve/read.hpp"
#include "model/encoding.hpp"

namespace mcsolve {
namespace {

// A short header may declare millions of variables; reading it is quick, but using it is not.
constexpr int kMostVariablesToUse = 200;

// Writers multiply products out.
constexpr std::size_t kMostFactorsToWrite = 12;

void require(bool holds) {
  if (!holds) std::abort();
}

template <typename Step>
auto unless_refused(Step step) -> std::optional<decltype(step())> {
  try {
    return step();
  } catch (const InputError&) {
    return std::nullopt;
  }
}

Solution some_solution(const Problem& problem, std::int32_t ones_below) {
  Solution solution(problem.variable_count(), problem.kind() == Kind::kIsing ? -1 : 0);
  for (std::int32_t v = 0; v < ones_below; v += 2) solution[v] = 1;
  return solution;
}

// Integers need not allow 0 and 1, and a copy may lose a continuous variable that is fixed.
bool can_evaluate(const Problem& problem) {
  return std::ranges::all_of(problem.domains(), [&](const auto& entry) {
    return !entry.second.is_continuous && problem.allows(entry.first, 0) &&
           problem.allows(entry.first, 1);
  });
}

void check_encoding(const Problem& problem) {
  const std::optional<Encoding> encoding = unless_refused([&] { return Encoding(problem); });
  if (!encoding || encoding->is_reformulated()) return;
  const Solution solution = some_solution(problem, problem.variable_count());
  const Weight cut = encoding->graph().cut_weight(encoding->sides(solution));
  require(abs(encoding->bound(cut) - problem.evaluate(solution)) <= encoding->rounding_error());
}

void check_writing(const Problem& problem, std::string_view format) {
  std::string text;
  const std::optional<io::Written> written = unless_refused([&] {
    return io::write_problem(problem, format, [&](std::string_view piece) { text += piece; });
  });
  if (!written) return require(!problem.constraints().empty() || !problem.is_binary_quadratic());
  Problem copy;
  try {
    copy = parse_problem(text, "copy", {.format = std::string(format), .exact_rows = true}).problem;
  } catch (const InputError& error) {
    // Sums of the largest numbers can pass the limit on one number.
    return require(std::string_view(error.what()).find("within the limits") != std::string::npos);
  }
  if (!can_evaluate(problem)) return;
  Solution solution = some_solution(problem, problem.variable_count());
  // In a cut, the side of the added vertex is spin +1.
  if (problem.kind() == Kind::kIsing && copy.kind() == Kind::kMaxCut) {
    for (VariableValue& spin : solution) spin = static_cast<VariableValue>(-spin);
  }
  const Solution copied = some_solution(copy, problem.variable_count());
  if (!copy.constraints().empty())
    require(copy.is_feasible(copied) == problem.is_feasible(solution));
  if (!problem.is_feasible(solution)) return;
  require(written->offset + written->scale * copy.evaluate(copied) == problem.evaluate(solution));
}

void fuzz(const std::string& bytes, const std::string& name, const ReadOptions& options,
          std::size_t choice) {
  const std::optional<Reading> reading =
      unless_refused([&] { return parse_problem(bytes, name, options); });
  if (!reading || reading->problem.variable_count() > kMostVariablesToUse) return;
  check_encoding(reading->problem);
  const auto is_long = [](const Monomial& product) {
    return product.variables.size() + product.complemented.size() > kMostFactorsToWrite;
  };
  if (std::ranges::any_of(reading->problem.products(), is_long)) return;
  for (const Constraint& row : reading->problem.constraints()) {
    if (std::ranges::any_of(row.products, is_long)) return;
  }
  const std::vector<std::string_view> formats = io::writable_formats();
  check_writing(reading->problem, formats[choice % formats.size()]);
}

}  // namespace
}  // namespace mcsolve

// Once with detection, and once with options that follow from the bytes.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace mcsolve;
  constexpr std::array kNames{"f",     "f.mc",     "f.edges", "f.graph", "f.qubo",
                              "f.tsv", "f.sparse", "f.ising", "f.json",  "f.lgl",
                              "f.opb", "f.wcnf",   "f.pip"};
  const std::string bytes(data, data + size);
  const std::size_t hash = std::hash<std::string>{}(bytes);
  fuzz(bytes, kNames[hash % kNames.size()], {}, hash >> 8);
  const std::vector<std::string_view> formats = format_names();
  const ReadOptions options{std::string(formats[(hash >> 16) % formats.size()]),
                            static_cast<Sense>(hash >> 24 & 1),
                            1 + (hash >> 28) % 8 / 7,
                            static_cast<Duplicates>((hash >> 32) % 3),
                            (hash >> 36 & 1) != 0,
                            (hash >> 37 & 7) == 0};
  fuzz(bytes, "f", options, hash >> 40);
  return 0;
}
