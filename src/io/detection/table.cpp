#include "io/detection/table.hpp"

#include <algorithm>
#include <array>

#include "io/detection/detect.hpp"
#include "io/text/text.hpp"

namespace mcsolve::io {
namespace {

// More rows than any title has, and more columns than an export of edges has.
constexpr std::size_t kSampleRows = 40;
constexpr std::size_t kSampleCells = 64;

std::vector<Row> first_rows(Scanner scanner) {
  std::vector<Row> rows;
  while (rows.size() < kSampleRows && scanner.next_row()) rows.push_back(row_at(scanner));
  return rows;
}

// Titles are on top, so only the lower half votes, and a tie goes to the lower row.
Row typical_row(std::span<const Row> rows) {
  if (rows.empty()) return {};
  rows = rows.subspan(rows.size() / 2);
  std::vector<std::size_t> shapes;
  for (const Row& row : rows) shapes.push_back(row.shape());
  std::size_t best = 0;
  for (std::size_t k = 1; k < rows.size(); ++k) {
    if (std::ranges::count(shapes, shapes[k]) >= std::ranges::count(shapes, shapes[best])) best = k;
  }
  return rows[best];
}

// Whether one of the first row's first two cells is a vertex further down.
bool has_name_that_recurs(std::span<const Row> rows) {
  const Row& first = rows.front();
  return std::ranges::any_of(rows.subspan(1), [&](const Row& row) {
    return std::ranges::any_of(std::array{row.cell(0), row.cell(1)}, [&](std::string_view name) {
      return !name.empty() && (name == first.cell(0) || name == first.cell(1));
    });
  });
}

// A title such as "Road network 2024" has the shape of an edge, but no other edge has such names.
bool is_words_above_numbers(std::span<const Row> rows) {
  return rows.size() > 2 && !rows[0].has_number(1) &&
         std::ranges::all_of(rows.subspan(1), &Row::starts_with_two_numbers);
}

// Judges the first of the rows. In doubt it is data, so that a fault in it is reported.
bool may_be_data(std::span<const Row> rows, const Row& typical) {
  const Row& row = rows.front();
  if (row.cell(0).empty()) return false;
  if (is_number(row.cell(0)) || row.cell(2).starts_with('{')) return true;
  if (is_words_above_numbers(rows)) return false;
  if (row.size == typical.size && (row.has_weight() || row.shape() == typical.shape())) return true;
  const bool rows_are_labelled_numbers =
      typical.size > 2 && !typical.has_number(0) && typical.has_number(1);
  return row.size >= 2 && !rows_are_labelled_numbers && has_name_that_recurs(rows);
}

std::string lines_from(std::span<const Row> rows) {
  const std::string first = std::to_string(rows.front().line);
  if (rows.size() == 1) return "line " + first;
  return "lines " + first + " to " + std::to_string(rows.back().line);
}

// Skipping "offset = 3" as a title would change the value.
void refuse_offset_in_title(std::span<const Row> rows, const Source& source) {
  for (const Row& row : rows) {
    std::string text;
    for (const std::string& cell : row.cells) text += lowercase(cell);
    for (const std::string_view key : {"offset", "constant"}) {
      const std::size_t value = std::min(text.find_first_not_of("=:", key.size()), text.size());
      if (text.starts_with(key) && is_number(text.substr(value))) {
        source.fail(row.line,
                    "this row states an offset; write it as a comment, '# offset = NUMBER'");
      }
    }
  }
}

// Moves the table's scanner past the title and the header, and gives their number of rows.
std::size_t take_title_and_header(std::span<const Row> rows, Table& table, Source& source) {
  const Row typical = typical_row(rows);
  std::optional<std::size_t> known = row_that_labels_rows(rows);
  table.header_labels_rows = known.has_value();
  if (!known) known = row_that_numbers_columns(rows, typical, table.rows, source);
  if (!known) known = row_that_names_ends(rows, typical, table.rows, source);
  std::size_t data = known ? *known + 1 : 0;
  while (!known && data < rows.size() && !may_be_data(rows.subspan(data), typical)) ++data;
  if (!table.header_labels_rows) refuse_offset_in_title(rows.first(data), source);
  for (std::size_t k = 0; k < data; ++k) table.rows.next_row();
  const std::size_t width = data > 0 ? rows[data - 1].size : 0;
  const bool has_header =
      known || (width >= 2 && width + 1 >= typical.size && width <= typical.size);
  if (has_header) table.header.assign(table.rows.fields().begin(), table.rows.fields().end());
  if (has_header && !known) {
    source.notes.push_back(lines_from(rows.subspan(data - 1, 1)) + " taken as column names");
  }
  if (const auto title = rows.first(data - (has_header ? 1 : 0)); !title.empty()) {
    source.warn(lines_from(title) + " skipped as a title");
  }
  return data;
}

}  // namespace

bool Row::has_number(std::size_t k) const {
  return is_number(cell(k)) || is_failed_number(cell(k));
}

bool Row::has_only_numbers() const {
  for (std::size_t k = 0; k < cells.size(); ++k) {
    if (!has_number(k)) return false;
  }
  return true;
}

bool Row::has_weight() const {
  return std::ranges::any_of(
      cells, [](const std::string& text) { return is_number(text) || text.starts_with('{'); });
}

bool Row::counts_from(std::int64_t first, std::size_t start) const {
  for (std::size_t k = start; k < cells.size(); ++k) {
    if (cells[k] != std::to_string(first++)) return false;
  }
  return true;
}

std::size_t Row::shape() const {
  std::size_t shape = size;
  for (std::size_t k = 0; k < 4; ++k) shape = 2 * shape + (has_number(k) ? 1 : 0);
  return shape;
}

Row row_at(const Scanner& scanner) {
  const auto kept = scanner.fields().first(std::min(scanner.size(), kSampleCells));
  return {scanner.line_number(), scanner.size(), {kept.begin(), kept.end()}};
}

bool counts_rows(std::span<const Row> rows) {
  if (rows.empty()) return false;
  std::int64_t next = parse_integer(rows[0].cell(0)) == 0 ? 0 : 1;
  for (const Row& row : rows) {
    if (parse_integer(row.cell(0)) != next++) return false;
  }
  return true;
}

Table open_table(Source& source) {
  Table table{scan_table(source), {}, {}, {}};
  table.whole = layout_at(table.rows, Shape::kOwn);
  const std::vector<Row> rows = first_rows(table.rows);
  const std::size_t data = take_title_and_header(rows, table, source);
  table.sample.assign(rows.begin() + static_cast<std::ptrdiff_t>(data), rows.end());
  table.typical = typical_row(table.sample);
  return table;
}

}  // namespace mcsolve::io
