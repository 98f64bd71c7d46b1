// Matrix Market (Boisvert, Pozo and Remington 1996): a banner, a row of sizes, then the entries. An
// array lists them column by column. A symmetric matrix lists only its lower triangle.
#include <algorithm>
#include <utility>

#include "io/formats/tables/entries.hpp"
#include "io/limits.hpp"
#include "io/text/text.hpp"

namespace mcsolve::io {
namespace {

struct Banner {
  bool is_array = false;
  bool is_pattern = false;
  bool is_symmetric = false;
  // Network Repository's files have lost a '%' here, and often gained one before the sizes.
  bool is_damaged = false;
};

Banner read_banner(Source& source) {
  Scanner scanner(source, {.comment_marks = ""});
  scanner.next_row();
  if (!has_matrix_market_banner(source.text)) {
    scanner.fail("the banner '%%MatrixMarket matrix ...' is missing");
  }
  scanner.require_fields(5, 5, "%%MatrixMarket matrix layout field symmetry");
  const auto require = [&](std::size_t k, std::initializer_list<std::string_view> words) {
    if (is_one_of(scanner.field(k), words)) return;
    scanner.fail("a " + quote(scanner.field(k)) +
                 " Matrix Market file is no graph; expected one of " +
                 joined({words.begin(), words.size()}));
  };
  require(1, {"matrix"});
  require(2, {"coordinate", "array"});
  require(3, {"real", "double", "integer", "unsigned-integer", "pattern"});
  require(4, {"general", "symmetric", "hermitian"});
  return {.is_array = is_one_of(scanner.field(2), {"array"}),
          .is_pattern = is_one_of(scanner.field(3), {"pattern"}),
          .is_symmetric = !is_one_of(scanner.field(4), {"general"}),
          .is_damaged = !scanner.field(0).starts_with("%%")};
}

struct Sizes {
  std::int32_t n = 0;
  std::int64_t entries = 0;
};

// From the three or two fields that start at `first`.
Sizes sizes_in(const Scanner& scanner, std::size_t first, const Banner& banner) {
  const std::size_t count = first + (banner.is_array ? 2 : 3);
  scanner.require_fields(count, count, banner.is_array ? "rows columns" : "rows columns entries");
  const std::int64_t n = scanner.count(first, kMaxVertices, "rows");
  if (const std::int32_t columns = scanner.count(first + 1, kMaxVertices, "columns");
      columns != n) {
    scanner.fail("the matrix is " + std::to_string(n) + " by " + std::to_string(columns) +
                 ", but must be square");
  }
  const std::int64_t entries = !banner.is_array ? scanner.count(first + 2, kMaxEdges, "entries")
                               : banner.is_symmetric ? n * (n + 1) / 2
                                                     : n * n;
  return {static_cast<std::int32_t>(n), entries};
}

Sizes read_sizes(Scanner& scanner, const Banner& banner, Source& source) {
  if (banner.is_damaged) {
    source.warn("the header is damaged (its banner has one '%'), but could be read");
    Scanner comments(source, {.comment_marks = ""});
    while (comments.next_row() && comments.field(0).starts_with('%')) {
      if (comments.size() == 4 && comments.try_integer(1) && comments.try_integer(3)) {
        return sizes_in(comments, 1, banner);
      }
    }
  }
  scanner.require_row("the row of sizes");
  return sizes_in(scanner, 0, banner);
}

Term coordinate_entry(const Scanner& scanner, std::int32_t n, bool is_pattern) {
  const std::size_t width = is_pattern ? 2 : 3;
  scanner.require_fields(width, width, is_pattern ? "row column" : "row column value");
  return {scanner.index(0, 1, n) - 1, scanner.index(1, 1, n) - 1,
          is_pattern ? 1 : scanner.number(2)};
}

}  // namespace

Entries read_matrix_market(Kind kind, Sense sense, Source& source) {
  const Banner banner = read_banner(source);
  Scanner scanner(source);
  const auto [n, entries] = read_sizes(scanner, banner, source);
  std::vector<Term> terms = reserved_terms(banner.is_array ? 0 : entries, source);
  RowCount rows(entries, "entries");
  for (std::int32_t i = 0, j = 0; rows.next(scanner);) {
    if (!banner.is_array) {
      terms.push_back(coordinate_entry(scanner, n, banner.is_pattern));
      continue;
    }
    scanner.require_fields(1, 1, "value");
    if (Decimal value = scanner.number(0); value.sign() != 0)
      terms.push_back({i, j, std::move(value)});
    if (++i == n) {
      ++j;
      i = banner.is_symmetric ? j : 0;
    }
  }
  rows.require_end(scanner);
  if (banner.is_symmetric && kind != Kind::kMaxCut) {
    const bool adds_triangles =
        kind == Kind::kQubo || source.options.duplicates == Duplicates::kSum;
    for (std::size_t k = 0, listed = terms.size(); k < listed; ++k) {
      const auto [i, j, coefficient] = terms[k];
      if (i != j && adds_triangles) terms[k].coefficient += coefficient;
      if (i != j && !adds_triangles) terms.push_back({j, i, coefficient});
    }
  }
  return {Problem(kind, sense, n), std::move(terms)};
}

bool has_matrix_market_banner(std::string_view text) {
  text = trimmed(text);
  return is_one_of(text.substr(0, 14), {"%%matrixmarket"}) ||
         is_one_of(text.substr(0, 13), {"%matrixmarket"});
}

}  // namespace mcsolve::io
