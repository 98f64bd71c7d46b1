// One test of the whole solver: a problem and the options to solve it with.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "mcsolve/options.hpp"
#include "mcsolve/problem.hpp"

namespace mcsolve::stress {

struct Case {
  Kind kind = Kind::kMaxCut;
  Sense sense = Sense::kMaximize;
  std::int32_t variable_count = 0;
  std::vector<Term> terms;
  std::vector<Constraint> constraints;
  Decimal constant;
  Options options;
  // If positive, the run without observers stops at its checkpoint after so many nodes, and
  // resumes.
  int nodes_per_resume = 0;
  // The certified run has a relaxation that is wrong on purpose, to test the tester.
  bool has_planted_fault = false;

  Problem problem() const;
  bool lists() const { return options.all || options.best || options.within || options.count; }
};

// The same on every platform.
Case random_case(std::uint64_t seed);

// Writes files whose names start with `stem`, and returns the command that runs the case.
std::string save(const Case& test, const std::string& stem);

}  // namespace mcsolve::stress
