// What a reader must be told, because the format leaves it open. The defaults are a plain table;
// anything else comes from detection/, so that no reader guesses.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/text/numbers.hpp"

namespace mcsolve::io {

struct Dialect {
  // A line that starts with one of these is a comment.
  std::string_view comment_marks = "#%";
  // A space stands for any run of blanks. Then a field that starts with '#' ends the line, and
  // brackets hold a field together, as quotes do.
  char separator = ' ';
  DecimalMark decimal_mark = DecimalMark::kUnknown;
};

// How the entries of a graph or a model are arranged.
enum class Shape {
  // The format has a syntax of its own.
  kOwn,
  // Rows "name name [value]".
  kPairs,
  // Rows "i j value" below "n m", or below "n" and perhaps "m".
  kBelowHeader,
  kBelowCount,
  kSquare,
  kMatrixMarket,
  kDictionary,
};

// Of rows that are pairs.
struct Columns {
  std::size_t source = 0;
  std::size_t target = 1;
  std::optional<std::size_t> weight = 2;
  // The most cells that a row may have.
  std::size_t count = 3;
  bool is_weight_required = false;
};

struct Layout {
  Shape shape = Shape::kOwn;
  Dialect dialect = {};
  // Titles and column names.
  std::int64_t skipped_lines = 0;
  Columns columns = {};
  // Of a square. Its size is by default the length of its first row.
  std::optional<std::size_t> size = {};
  bool has_row_labels = false;
  std::vector<std::string> column_labels = {};
};

}  // namespace mcsolve::io
