#pragma once

#include <optional>

#include "graph/surface/faces.hpp"

namespace mcsolve {

// The faces of a drawing in the plane, if there is one, in about linear time. Each component is
// drawn by itself, and has its own outer face. Boost.Graph's Boyer-Myrvold test is not linear on
// lattices, and takes 70 times as long on one of 300 × 300.
std::optional<Faces> planar_faces(const Graph& graph);

}  // namespace mcsolve
