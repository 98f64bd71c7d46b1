#include "io/detection/shape.hpp"

#include <algorithm>
#include <array>
#include <span>
#include <string>
#include <vector>

#include "io/detection/table.hpp"
#include "io/formats/formats.hpp"
#include "io/text/comments.hpp"
#include "io/text/names.hpp"
#include "io/text/text.hpp"

namespace mcsolve::io {
namespace {

// What a name looks like. These are bits, so that a column has the union of its names'.
enum NameType : unsigned {
  kNatural = 1,
  kNegative = 2,
  kFraction = 4,
  // "(0, 1)", "x*y" or "0-1": a whole term.
  kTerm = 8,
  // "->", "a:" or "[0": a piece of some other notation.
  kSyntax = 16,
  kPauliString = 32,
  kPauliFactor = 64,
  // "b 5": a name and a weight, with the wrong separator between them.
  kWordAndNumber = 128,
  kWord = 256,
  kNumber = kNatural | kNegative | kFraction,
};

bool has_unmatched_bracket(std::string_view name) {
  const auto count = [&](std::string_view brackets) {
    return std::ranges::count_if(name, [&](char c) { return contains(brackets, c); });
  };
  return count("([{") != count(")]}");
}

NameType type_of(std::string_view name) {
  if (name.empty()) return kWord;
  if (is_digit(name[0]) || contains("+-.", name[0])) {
    if (const std::optional<Decimal> number = parse_number(name)) {
      return number->exponent() < 0 ? kFraction : number->sign() < 0 ? kNegative : kNatural;
    }
  }
  if (name.find_first_not_of("+-<>=:*|@/^") == name.npos || contains(":;,", name.back()) ||
      has_unmatched_bracket(name)) {
    return kSyntax;
  }
  const bool joins_numbers = name.find_first_not_of("0123456789-,") == name.npos;
  if (contains("([{", name[0]) || contains(name, '*') || joins_numbers) return kTerm;
  if (name.size() > 1 && is_pauli_string(name)) return kPauliString;
  const bool is_indexed =
      name.size() > 1 && name.find_first_not_of("_()[]0123456789", 1) == name.npos;
  if (name[0] == 'Z' && is_indexed) return kPauliFactor;
  const std::size_t separator = name.find_last_of(" ,;");
  return separator != name.npos && is_number(name.substr(separator + 1)) ? kWordAndNumber : kWord;
}

bool is_only(unsigned types, unsigned allowed) { return (types & ~allowed) == 0; }

// Totals and offsets stand there.
Row last_row(const Table& table, const Source& source) {
  const std::string_view text = trimmed(source.text);
  const std::string_view line = text.substr(text.rfind('\n') + 1);
  const Source end{.name = source.name, .text = line};
  Scanner scanner(end, table.rows.dialect());
  // A comment is no row, and a quote may close a cell that began further up.
  Row row = !contains(line, '"') && scanner.next_row() ? row_at(scanner) : table.sample.back();
  row.line = Scanner(source).lines_left() - std::count(text.end(), source.text.end(), '\n');
  return row;
}

class Checker {
 public:
  Checker(const Table& table, const FoundColumns& columns, std::string_view format, Source& source)
      : table_(table),
        rows_(table.sample),
        last_(last_row(table, source)),
        columns_(columns),
        format_(format),
        source_(source) {}

  void run() {
    if (source_.options.format.empty() && !columns_.are_ends_named) {
      check_short_rows();
      check_columns();
      check_first_and_last_row();
    }
    if (!is_only(types_in(rows_), kNatural)) check_commented_rows();
    if (!columns_.are_ends_named) check_header();
    check_stated_edge_count();
    if (source_.is_format_guessed) check_printing();
  }

 private:
  unsigned types_in(std::span<const Row> rows, std::size_t column) const {
    unsigned types = 0;
    for (const Row& row : rows) types |= type_of(row.cell(column));
    return types;
  }

  unsigned types_in(std::span<const Row> rows) const {
    return types_in(rows, columns_.source) | types_in(rows, columns_.target);
  }

  std::int64_t rows_with(unsigned type) const {
    return std::ranges::count_if(rows_, [&](const Row& row) {
      return (types_in({&row, 1}) & type) != 0;
    });
  }

  bool has_separators() const { return table_.rows.dialect().separator != ' '; }

