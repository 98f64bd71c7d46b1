#include "heuristics/constrained/sweeps.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace mcsolve::constrained {
namespace {

// In typical gains, as are the limits of a price.
constexpr double kLastSweepTemperature = 0.06;
constexpr double kMinSweepPrice = 1e-2;
constexpr double kMaxSweepPrice = 1e20;
// A price changes by a factor of about e to this power in a sweep, but only by so much at a time.
constexpr double kPriceRatePerSweep = 1;
constexpr double kMaxPriceStep = 0.05;
// A loss of more temperatures than this is refused without drawing a random number.
constexpr double kMaxLoss = 10;

struct RowPrice {
  // For one unit of the row's own violation.
  double value;
  double least, greatest;
  double rise, fall;

  void adapt(bool is_violated) {
    value = std::clamp(value * (is_violated ? rise : fall), least, greatest);
  }
};

std::vector<RowPrice> first_prices(const Instance& instance) {
  std::vector<RowPrice> prices;
  for (int r = 0; r < instance.row_count(); ++r) {
    const double value = instance.typical_gain() * instance.row_scale(r);
    const auto length = static_cast<double>(1 + instance.row(r).size());
    const double rise = 1 + std::min(kMaxPriceStep, kPriceRatePerSweep / length);
    prices.push_back({value, kMinSweepPrice * value, kMaxSweepPrice * value, rise, 1 / rise});
  }
  return prices;
}

}  // namespace

Task<> anneal_by_sweeps(State& state, std::int64_t sweeps, double first_temperature,
                        Random& random) {
  const Instance& instance = state.instance();
  std::vector<RowPrice> prices = first_prices(instance);
  double temperature = first_temperature * instance.typical_gain();
  const double cooling =
      std::pow(kLastSweepTemperature / first_temperature, 1 / static_cast<double>(sweeps));
  for (std::int64_t sweep = 0; sweep < sweeps; ++sweep, temperature *= cooling) {
    for (Vertex v = 0; v < instance.vertex_count(); ++v) {
      if (v == instance.reference()) continue;
      double loss = -static_cast<double>(state.gain(v));
      for (const auto& entry : state.column(v)) {
        RowPrice& price = prices[entry.row];
        price.adapt(state.is_violated(entry.row));
        loss += price.value *
                state.excess(entry.row).violation_change(state.direction(v) * entry.coefficient);
      }
      state.add_work(6 + 6 * std::ssize(state.column(v)));
      if (loss < kMaxLoss * temperature) {
        // Glauber's rule: it also leaves to chance the flips that cost nothing.
        if (random.uniform() * (1 + std::exp(loss / temperature)) < 1) state.flip(v);
        state.add_work(15);
      }
      if (state.pending_work() >= kWorkBetweenPauses) co_yield state.take_work();
    }
  }
  co_yield state.take_work();
}

}  // namespace mcsolve::constrained
