// A way to bound a partial cut under linear constraints, for constrained_relaxation.hpp.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "bounds/proof.hpp"
#include "bounds/relaxation.hpp"
#include "bounds/t/cutting_plane_loop.hpp"
#include "bounds/t/partial_cut.hpp"
#include "graph/contraction.hpp"

namespace mcsolve {

class NodeBound {
 public:
  virtual ~NodeBound() = default;

  // Proves a bound to the node, whose decisions are those of `cut`. `start` is null, or what save()
  // returned with these variables free and perhaps more. False if the tree has asked to stop.
  virtual bool prove(PartialCut& cut, const WarmStart* start, StoppingRule rule,
                     NodeContext& node) = 0;

  // The rest is about the last call of prove().
  virtual double value() const = 0;
  virtual Proof proof() const = 0;
  // Appends the decisions that the reduced costs of that proof force on a cut of this weight.
  virtual void find_fixings(Weight target, std::vector<Decision>& fixed) const = 0;
  // Among the vertices that are still free in `cut`, of which there is one.
  virtual Decision choose_branch(const PartialCut& cut) const = 0;
  // The relaxation's point, rounded. It may break a row.
  virtual Sides rounding() const = 0;
  virtual std::shared_ptr<const WarmStart> save() const = 0;
};

}  // namespace mcsolve
