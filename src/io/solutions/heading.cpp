#include "io/solutions/heading.hpp"

#include <algorithm>
#include <string_view>

#include "io/solutions/counts.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace mcsolve::io {
namespace {

// The surest come first: beside a column "count", one called "shots" holds the total. "weight" is
// missing because it is as often the weight of the cut.
constexpr std::string_view kWholeCountNames =
    " count counts numoccurrences numoc occurrences occurrence multiplicity cnt hits ";
constexpr std::string_view kOtherCountNames =
    " probability probabilities prob probs quasiprobability quasiprob frequency frequencies freq "
    "relativefrequency percent percentage proportion fraction shots numshots nshots reads numreads "
    "times p n ";
// These tell a header from a title, and mean nothing more.
constexpr std::string_view kOtherColumnNames =
    " bitstring bitstrings bits string state sample solution outcome configuration x energy value "
    "cut cost objective weight score vertex node variable name side part ";

// "Probability (%)" and "num_oc." become " probability " and " numoc ".
std::string listed_form(std::string_view cell) {
  std::string word = lowercase(cell);
  std::erase_if(word, [](char c) { return !is_letter(c) && !is_digit(c); });
  return ' ' + word + ' ';
}

// Lower for a surer name, and npos for none.
std::size_t count_rank(std::string_view cell) {
  return std::string(kWholeCountNames).append(kOtherCountNames.substr(1)).find(listed_form(cell));
}

bool names_counts(std::string_view cell) { return count_rank(cell) != std::string::npos; }

bool is_usual_column_name(std::string_view cell) {
  return names_counts(cell) || contains(kOtherColumnNames, listed_form(cell));
}

class HeadingFinder {
 public:
  HeadingFinder(Rows rows, bool has_separators, const Names& variables, Source& source)
      : rows_(rows),
        has_separators_(has_separators),
        variables_(variables),
        n_(variables.size()),
        source_(source) {}

  Heading find() const {
    const Rows rows = rows_;
    std::size_t first = 0;
    for (; first + 1 < rows.size(); ++first) {
      if (names_every_variable(rows[first])) {
        return {rows.first(first),
                {rows[first].cells.begin(), rows[first].cells.end()},
                true,
                rows.subspan(first + 1)};
      }
      if (!has_only_words(rows[first]) && !is_title(rows[first])) break;
    }
    Heading heading{rows.first(first), {}, false, rows.subspan(first)};
    if (first > 0) heading.header = header_in(rows[first - 1], rows[first]);
    if (!heading.header.empty()) heading.titles = rows.first(first - 1);
    return heading;
  }

 private:
  bool names_every_variable(const CellRow& row) const {
    if (row.cells.size() < n_ || std::ranges::all_of(row.cells, is_value)) return false;
    std::vector<bool> seen(n_);
    for (std::string_view cell : row.cells) {
      if (const auto v = variables_.find(cell)) seen[*v] = true;
    }
    return std::ranges::find(seen, false) == seen.end();
  }

  // A word is a cell that can be no part of a solution.
  bool is_word(std::string_view cell) const {
    return !is_number(cell) && !is_failed_number(cell) && !is_value(cell) && !is_bit_string(cell) &&
           !variables_.find(cell);
  }

  bool has_only_words(const CellRow& row) const {
    return !row.cells.empty() &&
           std::ranges::all_of(row.cells, [&](std::string_view cell) { return is_word(cell); });
  }

  bool is_whole_bit_string(std::string_view cell) const {
    return cell.size() == n_ && is_bit_string(cell, '9');
  }

  // A title may hold numbers, as in "QAOA on 5 qubits", but not a solution.
  bool is_title(const CellRow& row) const {
    const auto belongs_to_solution = [&](std::string_view cell) {
      return is_whole_bit_string(cell) || (variables_.find(cell) && !is_number(cell));
    };
    const std::string_view start = row.cell(0);
    return !start.empty() && is_word(start) && !is_digit(start[0]) &&
           std::ranges::none_of(row.cells, belongs_to_solution) &&
           std::ranges::count_if(row.cells, is_value) < static_cast<std::ptrdiff_t>(n_);
  }

