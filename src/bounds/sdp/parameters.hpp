// The SDP's switches, and the constants that matter most. tools/tune.py fits the latter.
#pragma once

#include <vector>

#include "base/parameter.hpp"
#include "bounds/sdp/schedule.hpp"
#include "sdp/settings.hpp"

namespace mcsolve {

struct SdpParameters {
  explicit SdpParameters(const Parameters& set = {});

  bool uses_warm_starts = true;
  bool splits_penalties = true;
  bool tries_complementary_proof = true;
  bool searches_ellipsoid = true;
  // The rank grows when less than this fraction of the dimensions is unused.
  double unused_rank = 0.06;
  // Of a vertex's share of the objective, in its score.
  double branching_exponent = 2.2;
  sdp::Settings solver;
  ScheduleSettings small_node;
};

std::vector<Parameter> sdp_parameters();

}  // namespace mcsolve
