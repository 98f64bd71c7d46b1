#include "io/formats/mip/lp_scanner.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include "io/text/text.hpp"

namespace mcsolve::io {
namespace {

using Type = LpToken::Type;

struct SectionHeading {
  // Each between commas, in lower case.
  std::string_view spellings;
  LpSection section;
  // Few solvers reserve these words, so a variable may have one as its name.
  bool is_rare = false;
};

constexpr auto kHeadings = std::to_array<SectionHeading>({
    {",minimize,minimise,minimum,min,", LpSection::kMinimize},
    {",maximize,maximise,maximum,max,", LpSection::kMaximize},
    // No label has a blank, so "Subject To:" is a heading too.
    {",subject to,subject to:,such that,st,s.t.,st.,lazy constraints,user cuts,",
     LpSection::kConstraints},
    {",general constraints,general constraint,sos,", LpSection::kNonlinear},
    {",gencons,pwlobj,pwl,", LpSection::kNonlinear, true},
    {",bounds,bound,", LpSection::kBounds},
    {",binaries,binary,bin,", LpSection::kBinaries},
    {",generals,general,gen,integers,", LpSection::kGenerals},
    {",integer,ints,int,", LpSection::kGenerals, true},
    {",semi-continuous,semis,semi,", LpSection::kSemiContinuous},
    {",end,", LpSection::kEnd},
});

const SectionHeading* heading_named(std::string_view words) {
  if (contains(words, ',')) return nullptr;
  const std::string key = ',' + lowercase(words) + ',';
  const auto* found = std::ranges::find_if(
      kHeadings, [&](const SectionHeading& each) { return contains(each.spellings, key); });
  return found == kHeadings.end() ? nullptr : found;
}

bool is_relation(char c) { return c == '<' || c == '>' || c == '='; }

bool is_symbol(char c) {
  return c == '+' || c == '-' || c == '*' || c == '^' || c == '/' || c == '[' || c == ']' ||
         c == ':';
}

template <typename Test>
std::size_t end_of_run(std::string_view text, std::size_t at, Test test) {
  while (at < text.size() && test(text[at])) ++at;
  return at;
}

// In "2e3x" the number is 2e3, and in "2ex" it is 2.
std::size_t number_length(std::string_view text) {
  const std::size_t length = end_of_run(text, 0, [](char c) { return is_digit(c) || c == '.'; });
  if (length == text.size() || (text[length] != 'e' && text[length] != 'E')) return length;
  std::size_t digits = length + 1;
  if (digits < text.size() && contains("+-", text[digits])) ++digits;
  if (digits == text.size() || !is_digit(text[digits])) return length;
  return end_of_run(text, digits, is_digit);
}

// Brackets that open inside a name belong to it, as in Gurobi's x[1,2]; so does a slash.
std::size_t name_length(std::string_view text) {
  int depth = 0;
  std::size_t length = 0;
  for (; length < text.size() && !is_space(text[length]); ++length) {
    const char c = text[length];
    if (c == '[' || c == '(') ++depth;
    if (depth == 0 && c != '/' && (is_symbol(c) || is_relation(c))) break;
    if (depth > 0 && (c == ']' || c == ')')) --depth;
  }
  return length;
}

std::string_view without_sign(std::string_view text) {
  return trimmed(text.substr(end_of_run(text, 0, [](char c) { return c == '+' || c == '-'; })));
}

}  // namespace

LpScanner::LpScanner(const Source& source, const Names& variables)
    : lines_(source), variables_(variables) {
  advance();
}

void LpScanner::scan(Type type, std::size_t length) {
  token_.type = type;
  token_.text = {next_, length};
  next_ += length;
  while (next_ != line_end_ && is_space(*next_)) ++next_;
}

// A heading stands at the start of a line, and no operator follows it.
bool LpScanner::scan_heading() {
  const std::string_view line = unscanned();
  if (line.empty() || !is_letter(line[0])) return false;
  const std::string_view first = first_word(line);
  const std::string_view rest = trimmed(line.substr(first.size()));
  const std::string_view second = first_word(rest);
  if (!rest.empty() && contains(":<>=*^", rest[0])) return false;
  if (std::ranges::any_of(first, is_digit)) return false;
  const SectionHeading* const of_two =
      heading_named(std::string(first) + ' ' + std::string(second));
  const SectionHeading* const heading = of_two ? of_two : heading_named(first);
  if (!heading ||
      (heading->is_rare && (variables_.find(first) || (!rest.empty() && is_symbol(rest[0])))))
    return false;
  token_.section = heading->section;
  scan(Type::kSection, of_two ? line.size() - rest.size() + second.size() : first.size());
  return true;
}

void LpScanner::advance() {
  token_.starts_line = next_ == line_end_;
  while (next_ == line_end_) {
    if (!lines_.next_line()) return scan(Type::kEndOfFile, 0);
    const std::string_view line = trimmed(lines_.line().substr(0, lines_.line().find('\\')));
    next_ = line.data();
    line_end_ = next_ + line.size();
    if (scan_heading()) return;
  }
  const char c = *next_;
  if (is_symbol(c)) return scan(Type::kSymbol, 1);
  if (is_digit(c) || c == '.') return scan(Type::kNumber, number_length(unscanned()));
  if (is_relation(c)) return scan(Type::kRelation, end_of_run(unscanned(), 0, is_relation));
  scan(Type::kName, name_length(unscanned()));
}

bool LpScanner::at_section_end() const { return at(Type::kSection) || at(Type::kEndOfFile); }

bool LpScanner::at_label() const { return !at_section_end() && unscanned().starts_with(':'); }

bool LpScanner::at_range() const {
  const auto after_limit = [](std::string_view text) {
    text = without_sign(text);
    const std::size_t letters = end_of_run(text, 0, is_letter);
    const bool is_infinity = is_one_of(text.substr(0, letters), {"inf", "infinity"});
    return trimmed(text.substr(is_infinity ? letters : number_length(text)));
  };
  const std::string_view rest = after_limit(rest_of_line());
  const std::size_t relation = end_of_run(rest, 0, is_relation);
  if (relation == 0 || at(Type::kRelation)) return false;
  const std::string_view right = trimmed(rest.substr(relation));
  return right.empty() || !after_limit(right).empty();
}

std::string_view LpScanner::name() const {
  if (!at(Type::kName)) expected("a variable");
  const bool may_be_number = contains("niNI", token_.text[0]);
  if (may_be_number && is_one_of(token_.text, {"nan", "inf", "infinity"})) {
    fail(why_not_a_number(token_.text));
  }
  return token_.text;
}

std::string_view LpScanner::take() {
  const std::string_view text = token_.text;
  advance();
  return text;
}

Decimal LpScanner::take_number(bool negated) {
  if (!at(Type::kNumber)) expected("a number");
  if (const std::int32_t digits = parse_digits(token_.text); digits >= 0) {
    advance();
    return {negated ? -digits : digits, 0};
  }
  const std::optional<Decimal> number = Decimal::parse(token_.text);
  if (!number) fail(why_not_a_number(token_.text));
  advance();
  return negated ? -*number : *number;
}

void LpScanner::expected(std::string_view what) const {
  lines_.source().fail_expected(line_number(), what, token_.text);
}

bool is_lp_name(std::string_view text) {
  // CPLEX's limit.
  constexpr std::size_t kLongestName = 255;
  const auto is_allowed = [](char c) { return is_letter(c) || is_digit(c) || contains("_#@.", c); };
  // Other readers take whatever starts like a number for one, as in "inflow", "Nantes" or "e1".
  const bool starts_as_number = is_one_of(text.substr(0, 3), {"nan", "inf"}) ||
                                (text.size() > 1 && contains("eE", text[0]) && is_digit(text[1]));
  return !text.empty() && text.size() <= kLongestName && (is_letter(text[0]) || text[0] == '_') &&
         std::ranges::all_of(text, is_allowed) && !heading_named(text) && !starts_as_number &&
         !is_one_of(text, {"free", "subject", "such", "lazy", "user", "to", "that"});
}

}  // namespace mcsolve::io
