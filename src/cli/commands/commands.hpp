// Each command has a file of its own, and notes in `outcome` what went wrong without stopping it.
#pragma once

#include "cli/arguments/arguments.hpp"
#include "cli/outcome.hpp"
#include "cli/program.hpp"

namespace mcsolve::cli {

void run_solve(const Arguments& arguments, const SolveFunction& solve, Outcome& outcome);
void run_bounds(const Arguments& arguments, Outcome& outcome);
void run_evaluate(const Arguments& arguments, Outcome& outcome);
void run_generate(const Arguments& arguments);
void run_explain(const Arguments& arguments);
void run_convert(const Arguments& arguments);
void run_parameters(const Arguments& arguments);

}  // namespace mcsolve::cli
