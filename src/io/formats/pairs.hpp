// What every reader does with its list of pairs: the model builder's rules for loops and repeats,
// with their outcome in words.
#pragma once

#include <cstdint>
#include <vector>

#include "io/text/source.hpp"
#include "model/builder.hpp"

namespace mcsolve::io {

struct Entries {
  // With no terms yet.
  Problem problem;
  std::vector<Term> terms;
};

// Gives the problem its terms, with repeated pairs summed or dropped as the options ask. In a
// Max-Cut problem loops are dropped. Both add a note or a warning to the source.
Problem with_terms(Problem problem, std::vector<Term> terms, Mirrored mirrored, Source& source);

// Only the handling of repeated pairs. The problem gives the names for messages.
void resolve_duplicates(const Problem& problem, std::vector<Term>& terms, Mirrored mirrored,
                        Source& source);

// For formats in which (i, j) and (j, i) are both meant, so that their sum is nothing to warn of.
void sum_repeats_by_default(Source& source);

// An empty list with capacity for the terms that a header declares, if the text can hold so many.
std::vector<Term> reserved_terms(std::int64_t promised, const Source& source);

}  // namespace mcsolve::io
