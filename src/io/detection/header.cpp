#include "io/detection/table.hpp"

#include <algorithm>

#include "io/text/comments.hpp"
#include "io/text/text.hpp"

namespace mcsolve::io {
namespace {

void warn_of_choice(const Row& row, bool is_header, Source& source) {
  source.warn("line " + std::to_string(row.line) +
              (is_header ? " was read as column names; if it is an edge, put a line 'from to "
                           "weight' above it"
                         : " was read as an edge; if it names the columns, call them 'origin' and "
                           "'destination'"));
}

// Two words may be an edge as well. They are if they recur as vertices, unless they are as plain as
// "source,target" in a CSV file.
bool are_two_words_a_header(std::span<const Row> rows, const NamedEnds& ends,
                            const Scanner& scanner, Source& source) {
  const bool has_separators = scanner.dialect().separator != ' ';
  if (!names_recur(rows[0], rows.subspan(1), scanner)) {
    const bool stands_out =
        rows.size() < 2 || rows[1].size != 2 || rows[1].starts_with_two_numbers();
    if (!has_separators && !ends.unmistakable && !stands_out) warn_of_choice(rows[0], true, source);
    return true;
  }
  const bool is_header = ends.unmistakable && has_separators;
  if (ends.unmistakable || has_separators) warn_of_choice(rows[0], is_header, source);
  return is_header;
}

std::vector<std::string> words_of(std::string_view text) {
  const bool has_separators = text.find_first_of(",;\t|") != text.npos;
  std::vector<std::string> words;
  while (!text.empty()) {
    const std::string_view word =
        text.substr(0, text.find_first_of(has_separators ? ",;\t|" : " "));
    words.emplace_back(trimmed(word));
    text = trimmed(text.substr(std::min(word.size() + 1, text.size())));
  }
  return words;
}

}  // namespace

bool names_recur(const Row& header, std::span<const Row> below, Scanner scanner) {
  if (std::ranges::all_of(below, &Row::starts_with_two_numbers)) return false;
  while (scanner.next_row()) {
    if (scanner.line_number() <= header.line) continue;
    for (const std::string_view end : {scanner.field(0), scanner.field(1)}) {
      if (end == header.cell(0) || end == header.cell(1)) return true;
    }
  }
  return false;
}

// Empty cells leave the rows of such a matrix no common shape, so only its labels reveal it.
std::optional<std::size_t> row_that_labels_rows(std::span<const Row> rows) {
  for (std::size_t k = 0; k + 2 < rows.size(); ++k) {
    const Row& header = rows[k];
    // Only a title may stand above it.
    if (k > 0 && rows[k - 1].has_number(0)) break;
    if (!header.cell(0).empty() && header.has_weight()) continue;
    std::size_t column = 0;
    const auto has_next_label = [&](const Row& row) {
      return !row.cell(0).empty() && row.cell(0) == header.cell(++column);
    };
    if (std::ranges::all_of(rows.subspan(k + 1), has_next_label)) return k;
  }
  return std::nullopt;
}

// A graph of words may have an edge like that, so the row must stand out: by its shape, by coming
// first, or by an empty line above it.
std::optional<std::size_t> row_that_names_ends(std::span<const Row> rows, const Row& typical,
                                               const Scanner& scanner, Source& source) {
  const auto looks_typical = [&](const Row& row) { return row.shape() == typical.shape(); };
  for (std::size_t k = 0; k < rows.size(); ++k) {
    const std::optional<NamedEnds> ends = named_ends(rows[k].cells);
    if (!ends || rows[k].has_weight()) continue;
    const bool follows_data =
        std::ranges::any_of(rows.first(k), looks_typical) && rows[k - 1].line + 1 == rows[k].line;
    if (follows_data && (looks_typical(rows[k]) || typical.has_weight())) return std::nullopt;
    if (rows[k].size > 2) return k;
    if (k > 0 && looks_typical(rows[k]) && !ends->unmistakable) continue;
    if (!are_two_words_a_header(rows.subspan(k), *ends, scanner, source)) break;
    return k;
  }
  return std::nullopt;
}

std::optional<std::size_t> row_that_numbers_columns(std::span<const Row> rows, const Row& typical,
                                                    const Scanner& scanner, Source& source) {
  const auto is_title = [&](const Row& row) {
    return row.size < typical.size && !row.has_number(0) && !row.cell(0).empty();
  };
  const std::size_t titles = std::ranges::find_if_not(rows, is_title) - rows.begin();
  rows = rows.subspan(titles);
  if (rows.size() < 2) return std::nullopt;
  const Row& first = rows[0];
  const std::span<const Row> below = rows.subspan(1);
  const std::size_t index_columns =
      std::ranges::find_if_not(first.cells, names_index) - first.cells.begin();
  if (first.size < index_columns + 2 || !first.counts_from(0, index_columns)) return std::nullopt;
  const bool has_separators = scanner.dialect().separator != ' ';
  if (index_columns > 0 ||
      (!has_separators && source.text.starts_with(' ') && typical.size == first.size + 1)) {
    return has_separators || counts_rows(below) ? std::optional(titles) : std::nullopt;
  }
  if (typical.size != first.size) return std::nullopt;
  // Otherwise it has the shape of the edge from 0 to 1, and only the rows below can tell.
  const auto has_integer_end = [](const Row& row) {
    return parse_digits(row.cell(0)) >= 0 || parse_digits(row.cell(1)) >= 0;
  };
  const auto has_float_weight = [](const Row& row) { return contains(row.cell(2), '.'); };
  const auto repeats_first = [](const Row& row) {
    return row.cell(0) == "0" && row.cell(1) == "1";
  };
  const bool is_certain = std::ranges::none_of(below, has_integer_end);
  const bool is_likely =
      first.line == 1 && has_separators && first.size <= 3 && rows.size() != first.size &&
      (std::ranges::all_of(below, has_float_weight) || std::ranges::any_of(below, repeats_first));
  if (!is_certain && !is_likely) return std::nullopt;
  if (!is_certain || !has_separators) warn_of_choice(first, true, source);
  return titles;
}

std::vector<std::string> commented_column_names(const Table& table, Source& source) {
  const std::vector<Comment> comments =
      leading_comments(source, table.rows.dialect().comment_marks);
  std::int64_t doubtful_line = 0;
  for (auto comment = comments.rbegin(); comment != comments.rend(); ++comment) {
    // As in "columns: u v weight".
    const std::string_view text = trimmed(comment->text.substr(comment->text.find(':') + 1));
    std::vector<std::string> names = words_of(text);
    if (names.size() != table.typical.size || names.size() < 2) continue;
    const std::optional<NamedEnds> ends = named_ends(names);
    const auto known_count = std::ranges::count_if(names, [](const std::string& name) {
      return weight_likeness(name) > 0 || names_no_weight(name);
    });
    // Prose has such words too: "edges from to", "edge weight list".
    if (ends && (ends->source + ends->target == 1 || known_count + 2 >= std::ssize(names)))
      return names;
    const bool moves_weight =
        names.size() > 2 && weight_likeness(names[0]) + weight_likeness(names[1]) > 0;
    if (moves_weight && contains(text, ',')) return names;
    if (ends || moves_weight) doubtful_line = comment->line;
  }
  if (doubtful_line > 0) {
    source.warn("the comment on line " + std::to_string(doubtful_line) +
                " was not taken for column names; if it gives them, call them 'source', 'target' "
                "and 'weight'");
  }
  return {};
}

}  // namespace mcsolve::io
