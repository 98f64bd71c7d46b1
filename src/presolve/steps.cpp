#include "presolve/steps.hpp"

#include <span>

namespace mcsolve {
namespace {

Pattern pattern_of(std::span<const Vertex> vertices, const Sides& sides) {
  Pattern pattern = 0;
  for (std::size_t i = 0; i < vertices.size(); ++i) pattern |= sides[vertices[i]] << i;
  return pattern;
}

void impose(Pattern pattern, std::span<const Vertex> vertices, Sides& sides) {
  for (std::size_t i = 0; i < vertices.size(); ++i) sides[vertices[i]] = (pattern >> i) & 1;
}

template <typename Merge>
void undo(const Merge& step, Sides& sides) {
  sides[step.merge.v] = sides[step.merge.u] ^ step.merge.opposite;
}

void undo(const PieceRemoval& step, Sides& sides) {
  impose(step.best[pattern_of(step.separator, sides)], step.piece, sides);
}

// Each inner vertex joins the smaller half.
void undo(const CliqueRemoval& step, Sides& sides) {
  int surplus = 0;
  for (auto i = std::ssize(step.members) - 1; i >= 0; --i) {
    std::uint8_t& side = sides[step.members[i]];
    if (i < step.inner_count) side = (surplus < 0) ^ step.switched[i];
    surplus += side != step.switched[i] ? 1 : -1;
  }
}

void undo(const Split& step, Sides& sides) {
  if (sides[step.copy] == sides[step.joint]) return;
  for (const Vertex v : step.piece) sides[v] ^= 1;
}

void undo(const Doubling&, Sides&) {}

void impose(std::span<const Decision> decisions, Sides& sides) {
  for (const auto& [u, v, opposite] : decisions) sides[v] = sides[u] ^ opposite;
}

void undo(const ForcedMerges& step, Sides& sides) { impose(step.merges, sides); }

void undo(const Persistency& step, Sides& sides) { impose(step.decisions, sides); }

void redo(const DominantMerge& step, Sides& sides) {
  if (!step.merge.holds_in(sides)) sides[step.light] ^= 1;
}

void redo(const ClusterMerge& step, Sides& sides) {
  impose(step.mended[pattern_of(step.cluster, sides)], step.cluster, sides);
}

void redo(const RowMerge& step, Sides& sides) {
  if (step.merge.holds_in(sides)) return;
  Weight gain_of_v = 0;
  for (const auto& [v, x, weight] : step.row) gain_of_v += sides[v] == sides[x] ? weight : -weight;
  sides[gain_of_v >= 0 ? step.merge.v : step.merge.u] ^= 1;
}

void redo(const Split& step, Sides& sides) { sides[step.copy] = sides[step.joint]; }

void redo(const Persistency& step, Sides& sides) { impose(step.decisions, sides); }

// The other steps assume the best sides for the vertices that they remove.
template <typename Removal>
void redo(const Removal&, Sides&) {}

class Renumbering {
 public:
  explicit Renumbering(const std::function<Vertex(Vertex)>& new_number) : new_number_(new_number) {}

  void operator()(DominantMerge& step) const { apply_to(step.merge, step.light); }
  void operator()(ClusterMerge& step) const { apply_to(step.merge, step.cluster); }
  void operator()(RowMerge& step) const { apply_to(step.merge, step.row); }
  void operator()(PieceRemoval& step) const { apply_to(step.piece, step.separator); }
  void operator()(CliqueRemoval& step) const { apply_to(step.members); }
  void operator()(Split& step) const { apply_to(step.joint, step.copy, step.piece); }
  void operator()(Doubling&) const {}
  void operator()(ForcedMerges& step) const { apply_to(step.merges); }
  void operator()(Persistency& step) const { apply_to(step.decisions, step.cycles); }

 private:
  void apply_to(auto&... fields) const { (apply(fields), ...); }
  void apply(Vertex& v) const { v = new_number_(v); }
  void apply(Decision& decision) const { apply_to(decision.u, decision.v); }
  void apply(Edge& edge) const { apply_to(edge.u, edge.v); }
  void apply(PackedCycle& cycle) const { apply(cycle.vertices); }
  template <typename Item>
  void apply(std::vector<Item>& items) const {
    for (Item& item : items) apply(item);
  }

  const std::function<Vertex(Vertex)>& new_number_;
};

}  // namespace

void renumber(Step& step, const std::function<Vertex(Vertex)>& new_number) {
  std::visit(Renumbering(new_number), step);
}

void lift(const Step& step, Sides& sides) {
  std::visit([&](const auto& recorded) { undo(recorded, sides); }, step);
}

void project(const Step& step, Sides& sides) {
  std::visit([&](const auto& recorded) { redo(recorded, sides); }, step);
}

}  // namespace mcsolve
