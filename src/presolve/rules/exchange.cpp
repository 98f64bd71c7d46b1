#include "presolve/rules/exchange.hpp"

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <optional>
#include <vector>

#include "presolve/rules/small_graph.hpp"

namespace mcsolve {
namespace {

struct Move {
  Pattern set;
  // The most it can lose outside the cluster.
  Weight max_external_loss;
};

// Here a decision's vertices are positions in the cluster.
bool obeys(unsigned pattern, const Decision& decision) {
  return (((pattern >> decision.u) ^ (pattern >> decision.v)) & 1) == decision.opposite;
}

class Exchange {
 public:
  Exchange(WorkingGraph& graph, std::span<const Vertex> cluster);

  std::optional<Decision> proven_decision();
  std::vector<Pattern> repaired_patterns(const Decision& decision);
  Work work() const { return work_; }

 private:
  // A pattern and its complement cut the same edges.
  Weight inside(unsigned pattern) const { return cuts_[std::min(pattern, pattern ^ full_set_)]; }
  Weight guaranteed_gain(unsigned pattern, const Move& move) {
    work_ += 2;
    return inside(pattern ^ move.set) - inside(pattern) - move.max_external_loss;
  }
  Pattern improving_move(unsigned pattern);
  Pattern repairing_move(unsigned pattern, const Decision& decision);

  int size_;
  unsigned full_set_;
  std::vector<Weight> cuts_;
  std::vector<Move> moves_;
  Work work_;
};

Exchange::Exchange(WorkingGraph& graph, std::span<const Vertex> cluster)
    : size_(static_cast<int>(cluster.size())),
      full_set_((1U << size_) - 1),
      work_(20 * size_ * size_ + 5 * full_set_) {
  SmallGraph weights(size_);
  SmallGraph magnitudes(size_);
  for (int i = 0; i < size_; ++i) {
    for (int j = 0; j < i; ++j) {
      weights.set_weight(i, j, graph.weight(cluster[i], cluster[j]));
      magnitudes.set_weight(i, j, std::abs(weights.weight(i, j)));
    }
  }
  std::vector<Weight> external_weights(full_set_ + 1);
  for (int i = 0; i < size_; ++i) {
    Weight outside = graph.absolute_degree(cluster[i]);
    for (int j = 0; j < size_; ++j) outside -= magnitudes.weight(i, j);
    for (int set = 0; set < 1 << i; ++set)
      external_weights[(1 << i) + set] = external_weights[set] + outside;
  }
  const std::vector<Weight> best_gains = magnitudes.cuts();
  for (unsigned set = 1; set < full_set_; ++set) {
    if (best_gains[std::min(set, set ^ full_set_)] < external_weights[set]) continue;
    moves_.push_back({static_cast<Pattern>(set), external_weights[set]});
  }
  if (!moves_.empty()) cuts_ = weights.cuts();
}

// These two return the empty set if there is no such move.
Pattern Exchange::improving_move(unsigned pattern) {
  for (const Move& move : moves_) {
    if (guaranteed_gain(pattern, move) > 0) return move.set;
  }
  return 0;
}

Pattern Exchange::repairing_move(unsigned pattern, const Decision& decision) {
  for (const Move& move : moves_) {
    if (obeys(pattern ^ move.set, decision) && guaranteed_gain(pattern, move) >= 0) return move.set;
  }
  return 0;
}

std::optional<Decision> Exchange::proven_decision() {
  if (moves_.empty()) return std::nullopt;
  std::vector<Decision> candidates;
  candidates.reserve(size_ * size_);
  for (int i = 0; i < size_; ++i) {
    for (int j = 0; j < i; ++j) candidates.insert(candidates.end(), {{j, i, false}, {j, i, true}});
  }
  for (unsigned pattern = 0; pattern < cuts_.size(); ++pattern) {
    if (improving_move(pattern) != 0) continue;
    std::erase_if(candidates, [&](const Decision& decision) {
      return !obeys(pattern, decision) && repairing_move(pattern, decision) == 0;
    });
    if (candidates.empty()) return std::nullopt;
  }
  return candidates.front();
}

// Each improving move raises the cut inside, so the loop ends.
std::vector<Pattern> Exchange::repaired_patterns(const Decision& decision) {
  std::vector<Pattern> repaired(full_set_ + 1);
  for (unsigned start = 0; start < cuts_.size(); ++start) {
    unsigned pattern = start;
    while (!obeys(pattern, decision)) {
      const Pattern improving = improving_move(pattern);
      pattern ^= improving != 0 ? improving : repairing_move(pattern, decision);
    }
    repaired[start] = pattern;
    repaired[start ^ full_set_] = pattern ^ full_set_;
  }
  return repaired;
}

}  // namespace

bool merge_by_exchange(PresolveContext& context, std::span<const Vertex> cluster) {
  Exchange exchange(context.graph, cluster);
  const std::optional<Decision> proven = exchange.proven_decision();
  if (proven) {
    context.steps.emplace_back(
        ClusterMerge{context.merge({cluster[proven->u], cluster[proven->v], proven->opposite}),
                     {cluster.begin(), cluster.end()},
                     exchange.repaired_patterns(*proven)});
  }
  context.meter.charge(exchange.work());
  return proven.has_value();
}

}  // namespace mcsolve
