#include "bounds/t/checked_node.hpp"

#include <algorithm>
#include <cstdlib>
#include <map>
#include <stdexcept>
#include <utility>

namespace mcsolve::testing {
namespace {

void require(bool holds, const char* fault) {
  if (!holds) throw std::logic_error(fault);
}

// A constant plus Σ r·y over pairs of classes.
struct Remainder {
  // Adds coefficient·y_uv, where `switched` says whether y_uv is 1 − y of their classes.
  void add(Vertex u_class, Vertex v_class, bool switched, FixedPoint coefficient) {
    if (switched) constant += coefficient;
    if (u_class != v_class)
      r[std::minmax(u_class, v_class)] += switched ? -coefficient : coefficient;
  }

  template <typename Flipped>
  void subtract(const Proof& proof, const Contraction& contraction, const Flipped& flipped) {
    for (const Proof::Inequality& inequality : proof.inequalities()) {
      const std::span<const MarkedVertex> walk = proof.vertices(inequality);
      const FixedPoint multiplier = inequality.multiplier;
      const auto marks = std::ranges::count(walk, true, &MarkedVertex::marked);
      require(inequality.kind == InequalityKind::kCycle && marks % 2 == 1 && multiplier >= 0,
              "an inequality is not valid");
      constant += multiplier * (marks - 1);
      for (std::size_t i = 0; i < walk.size(); ++i) {
        const auto [u, marked] = walk[i];
        const Vertex v = walk[(i + 1) % walk.size()].vertex;
        add(contraction.class_of(u), contraction.class_of(v), flipped(u) != flipped(v),
            marked ? -multiplier : multiplier);
      }
    }
  }

  FixedPoint most() const {
    FixedPoint sum = constant;
    for (const auto& [pair, coefficient] : r) sum += std::max<FixedPoint>(coefficient, 0);
    return sum;
  }

  FixedPoint constant = 0;
  std::map<std::pair<Vertex, Vertex>, FixedPoint> r;
};

Remainder remainder_of(const Graph& graph, const Contraction& contraction, const Proof& proof) {
  Remainder remainder;
  for (const auto& [u, v, weight] : graph.edges()) {
    remainder.add(contraction.class_of(u), contraction.class_of(v),
                  contraction.flipped(u) != contraction.flipped(v), to_fixed_point(weight));
  }
  remainder.subtract(proof, contraction, [&](Vertex v) { return contraction.flipped(v); });
  return remainder;
}

// Whether the decision puts the two classes' representatives on opposite sides.
bool parts_classes(const Decision& decision, const Contraction& contraction) {
  return decision.opposite != (contraction.flipped(decision.u) != contraction.flipped(decision.v));
}

}  // namespace

CheckedNode::CheckedNode(const Graph& graph, std::vector<Decision> decisions, Weight cutoff)
    : graph_(graph),
      decisions_(std::move(decisions)),
      contraction_(graph.vertex_count(), decisions_),
      depth_(static_cast<int>(decisions_.size())),
      cutoff_(cutoff) {}

void CheckedNode::prove(Weight claimed, const Proof& proof) {
  require(remainder_of(graph_, contraction_, proof).most() < to_fixed_point(claimed + 1),
          "a proof does not give its bound");
  bound = std::min(bound, claimed);
}

void CheckedNode::fix(FixingReason reason, std::span<const Decision> fixed, const Proof& proof) {
  if (reason == FixingReason::kPersistency) {
    check_persistency(fixed, proof);
    persistent_sets += !proof.inequalities().empty();
  } else {
    check_reduced_costs(fixed, proof);
    ++forced_sets;
  }
  decisions_.insert(decisions_.end(), fixed.begin(), fixed.end());
  contraction_ = Contraction(graph_.vertex_count(), decisions_);
}

void CheckedNode::check_persistency(std::span<const Decision> fixed, const Proof& proof) const {
  const Vertex hub = contraction_.class_of(fixed.front().u);
  std::map<Vertex, bool> switched{{hub, false}};
  for (const Decision& decision : fixed) {
    require(contraction_.class_of(decision.u) == hub, "persistent decisions share no class");
    const Vertex joined = contraction_.class_of(decision.v);
    require(switched.emplace(joined, parts_classes(decision, contraction_)).second, "fixed twice");
  }
  Remainder remainder;
  const Graph contracted = contract(graph_, contraction_).graph;
  for (const auto& [u, v, weight] : contracted.edges()) {
    if (switched.contains(u) && switched.contains(v)) {
      remainder.add(u, v, false, to_fixed_point(switched[u] != switched[v] ? -weight : weight));
    } else if (switched.contains(u) || switched.contains(v)) {
      remainder.add(switched.contains(u) ? u : v, hub, false, to_fixed_point(std::abs(weight)));
    }
  }
  remainder.subtract(proof, contraction_, [&](Vertex v) {
    return contraction_.flipped(v) != switched.at(contraction_.class_of(v));
  });
  require(remainder.most() < to_fixed_point(1), "a proof does not give persistency");
}

void CheckedNode::check_reduced_costs(std::span<const Decision> fixed, const Proof& proof) const {
  Remainder remainder = remainder_of(graph_, contraction_, proof);
  const FixedPoint most = remainder.most();
  for (const Decision& decision : fixed) {
    const FixedPoint r =
        remainder
            .r[std::minmax(contraction_.class_of(decision.u), contraction_.class_of(decision.v))];
    const FixedPoint cost = parts_classes(decision, contraction_) ? r : -r;
    require(cost >= 0 && most - cost < to_fixed_point(cutoff_), "a reduced cost is too small");
  }
}

void CheckedNode::found(const Sides& sides) {
  best_found = std::max(best_found, graph_.cut_weight(sides));
}

void CheckedNode::report(const Round& round) {
  rounds.push_back(round);
  if (round.oracle) steps.push_back(*std::exchange(rounds.back().oracle, nullptr));
}

}  // namespace mcsolve::testing
