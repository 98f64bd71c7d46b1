// The contract between the one tree and every bound.
#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "base/parameter.hpp"
#include "base/team.hpp"
#include "base/work.hpp"
#include "bounds/proof.hpp"
#include "bounds/round.hpp"
#include "graph/contraction.hpp"
#include "graph/graph.hpp"
#include "graph/rows.hpp"
#include "mcsolve/decimal.hpp"

namespace mcsolve {

class BlockStructure;

// A warm start as plain numbers, for a checkpoint. They may be wrong, so their reader checks them.
struct WarmStartNumbers {
  std::vector<std::uint32_t> integers;
  std::vector<float> reals;
};

// What a node leaves to its children to save them work. They may run on other threads, and must
// manage without it when memory is short or the run was resumed.
class WarmStart {
 public:
  virtual ~WarmStart() = default;
  virtual std::size_t bytes() const = 0;
  // Nothing if it is not worth storing.
  virtual std::optional<WarmStartNumbers> numbers() const { return std::nullopt; }
};

// As a checkpoint has given it back.
struct StoredWarmStart final : WarmStart {
  std::size_t bytes() const override { return 4 * (stored.integers.size() + stored.reals.size()); }
  std::optional<WarmStartNumbers> numbers() const override { return stored; }

  WarmStartNumbers stored;
};

enum class FixingReason : std::uint8_t {
  // Under the proof, an LP one, the other choice of any one decision costs |r_uv| and so puts the
  // bound under the cutoff.
  kReducedCost,
  // Each decision joins a class to that of its `u`, which all share. Imposing them on any cut of
  // the node loses no weight. To see it, switch the classes S so that the decisions read "same
  // side", keep only S and u, and add to each edge (s, u) the Σ|w| from s to the dropped classes:
  // the proof, an LP one, shows that every cut of that graph weighs less than 1.
  kPersistency,
  // Domain propagation of the rows implies the decisions. Only the tree gives this reason.
  kPropagation,
};

// Where a relaxation stands, for plug-ins and for root_bound(). It fills in the parts that it has.
// Its dual solution is the Proof.
struct RelaxedPoint {
  struct Pair {
    Vertex u;
    Vertex v;
    double y;
  };

  // For each vertex of the graph, how far it lies opposite the anchor, from 0 to 1.
  std::vector<double> x = {};
  // For some pairs of the graph's vertices, how far the two lie opposite each other.
  std::vector<Pair> pairs = {};
  // For each class of the node, a unit vector of `rank` numbers.
  std::vector<float> vectors = {};
  int rank = 0;
};

// Σ|b| of an inequality that a plug-in may return.
inline constexpr std::int64_t kMaxHypermetricNorm = 255;

// One node, as the tree presents it to a relaxation.
class NodeContext {
 public:
  NodeContext() = default;
  NodeContext(const NodeContext&) = delete;
  NodeContext& operator=(const NodeContext&) = delete;
  virtual ~NodeContext() = default;

  // The branchings and fixings so far, oldest first. Both change with each call of fix().
  virtual std::span<const Decision> decisions() const = 0;
  virtual const Contraction& contraction() const = 0;

  virtual int depth() const = 0;
  virtual std::uint64_t seed() const = 0;
  // What the same kind of relaxation returned at the parent, or null.
  virtual const WarmStart* warm_start() const = 0;
  // Null if it is of another type.
  template <typename Own>
  const Own* warm_start_as() const {
    return dynamic_cast<const Own*>(warm_start());
  }

  // The least weight of a cut still worth finding. It may rise during any call below.
  virtual Weight cutoff() const = 0;
  // Whether the bounds and fixings so far leave nothing to search here.
  virtual bool closed() const = 0;

  // Accounts for work, at least every few milliseconds. False asks the relaxation to prove what it
  // quickly can and return.
  virtual bool spend(Work work) = 0;
  // The same in batches, for inner loops. The tree flushes it when the relaxation returns.
  WorkMeter& meter() { return meter_; }
  // At most so many threads, this one included, that can share the next milliseconds of work.
  virtual Team team(int /*size*/) { return {}; }
  // Until the time limit, so that a long node can have a good bound ready by then.
  virtual double seconds_left() const { return HUGE_VAL; }
  // No proof is in sight, so a low bound is worth some work even if the node must branch anyway.
  virtual bool wants_tight_bound() const { return false; }
  // The state of a long node, from which it goes on if the run is resumed.
  virtual void keep(const std::shared_ptr<const WarmStart>&) {}

