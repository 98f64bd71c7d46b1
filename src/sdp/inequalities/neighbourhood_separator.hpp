// Separation in a large sparse graph, without its n × n matrix X. The members of a violated clique
// are strongly correlated, and so lie close together. This gathers small neighbourhoods, each of
// the vertices that are most correlated with a centre, and runs the dense separator on each.
#pragma once

#include <vector>

#include "graph/graph.hpp"
#include "sdp/inequalities/separator.hpp"

namespace mcsolve::sdp {

// Half as many found too few cliques in a round.
inline constexpr int kNeighbourhoodSize = 256;

class NeighbourhoodSeparator {
 public:
  // The meter is also charged for the searches that follow.
  void load(const CliquePool& pool, int size, WorkMeter& meter);
  // Around a random centre. Appends the most violated cliques there that are not in the pool.
  void search_one(const Kernels& kernels, const Vectors& factor, const Objective& objective,
                  CliqueLimits limits, Random& random, FoundCliques& found);

 private:
  struct Candidate {
    float correlation;
    int vertex;

    bool operator<(const Candidate& other) const { return correlation < other.correlation; }
  };

  void grow_around(int centre, const Vectors& factor, const Objective& objective, Random& random);
  void copy_neighbourhood(const Vectors& factor);

  // The pool's cliques, each under its first member.
  std::vector<std::vector<Clique>> cliques_at_;

  // The neighbourhood's vertices; and for each vertex its place there, or a negative mark.
  std::vector<int> vertices_;
  std::vector<int> place_;
  std::vector<Candidate> frontier_;
  // All of these are numbered by place.
  std::vector<Edge> edges_;
  Vectors factor_;
  CliquePool pool_;
  Separator separator_;

  WorkMeter* meter_ = nullptr;
};

}  // namespace mcsolve::sdp
