#include "heuristics/constrained/chains.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace mcsolve::constrained {
namespace {

constexpr std::size_t kMaxChainLength = 40;
// Of a longer row, only so many vertices that would reduce its violation are rated.
constexpr int kMaxCandidates = 24;
// The temperature falls geometrically between these multiples of the typical gain.
constexpr double kFirstTemperature = 0.6;
constexpr double kLastTemperature = 0.12;
// What a unit of violation costs within a chain, in typical gains.
constexpr double kViolationPrice = 1;

class Chain {
 public:
  Chain(State& state, Random& random)
      : state_(state),
        instance_(state.instance()),
        random_(random),
        is_flipped_(instance_.vertex_count()) {}

  // Undoes the chain unless it ends in a feasible cut that loses at most `allowed_loss`.
  void attempt(Vertex first, double allowed_loss) {
    const Weight before = state_.weight();
    for (std::optional<Vertex> v = first; v; v = next_flip()) {
      state_.flip(*v);
      is_flipped_[*v] = true;
      flips_.push_back(*v);
    }
    const bool is_kept =
        state_.is_feasible() && static_cast<double>(before - state_.weight()) <= allowed_loss;
    for (const Vertex v : flips_) {
      is_flipped_[v] = false;
      if (!is_kept) state_.flip(v);
    }
    flips_.clear();
  }

 private:
  std::optional<Vertex> next_flip() {
    if (state_.is_feasible() || flips_.size() == kMaxChainLength) return std::nullopt;
    const int row = state_.violated_rows()[random_.below(state_.violated_rows().size())];
    const auto entries = state_.row(row);
    const Excess excess = state_.excess(row);
    std::optional<Vertex> chosen;
    double best_score = -HUGE_VAL;
    std::size_t position = random_.below(entries.size()), seen = 0;
    for (int rated = 0; seen < entries.size() && rated < kMaxCandidates; ++seen) {
      if (++position == entries.size()) position = 0;
      const auto [v, a] = entries[position];
      if (is_flipped_[v] || excess.violation_change(state_.direction(v) * a) >= 0) continue;
      ++rated;
      if (const double value = score(v); value > best_score) {
        best_score = value;
        chosen = v;
      }
    }
    state_.add_work(40 + 3 * static_cast<Work>(seen));
    return chosen;
  }

  double score(Vertex v) {
    double violation = 0;
    for (const auto& entry : state_.column(v)) {
      violation += instance_.row_scale(entry.row) * state_.excess(entry.row).violation_change(
                                                        state_.direction(v) * entry.coefficient);
    }
    state_.add_work(10 + 3 * std::ssize(state_.column(v)));
    return static_cast<double>(state_.gain(v)) -
           kViolationPrice * instance_.typical_gain() * violation;
  }

  State& state_;
  const Instance& instance_;
  Random& random_;
  std::vector<Vertex> flips_;
  std::vector<std::uint8_t> is_flipped_;
};

}  // namespace

Task<> anneal_chains(State& state, std::int64_t chains, std::optional<Cut>& best, Random& random) {
  const Instance& instance = state.instance();
  state.record(best);
  Chain chain(state, random);
  double temperature = kFirstTemperature * instance.typical_gain();
  const double cooling =
      std::pow(kLastTemperature / kFirstTemperature, 1 / static_cast<double>(chains));
  // Copying a large cut costs as much as many chains.
  const std::int64_t record_interval = 1 + instance.vertex_count() / 1024;
  for (std::int64_t count = 0; count < chains; ++count, temperature *= cooling) {
    const Vertex v = random.below(instance.vertex_count());
    if (instance.is_movable(v)) chain.attempt(v, -temperature * std::log(1 - random.uniform()));
    if (count % record_interval == 0) state.record(best);
    state.add_work(40);
    if (state.pending_work() >= kWorkBetweenPauses) co_yield state.take_work();
  }
  state.record(best);
  co_yield state.take_work();
}

}  // namespace mcsolve::constrained
