#include "io/detection/table.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include "io/text/text.hpp"

namespace mcsolve::io {
namespace {

bool has_numbers(const Table& table, std::size_t column) {
  return std::ranges::any_of(table.sample, [&](const Row& row) { return row.has_number(column); });
}

// R leaves the column of row numbers without a name, and so does a blank-separated file.
std::vector<std::string> column_names(const Table& table) {
  std::vector<std::string> names = table.header;
  if (table.typical.size == names.size() + 1 && table.first_column_counts_rows()) {
    names.insert(names.begin(), "");
  }
  return names;
}

// A column of words is no rival to one of numbers.
std::optional<std::size_t> column_named_weight(std::vector<std::string> names, const Table& table,
                                               const Source& source) {
  const auto is_candidate = [](const std::string& name) { return weight_likeness(name) > 0; };
  auto candidates = std::ranges::count_if(names, is_candidate);
  for (std::size_t k = names.size(); candidates > 1 && k-- > 0;) {
    if (weight_likeness(names[k]) != 1 || has_numbers(table, k)) continue;
    names[k].clear();
    --candidates;
  }
  return choose_weight_by_name(names, source);
}

// How many columns in front hold row numbers.
std::size_t index_column_count(std::span<const std::string> names, const Table& table,
                               const FoundColumns& columns) {
  // A pandas Series keeps its pairs in an index of two unnamed levels.
  if (names.size() < 3 || (names.size() == 3 && names[0].empty() && names[1].empty())) return 0;
  const bool has_index =
      names[0].empty() || (names_index(names[0]) && !(names.size() == 3 && columns.weight)) ||
      (names.size() >= 4 && table.sample.size() >= 3 && table.first_column_counts_rows() &&
       columns.weight.value_or(3) == 3 && table.typical.has_number(3));
  // Each time that a DataFrame is saved and loaded, it gains another.
  std::size_t count = has_index ? 1 : 0;
  while (count > 0 && count + 2 < names.size() &&
         (names[count] == "index" || names[count].starts_with("Unnamed: ")))
    ++count;
  return count;
}

// The first two columns that are neither row numbers nor weights.
void choose_ends_by_place(std::span<const std::string> names, const Table& table,
                          FoundColumns& columns) {
  columns.source = index_column_count(names, table, columns);
  if (names.size() < columns.source + 3) columns.weight.reset();
  if (columns.source == columns.weight) ++columns.source;
  columns.target = columns.source + 1;
  if (columns.target == columns.weight) ++columns.target;
}

// With no column named for weights, they are in the only other column of numbers.
void choose_weight_by_content(std::span<const std::string> names, const Table& table,
                              FoundColumns& columns, Source& source) {
  for (std::size_t k = 0; k < names.size(); ++k) {
    if (k == columns.source || k == columns.target || names_no_weight(names[k])) continue;
    if (k == 0 && table.sample.size() >= 3 && table.first_column_counts_rows()) continue;
    if (names[k].starts_with("Unnamed: ") && k < columns.source) continue;
    if (!has_numbers(table, k)) continue;
    if (columns.weight) {
      source.fail(0, "the weights could be in column " + quote(names[*columns.weight]) + " or " +
                         quote(names[k]) + "; name the right one 'weight'");
    }
    columns.weight = k;
  }
  if (!columns.weight && !columns.are_ends_named && names.size() > columns.target + 1 &&
      has_numbers(table, columns.source) != has_numbers(table, columns.target)) {
    source.fail(0, "the columns " + quote(names[columns.source]) + " and " +
                       quote(names[columns.target]) +
                       " hold numbers and words, so they may not be the ends; name the columns "
                       "'source', 'target' and 'weight'");
  }
  if (!columns.weight && names.size() > (names_index(names[0]) ? 3 : 2)) {
    source.warn("no column holds weights, so each edge weighs 1; name a column 'weight' to use it");
  }
}

// A few words above blank-separated columns may as well be a title, such as "Weight of roads".
bool has_column_names(const Table& table) {
  if (table.header.empty()) return false;
  if (named_ends(table.header)) return true;
  if (table.rows.dialect().separator == ' ')
    return table.typical.size > 3 || table.header[0] == "0";
  return table.header.size() >= std::min<std::size_t>(table.typical.size, 3);
}

FoundColumns choose_named_columns(const std::vector<std::string>& names, const Table& table,
                                  Source& source) {
  FoundColumns columns{
      {.weight = column_named_weight(names, table, source), .count = names.size()}};
  if (const std::optional<NamedEnds> ends = named_ends(names)) {
    columns.source = ends->source;
    columns.target = ends->target;
    columns.are_ends_named = true;
    columns.are_ends_of_graph = ends->unmistakable;
    if (columns.weight == columns.source || columns.weight == columns.target)
      columns.weight.reset();
  } else {
    choose_ends_by_place(names, table, columns);
    const bool is_series = names.size() == 2 && names[0].empty();
    if (is_series || weight_likeness(names[columns.target]) == 2) {
      source.fail(0, "an edge needs two ends, but only one column comes before the values in " +
                         quote(names[columns.target]));
    }
  }
  if (!columns.weight) choose_weight_by_content(names, table, columns, source);
  columns.is_weight_required = columns.weight && table.header.size() > 2;
  std::string note =
      "ends in columns " + quote(names[columns.source]) + " and " + quote(names[columns.target]);
  if (columns.weight) note += ", weights in " + quote(names[*columns.weight]);
  source.notes.push_back(note);
  return columns;
}

}  // namespace

bool has_unnamed_index_column(const Table& table) {
  return table.typical.size == 4 && table.typical.has_number(3) && table.sample.size() >= 2 &&
         table.first_column_counts_rows();
}

FoundColumns choose_columns(const Table& table, bool is_graph, Source& source) {
  if (has_column_names(table)) return choose_named_columns(column_names(table), table, source);
  if (const auto names = commented_column_names(table, source); !names.empty()) {
    return choose_named_columns(names, table, source);
  }
  if (has_unnamed_index_column(table)) {
    source.warn(
        "the first column counts the rows, so it was skipped; a first line such as 'source target "
        "weight time' decides");
    return {{1, 2, 3, 4}};
  }
  const auto is_attributes = [](const std::string& cell) { return cell.starts_with('{'); };
  if (!is_graph || table.typical.size <= 3 ||
      std::ranges::any_of(table.typical.cells, is_attributes)) {
    return {};
  }
  source.contradict_format(
      table.typical.line, "an edge has at most three columns, but this row has " +
                              std::to_string(table.typical.size) +
                              "; name them in a first line such as 'source target time weight', or "
                              "ignore those after the third with --format edgelist");
  source.notes.emplace_back("columns after the third ignored");
  return {{0, 1, 2, table.typical.size}};
}

}  // namespace mcsolve::io
