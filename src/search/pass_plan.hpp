// How a solve reaches the exact optimum of weights that have to be rounded. Each *pass* is an
// ordinary search of one integer graph, and each gives a bound that holds for the true weights.
//
//   1. A pass on the rough grid finds a good solution x, and is abandoned once x looks settled.
//   2. If some integers rank all cuts as the true weights do (model/ordered_weights.hpp), a pass on
//      those ends the matter.
//   3. Otherwise a pass rounded against x (model/integer_weights.hpp) either proves x exactly
//      optimal, or finds a cut y that is heavier there. If y is truly better, it takes the place of
//      x. If not, the grid was too coarse, and the fine one follows.
//   4. If near ties defeat both grids, a last pass splits the graph into blocks, visits every cut
//   of
//      each that rounding cannot tell from the best, and evaluates it exactly. There may be too
//      many, so its work is limited.
//
// Weights that need no rounding mostly take one pass, and so does a listing, whose leaves are
// always exact. A first pass with a limit on its work is one that the polynomial view may take over
// from (pass_view.hpp).
#pragma once

#include <memory>
#include <optional>

#include "base/work.hpp"
#include "model/encoding.hpp"
#include "model/formulation.hpp"

namespace mcsolve {

struct PassPlan {
  Rounding rounding = {};
  // Step 4, or a listing.
  bool has_exact_leaves = false;
  // Finished passes on this grid so far.
  int repeats = 0;
  // The pass is given up after this much.
  Work work_limit = kUnlimitedWork;
  Formulation formulation = {};
};

// The reformulation is that of the plan.
std::shared_ptr<const Encoding> encoding_for(
    const Problem& problem, const PassPlan& plan,
    const std::shared_ptr<const Reformulation>& reformulation);

// Whether the pass may be abandoned for one that is rounded against a better solution.
bool may_restart(const PassPlan& plan, const Encoding& encoding);

// Until a pass on ordered weights ends, its bound is loose by one step of their first level, which
// may be a whole penalty. So it replaces an unfinished pass only if that step is at most this.
Decimal allowed_order_step(const std::optional<Decimal>& value, double gap_limit);

// Whether exact weights are too long for floating-point bounds to tell near ties apart, while far
// shorter ones rank the cuts alike. The pass is then abandoned for step 2.
bool has_shorter_order(const PassPlan& plan, const Encoding& encoding, const Decimal& allowed_step);

// How a pass ended that has left a gap, though no limit stopped it.
struct PassOutcome {
  enum class End : std::uint8_t { kFinished, kRestarted, kOutOfWork };

  End end;
  Work work;
  // The gap is so small that nothing but near ties can be left in it.
  bool has_only_near_ties;
  Decimal allowed_order_step;
};

// Nothing if the gap has to stay. `best` is the best solution by its exact value.
std::optional<PassPlan> next_plan(const PassPlan& plan, const Encoding& encoding,
                                  const PassOutcome& outcome, const std::optional<Solution>& best,
                                  Work near_tie_work);

}  // namespace mcsolve
