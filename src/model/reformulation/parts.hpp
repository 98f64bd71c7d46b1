// Max-k-Cut over bits: x_vp is 1 if vertex v lies in part p, each vertex has one part, and an edge
// counts 1 − Σ_p x_up·x_vp times. Numbering the parts as they first appear loses no partition, so
// the first few vertices, the *leaders*, have fewer parts to choose from. A list needs that
// numbering to be the only one, and gets rows that say so for every vertex.
#pragma once

#include <cstdint>
#include <span>

#include "model/reformulation/polynomial_model.hpp"

namespace mcsolve {

// The bits are made vertex by vertex, and part by part.
void expand_parts(PolynomialModel& model);

// The same partition, with the parts numbered as they first appear among the leaders, and then
// among all vertices.
Solution renumbered_parts(Solution solution, std::span<const std::int32_t> leaders);

}  // namespace mcsolve
