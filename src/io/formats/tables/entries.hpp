// One reader for each shape in which a table may hold its entries. None knows how they count.
#pragma once

#include <cstdint>
#include <string_view>

#include "io/formats/pairs.hpp"
#include "io/text/scanner.hpp"

namespace mcsolve::io {

// The variables are the names that occur: in rising order if all are numbers, and otherwise as they
// come.
Entries read_pairs(Kind kind, Sense sense, Source& source);

// Reads m rows "i j value" for the variables of `problem`. Indices count from 1, or from 0 if a 0
// occurs or the problem's names do. In a graph, a row without a value is an edge of weight 1.
Entries read_triple_rows(Scanner& scanner, const Problem& problem, std::int64_t m, Source& source);
// The same below a header "n m" in the scanner's next row, and below a row "n" or rows "n" and "m".
Entries read_triples(Scanner& scanner, Kind kind, Sense sense, Source& source,
                     std::int32_t first = 1);
Entries read_triples_below_count(Scanner& scanner, Kind kind, Sense sense, Source& source);
// Fails unless those rows were the file's last.
void require_end(Scanner& scanner, const Entries& entries);
// Fails if the row is "i j k value", or longer.
void refuse_higher_degree(const Scanner& scanner);

Entries read_square(Kind kind, Sense sense, Source& source);

bool has_matrix_market_banner(std::string_view text);
// A model gets both triangles of a symmetric matrix, and a graph only one.
Entries read_matrix_market(Kind kind, Sense sense, Source& source);

// Sets the source's array if the bytes are a .npy file; they must outlive it. A float stands for
// the shortest decimal that reads back as it, which is how NumPy prints it.
void open_npy(std::string_view bytes, Source& source);
// The same for the text "[[0, 1], [1, 0]]" or "[(0, 1, 2.5), ...]", with or without commas.
void open_nested_lists(Source& source);
Entries read_array(Kind kind, Sense sense, Source& source);

}  // namespace mcsolve::io
