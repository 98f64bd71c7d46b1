// The solver's constants that matter most. bounds/sdp/parameters.cpp lets users set them.
#pragma once

namespace mcsolve::sdp {

// From here on a relaxation takes hundreds of rounds, and other constants suit it.
inline constexpr int kMinLargeNodeSize = 500;

struct Settings {
  // Inequalities added in one round, for each vertex.
  double triangles = 3.8;
  double larger_cliques = 2.9;
  // ρ·Σ 1/h over the members of a triangle.
  double rho = 1;
  // Multipliers tend to keep their direction, so a round first repeats this fraction of their last
  // change.
  double momentum = 0.3;
  // δ of the barrier at 100 vertices. An eigenvalue of VᵀV under δ counts as an unused dimension.
  double regularisation = 0.04;
  bool fixed_point = true;
};

}  // namespace mcsolve::sdp
