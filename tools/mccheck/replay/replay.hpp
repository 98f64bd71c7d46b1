// Searches that the checker repeats. Each goes through the cuts of one node, and reports every one
// that satisfies the rows and weighs more than a limit; a cut and its mirror image count as one.
// What a search reads from the certificate decides only how long it takes.
#pragma once

#include <functional>
#include <vector>

#include "../input.hpp"
#include "../rows.hpp"

namespace mccheck {

// Σ|w| is under 2⁶³, so the searches' sums of weights need no checks.
using Sum = __int128_t;

struct Replay {
  // Both over the node's classes, of which there is at least one.
  const Graph& graph;
  const Rows& rows;
  Sum limit;
  // May also be given cuts that break a row.
  std::function<void(const std::vector<bool>&)> report;
  // For a search that reads a proof, which speaks of the whole block.
  const Classes* classes = nullptr;
  const Rows* block_rows = nullptr;
};

// Each reads the rest of its record.
using Method = void(Input&, const Replay&);
void enumerate(Input& input, const Replay& node);
void eliminate(Input& input, const Replay& node);
void cover_conflicts(Input& input, const Replay& node);
void split_numbers(Input& input, const Replay& node);
void search_ellipsoid(Input& input, const Replay& node);

}  // namespace mccheck
