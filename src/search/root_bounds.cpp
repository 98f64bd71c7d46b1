#include <array>

#include "mcsolve/bounds.hpp"
#include "search/solve.hpp"

namespace mcsolve {
namespace {

class RoundCounter : public SearchObserver {
 public:
  RoundCounter(RootBound& root, const Observer& observer) : root_(root), observer_(observer) {}

  Interests interests() const override { return {.nodes = true}; }

  void on_round(const NodeView&, const Round& round) override {
    ++root_.rounds;
    root_.rows = round.rows;
    root_.columns = round.columns;
  }

  bool on_progress(const Progress& progress) override { return !observer_ || observer_(progress); }

 private:
  RootBound& root_;
  const Observer& observer_;
};

}  // namespace

RootBound root_bound(const Problem& problem, const Options& options, const Observer& observer) {
  Options root_options;
  root_options.bound = options.bound;
  root_options.anchor = options.anchor;
  root_options.time_limit = options.time_limit;
  root_options.seed = options.seed;
  root_options.parameters = options.parameters;
  root_options.root_only = true;
  root_options.presolve = false;
  root_options.heuristics = false;
  root_options.threads = 1;

  RootBound root;
  RoundCounter counter(root, observer);
  const Result result =
      solve_observed(problem, root_options, std::array<SearchObserver*, 1>{&counter});
  root.value = result.root_bound;
  root.converged = result.status == Status::kRootOnly || result.status == Status::kOptimal ||
                   result.status == Status::kInfeasible;
  root.seconds = result.seconds;
  return root;
}

RootBound root_solution(const Problem& problem, const Options& options, const Observer& observer) {
  return root_bound(problem, options, observer);
}

}  // namespace mcsolve
