#include "io/text/source.hpp"

#include <algorithm>
#include <utility>

#include "io/files/compression.hpp"
#include "io/text/text.hpp"

namespace mcsolve::io {

std::string Source::extension() const {
  const std::string file = lowercase(without_compression_suffix(name.substr(name.rfind('/') + 1)));
  const std::size_t dot = file.rfind('.');
  return dot == file.npos ? "" : file.substr(dot + 1);
}

void Source::fail(std::int64_t line, const std::string& cause) const {
  throw InputError(name, line, cause);
}

void Source::fail_expected(std::int64_t line, std::string_view what, std::string_view found) const {
  if (found.empty()) fail(line, "the file is truncated: it ends before " + std::string(what));
  fail(line, "expected " + std::string(what) + ", but found " + quote(found));
}

void Source::fail_over_limit(std::int64_t line, std::string_view what, std::int64_t limit) const {
  fail(line, "the " + std::string(what) + " is over the limit of " + std::to_string(limit));
}

void Source::require_promised(std::int64_t line, std::int64_t promised, std::int64_t found,
                              std::string_view things) const {
  if (found == promised) return;
  fail(line, std::string(found < promised ? "the file is truncated: " : "") +
                 "the header promises " + std::to_string(promised) + " " + std::string(things) +
                 ", but there are " + std::to_string(found));
}

void Source::warn(std::string warning) {
  if (options.strict) fail(0, "a strict reading allows no doubt: " + warning);
  if (std::ranges::find(warnings, warning) == warnings.end()) {
    warnings.push_back(std::move(warning));
  }
}

void Source::contradict_format(std::int64_t line, const std::string& cause) {
  if (is_format_guessed) fail(line, cause);
  if (options.format.empty()) warn(cause);
}

std::int64_t Source::chosen_problem(std::int64_t problem_count) {
  const std::string holds = "the file holds " + counted(problem_count, "problem", "problems");
  if (!options.index && problem_count > 1) {
    fail(0, holds + "; pick one with --index, from 1 to " + std::to_string(problem_count));
  }
  has_chosen_problem = true;
  const int index = options.index.value_or(1);
  if (index < 1 || index > problem_count) {
    fail(0,
         holds + ", so there is no problem " + std::to_string(index) + " (--index counts from 1)");
  }
  if (problem_count > 1) {
    notes.push_back("problem " + std::to_string(index) + " of " + std::to_string(problem_count));
  }
  return index;
}

}  // namespace mcsolve::io
