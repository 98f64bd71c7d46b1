#include "search/run/totals.hpp"

#include <algorithm>
#include <limits>

#include "model/encoding.hpp"

namespace mcsolve {

double relative_gap(const Decimal& value, const Decimal& bound) {
  if (value == bound) return 0;
  return std::max(ratio(abs(bound - value), std::max(abs(bound), abs(value))),
                  std::numeric_limits<double>::min());
}

void Totals::begin(const Encoding& encoding, Weight constant, int scale) {
  encoding_ = &encoding;
  scale_ = scale;
  granularity_ = encoding.graph().granularity();
  value_ = constant;
  bound_ = constant;
  blocks_without_cut_ = 0;
  sums_tested_.reset();
}

void Totals::set_known(std::optional<Decimal> value, std::optional<Decimal> bound) {
  known_value_ = std::move(value);
  known_bound_ = std::move(bound);
  sums_tested_.reset();
}

Weight Totals::cut_bound() const { return round_down(bound_, scale_ * granularity_) / scale_; }

std::optional<Decimal> Totals::value() const {
  if (blocks_without_cut_ > 0) return known_value_;
  const Decimal own = encoding_->assured_value(value_ / scale_);
  const bool known_is_better =
      known_value_ && (*known_value_ - own).sign() == encoding_->unit().sign();
  return known_is_better ? known_value_ : own;
}

Decimal Totals::bound() const {
  const Decimal own = encoding_->bound(cut_bound());
  const bool known_is_tighter =
      known_bound_ && (own - *known_bound_).sign() == encoding_->unit().sign();
  return known_is_tighter ? *known_bound_ : own;
}

void Totals::describe(Progress& progress) const {
  if (encoding_ == nullptr) {
    progress.has_solution = false;
    progress.value = progress.bound = progress.gap = std::numeric_limits<double>::quiet_NaN();
    return;
  }
  const std::optional<Decimal> best = value();
  const Decimal limit = bound();
  progress.has_solution = best.has_value();
  progress.bound = limit.to_double();
  progress.value = best ? best->to_double() : std::numeric_limits<double>::quiet_NaN();
  progress.gap = best ? relative_gap(*best, limit) : progress.value;
}

bool Totals::gap_has_reached(double limit) {
  const std::unique_lock lock(gap_mutex_, std::try_to_lock);
  if (!lock || blocks_without_cut_ > 0) return false;
  const std::pair<Weight, Weight> sums(value_, bound_);
  if (std::exchange(sums_tested_, sums) == sums) return false;
  const Decimal best = value().value_or(0);
  const Decimal proven = bound();
  // No gap exceeds 2, and a limit may be infinite.
  return abs(proven - best) <= Decimal(std::min(limit, 2.0)) * std::max(abs(proven), abs(best));
}

}  // namespace mcsolve
