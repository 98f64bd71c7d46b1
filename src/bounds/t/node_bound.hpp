// A way to bound a partial cut, for the node loop of node_loop.hpp.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "bounds/proof.hpp"
#include "bounds/relaxation.hpp"
#include "bounds/t/partial_cut.hpp"
#include "graph/contraction.hpp"

namespace mcsolve {

enum class StoppingRule : std::uint8_t {
  // Continue to the relaxation's optimum.
  kOptimum,
  // Likewise, but stop at tailing off, or after a work budget once it is clear whether it prunes.
  kRootBound,
  // Stop as soon as it is clear whether the bound will fall under the cutoff.
  kPruning,
};

// In weight. Without constraints the relaxation's optimum is a multiple of ½, so a bound this close
// to the value of a half-integral point proves it optimal.
inline constexpr double kConvergenceGap = 0.25;
// In weight. A method stops this far under the cutoff, so that the safe bound prunes as well.
inline constexpr double kCutoffMargin = 0.01;

class NodeBound {
 public:
  virtual ~NodeBound() = default;

  // False if branching at once is likely to cost less than prove().
  virtual bool is_worth_proving(PartialCut&, Weight /*cutoff*/) const { return true; }
  // Proves a bound to the node, whose decisions are those of `cut`, and returns it unrounded.
  // `start` is null, or what save() returned with these variables free and perhaps more. It is
  // infinite if the node's meter stopped it before it had any, and nothing below may then be
  // called.
  virtual double prove(PartialCut& cut, const WarmStart* start, StoppingRule rule,
                       NodeContext& node) = 0;

  // These are about the last call of prove().
  virtual Proof proof() const = 0;
  virtual std::shared_ptr<const WarmStart> save() const = 0;
  // Gives the node, and `cut`, sides that some maximum cut agrees with.
  virtual void fix_persistent(PartialCut&, NodeContext&) {}
  // Appends the decisions that the reduced costs of that proof force on a cut of this weight.
  virtual void find_fixings(Weight cutoff, std::vector<Decision>& fixed) const = 0;
  // Overwrites the entries of the vertices that were free.
  virtual void write_point(std::span<double> x) const = 0;

  // So are these, unless it was not worth proving. Some vertex of `cut` is still free.
  virtual Decision choose_branch(PartialCut& cut) const = 0;
  // The relaxation's point, rounded. It may break a constraint.
  virtual Sides rounding(PartialCut& cut) const = 0;
};

}  // namespace mcsolve
