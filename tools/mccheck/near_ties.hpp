// Rounded weights cannot rank cuts that nearly tie. Two arguments do without them.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "model.hpp"

namespace mccheck {

// In a pass that only splits the graph, each edge belongs to one block, and so does its error. A
// repeated search may then *set aside* a cut that exceeds its claim, to be weighed exactly.
class ExactBlocks {
 public:
  explicit ExactBlocks(const Model& model) : model_(model), errors_(model.errors()) {}

  // `originals` are the block's vertices in the model's graph.
  void add_block(const Graph& block, const std::vector<Vertex>& originals);
  void set_aside(int block, const std::vector<bool>& sides);
  bool has_set_aside() const { return has_set_aside_; }
  // Given each block's bound for the cuts that are not set aside, or nothing if it has no such cut.
  // Nothing if some block has no feasible cut at all.
  std::optional<mcsolve::Decimal> bound(const std::vector<std::optional<Integer>>& bounds) const;

 private:
  struct Block {
    // With their true weights.
    std::vector<mcsolve::Term> edges;
    // The errors that improve the objective.
    mcsolve::Decimal margin;
    std::optional<mcsolve::Decimal> best;
  };

  const Model& model_;
  // Those that are in no block so far.
  Model::Errors errors_;
  std::vector<Block> blocks_;
  bool has_set_aside_ = false;
};

struct CutWeights {
  mcsolve::Decimal exact;
  Integer integer;
};

// Reads a cut, and verifies that the integer weights rank all cuts as the true ones do. So if no
// feasible cut weighs more than its integer, no solution is better than its exact value.
CutWeights read_ordered_cut(Input& input, const Model& model);

}  // namespace mccheck
