// `auto`, first half: the bounds that are plausible for a block, in the order of their promise. The
// race (race.hpp) then moves work to whichever does best.
#pragma once

#include <string_view>
#include <vector>

#include "base/work.hpp"
#include "bounds/relaxation.hpp"
#include "mcsolve/options.hpp"

namespace mcsolve {

struct Candidate {
  Bound kind;
  // For the log; empty for a named bound.
  std::string_view reason;
  // An unlimited one ends the race.
  Work first_turn;
  // What it needs, roughly, for a block that suits it.
  Work budget = 0;
};

// Never empty. It depends on the block alone, so a resumed run makes the same.
using Plan = std::vector<Candidate>;

// Of the settings it reads the structure, the rows, the parameters and what is listed.
Plan plan_for(Bound wanted, const RelaxationSettings& settings, WorkMeter& meter);

}  // namespace mcsolve
