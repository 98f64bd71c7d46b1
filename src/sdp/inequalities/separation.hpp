// One round of separation, shared among a team: on the whole matrix X, or in neighbourhoods.
#pragma once

#include <functional>
#include <vector>

#include "base/team.hpp"
#include "base/work.hpp"
#include "sdp/inequalities/neighbourhood_separator.hpp"
#include "sdp/settings.hpp"

namespace mcsolve::sdp {

class Separation {
 public:
  // Adds the clique to the pool; false if it is there already.
  using Add = std::function<bool(const Clique&)>;

  struct Point {
    const Kernels& kernels;
    const Vectors& factor;
    const Objective& objective;
    const CliquePool& pool;
    const Settings& settings;
    bool is_constrained;
  };

  // `first` has been loaded with the point.
  void on_whole_matrix(Separator& first, const Point& point, const Team& team, Random& random,
                       const Add& add, WorkMeter& meter);
  void in_neighbourhoods(const Point& point, const Team& team, Random& random, const Add& add,
                         WorkMeter& meter);

 private:
  struct Share {
    Separator dense;
    NeighbourhoodSeparator local;
    Random random{0};
    FoundCliques found;
    // Only the thread that owns the node may report work, so a share merely counts.
    WorkMeter meter{};
  };

  void begin(const Team& team, Random& random);
  bool charge_shares(WorkMeter& meter);
  void add_most_violated(std::vector<ViolatedClique> FoundCliques::*kind, int limit,
                         const Add& add);

  std::vector<Share> shares_;
};

}  // namespace mcsolve::sdp