  // Names the first vertex of that type.
  void contradict(unsigned type, const std::string& what, const std::string& remedy) {
    const std::string doubt = " looks like " + what + ", not like the name of a vertex; " + remedy +
                              ", or confirm the names with --format " + std::string(format_);
    for (const Row& row : rows_) {
      for (const std::string_view name : {row.cell(columns_.source), row.cell(columns_.target)}) {
        if ((type_of(name) & type) == 0) continue;
        return source_.contradict_format(row.line, quote(name) + doubt);
      }
    }
  }

  // Among edges with weights, "offset 3" or "2 -1.5" is not an edge that lacks one.
  void check_short_rows() {
    const auto is_name_and_value = [](const Row& row) {
      return is_number(row.cell(1)) && (!is_number(row.cell(0)) || parse_digits(row.cell(1)) < 0);
    };
    const auto is_long = [](const Row& row) { return row.size > 2; };
    const auto is_such_an_edge = [&](const Row& row) {
      return is_long(row) && is_name_and_value(row);
    };
    if (columns_.weight != 2 || std::ranges::none_of(rows_, is_long) ||
        std::ranges::any_of(rows_, is_such_an_edge)) {
      return;
    }
    const auto found = std::ranges::find_if(rows_, is_name_and_value);
    const Row& row = found == rows_.end() ? last_ : *found;
    if (is_long(row) || !is_name_and_value(row)) return;
    source_.contradict_format(row.line,
                              "the row " + quote(row.cells[0] + " " + row.cells[1]) +
                                  " is a name and a value, and does not fit the edges around it; "
                                  "remove it, or take it as an edge with --format edgelist");
  }

  // A graph of words may have a vertex "3.5" or ":", so only whole columns are judged.
  void check_columns() {
    const unsigned first = types_in(rows_, columns_.source);
    const unsigned second = types_in(rows_, columns_.target);
    const bool has_weights = columns_.weight && !table_.typical.cell(*columns_.weight).empty();
    const auto are_columns = [&](unsigned one, unsigned other) {
      return (is_only(first, one) && is_only(second, other)) ||
             (is_only(second, one) && is_only(first, other));
    };
    const auto is_coefficients = [](unsigned column) {
      return is_only(column, kNumber) && (column & kFraction) != 0;
    };
    const std::string name_columns =
        "name the columns 'source', 'target' and 'weight' in a first line";
    if (are_columns(~kNumber, kNumber) && 2 * rows_with(kPauliString) > std::ssize(rows_)) {
      contradict(kPauliString, "a Pauli string",
                 "leave only strings and coefficients for --format pauli");
    } else if (!has_weights && are_columns(kTerm, kNumber)) {
      contradict(kTerm, "a term", "write rows 'i j value', or '(i, j): value'");
    } else if (is_coefficients(first) || is_coefficients(second)) {
      contradict(kFraction, "a coefficient", name_columns);
    } else if (rows_with(kSyntax) == std::ssize(rows_)) {
      contradict(kSyntax, "a piece of another notation", "write rows 'i j weight'");
    } else if (!has_weights && second == kWordAndNumber && (first & kWordAndNumber) == 0) {
      contradict(kWordAndNumber, "a name and a weight", "use one separator");
    } else if ((first | second) == kPauliFactor) {
      contradict(kPauliFactor, "a Pauli operator",
                 "write terms such as '0.5 Z0 Z1' for --format pauli");
    } else if (has_weights && are_columns(kNumber, kNumber) && rows_with(kNegative) > 0) {
      contradict(kNegative, "a coefficient or a literal", name_columns);
    } else if (rows_.size() > 1 && are_columns(~kNumber, kNumber)) {
      source_.warn(
          "one end of every edge is a word and the other a number; a first line such as 'source "
          "target weight' decides");
    }
  }

  // A header "n m" above names, or a last row "Total weight 15" below numbers.
  void check_first_and_last_row() {
    if (rows_.size() < 3) return;
    if (types_in(rows_.first(1)) == kNatural && (types_in(rows_.subspan(1)) & kNumber) == 0 &&
        parse_digits(rows_[0].cell(1)) == last_.line - rows_[0].line) {
      source_.contradict_format(
          rows_[0].line,
          "the first row looks like a header 'n m', but the vertices below are not numbered; "
          "remove it, or take it as an edge with --format edgelist");
    }
    if ((types_in({&last_, 1}) & kNumber) == 0 &&
        types_in(rows_.first(rows_.size() - 1)) == kNatural) {
      source_.warn(
          "the last row has words where the others have numbers, and was read as an edge; if it is "
          "none, remove it");
    }
  }

