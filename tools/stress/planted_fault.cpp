#include "planted_fault.hpp"

#include <memory>

#include "search/relaxations.hpp"

namespace mcsolve::stress {
namespace {

class HastyNode final : public NodeContext {
 public:
  explicit HastyNode(NodeContext& node) : node_(node) {}

  void prove(Weight bound, const Proof& proof) override { node_.prove(bound - 1, proof); }

  std::span<const Decision> decisions() const override { return node_.decisions(); }
  const Contraction& contraction() const override { return node_.contraction(); }
  int depth() const override { return node_.depth(); }
  std::uint64_t seed() const override { return node_.seed(); }
  const WarmStart* warm_start() const override { return node_.warm_start(); }
  Weight cutoff() const override { return node_.cutoff(); }
  bool closed() const override { return node_.closed(); }
  bool spend(Work work) override { return node_.spend(work); }
  void fix(FixingReason reason, std::span<const Decision> fixed, const Proof& proof) override {
    node_.fix(reason, fixed, proof);
  }
  bool wants_proofs() const override { return node_.wants_proofs(); }
  void found(const Sides& sides) override { node_.found(sides); }
  void visit(const Sides& sides) override { node_.visit(sides); }
  void visit(const Sides& sides, const Decimal& count) override { node_.visit(sides, count); }
  void close_as_enumerated() override { node_.close_as_enumerated(); }
  void close_as_searched(const Replay& replay) override { node_.close_as_searched(replay); }
  void suggest(const Sides& sides) override { node_.suggest(sides); }
  bool wants_suggestion() const override { return node_.wants_suggestion(); }
  void report(const Round& round) override { node_.report(round); }
  bool wants_oracle_steps() const override { return node_.wants_oracle_steps(); }

 private:
  NodeContext& node_;
};

class HastyRelaxation final : public Relaxation {
 public:
  HastyRelaxation(const Graph& graph, const RelaxationSettings& settings)
      : honest_(make_relaxation(Bound::kSdpCuts, graph, settings)) {}

  Evaluation evaluate(NodeContext& node) override {
    HastyNode hasty(node);
    return honest_->evaluate(hasty);
  }

 private:
  std::unique_ptr<Relaxation> honest_;
};

}  // namespace

std::unique_ptr<Relaxation> make_hasty_relaxation(Bound, const Graph& graph,
                                                  const RelaxationSettings& settings) {
  return std::make_unique<HastyRelaxation>(graph, settings);
}

}  // namespace mcsolve::stress
