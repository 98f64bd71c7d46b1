// The optimum w* that `bounds` and `evaluate` measure against. There are gaps and ratios only if it
// is proven, and is not 0. They are computed exactly, and rounded last.
#pragma once

#include <optional>
#include <string>
#include <utility>

#include "mcsolve/problem.hpp"
#include "mcsolve/result.hpp"
#include "observe/root_value.hpp"

namespace mcsolve {

class Optimum {
 public:
  struct BoundGap {
    // The relaxation's value, or w* if it surely is that.
    std::optional<Decimal> bound;
    std::optional<Decimal> gap;
    // Why there is no gap, or why it is in doubt.
    std::optional<std::string> note;
  };

  Optimum(Result result, Sense sense) : result_(std::move(result)), sense_(sense) {}

  const Result& result() const { return result_; }
  bool is_infeasible() const { return result_.status == Status::kInfeasible; }
  // Only if proven.
  std::optional<Decimal> value() const;
  // What the search left open, as in Result::gap; missing if it found no solution.
  std::optional<Decimal> search_gap() const;

  // These two judge the value total / count, so that a mean need not be rounded first.
  // How much worse than w* it is, as a fraction of |w*|.
  std::optional<Decimal> gap_of_value(const Decimal& total, const Decimal& count = 1) const;
  // Its quotient by w*, the approximation ratio.
  std::optional<Decimal> ratio_of(const Decimal& total, const Decimal& count = 1) const;
  // (worst − value) / (worst − w*), which is 1 at the optimum and 0 at the worst solution, whatever
  // the signs. `worst` is the optimum of the opposite sense.
  std::optional<Decimal> normalized_ratio_of(const std::optional<Decimal>& worst,
                                             const Decimal& total, const Decimal& count = 1) const;

  // How far the relaxation lies beyond w*, as a fraction of |w*|.
  BoundGap gap_of_bound(const RootValue& root) const;

  std::optional<std::string> why_no_gap() const;

  // "w* = 536", or what is known instead.
  std::string text() const;

 private:
  Decimal improvement(const Decimal& from, const Decimal& to) const {
    return sense_ == Sense::kMaximize ? to - from : from - to;
  }

  Result result_;
  Sense sense_;
};

// The same problem in the opposite sense, whose optimum is the worst value of this one.
Problem opposite_of(Problem problem);

// As percent_text, for a fraction of any size.
std::string gap_text(const Decimal& gap);

}  // namespace mcsolve
