#include "heuristics/constrained/exchange_tabu.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "heuristics/constrained/repair.hpp"

namespace mcsolve::constrained {
namespace {

constexpr Work kWorkPerRatedVertex = 7;

// A literal that has been false for this many moves for each vertex is made true by force, which
// takes the walk to another region.
constexpr int kForcedAfterMovesPerVertex = 4;

// Nothing if the repair gave up.
Task<std::optional<Sides>> repair_assignment(const ExchangeTables& tables, Sides start,
                                             Random& random) {
  State state(tables.core(), std::move(start));
  co_await repair(state, random);
  if (!state.is_feasible()) co_return std::nullopt;
  co_return state.sides();
}

class TabuWalk {
 public:
  TabuWalk(const ExchangeTables& tables, State& state, Random& random)
      : exchanges_(tables, state),
        state_(state),
        random_(random),
        free_from_(state.instance().vertex_count()),
        // No tenure suits every instance, so each walk draws its own range.
        longest_tenure_(3 + random.below(3 * tables.item_count() + 10)) {}

  void move() {
    ++moves_;
    if (state_.is_feasible() && record_ < state_.weight()) record_ = state_.weight();
    record_gain_ = record_ ? static_cast<double>(*record_ - state_.weight()) : HUGE_VAL;
    best_.reset();
    best_score_ = -HUGE_VAL;
    exchanges_.adapt_prices();
    for (const Vertex v : exchanges_.movable_vertices()) {
      if (const auto move = exchanges_.move_of(v)) consider(*move);
    }
    state_.add_work(100 + kWorkPerRatedVertex * std::ssize(free_from_));
    if (!best_) return;
    for (const Vertex v : exchanges_.make(*best_)) {
      if (v != Exchanges::kNone) free_from_[v] = moves_ + 2 + random_.below(longest_tenure_);
    }
  }

 private:
  // A move is tabu if all its literals are, unless it sets a record. An overdue one comes second
  // only to a record.
  void consider(const Exchanges::Move& move) {
    const auto [first, second] = move.entering;
    const std::int64_t free_from =
        std::min(free_from_[first], free_from_[second == Exchanges::kNone ? first : second]);
    const bool is_overdue =
        record_ && moves_ - free_from > kForcedAfterMovesPerVertex * std::ssize(free_from_);
    if (!is_overdue && move.gain + exchanges_.violation_cost() < best_score_) return;
    const double cost = exchanges_.violation_cost_change(move);
    const bool sets_record = move.gain > record_gain_ && exchanges_.violation_cost() + cost <= 0;
    if (free_from > moves_ && !sets_record) return;
    const double score = std::max(move.gain - cost, is_overdue ? record_gain_ : -HUGE_VAL);
    if (score < best_score_) return;
    ties_ = score == best_score_ ? ties_ + 1 : 1;
    best_score_ = score;
    if (ties_ == 1 || random_.below(ties_) == 0) best_ = move;
  }

  Exchanges exchanges_;
  State& state_;
  Random& random_;
  // The move from which each literal may be made true again.
  std::vector<std::int64_t> free_from_;
  const int longest_tenure_;
  std::int64_t moves_ = 0;
  // The best feasible weight of this walk, and the gain that would equal it.
  std::optional<Weight> record_;
  double record_gain_ = 0;
  std::optional<Exchanges::Move> best_;
  double best_score_ = 0;
  int ties_ = 0;
};

}  // namespace

Task<> exchange_tabu(const ExchangeTables& tables, Sides start, std::int64_t moves,
                     std::optional<Cut>& best, Random& random) {
  std::optional<Sides> sides = co_await repair_assignment(tables, std::move(start), random);
  if (!sides) co_return;
  State state(tables.instance(), std::move(*sides));
  state.record(best);
  TabuWalk walk(tables, state, random);
  for (std::int64_t move = 0; move < moves; ++move) {
    walk.move();
    state.record(best);
    if (state.pending_work() >= kWorkBetweenPauses) co_yield state.take_work();
  }
  co_yield state.take_work();
}

}  // namespace mcsolve::constrained