  // Names may start with a comment mark, as hashtags do.
  void check_commented_rows() {
    if (!contains(source_.text, '#') && !contains(source_.text, '%')) return;
    const std::string separators = std::string{table_.rows.dialect().separator} + '\t';
    for (Scanner scanner = table_.rows; scanner.next_line();) {
      if (!scanner.is_comment()) continue;
      const std::string_view line = scanner.line();
      const std::size_t separator = line.find_first_of(separators);
      if (separator != line.npos && separator > 1 && !contains("#% ", line[1])) {
        return source_.warn(
            "line " + std::to_string(scanner.line_number()) +
            " was skipped as a comment; if it is an edge, put its first name in quotes");
      }
    }
  }

  // Column names that we do not know look just like an edge, and so do pandas' 0, 1, 2.
  void check_header() {
    const Row& first = rows_[0];
    if (!table_.header.empty()) {
      if (has_separators() || table_.header.size() != 2) return;
      return source_.warn(
          "the row " + quote(table_.header[0] + " " + table_.header[1]) +
          " was skipped; if it is an edge, put a line 'source target weight' above it");
    }
    const bool may_be_numbering =
        first.line == 1 && first.counts_from(0, 0) && (has_separators() || first.size == 3);
    const bool may_be_names = table_.typical.size == 2 && has_separators() &&
                              types_in(rows_) != kNatural &&
                              !names_recur(first, rows_.subspan(1), table_.rows);
    if (rows_.size() > 1 && (may_be_names || may_be_numbering)) {
      source_.warn("line " + std::to_string(first.line) +
                   " was read as an edge; if it names the columns, call them 'source', 'target' "
                   "and 'weight'");
    }
    if (has_separators() && may_start_with_row_numbers()) {
      source_.warn(
          "the first column counts the rows, but was read as vertices; a first line such as "
          "'index,source,target' decides");
    }
  }

  // A path numbers its rows too.
  bool may_start_with_row_numbers() const {
    const auto could_end_with_vertex = [](const Row& row) {
      return row.size == 3 && parse_integer(row.cell(2)) >= 0;
    };
    const auto continues_path = [](const Row& row) {
      return parse_integer(row.cell(1)) == parse_integer(row.cell(0)).value_or(0) + 1;
    };
    return table_.first_column_counts_rows() && rows_[0].cell(0) == "0" &&
           std::ranges::all_of(rows_, could_end_with_vertex) &&
           (rows_.size() < 4 || !std::ranges::all_of(rows_, continues_path));
  }

  // SNAP's files say "# Nodes: 5 Edges: 7", and some list each edge from both ends.
  void check_stated_edge_count() {
    const std::optional<std::string_view> stated = leading_setting(source_, "edges");
    const std::int64_t rows = last_.line - rows_[0].line + 1;
    if (stated && rows < parse_digits(*stated)) {
      source_.warn("a comment speaks of " + std::string(*stated) + " edges, but the file has " +
                   std::to_string(rows) + "; it may be truncated");
    }
  }

  // dimod's COO is an edge list unless it has its optional first line. It prints six decimals.
  void check_printing() {
    const auto has_six_decimals = [](const Row& row) {
      const std::string_view weight = row.cell(2);
      return weight.size() > 7 && weight[weight.size() - 7] == '.' && is_digit(weight.back()) &&
             !contains(weight, 'e');
    };
    if (types_in(rows_) == kNatural && !has_separators() &&
        std::ranges::all_of(rows_, has_six_decimals)) {
      source_.warn(
          "the rows were read as edges, but are printed as dimod prints a model; --format coo "
          "reads "
          "it as a QUBO, --format ising as an Ising model, and --format edgelist as a graph");
    }
  }

  const Table& table_;
  std::span<const Row> rows_;
  Row last_;
  const FoundColumns& columns_;
  std::string_view format_;
  Source& source_;
};

}  // namespace

void check_pair_list(const Table& table, const FoundColumns& columns, std::string_view format,
                     Source& source) {
  if (!table.sample.empty()) Checker(table, columns, format, source).run();
}

void check_spelling(const Problem& problem, Source& source) {
  // Longer lists are not typed by hand.
  constexpr std::int32_t kMaxTypedNames = 100'000;
  if (problem.variable_count() > kMaxTypedNames) return;
  Names keys;
  for (std::int32_t v = 0; v < problem.variable_count(); ++v) {
    std::string key = lowercase(problem.name(v));
    if (key.ends_with('.')) key.pop_back();
    if (const std::int32_t twin = keys.add(key); twin < v) {
      return source.warn(quote(problem.name(twin)) + " and " + quote(problem.name(v)) +
                         " are different vertices; if they are one, spell them alike");
    }
  }
}

}  // namespace mcsolve::io