  // No feasible cut of this node weighs more than `bound`; one under Σw⁻ shows that there is none.
  // Rounding error must already be accounted for.
  // Proofs may be left empty unless wants_proofs().
  virtual void prove(Weight bound, const Proof& proof) = 0;
  virtual void fix(FixingReason reason, std::span<const Decision> fixed, const Proof& proof) = 0;
  // Fixes what the tree's propagators find in the decisions so far.
  virtual void propagate() {}
  virtual bool wants_proofs() const = 0;

  // The relaxation's optimum is this cut. Here and below, a cut that breaks a row does no harm.
  virtual void found(const Sides& sides) = 0;
  // A rounding of the relaxation's optimum, for local search to improve.
  virtual void suggest(const Sides& sides) = 0;
  // False when the heuristics are off or have had their share of the work for now.
  virtual bool wants_suggestion() const = 0;

  // For a relaxation that solves the node outright. It visits each cut that reaches the cutoff,
  // once, and then closes the node. If spend() stops it before that, its visits do not count.
  virtual void visit(const Sides& sides) = 0;
  // Only if RelaxationSettings::counts_optima: the cut stands for that many of the same weight.
  virtual void visit(const Sides& sides, const Decimal& multiplicity) = 0;
  virtual void close_as_enumerated() = 0;
  // The same after a search that did not try every cut.
  virtual void close_as_searched(const Replay&) { close_as_enumerated(); }

  virtual void report(const Round& round) = 0;
  virtual bool wants_oracle_steps() const = 0;

  // Whether Evaluation::point is to be filled in.
  virtual bool wants_point() const { return false; }
  // Whether there are separators from outside, to be asked whenever the relaxation's own would be.
  virtual bool has_separators() const { return false; }
  // Valid inequalities, which the point need not violate. Their members are representatives of
  // different classes, Σb is odd, and the multipliers are 0. It may throw.
  virtual std::vector<Hypermetric> separate(const RelaxedPoint&) { return {}; }

 private:
  WorkMeter meter_{[this](Work work) { return spend(work); }};
};

struct Evaluation {
  // The relaxation's value, not rounded to the granularity. It informs; it never prunes.
  double value = 0;
  // A pair of different classes, with the likelier choice. Needed unless the node is closed or
  // spend() said to stop.
  std::optional<Decision> branch;
  std::shared_ptr<const WarmStart> warm_start;
  // The last one, if the node wants it. For a closed node it may be left empty, unless `converge`.
  RelaxedPoint point = {};
};

struct RelaxationSettings {
  // The vertex that t and Fortet hold on side 0.
  Vertex anchor = 0;
  // Solve the plain relaxation to convergence, whatever the cutoff, and fix nothing.
  bool converge = false;
  // The graph's constraints. If there are any, the anchor is their reference, and bounds and
  // fixings need hold only for the cuts that satisfy them. The tree has propagated them.
  const Rows* rows = nullptr;
  // Solutions are being listed or counted, so no fixing may lose a cut that reaches the cutoff.
  bool keeps_every_cut = false;
  // Only the number of maximum cuts is wanted, and the weights are exact.
  bool counts_optima = false;
  // Of the cuts that keeps_every_cut asks for, only those of maximum weight are wanted.
  bool wants_only_optima = false;
  Parameters parameters = {};
  // What is known of the graph and its rows. It outlives the relaxation.
  const BlockStructure* structure = nullptr;

  bool has_rows() const { return rows != nullptr && !rows->empty(); }
  // Persistency keeps only some optimum, and knows nothing of rows.
  bool allows_persistency() const { return !keeps_every_cut && !has_rows(); }
};

// Bounds the nodes of one graph, which outlives it. Each thread has its own. It meets only
// decisions that its own kind or propagation made, and only nodes with at least two classes.
class Relaxation {
 public:
  virtual ~Relaxation() = default;
  virtual Evaluation evaluate(NodeContext& node) = 0;
};

}  // namespace mcsolve
