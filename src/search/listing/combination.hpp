// The solutions of the whole problem, from those of its blocks.
//
// When solutions are listed, presolve only splits the graph. A solution is then one cut of each
// block, and one of two sides for each connected part that nothing ties to the reference. Its
// *loss* against the best is the sum of its cuts' losses. Counts multiply, and lists are merged
// in order of loss without forming their product.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "mcsolve/problem.hpp"
#include "mcsolve/result.hpp"
#include "search/listing/goal.hpp"
#include "search/listing/solution_pool.hpp"
#include "search/listing/tally.hpp"

namespace mcsolve {

class Encoding;
class Presolved;

struct Decomposition {
  std::shared_ptr<const Encoding> encoding;
  std::shared_ptr<const Presolved> presolved;
};

struct Listing {
  SolutionList solutions;
  Decimal count;
  // Whether the goal's cap has cut it short.
  bool is_capped = false;
  // Whether a count has been cut short because it would take too long to compute or to print.
  bool is_too_large = false;
};

// Each block has at least one cut, and `best_value` is the objective at their best ones.
Listing combine_lists(const Decomposition& parts, std::vector<std::vector<PooledCut>> block_cuts,
                      const Decimal& best_value, const ListingGoal& goal);
// Each tally has at least one level. If the meter stops it, the count is too large.
Listing combine_counts(const Decomposition& parts, std::span<const Tally> tallies,
                       const ListingGoal& goal, WorkMeter& meter);

}  // namespace mcsolve
