// The techniques for a graph without constraints, and what they share.
#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "graph/surface/faces.hpp"
#include "heuristics/cut.hpp"
#include "heuristics/ensemble.hpp"
#include "heuristics/population.hpp"
#include "heuristics/schedule.hpp"
#include "heuristics/tabu.hpp"

namespace mcsolve {

class PlainSearch {
 public:
  static std::span<const Technique<PlainSearch>> techniques();

  // The graph must outlive the search. Nothing larger than one cut is built yet.
  PlainSearch(const Graph& graph, std::uint64_t seed);
  PlainSearch(const PlainSearch&) = delete;
  PlainSearch& operator=(const PlainSearch&) = delete;

  // A first cut as soon as possible. It must end before the techniques are chosen.
  Task<> start();
  // Lets the techniques for long searches apply, once the others have done enough work.
  void allow_long_search(Work spent);

  // A quick local search. Returns the work done.
  Work improve(const Sides& start);
  // Takes the local optimum below a cut from elsewhere.
  Task<> adopt(Sides sides);
  const Cut& best() const { return best_; }

 private:
  Sides random_start() { return random_sides(graph_.vertex_count(), random_); }
  void offer(const Cut& cut);
  void offer_as_parent(const Cut& cut);
  Task<> polish(Cut& cut);
  Task<> breed(Cut cut, std::int64_t sweeps);
  Task<> breed_replicas(const Ensemble& replicas, std::int64_t sweeps);

  Task<> repeat_tabu();
  Task<> repeat_multilevel();
  Task<> repeat_windows();
  Task<> repeat_torus();
  Task<> repeat_population_annealing();
  Task<> repeat_reannealing();

  const Graph& graph_;
  Random random_;
  Tabu tabu_;
  Cut best_;
  Population population_;
  bool suits_windows_ = false;
  // These three are set only in a long search.
  bool is_long_ = false;
  std::optional<Faces> torus_faces_;
  Sides rounding_;
};

}  // namespace mcsolve
