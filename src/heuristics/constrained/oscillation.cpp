#include "heuristics/constrained/oscillation.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <utility>
#include <vector>

namespace mcsolve::constrained {
namespace {

// The price stays between these multiples of the typical gain.
constexpr double kMinPrice = 1e-3;
constexpr double kMaxPrice = 1e20;
// When a row's weight passes this, all are divided by it, but none falls below its inverse.
constexpr double kMaxRowWeight = 100;
// Breaks ties; relative to the typical gain.
constexpr double kNoise = 1e-4;

double log_uniform(double low, double high, Random& random) {
  return low * std::pow(high / low, random.uniform());
}

class Walk {
 public:
  // No setting suits every instance, so each walk draws its own.
  Walk(State& state, Random& random)
      : state_(state),
        instance_(state.instance()),
        random_(random),
        row_weights_(instance_.row_count(), 1),
        shares_(instance_.nonzero_count()),
        is_slack_(instance_.row_count()),
        vertices_(instance_.vertex_count()),
        price_(instance_.typical_gain()),
        price_rise_(1 + log_uniform(0.02, 0.2, random)),
        price_fall_(std::pow(price_rise_, -log_uniform(1.5, 6, random))),
        weight_rise_(1 + log_uniform(0.005, 0.1, random)),
        longest_tenure_(
            static_cast<int>(log_uniform(7, 20 + instance_.vertex_count() / 3.0, random))) {
    for (Vertex v = 0; v < instance_.vertex_count(); ++v) {
      vertices_[v].noise = draw_noise();
      if (instance_.is_movable(v)) {
        ++side_sizes_[state.sides()[v]];
      } else {
        vertices_[v].free_from = std::numeric_limits<std::int64_t>::max();
      }
    }
    for (int row = 0; row < instance_.row_count(); ++row) rate_row(row);
  }

  void move(std::optional<Cut>& best) {
    ++moves_;
    std::optional<Vertex> v = record_flip(best);
    if (!v) v = best_free_flip();
    if (v) flip(*v);
    state_.record(best);
    adapt_prices();
  }

 private:
  struct VertexRecord {
    // The weighted change of violation that a flip would make.
    double penalty = 0;
    double noise = 0;
    std::int64_t free_from = 0;
  };

  double draw_noise() { return kNoise * instance_.typical_gain() * random_.uniform(); }

  // Aspiration: a flip that leads from one violated row to a new best cut is made, tabu or not.
  std::optional<Vertex> record_flip(const std::optional<Cut>& best) {
    if (state_.violated_rows().size() != 1) return std::nullopt;
    const int row = state_.violated_rows()[0];
    const Excess excess = state_.excess(row);
    if (excess.violation() > instance_.largest_coefficient(row)) return std::nullopt;
    Weight needed = best ? best->weight - state_.weight() : std::numeric_limits<Weight>::min();
    std::optional<Vertex> chosen;
    for (const auto& [v, a] : state_.row(row)) {
      const bool repairs = excess.violation_after(state_.direction(v) * a) == 0;
      if ((repairs & (state_.gain(v) > needed)) && state_.flip_satisfies_column(v)) {
        needed = state_.gain(v);
        chosen = v;
      }
    }
    state_.add_work(2 * std::ssize(state_.row(row)));
    return chosen;
  }

  std::optional<Vertex> best_free_flip() {
    std::optional<Vertex> chosen;
    double best_score = -HUGE_VAL;
    const Vertex count = instance_.vertex_count();
    for (Vertex v = 0; v < count; ++v) {
      const VertexRecord& vertex = vertices_[v];
      const double score =
          static_cast<double>(state_.gain(v)) + vertex.noise - price_ * vertex.penalty;
      if (score > best_score && vertex.free_from <= moves_) {
        best_score = score;
        chosen = v;
      }
    }
    state_.add_work(100 + 3 * count / 2);
    return chosen;
  }

  // The tenure is short on a small side, where it would soon leave no vertex free.
  void flip(Vertex v) {
    --side_sizes_[state_.sides()[v]];
    state_.flip(v);
    const int side_size = ++side_sizes_[state_.sides()[v]];
    vertices_[v].free_from =
        moves_ + 2 + random_.below(1 + std::min(longest_tenure_, side_size * 2 / 3));
    vertices_[v].noise = draw_noise();
    for (const auto& entry : state_.column(v)) rate_row(entry.row);
  }

  void adapt_prices() {
    price_ = std::clamp(price_ * (state_.is_feasible() ? price_fall_ : price_rise_),
                        kMinPrice * instance_.typical_gain(), kMaxPrice * instance_.typical_gain());
    if (state_.is_feasible() || instance_.row_count() == 1) return;
    const int row = state_.violated_rows()[random_.below(state_.violated_rows().size())];
    row_weights_[row] *= weight_rise_;
    rate_row(row);
    if (row_weights_[row] <= kMaxRowWeight) return;
    price_ *= kMaxRowWeight;
    for (int r = 0; r < instance_.row_count(); ++r) {
      row_weights_[r] = std::max(row_weights_[r], 1.0) / kMaxRowWeight;
      rate_row(r);
    }
  }

  // Brings up to date the row's share in the penalty of each of its vertices.
  void rate_row(int row) {
    const Excess excess = state_.excess(row);
    const bool is_slack =
        std::max(excess.above, excess.below) <= -instance_.largest_coefficient(row);
    state_.add_work(6);
    if (std::exchange(is_slack_[row], is_slack) && is_slack) return;
    const double weight = row_weights_[row] * instance_.row_scale(row);
    const double violation = excess.violation();
    double* share = shares_.data() + instance_.row_start(row);
    for (const auto& [v, a] : state_.row(row)) {
      const double fresh = weight * (excess.violation_after(state_.direction(v) * a) - violation);
      vertices_[v].penalty += fresh - std::exchange(*share++, fresh);
    }
    state_.add_work(4 + 2 * std::ssize(state_.row(row)));
  }

  State& state_;
  const Instance& instance_;
  Random& random_;
  std::vector<double> row_weights_, shares_;
  // No single flip can violate a slack row, so all its shares are 0.
  std::vector<std::uint8_t> is_slack_;
  std::vector<VertexRecord> vertices_;
  std::array<int, 2> side_sizes_{};
  std::int64_t moves_ = 0;
  double price_;
  // Factors for each move.
  const double price_rise_, price_fall_, weight_rise_;
  const int longest_tenure_;
};

}  // namespace

Task<> oscillate(State& state, std::int64_t moves, std::optional<Cut>& best, Random& random) {
  state.record(best);
  Walk walk(state, random);
  for (std::int64_t move = 0; move < moves; ++move) {
    walk.move(best);
    if (state.pending_work() >= kWorkBetweenPauses) co_yield state.take_work();
  }
  co_yield state.take_work();
}

}  // namespace mcsolve::constrained
