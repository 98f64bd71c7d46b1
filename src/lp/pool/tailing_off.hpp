// Detects tailing off: cutting planes gain less with each round, until branching is the better use
// of time.
#pragma once

#include <cstddef>
#include <vector>

namespace mcsolve::lp {

class TailingOff {
 public:
  // Stalled means that the last `rounds` rounds together closed no more than `min_gap_fraction` of
  // the gap that was open before them.
  TailingOff(int rounds, double min_gap_fraction)
      : rounds_(rounds), min_gap_fraction_(min_gap_fraction) {}

  void record(double bound) { bounds_.push_back(bound); }

  // `cutoff` is the bound that would prune the node.
  bool stalled(double cutoff) const {
    if (bounds_.size() <= rounds_) return false;
    const double earlier = bounds_[bounds_.size() - 1 - rounds_];
    return earlier - bounds_.back() <= min_gap_fraction_ * (earlier - cutoff);
  }

 private:
  std::size_t rounds_;
  double min_gap_fraction_;
  std::vector<double> bounds_;
};

}  // namespace mcsolve::lp
