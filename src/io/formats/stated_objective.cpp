#include "io/formats/formats.hpp"

#include <algorithm>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "io/text/comments.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace mcsolve::io {
namespace {

// A comment that is nothing but "key = value", "key: value" or "key value".
struct Setting {
  // In lower case, without blanks, and without a first word such as "objective".
  std::string key;
  std::string_view value;
  std::int64_t line = 0;
};

Setting setting_of(const Comment& comment) {
  const std::string_view text = comment.text.substr(0, comment.text.find_last_not_of(",; ") + 1);
  const std::size_t sign = text.find_first_of("=:");
  const std::size_t split = sign != text.npos ? sign : text.find_last_of(" \t");
  // A single word, such as "maximize", is a value without a key.
  std::string key = split == text.npos ? "" : lowercase(text.substr(0, split));
  std::erase_if(key, [](char c) { return contains(" \t_-", c); });
  for (const std::string_view qualifier : {"objective", "energy", "qubo", "ising"}) {
    if (key.starts_with(qualifier)) key.erase(0, qualifier.size());
  }
  return {std::move(key), trimmed(text.substr(split + 1)), comment.line};
}

struct StatedNumber {
  Decimal value;
  std::int64_t line = 0;
};

std::optional<StatedNumber> stated_number(std::span<const Comment> comments,
                                          std::initializer_list<std::string_view> keys,
                                          const Source& source) {
  std::optional<StatedNumber> stated;
  for (const Comment& comment : comments) {
    const auto [key, text, line] = setting_of(comment);
    if (!is_one_of(key, keys) || !(is_number(text) || is_failed_number(text))) continue;
    const std::optional<Decimal> value = parse_number(text, DecimalMark::kUnknown);
    if (!value) source.fail(line, "in the " + key + ", " + why_not_a_number(text));
    if (stated && stated->value != *value) {
      source.fail(line, "line " + std::to_string(stated->line) + " states another " + key);
    }
    stated = {*value, line};
  }
  return stated;
}

std::string statement(std::string_view what, const StatedNumber& stated) {
  return "line " + std::to_string(stated.line) + " states the " + std::string(what) + " " +
         stated.value.to_string();
}

// dimod drops the offset, so people add it to its comment, as in "# vartype=SPIN offset=10".
std::optional<StatedNumber> offset_beside_vartype(const Source& source) {
  const std::optional<std::string_view> text = leading_setting(source, "offset");
  if (!text) return std::nullopt;
  const std::optional<Decimal> value = parse_number(*text, DecimalMark::kUnknown);
  if (!value) source.fail(0, "in the offset, " + why_not_a_number(*text));
  return StatedNumber{*value};
}

void warn_of_offset_in_prose(std::span<const Comment> comments, Source& source) {
  for (const auto& [line, text] : comments) {
    const std::string lower = lowercase(text);
    const std::size_t at = std::min(lower.find("offset"), lower.find("constant"));
    if (at == lower.npos || lower.find_first_of("123456789", at) == lower.npos) continue;
    return source.warn("line " + std::to_string(line) +
                       " speaks of an offset, which was not added; a comment 'offset = NUMBER' is");
  }
}

void apply_offset(Problem& problem, std::span<const Comment> comments, const Format& format,
                  Source& source) {
  std::optional<StatedNumber> offset =
      stated_number(comments, {"offset", "constant", "constantterm", "constantoffset"}, source);
  if (!offset && (format.name == "coo" || format.name == "ising")) {
    offset = offset_beside_vartype(source);
  }
  if (format.comments_give != CommentsGive::kNothing) {
    return offset ? problem.add_constant(offset->value) : warn_of_offset_in_prose(comments, source);
  }
  if (!offset || offset->value == 0) return;
  if (source.is_format_guessed) {
    source.fail(0,
                statement("offset", *offset) +
                    ", which a graph cannot have; --format coo, ising, biqmac or qmatrix reads a "
                    "model, and --format " +
                    std::string(format.name) + " ignores the offset");
  }
  source.warn(statement("offset", *offset) + ", which was not added");
}

void apply_scale(Problem& problem, std::span<const Comment> comments, const Format& format,
                 Source& source) {
  const std::optional<StatedNumber> scale =
      stated_number(comments, {"scale", "scalefactor", "scaling", "scalingfactor"}, source);
  if (!scale || scale->value == 1) return;
  if (format.comments_give == CommentsGive::kOffsetAndScale) {
    source.notes.push_back("scale " + scale->value.to_string() + " times (offset " +
                           problem.constant().to_string() + " + terms)");
    std::vector<Term> terms(problem.terms().begin(), problem.terms().end());
    for (Term& term : terms) term.coefficient = term.coefficient * scale->value;
    problem.set_terms(std::move(terms));
    return problem.add_constant(problem.constant() * (scale->value - 1));
  }
  // Graph generators call their size a scale, so there it is only worth a warning.
  if (format.comments_give == CommentsGive::kOffset && source.options.format.empty()) {
    source.fail(0, statement("scale", *scale) +
                       ", and this format does not say what it multiplies; --format " +
                       std::string(format.name) + " ignores it");
  }
  source.warn(statement("scale", *scale) + ", which was not applied");
}

void warn_of_other_sense(const Problem& problem, std::span<const Comment> comments,
                         Source& source) {
  const std::string other = problem.sense() == Sense::kMaximize ? "minimize" : "maximize";
  const std::string british = other.substr(0, 6) + "se";
  for (const Comment& comment : comments) {
    const auto [key, value, line] = setting_of(comment);
    if (is_one_of(key, {"", "sense", "direction"}) &&
        is_one_of(value, {other, british, std::string_view(other).substr(0, 3)})) {
      return source.warn("line " + std::to_string(line) + " says " + quote(value) +
                         ", but the file was read in the other sense; --" + other + " follows it");
    }
  }
}

}  // namespace

void apply_stated_objective(Problem& problem, const Format& format, Source& source) {
  const std::vector<Comment> comments = all_comments(source, format.comment_marks);
  apply_offset(problem, comments, format, source);
  apply_scale(problem, comments, format, source);
  if (!source.options.sense) warn_of_other_sense(problem, comments, source);
}

}  // namespace mcsolve::io
