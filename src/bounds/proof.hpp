// Why a bound holds, in one form for every relaxation.
//
// Let y_uv be 1 if u and v lie on opposite sides, and 0 if not. Each inequality a·y ≤ b below
// holds for every cut, so with multipliers λ ≥ 0
//
//     cut = w·y ≤ Σ λ·b + (w − Σ λ·a)·y.
//
// Under a node's decisions the last term is a constant plus Σ r_uv·y_uv over pairs of classes
// (graph/contraction.hpp). That remainder is at most
//
//     Σ r⁺                 in any case, which is the LP bounds' proof;
//     Σ r / 2 + Σ d / 4    if Diag(d) + R is positive semidefinite, which is the SDP bounds'.
//
// Fortet's rows are triangles through the anchor, and a t-inequality is a weighted sum of those.
//
// Under constraints (graph/rows.hpp), the product of two linear forms that no feasible cut makes
// negative is such an inequality too, because 2·x_u·x_v = y_ur + y_vr − y_uv for the reference r.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "bounds/replay.hpp"
#include "graph/graph.hpp"

namespace mcsolve {

// An exact multiple of 2⁻³² weight units. That leaves 33 bits to spare above kMaxTotalWeight.
using FixedPoint = __int128_t;
inline constexpr int kFractionBits = 32;

constexpr FixedPoint to_fixed_point(Weight weight) {
  return static_cast<FixedPoint>(weight) << kFractionBits;
}

struct MarkedVertex {
  Vertex vertex;
  bool marked;
};

enum class InequalityKind : std::uint8_t {
  // A closed walk. A mark puts the step from that vertex to the next into the odd set F:
  // Σ_F y − Σ_rest y ≤ |F| − 1.
  kCycle,
  // An odd number of vertices, repeats allowed, with sign s = −1 if marked and +1 if not:
  // Σ_{i<j} s_i·s_j·y_ij ≤ ((Σs)² − 1) / 4.
  kClique,
};

// A form that is not negative at any feasible cut.
struct Factor {
  enum class Kind : std::uint8_t {
    kOne,
    kVariable,
    kComplement,
    kLowerSlack,
    kUpperSlack,
    // The slacks of a quadratic row. They stand only first in a product, and only with kOne.
    kQuadraticLower,
    kQuadraticUpper,
  };

  Kind kind = Kind::kOne;
  // The vertex v of x_v or 1 − x_v, or the index of the row whose slack_form() it is.
  std::int32_t index = 0;

  friend auto operator<=>(const Factor&, const Factor&) = default;
};

// Adds 2·multiplier·first·second to the objective.
struct Product {
  Factor first;
  Factor second;
  // Not negative, and in units of 2^−(kFractionBits + Proof::product_bits).
  FixedPoint multiplier;
};

// A clique inequality with integer weights b in place of the signs: Σ_{i<j} b_i·b_j·y_ij ≤
// ⌊(Σb)²/4⌋. In spins it says that (Σ b·s)² is at least 0, or at least 1 if Σb is odd.
struct Hypermetric {
  struct Member {
    Vertex vertex;
    std::int64_t weight;
  };
  std::vector<Member> members;
  FixedPoint multiplier;
};

class Proof {
 public:
  struct Inequality {
    InequalityKind kind;
    std::uint32_t first_vertex;
    std::uint32_t vertex_count;
    FixedPoint multiplier;
  };

  // The vertices are those of the relaxation's whole graph, not classes.
  void add(InequalityKind kind, std::span<const MarkedVertex> vertices, FixedPoint multiplier) {
    inequalities_.push_back({kind, static_cast<std::uint32_t>(vertices_.size()),
                             static_cast<std::uint32_t>(vertices.size()), multiplier});
    vertices_.insert(vertices_.end(), vertices.begin(), vertices.end());
  }

  std::span<const Inequality> inequalities() const { return inequalities_; }
  std::span<const MarkedVertex> vertices(const Inequality& inequality) const {
    return std::span(vertices_).subspan(inequality.first_vertex, inequality.vertex_count);
  }

  std::vector<Hypermetric> hypermetrics;
  // d, one entry for each class; empty in an LP proof.
  std::vector<FixedPoint> diagonal;
  // Only where the graph has rows. Large coefficients need multipliers with further bits. Times
  // 2^(kFractionBits + product_bits), every number of the proof must stay under 2¹⁰⁸.
  std::vector<Product> products;
  int product_bits = 0;
  // In place of all the above: repeating this search finds no cut that exceeds the bound.
  std::optional<Replay> replay;

 private:
  std::vector<Inequality> inequalities_;
  std::vector<MarkedVertex> vertices_;
};

}  // namespace mcsolve
