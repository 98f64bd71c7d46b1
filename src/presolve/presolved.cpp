#include <algorithm>
#include <utility>

#include "presolve/carry.hpp"
#include "presolve/presolve.hpp"

namespace mcsolve {

Presolved::Presolved(Vertex vertex_count, Weight constant, int scale, Steps steps,
                     std::vector<Graph> blocks, std::vector<std::vector<Vertex>> block_vertices,
                     std::vector<Rows> block_rows, std::vector<RuleStatistics> statistics)
    : vertex_count_(vertex_count),
      blocks_(std::move(blocks)),
      block_vertices_(std::move(block_vertices)),
      block_rows_(std::move(block_rows)),
      constant_(constant),
      scale_(scale),
      steps_(std::move(steps)),
      statistics_(std::move(statistics)) {
  for (const Step& step : steps_) {
    const auto* const split = std::get_if<Split>(&step);
    if (split == nullptr) continue;
    const auto older = static_cast<std::size_t>(split->joint - vertex_count_);
    originals_of_copies_.push_back(older < originals_of_copies_.size() ? originals_of_copies_[older]
                                                                       : split->joint);
  }
}

std::vector<Vertex> Presolved::original_vertices(int block) const {
  std::vector<Vertex> vertices = block_vertices_[block];
  for (Vertex& v : vertices) v = v < vertex_count_ ? v : originals_of_copies_[v - vertex_count_];
  return vertices;
}

void Presolved::find_penalties(const Graph& graph, std::optional<Vertex> reference, bool is_rounded,
                               const Parameters& parameters, WorkMeter& meter) {
  if (!kPenaltyRecovery.is_on(parameters)) return;
  recovery_ = recover_penalties(graph, reference, is_rounded, meter);
  block_penalties_ = carry_penalties(recovery_, *this);
}

BlockPenalties Presolved::block_penalties(int block) const {
  return block_penalties_.empty() ? BlockPenalties() : block_penalties_[block];
}

Sides Presolved::lift(std::span<const Sides> block_sides) const {
  Sides sides(vertex_count_ + originals_of_copies_.size());
  for (std::size_t block = 0; block < blocks_.size(); ++block) {
    const std::vector<Vertex>& vertices = block_vertices_[block];
    for (std::size_t i = 0; i < vertices.size(); ++i) sides[vertices[i]] = block_sides[block][i];
  }
  for (auto step = steps_.rbegin(); step != steps_.rend(); ++step) mcsolve::lift(*step, sides);
  sides.resize(vertex_count_);
  return sides;
}

std::vector<Sides> Presolved::project(const Sides& sides) const {
  Sides projected = sides;
  projected.resize(vertex_count_ + originals_of_copies_.size());
  for (const Step& step : steps_) mcsolve::project(step, projected);
  std::vector<Sides> block_sides(blocks_.size());
  for (std::size_t block = 0; block < blocks_.size(); ++block) {
    for (const Vertex v : block_vertices_[block]) block_sides[block].push_back(projected[v]);
  }
  return block_sides;
}

}  // namespace mcsolve
