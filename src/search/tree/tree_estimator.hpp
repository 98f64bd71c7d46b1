// What a tree still needs, by random dives from its open nodes (Knuth, "Estimating the efficiency
// of backtrack programs", 1975).
//
// A dive begins at a random open node, and tosses a coin at each branching. If it reaches a node
// with probability p, that node stands for 1/p like it, and the sum over the dive is an unbiased
// estimate of all that is open. The dives are short, as they begin at the frontier and not at the
// root, and they waste nothing, as their nodes are part of the search.
#pragma once

#include <optional>

#include "base/work.hpp"
#include "search/run/forecast.hpp"

namespace mcsolve {

struct Dive {
  // 1/p of the node in hand.
  double weight = 1;
  Forecast::Remaining sum = {};
  // What the dive itself has taken.
  Work work = 0;

  void add_node(Work node_work) {
    sum.nodes += weight;
    sum.work += weight * static_cast<double>(node_work);
    work += node_work;
  }
};

// Each `work` is the tree's until now.
class TreeEstimator {
 public:
  // Whether a dive is to begin now.
  bool claim_dive(Work work);
  void add(const Dive& dive, Work work);
  // The dives so far were of a tree with a lower cutoff. Their estimate stays until there is a new
  // one.
  void forget_dives() { dives_ = 0; }

  std::optional<Forecast::Remaining> remaining() const { return remaining_; }
  // Whether that rests on enough dives to steer the search.
  bool is_settled() const { return is_settled_; }

 private:
  Work due_at_ = 0;
  int dives_ = 0;
  bool is_settled_ = false;
  Work last_work_ = 0;
  // Running means of the dives' sums, and of the work that they leave once the work since is taken
  // off.
  Forecast::Remaining mean_;
  double work_left_ = 0;
  std::optional<Forecast::Remaining> remaining_;
};

}  // namespace mcsolve
