#include "io/detection/detect.hpp"

#include <algorithm>
#include <array>

#include "io/text/text.hpp"

namespace mcsolve::io {
namespace {

// Enough lines to outvote a title and a few rows of details.
constexpr int kVotingLines = 40;

// A comma can stand inside the cells of the other three, so it comes last.
constexpr std::array kSeparators{'\t', ';', '|', ','};

// Leaves out what is inside quotes and brackets, where any character may stand.
std::string outline(std::string_view line) {
  std::string kept;
  bool quoted = false;
  int depth = 0;
  for (const char c : line) {
    if (c == '"') quoted = !quoted;
    if (!quoted && (c == '(' || c == '{')) ++depth;
    if (!quoted && depth == 0) {
      if (c == '#' && kept.ends_with(' ')) break;
      kept += c;
    }
    if (!quoted && depth > 0 && (c == ')' || c == '}')) {
      if (--depth == 0) kept += c;
    }
  }
  return kept;
}

template <typename Test>
bool any_piece(std::string_view text, std::string_view separators, Test test) {
  for (std::size_t start = 0, end = 0; start <= text.size(); start = end + 1) {
    end = std::min(text.find_first_of(separators, start), text.size());
    if (test(trimmed(text.substr(start, end - start)))) return true;
  }
  return false;
}

// In "1 2 0,5" the comma separates nothing.
bool has_only_decimal_commas(std::string_view line) {
  if (contains(line, ", ") || line.find_first_of(" \t") == line.npos) return false;
  return !any_piece(line, " \t", [](std::string_view piece) {
    return contains(piece, ',') && (!is_number(piece) || piece[0] == ',' || piece.back() == ',');
  });
}

// In "1 2<tab>5" and "1<tab><tab>2" a tab is a blank like any other.
bool has_tabs_as_blanks(std::string_view line) {
  return any_piece(line, "\t", [](std::string_view cell) {
    const auto is_word = [](std::string_view piece) { return !piece.empty() && !is_number(piece); };
    return cell.empty() ||
           (contains(cell, ' ') && !is_number(cell) && !any_piece(cell, " ", is_word));
  });
}

bool is_separated_by(char separator, std::string_view line) {
  if (!contains(line, separator)) return false;
  if (separator == '\t') return !has_tabs_as_blanks(line);
  return separator != ',' || !has_only_decimal_commas(line);
}

char voted_separator(Scanner scanner, bool named_tsv) {
  std::array<int, kSeparators.size()> votes{};
  int voters = 0;
  for (int left = 25 * kVotingLines; left > 0 && voters < kVotingLines && scanner.next_line();) {
    if (scanner.line().empty() || scanner.is_comment()) continue;
    --left;
    if (named_tsv && contains(scanner.line(), '\t')) return '\t';
    const std::string line = outline(scanner.line());
    for (std::size_t k = 0; k < votes.size(); ++k)
      votes[k] += is_separated_by(kSeparators[k], line);
    // A line without any separator, such as a title of one word, has no vote.
    voters += line.find_first_of(" \t;|,") != line.npos ? 1 : 0;
  }
  const auto* winner = std::ranges::max_element(votes);
  return *winner > 0 && 2 * *winner >= voters ? kSeparators[winner - votes.begin()] : ' ';
}

bool may_hold_comma_in_number(std::string_view text, char separator) {
  if (separator == ',') return contains(text, '"');
  for (std::size_t at = 0; (at = text.find(',', at)) != text.npos && ++at < text.size();) {
    if (is_digit(text[at])) return true;
  }
  return false;
}

struct MarksSeen {
  bool point = false;
  bool comma = false;
  // A number such as "1.234", or one such as "1,234".
  std::string doubtful_point;
  std::string doubtful_comma;
};

MarksSeen gather_evidence(Scanner scanner) {
  MarksSeen evidence;
  while (scanner.next_row()) {
    for (const std::string_view field : scanner.fields()) {
      if (!contains(field, '.') && !contains(field, ',')) continue;
      const DecimalMark mark = decimal_mark_shown_by(field);
      evidence.point |= mark == DecimalMark::kPoint;
      evidence.comma |= mark == DecimalMark::kComma;
      if (mark == DecimalMark::kUnknown && is_number(field)) {
        (contains(field, '.') ? evidence.doubtful_point : evidence.doubtful_comma) = field;
      }
    }
  }
  return evidence;
}

DecimalMark decimal_mark(const Scanner& scanner, Source& source) {
  const char separator = scanner.dialect().separator;
  if (!may_hold_comma_in_number(source.text, separator)) return DecimalMark::kUnknown;
  const MarksSeen evidence = gather_evidence(scanner);
  if (evidence.point) return evidence.comma ? DecimalMark::kUnknown : DecimalMark::kPoint;
  if (separator == ',') return DecimalMark::kUnknown;
  const bool has_doubtful_point = !evidence.doubtful_point.empty();
  if (evidence.comma) {
    if (has_doubtful_point) {
      source.warn("the file has decimal commas, so the point in " + quote(evidence.doubtful_point) +
                  " was read as marking thousands");
    }
    return DecimalMark::kComma;
  }
  if (separator != ';' || has_doubtful_point || evidence.doubtful_comma.empty()) {
    return DecimalMark::kUnknown;
  }
  source.warn("the file has semicolons, so the comma in " + quote(evidence.doubtful_comma) +
              " was read as a decimal comma; if it marks thousands, remove it");
  return DecimalMark::kComma;
}

}  // namespace

Scanner scan_table(Source& source) {
  // Excel takes the separator from a first line such as "sep=;".
  const bool declared = source.text.size() > 4 && is_one_of(source.text.substr(0, 4), {"sep="}) &&
                        contains("\t;|,", source.text[4]);
  Dialect dialect;
  dialect.separator =
      declared ? source.text[4] : voted_separator(Scanner(source), source.extension() == "tsv");
  // Here '#' heads a column of row numbers.
  if (contains(";|,", dialect.separator) &&
      source.text.starts_with(std::string{'#', dialect.separator})) {
    dialect.comment_marks = "%";
  }
  const auto at_start = [&] {
    Scanner scanner(source, dialect);
    if (declared) scanner.next_line();
    return scanner;
  };
  dialect.decimal_mark = decimal_mark(at_start(), source);
  return at_start();
}

}  // namespace mcsolve::io
