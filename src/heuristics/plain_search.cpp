#include "heuristics/plain_search.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "heuristics/annealing.hpp"
#include "heuristics/clusters.hpp"
#include "heuristics/descent.hpp"
#include "heuristics/multilevel.hpp"
#include "heuristics/torus.hpp"
#include "heuristics/windows.hpp"

namespace mcsolve {
namespace {

// The techniques for long searches join on graphs of this many vertices, once the others have done
// this much work. An instance that is solved sooner never pays for them. The part for each edge is
// about the cost of their first attempt.
constexpr Vertex kMinLongSearchVertices = 1'000;
constexpr Work kWorkBeforeLongSearch = 100'000'000;
constexpr Work kWorkPerEdgeBeforeLongSearch = 3'000;

// On a graph of this size the long search also anneals the roundings of relaxations.
constexpr Vertex kMinReannealedVertices = 500;
constexpr int kReannealingSweeps = 200;

// The lengths of the first attempts. A sweep visits each vertex once.
constexpr int kFirstTabuMovesPerVertex = 4;
constexpr int kFirstSweeps = 30;
constexpr int kFirstPopulationSweeps = 2'000;
// An attempt on a torus ends after this many matchings in a row without an improvement.
constexpr int kMaxTorusFailures = 6;
// The contracted graphs after population annealing get this fraction of its sweeps.
constexpr int kSweepsPerRecombinationSweep = 20;
// A tiny graph is never annealed, so its attempts stay cheap however many sweeps they are allowed.
constexpr std::int64_t kMaxSweeps = 1 << 30;

// improve() walks this many tabu moves for each vertex, on graphs where that is quick.
constexpr int kPolishMovesPerVertex = 5;
constexpr Vertex kMaxTabuPolishVertices = 512;
// What improve() may spend after weighing its start.
constexpr Work kMaxPolishWork = 1'000'000;

// A tabu move costs a whole row of the matrix, and an annealing move only the arcs of its vertex.
bool suits_tabu(const Graph& graph) {
  const std::int64_t count = graph.vertex_count();
  return count <= 128 ||
         (count <= Tabu::kMaxVertices && 30 * std::int64_t{graph.edge_count()} >= count * count);
}

}  // namespace

std::span<const Technique<PlainSearch>> PlainSearch::techniques() {
  using Search = const PlainSearch&;
  static constexpr Technique<PlainSearch> kTable[] = {
      {share_of_work("heuristics.tabu", "share of tabu search, on small or dense graphs", 20),
       [](Search search) { return suits_tabu(search.graph_); }, &PlainSearch::repeat_tabu},
      {share_of_work("heuristics.multilevel", "share of multilevel annealing", 15),
       [](Search) { return true; }, &PlainSearch::repeat_multilevel},
      {share_of_work("heuristics.windows", "share of the search in windows of a large lattice", 15),
       [](Search search) { return search.suits_windows_; }, &PlainSearch::repeat_windows},
      {share_of_work("heuristics.torus", "share of matching on a large torus", 90),
       [](Search search) { return search.torus_faces_.has_value(); }, &PlainSearch::repeat_torus},
      {share_of_work("heuristics.population", "share of population annealing, on large graphs", 90),
       [](Search search) {
         return search.is_long_ && search.graph_.vertex_count() >= kMinLongSearchVertices &&
                !search.torus_faces_ && !suits_tabu(search.graph_) && !search.suits_windows_;
       },
       &PlainSearch::repeat_population_annealing},
      {share_of_work("heuristics.reannealing", "share of annealing a relaxation's roundings", 60),
       [](Search search) { return !search.rounding_.empty(); }, &PlainSearch::repeat_reannealing},
  };
  return kTable;
}

PlainSearch::PlainSearch(const Graph& graph, std::uint64_t seed)
    : graph_(graph), random_(seed), tabu_(graph), best_{Sides(graph.vertex_count()), 0} {}

Task<> PlainSearch::start() {
  co_await descend(graph_, best_);
  suits_windows_ = Windows::suit(graph_, random_);
}

void PlainSearch::allow_long_search(Work spent) {
  if (is_long_ ||
      spent < kWorkBeforeLongSearch + kWorkPerEdgeBeforeLongSearch * graph_.edge_count())
    return;
  is_long_ = true;
  // Like a contraction, some steps of the matching cannot pause.
  if (graph_.vertex_count() >= kMinLongSearchVertices && can_recombine(graph_))
    torus_faces_ = square_faces(graph_);
}

Work PlainSearch::improve(const Sides& start) {
  if (is_long_ && graph_.vertex_count() >= kMinReannealedVertices && !suits_tabu(graph_) &&
      can_recombine(graph_))
    rounding_ = start;
  Runner<Cut> weighing(weigh(graph_, start));
  Cut cut = weighing.finish();
  Runner<> polishing(polish(cut));
  polishing.run(kMaxPolishWork);
  offer_as_parent(cut);
  return weighing.spent() + polishing.spent();
}

Task<> PlainSearch::adopt(Sides sides) {
  offer_as_parent(co_await local_optimum(graph_, std::move(sides)));
}

// A tie replaces the best cut too, so that the search drifts across a plateau.
void PlainSearch::offer(const Cut& cut) {
  if (cut.weight >= best_.weight) best_ = cut;
}

void PlainSearch::offer_as_parent(const Cut& cut) {
  offer(cut);
  population_.offer(cut);
}

Task<> PlainSearch::polish(Cut& cut) {
  if (suits_tabu(graph_) && graph_.vertex_count() <= kMaxTabuPolishVertices) {
    cut = co_await tabu_.search(cut.sides, kPolishMovesPerVertex * graph_.vertex_count(), random_);
  } else {
    co_await descend(graph_, cut);
    co_await move_clusters(graph_, cut, best_.sides);
  }
}

// Admits the result of an attempt, and recombines it. The best cut is left out until the last
// step, so that the offspring may reach another basin of attraction.
Task<> PlainSearch::breed(Cut cut, std::int64_t sweeps) {
  offer_as_parent(cut);
  if (can_recombine(graph_)) {
    const Ensemble parents = population_.shuffled(random_);
    co_yield Work{parents.size} * graph_.vertex_count();
    cut = co_await recombine(graph_, std::move(cut), parents, sweeps, random_);
  }
  co_await move_clusters(graph_, cut, best_.sides);
  offer(cut);
}

Task<> PlainSearch::breed_replicas(const Ensemble& replicas, std::int64_t sweeps) {
  Cut cut = co_await local_optimum(graph_, replicas.member(0));
  cut = co_await recombine(graph_, std::move(cut), replicas, sweeps, random_);
  co_await breed(std::move(cut), sweeps);
}

// Random starts diversify the search, and crossovers intensify it between good cuts.
Task<> PlainSearch::repeat_tabu() {
  for (std::int64_t attempt = 1;; ++attempt) {
    Sides start = attempt % 2 == 0 && attempt > Population::kCapacity
                      ? population_.uniform_crossover(random_)
                      : random_start();
    const std::int64_t moves = (kFirstTabuMovesPerVertex + attempt) * graph_.vertex_count();
    offer_as_parent(co_await tabu_.search(std::move(start), moves, random_));
  }
}

Task<> PlainSearch::repeat_multilevel() {
  for (std::int64_t sweeps = kFirstSweeps;;) {
    Cut cut = co_await multilevel_search(graph_, std::nullopt, sweeps, random_);
    const bool record = cut.weight > best_.weight;
    co_await breed(std::move(cut), sweeps);
    // While annealing alone sets records, longer runs pay; after that, more parents do.
    sweeps = std::min(kMaxSweeps, sweeps + (record ? sweeps / 2 : sweeps / 20 + 10));
  }
}

// It works on a copy, since another technique may replace the best cut in the middle of a window.
Task<> PlainSearch::repeat_windows() {
  Windows windows(graph_);
  for (Cut cut = best_;;) {
    if (cut.weight < best_.weight) {
      const Cut previous = std::exchange(cut, best_);
      co_await move_clusters(graph_, cut, previous.sides);
    }
    co_await windows.improve(cut, random_);
    offer(cut);
    co_yield graph_.vertex_count() / 32;
  }
}

// Attempts start alternately afresh and from the best cut.
Task<> PlainSearch::repeat_torus() {
  const Faces& faces = *torus_faces_;
  for (bool afresh = true;; afresh = !afresh) {
    Cut cut = best_;
    if (afresh) cut = co_await start_on_torus(graph_, faces, random_);
    for (int failures = 0; failures < kMaxTorusFailures;) {
      const Weight before = cut.weight;
      co_await improve_on_torus(graph_, faces, cut, random_);
      offer(cut);
      failures = cut.weight > before ? 0 : failures + 1;
    }
    co_await move_clusters(graph_, cut, best_.sides);
    offer(cut);
  }
}

Task<> PlainSearch::repeat_population_annealing() {
  for (std::int64_t sweeps = kFirstPopulationSweeps;; sweeps += sweeps / 3) {
    const Ensemble replicas = co_await anneal_population(graph_, sweeps, random_);
    co_await breed_replicas(replicas, sweeps / kSweepsPerRecombinationSweep);
  }
}

// Each attempt starts from the latest rounding.
Task<> PlainSearch::repeat_reannealing() {
  while (true) {
    const Sides start = rounding_;
    const Ensemble replicas = co_await reanneal(graph_, start, kReannealingSweeps, random_);
    co_await breed_replicas(replicas, kReannealingSweeps / 2);
  }
}

}  // namespace mcsolve
