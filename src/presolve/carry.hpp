// Follows the recovered equations through presolve. A merge adds two coefficients, and a split
// never cuts through a clique, so they stay squares of the blocks' weights. Presolve thus needs no
// pins, and still solves and separates what it can.
#pragma once

#include <vector>

#include "structure/penalties/recovery.hpp"
#include "structure/square_split.hpp"

namespace mcsolve {

class Presolved;

// By block.
std::vector<BlockPenalties> carry_penalties(const Recovery& recovery, const Presolved& presolved);

}  // namespace mcsolve
