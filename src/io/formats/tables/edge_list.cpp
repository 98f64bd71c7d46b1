// Rows "name name [weight]" with no count on top: edge lists, and dimod's COO.
#include <algorithm>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "io/formats/tables/entries.hpp"
#include "io/limits.hpp"
#include "io/text/names.hpp"
#include "io/text/text.hpp"

namespace mcsolve::io {
namespace {

// Takes the text up to the first `stop` that is outside quotes and brackets.
std::string_view take_until(char stop, std::string_view& text) {
  int depth = 0;
  char open_quote = 0;
  std::size_t at = 0;
  for (; at < text.size() && (text[at] != stop || depth > 0 || open_quote != 0); ++at) {
    const char c = text[at];
    if (open_quote == 0) {
      if (c == '\'' || c == '"') open_quote = c;
      depth += contains("([{", c) - contains(")]}", c);
    } else if (c == '\\') {
      ++at;
    } else if (c == open_quote) {
      open_quote = 0;
    }
  }
  const std::string_view taken = trimmed(text.substr(0, at));
  text.remove_prefix(std::min(at + 1, text.size()));
  return taken;
}

std::string_view unquoted(std::string_view text) {
  const bool is_quoted = text.size() >= 2 && contains("'\"", text[0]) && text.back() == text[0];
  return is_quoted ? text.substr(1, text.size() - 2) : text;
}

// The value of the key "weight" in a printed dictionary. This builds no Document, because it runs
// for every edge and must skip values of any type.
std::optional<std::string_view> weight_in(std::string_view dict) {
  for (std::string_view items = dict.substr(1, dict.size() - 2); !items.empty();) {
    const std::string_view name = unquoted(take_until(':', items));
    const std::string_view value = unquoted(take_until(',', items));
    if (is_one_of(name, {"weight"})) return value;
  }
  return std::nullopt;
}

// The number that a name such as "7" or NumPy's "7.0e+00" stands for, or -1. "007" is a name.
std::int32_t name_as_number(std::string_view name) {
  const std::int32_t digits = parse_digits(name);
  if (digits >= 0) return name.size() > 1 && name[0] == '0' ? -1 : digits;
  if (name.find_first_of(".,+") == name.npos) return -1;
  const std::int64_t number = parse_integer(name).value_or(-1);
  return number >= 0 && number < 1'000'000'000 ? static_cast<std::int32_t>(number) : -1;
}

class PairListReader {
 public:
  PairListReader(Source& source, Kind kind)
      : source_(source),
        columns_(source.layout.columns),
        needs_weight_(kind != Kind::kMaxCut || columns_.is_weight_required) {}

  // Without `names`, every name must be a number; if one is not, the result is nothing.
  std::optional<std::vector<Term>> read(Names* names) {
    Scanner scanner = Scanner::of_table(source_);
    std::vector<Term> terms = reserved_terms(scanner.lines_left(), source_);
    unweighted_rows_ = 0;
    // The ends of the last few terms, which are looked up together.
    constexpr std::size_t kBatch = 64;
    std::vector<std::string_view> ends;
    const auto look_up = [&] {
      const std::vector<std::int32_t> numbers = names->add_all(ends);
      for (std::size_t k = 0; Term & term : std::span(terms).last(ends.size() / 2)) {
        term.i = numbers[k++];
        term.j = numbers[k++];
      }
      ends.clear();
    };
    while (scanner.next_row()) {
      const std::string_view from = end(scanner, columns_.source);
      const std::string_view to = end(scanner, columns_.target);
      const std::int32_t i = names ? 0 : name_as_number(from);
      const std::int32_t j = names ? 0 : name_as_number(to);
      if (i < 0 || j < 0) return std::nullopt;
      if (std::ssize(terms) == kMaxEdges) source_.fail_over_limit(0, "number of edges", kMaxEdges);
      terms.push_back({i, j, weight(scanner)});
      if (!names) continue;
      ends.push_back(from);
      ends.push_back(to);
      if (ends.size() == kBatch || scanner.has_copied_fields()) look_up();
    }
    if (names) look_up();
    if (terms.empty()) source_.fail(0, "the file is empty: it has no rows of data");
    check_unweighted_rows(std::ssize(terms), scanner.line_number());
    return terms;
  }

 private:
  static std::string_view end(const Scanner& scanner, std::size_t column) {
    const std::string_view name = scanner.field(column);
    if (name.empty() || (name[0] == '#' && is_spreadsheet_error(name)))
      scanner.fail("expected the two ends of an edge, but found " + quote(scanner.line()));
    return name;
  }

  Decimal weight(const Scanner& scanner) {
    if (scanner.field(2).starts_with('{') && columns_.weight == 2) return attribute_weight(scanner);
    if (scanner.size() > columns_.count) {
      if (!columns_.is_weight_required) refuse_higher_degree(scanner);
      scanner.fail("expected at most " + std::to_string(columns_.count) + " columns, but found " +
                   quote(scanner.line()) + "; a name with blanks needs quotes");
    }
    const std::string_view cell = scanner.field(columns_.weight.value_or(scanner.size()));
    if (!cell.empty()) return scanner.number_from(cell);
    if (needs_weight_) scanner.fail("the weight is missing in " + quote(scanner.line()));
    if (unweighted_rows_++ == 0) first_unweighted_line_ = scanner.line_number();
    return 1;
  }

  // NetworkX writes "a b {'weight': 2.5}", and takes 1 where there is no such key.
  Decimal attribute_weight(const Scanner& scanner) {
    const std::string_view line = scanner.line();
    const std::string_view dict =
        scanner.size() == 3 ? scanner.field(2) : line.substr(line.find('{'));
    if (!dict.ends_with('}'))
      scanner.fail("the attributes " + quote(dict) + " have no closing brace");
    if (const auto value = weight_in(dict)) return scanner.number_from(*value);
    if (dict != "{}") source_.warn("edges whose attributes have no 'weight' weigh 1");
    return 1;
  }

  void check_unweighted_rows(std::int64_t rows, std::int64_t last_line) {
    if (unweighted_rows_ == 0 || unweighted_rows_ == rows) return;
    if (first_unweighted_line_ == last_line && !source_.text.ends_with('\n')) {
      source_.fail(last_line, "the file is truncated: its last row has no weight");
    }
    source_.warn(counted(unweighted_rows_, "row has", "rows have") + " no weight, first on line " +
                 std::to_string(first_unweighted_line_) + "; 1 was taken");
  }

  Source& source_;
  Columns columns_;
  bool needs_weight_;
  std::int64_t unweighted_rows_ = 0;
  std::int64_t first_unweighted_line_ = 0;
};

}  // namespace

Entries read_pairs(Kind kind, Sense sense, Source& source) {
  PairListReader reader(source, kind);
  if (auto terms = reader.read(nullptr)) {
    Problem problem = numbered_problem(kind, sense, *terms, source);
    return {std::move(problem), std::move(*terms)};
  }
  Names names;
  auto terms = reader.read(&names);
  return {std::move(names).into_problem(kind, sense, source), std::move(terms.value())};
}

}  // namespace mcsolve::io
