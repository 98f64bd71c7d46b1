#include "mcsolve/read.hpp"

#include <algorithm>
#include <utility>

#include "io/detection/detect.hpp"
#include "io/files/file_bytes.hpp"
#include "io/formats/formats.hpp"
#include "io/formats/tables/entries.hpp"
#include "io/text/decode.hpp"
#include "io/text/text.hpp"

namespace mcsolve {
namespace {

// Gives the source its text or its array, which refer to `bytes`.
void open_source(std::string& bytes, io::Source& source) {
  bytes = io::unpacked(std::move(bytes), source.name, io::kMaxFileBytes, source.options.poll);
  io::open_npy(bytes, source);
  if (source.array) return;
  const std::string encoding = io::encoding_of(bytes, source);
  bytes = io::decoded(std::move(bytes), encoding, source);
  source.text = bytes;
  if (io::trimmed(bytes).empty()) source.fail(0, "the file is empty");
  io::open_nested_lists(source);
}

std::string size_of(const Problem& problem) {
  const std::int64_t terms = std::ssize(problem.terms());
  if (problem.kind() == Kind::kMaxCut) {
    return io::counted(problem.variable_count(), "vertex", "vertices") + ", " +
           io::counted(terms, "edge", "edges");
  }
  std::string size = io::counted(problem.variable_count(), "variable", "variables");
  const auto continuous = std::ranges::count_if(
      problem.domains(), [](const auto& entry) { return entry.second.is_continuous; });
  const auto integers = std::ssize(problem.domains()) - continuous;
  if (integers > 0) size += ", " + std::to_string(integers) + " integer";
  if (continuous > 0) size += ", " + std::to_string(continuous) + " continuous";
  size += ", " + io::counted(terms + std::ssize(problem.products()), "term", "terms");
  std::size_t degree = 0;
  for (const Monomial& product : problem.products()) {
    degree = std::max(degree, product.variables.size() + product.complemented.size());
  }
  return degree > 2 ? size + " up to degree " + std::to_string(degree) : size;
}

std::string describe(const Problem& problem, const io::Format& format, const io::Source& source) {
  std::string line = std::string(format.title) + ", " + std::string(to_string(problem.kind())) +
                     ", " + size_of(problem);
  if (const std::int64_t rows = std::ssize(problem.constraints()); rows > 0) {
    line += ", " + io::counted(rows, "constraint", "constraints");
  }
  const Decimal constant = source.stated_constant.value_or(problem.constant());
  if (constant != 0) line += ", constant " + constant.to_string();
  line += problem.sense() == Sense::kMaximize ? ", maximise; " : ", minimise; ";
  line += format.convention;
  for (const std::string& note : source.notes) line += "; " + note;
  if (const auto rows = source.restored_constraints + problem.restored_constraint_count();
      rows > 0) {
    line += "; rounded fractions read as exact ones in " +
            io::counted(rows, "constraint", "constraints") +
            " (--exact-rows takes every digit literally)";
  }
  return line;
}

}  // namespace

std::optional<Duplicates> parse_duplicates(std::string_view name) {
  if (name == "auto") return Duplicates::kAuto;
  if (name == "sum") return Duplicates::kSum;
  if (name == "once") return Duplicates::kOnce;
  return std::nullopt;
}

std::vector<std::string_view> format_names() {
  std::vector<std::string_view> names;
  for (const io::Format& format : io::formats()) names.push_back(format.name);
  return names;
}

Reading parse_problem(std::string bytes, const std::string& name, const ReadOptions& options) {
  io::Source source{.name = name, .options = options};
  open_source(bytes, source);
  auto [format, layout] = io::detect(source);
  source.layout = std::move(layout);
  Problem problem = format.read(source);
  io::check_detection(problem, format, source);
  io::apply_stated_objective(problem, format, source);
  if (!source.has_chosen_problem) source.chosen_problem(1);
  if (options.sense) problem.set_sense(*options.sense);
  std::string description = describe(problem, format, source);
  return {std::move(problem), std::move(description), std::move(source.warnings),
          format.name == "pauli"};
}

Reading read_problem(const std::string& path, const ReadOptions& options) {
  return parse_problem(io::read_bytes(path, io::kMaxFileBytes, options.poll),
                       io::display_name(path), options);
}

}  // namespace mcsolve
