#include <vector>

#include "mcsolve/bounds.hpp"
#include "search/relaxed_solution.hpp"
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

RootBound solve_root(const Problem& problem, const Options& options, const Observer& observer,
                     bool wants_solution) {
  Options root_options;
  root_options.bound = options.bound;
  root_options.anchor = options.anchor;
  root_options.time_limit = options.time_limit;
  root_options.seed = options.seed;
  root_options.parameters = options.parameters;
  root_options.plugins.separate = options.plugins.separate;
  root_options.root_only = true;
  root_options.presolve = false;
  root_options.heuristics = false;
  root_options.threads = 1;

  RootBound root;
  RoundCounter counter(root, observer);
  RelaxedSolutionCollector collector(root.solution);
  std::vector<SearchObserver*> observers{&counter};
  if (wants_solution) observers.push_back(&collector);
  const Result result = solve_observed(problem, root_options, observers);
  root.value = result.root_bound;
  root.converged = result.status == Status::kRootOnly || result.status == Status::kOptimal ||
                   result.status == Status::kInfeasible;
  root.seconds = result.seconds;
  return root;
}

}  // namespace

RootBound root_bound(const Problem& problem, const Options& options, const Observer& observer) {
  return solve_root(problem, options, observer, false);
}

RootBound root_solution(const Problem& problem, const Options& options, const Observer& observer) {
  return solve_root(problem, options, observer, true);
}

}  // namespace mcsolve