  // The names of the columns of `data`, if the row above it gives them. Otherwise it is a title.
  std::vector<std::string> header_in(const CellRow& above, const CellRow& data) const {
    if (!has_only_words(above) || data.is_dictionary_entry) return {};
    std::vector<std::string> names(above.cells.begin(), above.cells.end());
    // "Counts:" names no column, but says that the numbers below it are counts, as by default.
    if (names.size() == 1 && names_counts(names[0])) return {};
    const std::size_t width = data.cells.size();
    const bool has_usual_name = std::ranges::any_of(names, is_usual_column_name);
    const auto is_bits = [&](std::string_view cell) { return is_whole_bit_string(cell); };
    const bool has_bit_string = std::ranges::any_of(data.cells, is_bits);

    if (names.size() == width || (names.size() > width && has_separators_)) {
      // Only above a bit string and a number does it matter whether two words are a header.
      if (has_usual_name || width != 2 || !has_bit_string) return names;
      source_.warn("the line that starts with " + quote(names[0]) +
                   " was taken as a title, and the numbers as counts or probabilities; if they "
                   "are something else, give their column the name 'value'");
      return {};
    }
    if (names.size() > width || !has_usual_name) return {};
    if (!has_bit_string) return names_counts(names.back()) ? std::vector<std::string>() : names;
    // pandas and R print no name above the row index.
    if (names.size() + 1 == width && (width == 2 || !is_bits(data.cells[0]))) {
      names.insert(names.begin(), "");
    }
    return names;
  }

  Rows rows_;
  bool has_separators_;
  const Names& variables_;
  std::size_t n_;
  Source& source_;
};

}  // namespace

Heading find_heading(Rows rows, bool has_separators, const Names& variables, Source& source) {
  return HeadingFinder(rows, has_separators, variables, source).find();
}

std::optional<std::size_t> count_column(std::span<const std::string> header,
                                        const Names& variables) {
  std::optional<std::size_t> best;
  std::size_t best_rank = std::string::npos;
  for (std::size_t column = 0; column < header.size(); ++column) {
    if (variables.find(header[column])) continue;
    if (const std::size_t rank = count_rank(header[column]); rank < best_rank) {
      best = column;
      best_rank = rank;
    }
  }
  return best;
}

bool names_whole_counts(std::string_view name) {
  return contains(kWholeCountNames, listed_form(name));
}

void warn_of_ignored_columns(const Heading& heading, std::span<const std::size_t> value_columns,
                             std::optional<std::size_t> counts, Source& source) {
  constexpr int kMostColumnsNamed = 5;
  const CellRow& first = heading.body[0];
  std::vector<bool> is_used(first.cells.size());
  for (const std::size_t column : value_columns) is_used[column] = true;
  std::string list;
  int ignored = 0;
  for (std::size_t column = 0; column < first.cells.size(); ++column) {
    const std::string name = column < heading.header.size() ? heading.header[column] : "";
    const bool is_index = column == 0 && name.empty();
    if (is_used[column] || column == counts || is_index) continue;
    if (!is_number(without_percent_sign(first.cells[column]))) continue;
    if (++ignored > kMostColumnsNamed) continue;
    list += (list.empty() ? "" : ", ") + (name.empty() ? std::to_string(column + 1) : quote(name));
  }
  if (ignored == 0) return;
  if (ignored > kMostColumnsNamed) list += ", ...";
  source.warn((ignored == 1 ? "the numeric column " + list + " is ignored"
                            : "the numeric columns " + list + " are ignored") +
              (counts ? "" : "; to weigh the solutions, name a column 'count' or 'probability'"));
}

}  // namespace mcsolve::io
