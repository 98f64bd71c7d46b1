#include "heuristics/constrained/row_search.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "heuristics/constrained/chains.hpp"
#include "heuristics/constrained/coarsening.hpp"
#include "heuristics/constrained/exchange_tabu.hpp"
#include "heuristics/constrained/oscillation.hpp"
#include "heuristics/constrained/repair.hpp"
#include "heuristics/constrained/sweeps.hpp"
#include "heuristics/descent.hpp"
#include "heuristics/population.hpp"

namespace mcsolve::constrained {
namespace {

constexpr Vertex kMaxOscillationVertices = 3'000;
// Iterated local search alone does well on smaller graphs.
constexpr Vertex kMinLargeVertices = 100;
// Rows are long if their mean length is at least this.
constexpr int kMinLongRowTerms = 24;
// A graph is sparse if its mean degree is at most its vertex count divided by this.
constexpr int kSparseDegreeDivisor = 12;
// A contraction cannot be interrupted, so larger graphs, in vertices and edges, are not coarsened.
constexpr std::int64_t kMaxCoarsenedSize = 2'000'000;
// The rows barely bind if a repair flips at most the smaller side's size divided by this.
constexpr int kSmallRepairDivisor = 8;

// Iterated local search. A round ends after so many walks in a row without a gain.
constexpr int kFirstFailures = 4;
constexpr int kFailuresPerRound = 2;
constexpr int kRoundsPerReturnToBest = 4;
// Of the vertices.
constexpr double kMaxPerturbedShare = 0.4;
// The lengths of the first round's walks, and the share of that which each round adds.
constexpr double kExchangesPerVertex = 0.5;
constexpr double kOscillationMovesPerVertex = 2;
constexpr double kChainsPerVertex = 2;
constexpr double kWalkGrowthPerRound = 0.1;
constexpr int kMinWalkLength = 10;

// The lengths of the other techniques' first attempts.
constexpr int kFirstSweeps = 30;
constexpr int kFirstCoarseningEffort = 5;
constexpr int kAttemptsPerCoarseningEffort = 3;
// In typical gains.
constexpr double kFirstSweepTemperature = 0.6;

// After its repair, improve() walks this many moves, on graphs where that is quick.
constexpr int kPolishMovesPerItem = 4;
constexpr int kPolishMovesPerVertex = 1;
constexpr Vertex kMaxPolishVertices = 512;
// What improve() may spend: this much, and more for each vertex, edge and nonzero.
constexpr Work kMaxPolishWork = 1'000'000;
constexpr Work kMaxPolishWorkPerElement = 300;

std::int64_t graph_size(const Instance& instance) {
  return std::int64_t{instance.vertex_count()} + instance.graph().edge_count();
}

std::int64_t walk_length(const Instance& instance, double moves_per_vertex, std::int64_t round) {
  const double growth = 1 + kWalkGrowthPerRound * static_cast<double>(round);
  return kMinWalkLength +
         static_cast<std::int64_t>(growth * moves_per_vertex * instance.vertex_count());
}

bool is_sparse(const Graph& graph) {
  const std::int64_t count = graph.vertex_count();
  return std::int64_t{2} * kSparseDegreeDivisor * graph.edge_count() <= count * count;
}

bool has_long_rows(const Instance& instance) {
  return instance.nonzero_count() >= std::int64_t{kMinLongRowTerms} * instance.row_count();
}

bool suits_sweeps(const Instance& instance) {
  return instance.vertex_count() >= kMinLargeVertices && has_long_rows(instance);
}

}  // namespace

std::span<const Technique<RowSearch>> RowSearch::techniques() {
  using Search = const RowSearch&;
  static constexpr Technique<RowSearch> kTable[] = {
      {share_of_work("heuristics.exchanges", "share of tabu search on an assignment", 45),
       [](Search search) { return search.exchange_tables_.has_value(); },
       &RowSearch::iterate<&RowSearch::exchange_walk>},
      {share_of_work("heuristics.oscillation", "share of strategic oscillation", 30),
       [](Search search) {
         return search.needs_flips() && search.instance_.vertex_count() <= kMaxOscillationVertices;
       },
       &RowSearch::iterate<&RowSearch::oscillation_walk>},
      {share_of_work("heuristics.chains", "share of ejection chains, under short rows", 30),
       [](Search search) { return search.needs_flips() && !has_long_rows(search.instance_); },
       &RowSearch::iterate<&RowSearch::chain_walk>},
      {share_of_work("heuristics.sweeps", "share of annealing with prices, under long rows", 9),
       [](Search search) { return search.needs_flips() && suits_sweeps(search.instance_); },
       &RowSearch::repeat_sweeps},
      {share_of_work("heuristics.coarsening", "share of multilevel search, under long rows", 60),
       [](Search search) {
         const Instance& instance = search.instance_;
         return search.needs_flips() && suits_sweeps(instance) && is_sparse(instance.graph()) &&
                graph_size(instance) <= kMaxCoarsenedSize;
       },
       &RowSearch::repeat_coarsening},
      {share_of_work("heuristics.repair", "share of repairing cuts that ignore the rows", 12),
       [](Search search) { return search.relaxed_.has_value(); },
       &RowSearch::repair_unconstrained_cuts},
  };
  return kTable;
}

RowSearch::RowSearch(const Graph& graph, Rows rows, const Assignment& assignment,
                     std::uint64_t seed)
    : slack_bits_(graph, rows),
      instance_(graph, std::move(rows)),
      random_(seed),
      unreported_work_(2 * instance_.setup_work()) {
  if (ExchangeTables::suit(instance_, assignment)) {
    unreported_work_ += exchange_tables_.emplace(instance_, assignment).setup_work();
  }
}

// Exchanges alone serve a pure assignment.
bool RowSearch::needs_flips() const {
  return !exchange_tables_ || exchange_tables_->has_side_constraints();
}

void RowSearch::improve(const Sides& start, WorkMeter& meter) {
  const Work budget = kMaxPolishWork + kMaxPolishWorkPerElement *
                                           (graph_size(instance_) + instance_.nonzero_count());
  Runner<> polishing(polish(start));
  while (!polishing.finished() && polishing.spent() < budget &&
         meter.charge(polishing.run(kWorkBetweenPauses))) {
  }
}

Work RowSearch::finish_call() {
  if (best_) slack_bits_.complete(instance_.rows(), best_->sides);
  return std::exchange(unreported_work_, 0);
}

void RowSearch::offer(const std::optional<Cut>& cut) {
  if (cut && (!best_ || cut->weight >= best_->weight)) best_ = cut;
}

// Some vertices take the side of a random other, which keeps the sides' sizes about the same.
Sides RowSearch::perturbed(const Sides& sides) {
  const Vertex count = instance_.vertex_count();
  Sides result = sides;
  for (Vertex left = random_.below(1 + static_cast<Vertex>(kMaxPerturbedShare * count)); left > 0;
       --left) {
    const Vertex v = random_.below(count);
    if (v != instance_.reference()) result[v] = sides[random_.below(count)];
  }
  return result;
}

Task<> RowSearch::polish(Sides start) {
  const bool is_small = instance_.vertex_count() <= kMaxPolishVertices;
  if (exchange_tables_) {
    const int moves = is_small ? kPolishMovesPerItem * exchange_tables_->item_count() : 0;
    co_await exchange_tabu(*exchange_tables_, start, moves, best_, random_);
    if (best_ && is_small) co_return;
  }
  State state(instance_, std::move(start));
  state.record(best_);
  co_await repair(state, random_);
  state.record(best_);
  co_await descend_within_rows(state);
  state.record(best_);
  if (is_small) {
    co_await oscillate(state, kPolishMovesPerVertex * instance_.vertex_count(), best_, random_);
  }
}

// Whether the rows barely bind is judged by a random local optimum without them, or by the empty
// cut if that is better, as it is in a minimum bisection.
Task<> RowSearch::start() {
  const Vertex count = instance_.vertex_count();
  if (!needs_flips() || count < kMinLargeVertices) co_return;
  Sides start = random_sides(count, random_);
  const Cut local = co_await local_optimum(instance_.graph(), std::move(start));
  State state(instance_, local.weight >= 0 ? local.sides : Sides(count));
  const Sides before = state.sides();
  co_await repair(state, random_);
  state.record(best_);
  Vertex flips = 0, ones = 0;
  for (Vertex v = 0; v < count; ++v) {
    flips += state.sides()[v] != before[v];
    ones += state.sides()[v];
  }
  if (state.is_feasible() && flips <= std::min(ones, count - ones) / kSmallRepairDivisor)
    co_await relaxed_.emplace(instance_.graph(), random_.next()).start();
}

// Iterated local search: each walk starts from a perturbation of the round's best cut. A round
// begins with a random cut, or now and then with the best of all, and ends after a few failures.
template <RowSearch::Walk kWalk>
Task<> RowSearch::iterate() {
  for (std::int64_t round = 0;; ++round) {
    std::optional<Cut> current = round % kRoundsPerReturnToBest == 0 ? best_ : std::nullopt;
    for (std::int64_t failures = 0; failures < kFirstFailures + kFailuresPerRound * round;
         ++failures) {
      Sides start =
          current ? perturbed(current->sides) : random_sides(instance_.vertex_count(), random_);
      std::optional<Cut> cut = co_await (this->*kWalk)(std::move(start), round);
      if (!cut || (current && cut->weight < current->weight)) continue;
      if (!current || cut->weight > current->weight) failures = -1;
      offer(cut);
      current = std::move(cut);
    }
  }
}

Task<std::optional<Cut>> RowSearch::exchange_walk(Sides start, std::int64_t round) {
  std::optional<Cut> best;
  co_await exchange_tabu(*exchange_tables_, std::move(start),
                         walk_length(instance_, kExchangesPerVertex, round), best, random_);
  co_return best;
}

Task<std::optional<Cut>> RowSearch::oscillation_walk(Sides start, std::int64_t round) {
  std::optional<Cut> best;
  State state(instance_, std::move(start));
  co_await repair(state, random_);
  co_await oscillate(state, walk_length(instance_, kOscillationMovesPerVertex, round), best,
                     random_);
  co_return best;
}

// Where the repair fails, annealing with prices may still reach a feasible cut.
Task<std::optional<Cut>> RowSearch::chain_walk(Sides start, std::int64_t round) {
  std::optional<Cut> best;
  State state(instance_, std::move(start));
  co_await repair(state, random_);
  if (!state.is_feasible()) {
    co_await anneal_by_sweeps(state, kFirstSweeps * (1 + round), kFirstSweepTemperature, random_);
    co_await repair(state, random_);
  }
  if (state.is_feasible())
    co_await anneal_chains(state, walk_length(instance_, kChainsPerVertex, round), best, random_);
  co_return best;
}

Task<> RowSearch::repeat_sweeps() {
  for (std::int64_t sweeps = kFirstSweeps;; sweeps += sweeps / 4) {
    State state(instance_, random_sides(instance_.vertex_count(), random_));
    co_await anneal_by_sweeps(state, sweeps, kFirstSweepTemperature, random_);
    co_await polish(state.sides());
  }
}

// Each fresh cut is recombined with a member of the population, and the offspring with the best
// cut.
Task<> RowSearch::repeat_coarsening() {
  Population population;
  for (std::int64_t attempt = 0;; ++attempt) {
    const std::int64_t effort = kFirstCoarseningEffort + attempt / kAttemptsPerCoarseningEffort;
    std::vector<Sides> parents;
    std::optional<Cut> cut = co_await coarsen_and_refine(instance_, parents, effort, random_);
    if (!cut) continue;
    offer(cut);
    population.offer(*cut);
    const std::vector<Cut>& members = population.members();
    for (const bool with_best : {false, true}) {
      const Cut& mate = with_best ? *best_ : members[random_.below(members.size())];
      parents = {cut->sides, mate.sides};
      if (mate.weight > cut->weight) std::swap(parents[0], parents[1]);
      std::optional<Cut> offspring =
          co_await coarsen_and_refine(instance_, parents, effort, random_);
      offer(offspring);
      if (offspring) cut = std::move(offspring);
    }
  }
}

// The techniques without rows are far stronger on large graphs. Their best cut is repaired again
// and again, since it drifts across plateaus.
Task<> RowSearch::repair_unconstrained_cuts() {
  while (true) co_await polish(relaxed_->best().sides);
}

}  // namespace mcsolve::constrained
