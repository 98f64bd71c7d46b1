#include "heuristics/constrained/repair.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

namespace mcsolve::constrained {
namespace {

// The repair gives up after this many visits of a row, for each row and in addition.
constexpr int kVisitsPerRow = 10;
constexpr int kExtraVisits = 30;
// A row's price of violation starts at the typical gain, and grows by this factor with each visit.
constexpr double kPriceGrowth = 1.5;
constexpr double kMaxRepairPrice = 1e100;
// Breaks ties; relative to the typical gain.
constexpr double kRepairNoise = 1e-3;
// A heap with more entries than this for each term of its row is built afresh.
constexpr std::size_t kMaxEntriesPerTerm = 4;
constexpr int kMaxDescentPasses = 100;

class RowRepair {
 public:
  RowRepair(State& state, Random& random)
      : state_(state),
        instance_(state.instance()),
        random_(random),
        prices_(instance_.row_count(), instance_.typical_gain()) {}

  Task<> visit(int row) {
    prices_[row] = std::min(kMaxRepairPrice, prices_[row] * kPriceGrowth);
    fill_heap(row);
    // No single flip helps, so any flip is made, to leave this local minimum of the violation.
    if (heap_.empty()) {
      state_.flip(state_.row(row)[random_.below(state_.row(row).size())].vertex);
    }
    // Entries go stale. One that has fallen is put back; a neighbour whose gain has risen is
    // entered anew.
    while (!heap_.empty() && state_.is_violated(row)) {
      if (state_.pending_work() >= kWorkBetweenPauses) co_yield state_.take_work();
      std::ranges::pop_heap(heap_, {}, &Candidate::rating);
      const Candidate candidate = heap_.back();
      heap_.pop_back();
      state_.add_work(40);
      const std::optional<double> rate = rating(candidate.vertex, row, candidate.noise);
      if (!rate) continue;
      if (*rate < candidate.rating) {
        insert({*rate, candidate.noise, candidate.vertex});
        continue;
      }
      state_.flip(candidate.vertex);
      if (!state_.is_violated(row)) break;
      if (heap_.size() > kMaxEntriesPerTerm * state_.row(row).size()) {
        fill_heap(row);
        continue;
      }
      const int direction = state_.direction(candidate.vertex);
      for (const Arc& arc : instance_.graph().arcs(candidate.vertex)) {
        if (direction * state_.direction(arc.to) * arc.weight > 0) push(arc.to, row);
      }
    }
  }

 private:
  struct Candidate {
    double rating;
    double noise;
    Vertex vertex;
  };

  // Nothing unless the flip reduces the row's violation.
  std::optional<double> rating(Vertex v, int row, double noise) {
    double net_gain = static_cast<double>(state_.gain(v)) + noise, reduction = 0;
    for (const auto& entry : state_.column(v)) {
      const double change =
          state_.excess(entry.row).violation_change(state_.direction(v) * entry.coefficient);
      if (entry.row == row) {
        reduction = -change;
      } else {
        net_gain -= prices_[entry.row] * instance_.row_scale(entry.row) * change;
      }
    }
    state_.add_work(8 + 4 * std::ssize(state_.column(v)));
    if (reduction <= 0) return std::nullopt;
    return net_gain / reduction;
  }

  void fill_heap(int row) {
    heap_.clear();
    for (const auto& entry : state_.row(row)) push(entry.vertex, row);
  }

  void push(Vertex v, int row) {
    const double noise = kRepairNoise * instance_.typical_gain() * random_.uniform();
    if (const auto rate = rating(v, row, noise)) insert({*rate, noise, v});
  }

  void insert(const Candidate& candidate) {
    heap_.push_back(candidate);
    std::ranges::push_heap(heap_, {}, &Candidate::rating);
    state_.add_work(15);
  }

  State& state_;
  const Instance& instance_;
  Random& random_;
  std::vector<double> prices_;
  std::vector<Candidate> heap_;
};

}  // namespace

Task<> repair(State& state, Random& random) {
  RowRepair rows(state, random);
  const Work max_visits = kExtraVisits + Work{kVisitsPerRow} * state.instance().row_count();
  for (Work visit = 0; visit < max_visits && !state.is_feasible(); ++visit) {
    const int row = state.violated_rows()[random.below(state.violated_rows().size())];
    if (state.instance().row(row).empty()) break;
    state.add_work(60);
    co_await rows.visit(row);
  }
  co_yield state.take_work();
}

Task<> descend_within_rows(State& state) {
  bool moved = true;
  for (int pass = 0; moved && pass < kMaxDescentPasses; ++pass) {
    moved = false;
    for (Vertex v = 0; v < state.instance().vertex_count(); ++v) {
      state.add_work(3);
      if (state.pending_work() >= kWorkBetweenPauses) co_yield state.take_work();
      if (state.gain(v) <= 0 || v == state.instance().reference()) continue;
      state.add_work(10 + std::ssize(state.column(v)));
      if (!state.flip_satisfies_column(v)) continue;
      state.flip(v);
      moved = true;
    }
  }
  co_yield state.take_work();
}

}  // namespace mcsolve::constrained
