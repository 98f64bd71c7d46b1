#include "io/detection/shape.hpp"

#include <algorithm>
#include <array>

#include "io/detection/table.hpp"
#include "io/formats/formats.hpp"
#include "io/text/text.hpp"

namespace mcsolve::io {
namespace {

bool is_count(std::string_view cell) {
  const std::optional<Decimal> number = parse_number(cell);
  return number && number->sign() >= 0 && number->exponent() >= 0;
}

bool is_row_of_counts(const Row& row, std::size_t least, std::size_t most) {
  return row.size >= least && row.size <= most && std::ranges::all_of(row.cells, is_count);
}

// As in Gset's "800 19176 J".
bool is_header_with_word(const Row& row) {
  return row.size == 3 && is_count(row.cell(0)) && is_count(row.cell(1)) && !row.has_number(2) &&
         std::ranges::all_of(row.cell(2), is_letter);
}

// How well the rest of the table agrees with a first row "n m".
enum class Fit { kNo, kMiscounted, kExact };

Fit fit_of_header(Scanner scanner) {
  scanner.next_row();
  const std::optional<std::int64_t> n = scanner.try_integer(0);
  const std::optional<std::int64_t> m = scanner.try_integer(1);
  if (!n || !m) return Fit::kNo;
  std::int64_t rows = 0;
  while (scanner.next_row()) {
    if (++rows > 2 * *m || scanner.size() > 3) return Fit::kNo;
    for (const int end : {0, 1}) {
      const std::int64_t vertex = scanner.try_integer(end).value_or(-1);
      if (vertex < 0 || vertex > *n) return Fit::kNo;
    }
  }
  if (rows == *m) return Fit::kExact;
  // The file may be truncated, or list each edge from both ends.
  const bool is_miscounted = rows < *m ? rows > 0 && *m > *n : rows == 2 * *m;
  return is_miscounted ? Fit::kMiscounted : Fit::kNo;
}

// METIS lists every edge from both ends, so a file of another format hardly passes its checks.
bool reads_as_metis(const Source& source) {
  Source trial = source.for_trial();
  try {
    return !read_metis(trial).terms().empty();
  } catch (const InputError&) {
    return false;
  }
}

bool is_triple(const Row& row) { return row.size == 3; }

// For "n m" above rows of three. As an edge it would be the only one without a weight.
std::string_view by_pair_above_triples(const Table& table, Source& source) {
  const Row& first = table.sample[0];
  const Decimal n = parse_number(first.cell(0)).value();
  const Decimal m = parse_number(first.cell(1)).value();
  const auto is_out_of_range = [&](const Row& row) {
    return std::max(parse_number(row.cell(0)), parse_number(row.cell(1))) > n;
  };
  const auto rest = std::span(table.sample).subspan(1);
  if (m < std::ssize(rest) && std::ranges::any_of(rest, is_out_of_range) &&
      !reads_as_metis(source)) {
    source.fail(first.line,
                "this row has no weight, and as a header 'n m' it does not fit the rows below; "
                "--format edgelist gives it weight 1");
  }
  // A METIS file has fewer rows than edges.
  const bool has_rows_for_edges =
      std::ranges::all_of(rest, is_triple) && m + 1 < table.rows.lines_left();
  return !has_rows_for_edges && reads_as_metis(source) ? "metis" : "rudy";
}

// For a first row that has the shape of the rows below, and so could be an edge too.
std::optional<std::string_view> by_fit_of_header(const Table& table, Source& source) {
  const Row& first = table.sample[0];
  const Fit fit =
      first.size == 3 && !is_triple(table.typical) ? Fit::kNo : fit_of_header(table.rows);
  // The DIMACS tori have "n m 0", and an edge seldom weighs nothing.
  const bool is_surely_header =
      has_rudy_extension(source) || first.cell(2) == "0" || first.size < table.typical.size;
  if (fit == Fit::kNo) return std::nullopt;
  if (is_surely_header && (fit == Fit::kExact || !has_edge_list_extension(source))) return "rudy";
  if (fit == Fit::kExact && !has_edge_list_extension(source)) {
    source.warn(
        "the first row was read as a header 'n m'; if it is an edge, use --format edgelist");
    return "rudy";
  }
  source.warn("the first row was read as an edge; if it is a header 'n m', use --format rudy");
  return std::nullopt;
}

// For a first row of two to four counts.
std::optional<std::string_view> by_counting_header(const Table& table, Source& source) {
  const std::vector<Row>& rows = table.sample;
  if (rows[0].size == 2 && has_rudy_extension(source)) return "rudy";
  const auto is_ragged = [&](const Row& row) {
    return row.size != rows.back().size || row.size == 1;
  };
  if (source.extension() == "graph" &&
      (reads_as_metis(source) || std::any_of(rows.begin() + 1, rows.end(), is_ragged))) {
    return "metis";
  }
  if (rows[0].size == 2 && rows[0].cell(0) != "0" && rows.size() > 1 && is_triple(rows[1]) &&
      !has_edge_list_extension(source)) {
    return by_pair_above_triples(table, source);
  }
  if (!has_edge_list_extension(source) && reads_as_metis(source)) {
    if (rows[0].size == rows.back().size && std::ranges::none_of(rows, is_ragged)) {
      source.warn(
          "the rows were read as METIS's lists of neighbours; if they are edges, use --format "
          "edgelist or rudy");
    }
    return "metis";
  }
  return rows[0].size <= 3 ? by_fit_of_header(table, source) : std::nullopt;
}

// Up to three columns, a square could as well be a list of as many edges; and so could four, if the
// first counts the rows.
bool could_be_edges(const Square& square, const Table& table) {
  const bool has_index = square.has_row_labels || square.size == 4;
  const std::size_t widest = has_index && !square.has_row_labels ? 4 : 3;
  if (square.has_numbering_row || square.size < 2 || square.size > widest) return false;
  if (has_index && !table.first_column_counts_rows()) return false;
  const std::size_t start = has_index ? 1 : 0;
  return std::ranges::all_of(
      std::span(table.sample).subspan(square.has_size_row ? 1 : 0), [&](const Row& row) {
        const auto could_be_vertex = [&](std::size_t k) {
          return is_count(row.cell(k)) || (!row.has_number(k) && !row.cell(k).empty());
        };
        return could_be_vertex(start) && could_be_vertex(start + 1);
      });
}

// Whether two or three rows of numbers have a loop, a repeated pair or a weight of zero.
bool are_odd_edges(std::span<const Row> rows) {
  for (std::size_t k = 0; k < rows.size(); ++k) {
    const Row& next = rows[(k + 1) % rows.size()];
    if (rows[k].cell(0) == rows[k].cell(1) || parse_number(rows[k].cell(2)) == 0 ||
        std::minmax({rows[k].cell(0), rows[k].cell(1)}) ==
            std::minmax({next.cell(0), next.cell(1)})) {
      return true;
    }
  }
  return false;
}

void warn_of_matrix(Source& source) {
  source.warn("the rows were read as edges; if they are a matrix, use --format matrix or qmatrix");
}

void warn_of_edges(std::string_view format, Source& source) {
  source.warn("the rows were read as a matrix; if they are edges, use --format " +
              std::string(format));
}

std::string_view by_diagonal(bool is_zero, Source& source) {
  if (!is_zero && source.extension() != "qubo") {
    source.warn(
        "the diagonal is not zero, so the matrix was read as a QUBO; --format matrix reads it as a "
        "graph, --format ising as an Ising model, and --format qmatrix confirms it");
  }
  return is_zero ? "matrix" : "qmatrix";
}

std::string_view by_square(const Square& square, const Table& table, Source& source) {
  const bool has_pattern = square.is_symmetric || square.is_triangular;
  const bool has_index = square.has_row_labels || square.size == 4;
  if (could_be_edges(square, table)) {
    const std::string_view edges = square.has_size_row ? "vertexcount" : "edgelist";
    const bool is_matrix = has_index ? has_pattern || square.has_zero_diagonal
                                     : square.has_zero_diagonal && !has_edge_list_extension(source);
    if (!is_matrix) {
      const bool could_be_matrix =
          has_pattern || has_index || are_odd_edges(std::span(table.sample).last(square.size));
      if (could_be_matrix && table.typical.has_only_numbers()) warn_of_matrix(source);
      if (evidence_for_adjacency_list(source, table.whole) == Evidence::kLikely) {
        source.warn("if the rows are lists of neighbours, use --format adjlist");
      }
      return edges;
    }
    if (!has_index || !square.has_zero_diagonal) warn_of_edges(edges, source);
  }
  return by_diagonal(square.has_zero_diagonal, source);
}

// Whether a header, or a comment in its place, names the columns of the two ends. The labels of a
// matrix may be "u", "v" and "w" too.
bool names_ends(std::span<const std::string> names, const std::optional<Square>& square) {
  const std::optional<NamedEnds> ends = named_ends(names);
  return ends && (ends->unmistakable || !square || !square->is_symmetric);
}

// For a first row of one count: OR-Library's number of problems, or the number of vertices.
std::optional<std::string_view> by_single_count(std::span<const Row> rows) {
  if (rows.size() < 2) return std::nullopt;
  const bool has_problem_header = is_row_of_counts(rows[1], 2, 2) &&
                                  (rows.size() > 2 ? is_triple(rows[2]) : rows[0].cell(0) == "1");
  if (has_problem_header) return "orlib";
  const Row& edge = rows.back();
  if (edge.size <= 3 && is_count(edge.cell(0)) && is_count(edge.cell(1))) return "vertexcount";
  return std::nullopt;
}

std::optional<std::string_view> by_lists_of_neighbours(const Table& table, bool is_square,
                                                       Source& source) {
  const Evidence evidence = evidence_for_adjacency_list(source, table.whole);
  if (evidence == Evidence::kCertain) return "adjlist";
  if (evidence != Evidence::kLikely || is_square) return std::nullopt;
  const bool could_be_weights = std::ranges::all_of(table.sample, [](const Row& row) {
    return row.size == 2 || (row.size == 3 && row.has_number(2));
  });
  if (could_be_weights && has_edge_list_extension(source)) return std::nullopt;
  if (could_be_weights) {
    source.warn(
        "the rows were read as lists of neighbours; if they are edges, use --format edgelist");
  }
  return "adjlist";
}

// Whether the first two rows are named as two neighbouring columns are.
bool has_matrix_labels(const Table& table) {
  if (table.sample.size() < 2 || table.sample[0].has_number(0)) return false;
  const std::array labels{table.sample[0].cell(0), table.sample[1].cell(0)};
  const std::vector<std::string>& header = table.header;
  return std::search(header.begin(), header.end(), labels.begin(), labels.end()) != header.end();
}

// Rows that cannot be edges; the matrix reader then says what is wrong with them.
bool is_broken_matrix(const Table& table, const Source& source) {
  if (has_matrix_labels(table)) return true;
  if (!table.header.empty() || !table.typical.has_only_numbers() ||
      has_edge_list_extension(source)) {
    return false;
  }
  return table.typical.size > 3 && !has_unnamed_index_column(table);
}

}  // namespace

bool has_rudy_extension(const Source& source) {
  return is_one_of(source.extension(), {"mc", "rudy", "rud", "gset"});
}

bool has_edge_list_extension(const Source& source) {
  return is_one_of(source.extension(), {"edgelist", "edges", "el", "wel", "ncol"});
}

std::string_view format_by_shape(const Array& array, Source& source) {
  if (array.rows != array.columns) return "edgelist";
  bool has_zero_diagonal = true;
  bool has_only_indices = array.rows == 2 || array.rows == 3;
  const auto is_index = [](const Decimal& x) { return x.sign() >= 0 && x.exponent() >= 0; };
  for (std::int64_t i = 0; i < array.rows; ++i) {
    has_zero_diagonal &= array.at(i, i) == 0;
    has_only_indices = has_only_indices && is_index(array.at(i, 0)) && is_index(array.at(i, 1));
  }
  if (has_only_indices && !has_zero_diagonal) {
    warn_of_matrix(source);
    return "edgelist";
  }
  if (has_only_indices) warn_of_edges("edgelist", source);
  return by_diagonal(has_zero_diagonal, source);
}

std::string_view format_by_shape(const Table& table, Source& source) {
  const std::vector<Row>& rows = table.sample;
  const std::optional<Square> square = find_square(table);
  if (evidence_for_lgl(source) == Evidence::kPossible) {
    source.warn(
        "the lines with '#' were read as comments; if they are the headings of LGL, use --format "
        "lgl");
  }

  // 1. Labels on both the rows and the columns, or column names such as "source" and "target".
  if (square && table.header_labels_rows) {
    // A vertex that is joined to all others lists them as a row of labels does.
    const bool is_list = !table.typical.has_number(1) &&
                         evidence_for_adjacency_list(source, table.whole) == Evidence::kCertain;
    return is_list ? "adjlist" : by_square(*square, table, source);
  }
  if (rows.empty() || (names_ends(table.header, square) && !table.header_labels_rows))
    return "edgelist";

  // 2. A first row that counts what follows.
  if (!square && is_row_of_counts(rows[0], 1, 1)) {
    if (const auto format = by_single_count(rows)) return *format;
  }
  const bool is_plain_matrix = square && square->has_zero_diagonal;
  const bool names_columns =
      table.header.size() == rows[0].size && table.header.size() == table.typical.size;
  if (is_row_of_counts(rows[0], 2, 4) && !is_plain_matrix && !names_columns) {
    if (const auto format = by_counting_header(table, source)) return *format;
  }
  if (is_header_with_word(rows[0]) && fit_of_header(table.rows) != Fit::kNo) return "rudy";

  // 3. Column names in a comment.
  Source trial = source.for_trial();
  if (names_ends(commented_column_names(table, trial), square)) return "edgelist";

  // 4. A row for each vertex.
  if (const auto format = by_lists_of_neighbours(table, square.has_value(), source)) return *format;

  // 5. As many rows as columns.
  if (square) return by_square(*square, table, source);

  // 6. Edges, unless the rows are too wide for that.
  if (is_broken_matrix(table, source)) return "matrix";
  if (could_be_numbered_matrix(table)) warn_of_matrix(source);
  return "edgelist";
}

}  // namespace mcsolve::io
