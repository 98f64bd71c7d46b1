// The bound of bound.hpp in the terms of bounds/proof.hpp.
//
// A general row's inequalities are products as they stand. A clique C is no row of the problem, but
// with s = Σ_C x, two hypermetric inequalities state it and its product with x_j:
//
//     (s − 1)·(s − 2)           = 2·(1 − s)      + 2·Σ_{i<k in C} x_i·x_k ≥ 0
//     (s − x_j)·(s − x_j − 1)   = 2·x_j·(1 − s)  + 2·Σ_{i<k in C} x_i·x_k ≥ 0
//
// What is then left of a conflict's product is cancelled by x_i times its set-packing row, and any
// negative rest by x_i·x_k ≥ 0. The remainder is linear, and at most the reduced costs.
#pragma once

#include "bounds/proof.hpp"
#include "bounds/rlt/bound.hpp"
#include "bounds/rlt/model.hpp"
#include "bounds/rlt/program.hpp"

namespace mcsolve::rlt {

Proof write_proof(const Model& model, const Program& program, const ExactMultipliers& multipliers);

}  // namespace mcsolve::rlt
