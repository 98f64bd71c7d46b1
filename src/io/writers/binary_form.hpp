// A problem of any kind with bits in place of its spins and sides, as most writers need it.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/write.hpp"

namespace mcsolve::io {

// Each list is sorted, without repeats, and without zeros.
struct Polynomial {
  Decimal constant;
  std::vector<LinearTerm> linear;
  // With i ≤ j; they are equal in the square of a variable that is no bit.
  std::vector<Term> pairs;
  // These may repeat.
  std::vector<Monomial> higher;
};

// It has a limit, and no constant.
struct BinaryRow : Polynomial {
  std::optional<Decimal> lower;
  std::optional<Decimal> upper;
  std::string name;
};

struct BinaryForm {
  // It has a linear term for every variable, zero or not, which keeps their order in a file.
  Polynomial objective;
  std::vector<BinaryRow> rows;
};

// By [i|j] = x_i + x_j − 2·x_i·x_j, and s = 2x − 1.
// Factors 1 − x are multiplied out too, unless the format can keep those of higher terms.
BinaryForm binary_form(const Problem& problem, Written& written, bool keeps_complements = false);

// Notes it if the variables are not named prefix + first, prefix + (first + 1), ...
void note_renumbering(const Problem& problem, const std::string& prefix, std::int32_t first,
                      Written& written);

using NameTest = bool (*)(std::string_view);

// Whether the name is one field of a line, and does not start like a comment or a quoted field.
bool is_plain_word(std::string_view name);

// The problem's names if the format allows them all; else those with an 'x' in front, or x1, x2,
// ...
std::vector<std::string> variable_names(const Problem& problem, NameTest is_allowed,
                                        Written& written);

// Gives every row a name of its own that the format allows, and that is not the objective's, "obj".
void name_rows(std::vector<BinaryRow>& rows, NameTest is_allowed, Written& written);

// Replaces each row with two different limits by two rows, for formats that cannot hold it.
// `only_empty` splits just the rows whose lower limit is above the upper.
void split_ranges(std::vector<BinaryRow>& rows, bool only_empty);

}  // namespace mcsolve::io
